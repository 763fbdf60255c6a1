//! The crossover against plain recounts.

use std::collections::{BTreeMap, BTreeSet};

use super::ab_cycles::AbCycles;
use super::{Breeder, EaxSettings, EdgeFrequencies, Individual, Mating, MergeCosts};
use crate::network::random::{Generator, Kind};
use crate::network::{Graph, Length, Node, with_costs};
use crate::search::candidates::{CandidateGraph, CandidateSettings};
use crate::seed;
use crate::tour::{Link, LinkedTour, Tour};
use crate::watch::Watch;

fn links_of(tour: &LinkedTour) -> BTreeSet<Link> {
    tour.to_tour().links().map(|(a, b)| (a.min(b), a.max(b))).collect()
}

fn random_tours(graph: &Graph, count: u64) -> Vec<Tour> {
    (0..count).map(|k| Tour::trusted(graph.random_order(&mut seed::stream(3, k)))).collect()
}

#[test]
fn the_cycles_alternate_and_hold_each_differing_link_once() {
    for size in 4..60 {
        let network = Generator::new(Kind::Uniform, size, 1).unwrap().network(0);
        let tours = random_tours(&Graph::new(&network).unwrap(), 2);
        let tours = [&tours[0], &tours[1]].map(LinkedTour::new);
        let mut cycles = AbCycles::new(size);
        cycles.trace([&tours[0], &tours[1]], &mut seed::stream(1, size as u64));
        for side in 0..2 {
            let traced = cycles.all_links().iter().map(|pair| pair[side]);
            let mut traced: Vec<Link> = traced.map(|(a, b)| (a.min(b), a.max(b))).collect();
            traced.sort_unstable();
            assert!(
                traced.iter().eq(links_of(&tours[side]).difference(&links_of(&tours[1 - side])))
            );
        }
        for cycle in 0..cycles.count() {
            let links = cycles.all_links()[cycles.span(cycle)].as_flattened();
            assert!(links.iter().zip(links.iter().cycle().skip(1)).all(|(a, b)| a.1 == b.0));
        }
    }
}

/// Random tours have far more links at a node than its row holds, and very long cycles.
#[test]
fn matings_keep_tours_lengths_and_frequencies_right() {
    let settings = EaxSettings {
        hope: 0.1,
        tie_share: 0.5,
        novel_links: 1.5,
        base_weight: 0.5,
        merge_cost: 0.1,
        segment_ends: 2,
        tabu_patience: 5,
        joints_per_gain: 2.0,
        long_cycle: 4,
        longest_piece: 50,
        chords: 6,
        links_per_piece: 2,
    };
    let candidates =
        CandidateSettings { width: 8, directions: 2, reduced_nodes: 50, dual_passes: 2 };
    for &kind in Kind::ALL {
        let network = Generator::new(kind, 80, 1).unwrap().network(0);
        let whole = Graph::new(&network).unwrap();
        with_costs!(whole, costs => {
            let all: Vec<Node> = Node::all(whole.size()).collect();
            let costs_of_all = crate::network::Costs::subset(costs, &all);
            let graph = &CandidateGraph::new(costs_of_all, whole.penalty(), candidates, Watch::IDLE).unwrap();
            let tours = random_tours(&whole, 24);
            let mut individuals: Vec<Individual> = tours.iter().map(|tour| Individual::new(graph, tour)).collect();
            let mut frequencies = EdgeFrequencies::new(80, individuals.iter().map(|individual| &individual.tour));
            let (mut breeder, random) = (Breeder::new(80), &mut seed::stream(1, 0));
            for generation in 0..12 {
                let mating = Mating {
                    graph,
                    frequencies: &frequencies,
                    merge_costs: &MergeCosts::of(graph, &individuals[0].tour),
                    settings,
                    in_blocks: generation % 2 == 1,
                    price: 0.01,
                    typical_link: Length(1000),
                };
                individuals[generation % 2..].rotate_left(1);
                for [a, b] in individuals.as_chunks_mut::<2>().0 {
                    breeder.mate(&mating, [a, b], random);
                }
                let mut recount = BTreeMap::new();
                for individual in &mut individuals {
                    frequencies.record([std::mem::take(&mut individual.change)].iter());
                    let tour = Tour::new(individual.tour.nodes().to_vec()).unwrap();
                    assert_eq!(individual.length + graph.discount(), tour.length(costs));
                    assert!(individual.tour.links().collect::<BTreeSet<_>>() == links_of(&individual.tour));
                    individual.tour.links().for_each(|link| *recount.entry(link).or_insert(0) += 1);
                }
                assert_eq!(frequencies.variety(), recount.len() - 80);
                assert!(recount.iter().all(|(&link, &count)| frequencies.count(link) == count));
            }
            let before: Length = tours.iter().map(|tour| tour.length(costs)).sum();
            let after: Length = individuals.iter().map(|individual| individual.length + graph.discount()).sum();
            assert!(after < before / 2, "{kind:?}");
        });
    }
}
