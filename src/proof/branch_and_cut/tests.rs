//! What the public items cannot reach: trees that are made to branch, and the parts one by one.

use std::sync::Arc;

use rand::Rng;
use rand::seq::SliceRandom;

use super::adjacency::Adjacency;
use super::cut::Cut;
use super::duals::{CutValue, Duals, FixedPoint, Sense, fixed_point};
use super::label::{Label, Ray};
use super::limits::Limits;
use super::pricing::price;
use super::problem::{PricedLink, Problem, Renumbered};
use super::prover::{Conclusion, branch_and_cut};
use crate::bound::tests::optimum;
use crate::network::random::{Generator, Kind};
use crate::network::{Graph, Length, Metric, Network, Node, NodeMap, Route, with_costs};
use crate::seed::{self, Random};
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::{Meter, Stopped};

/// With one round of cuts, almost any fractional solution is branched on.
const HASTY: Limits = Limits { rounds: 1, keeps_evidence: true, ..Limits::UNLIMITED };

fn run(graph: &Graph, limits: Limits, random: &mut Random) -> (Length, Conclusion) {
    let start = Tour::trusted(graph.random_order(random));
    let conclusion = branch_and_cut(graph, start, limits, None, Watch::IDLE);
    (with_costs!(graph, costs => conclusion.tour.length(costs)), conclusion)
}

fn subproblems(conclusion: &Conclusion) -> usize {
    conclusion.evidence.as_ref().unwrap().records.len()
}

fn uniform(size: usize, index: u64) -> Network {
    Generator::new(Kind::Uniform, size, 1).unwrap().network(index)
}

/// Any labels at all, so that most are refused.
fn random_cut(size: usize, random: &mut Random) -> Option<Cut> {
    let (teeth, height) = (random.random_range(0..4), random.random_range(0..4));
    let weights = [0; 4].map(|_| random.random_range(1..=3));
    let label = |node: usize| {
        let tooth = Some(node % (teeth + 1)).filter(|&tooth| tooth < teeth);
        let label = if height > 0 {
            let ray = tooth.map(|tooth| Ray { number: tooth as u8, weight: weights[tooth] });
            Label::of_star(
                [0, height, random.random_range(0..=height)][random.random_range(0..3)],
                ray,
            )
        } else {
            let sets = (0..teeth).map(|tooth| Label::half(tooth, random.random_range(0..2)));
            let sets: Vec<Label> = sets.chain([Label::HANDLE]).collect();
            sets.into_iter().filter(|_| random.random_bool(0.4)).fold(Label::OUTSIDE, |a, b| a ^ b)
        };
        (node..node + 1, label)
    };
    let labelled = (0..size).map(label);
    if height > 0 { Cut::star(size, labelled) } else { Cut::parity(size, teeth, labelled) }
}

#[test]
fn no_tour_violates_a_cut_that_can_be_made() {
    let (random, size) = (&mut seed::stream(1, 0), 9);
    let (mut stars, mut tight) = (0, 0);
    for cut in std::iter::repeat_with(|| random_cut(size, random)).flatten().take(600) {
        let count =
            |cell: usize| f64::from(cut.label(cell / size).coefficient(cut.label(cell % size)));
        let network = Network::from_matrix(size, (0..size * size).map(count).collect()).unwrap();
        let least = with_costs!(Graph::new(&network).unwrap(), costs => optimum(costs)).0;
        assert!(least >= i64::from(cut.demand()), "{cut:?}");
        stars += usize::from(cut.height().is_some());
        tight += usize::from(least == i64::from(cut.demand()) && cut.teeth() > 1);
    }
    assert!(stars > 10 && tight > 10, "{stars} stars, {tight} tight");
}

#[test]
fn pricing_through_the_index_finds_what_a_look_at_every_link_does() {
    for case in 0..20 {
        let (random, size) = (&mut seed::stream(case, 1), 70);
        let network = uniform(size, case);
        let graph = Graph::new(&network).unwrap();
        let order = graph.random_order(random);
        let problem: Box<dyn Problem> =
            with_costs!(graph, costs => Box::new(Renumbered::new(costs, &order, graph.penalty())));
        let cuts: Vec<Cut> =
            std::iter::repeat_with(|| random_cut(size, random)).flatten().take(6).collect();
        let value = |cut: Cut| {
            let sense = if cut.teeth() == 0 { Sense::Together } else { Sense::Valid };
            let value = fixed_point(Length(random.random_range(0..9000)))
                * if cut.teeth() == 0 { -1 } else { 1 };
            CutValue { cut: Arc::new(cut), sense, value }
        };
        let cuts = cuts.into_iter().map(value).collect();
        let duals = Duals {
            nodes: NodeMap::from_fn(size, |_| {
                fixed_point(Length(random.random_range(-40_000..60_000)))
            }),
            cuts,
        };

        let pairs = Node::all(size).flat_map(|a| Node::all(a.index()).map(move |b| (a, b)));
        let mut links: Vec<PricedLink> = pairs.filter_map(|(a, b)| problem.link(a, b)).collect();
        links.shuffle(random);
        let core = links.split_off(links.len() - 200);
        let by_node =
            |links: &[PricedLink]| Adjacency::new(size, links.iter().map(PricedLink::indices));
        let reduced = duals.reduce(&links, &by_node(&links));
        let limits = (fixed_point(Length(100_000)), if case % 2 == 0 { 50 } else { 5000 });
        let priced =
            price(&*problem, &duals, &by_node(&core), limits, &mut Meter::unlimited(Watch::IDLE))
                .unwrap();

        assert_eq!(
            priced.deficit,
            reduced.iter().map(|&reduced| reduced.min(0)).sum::<FixedPoint>()
        );
        let all = links.iter().map(|link| link.ends).zip(reduced);
        let mut expected: Vec<_> =
            all.filter(|&(_, reduced)| reduced <= priced.complete_to).collect();
        let mut found: Vec<_> =
            priced.links.iter().map(|(link, reduced)| (link.ends, *reduced)).collect();
        found.retain(|&(_, reduced)| reduced <= priced.complete_to);
        [&mut expected, &mut found].into_iter().for_each(|list| list.sort_unstable());
        assert!(found.len() > 40 && found == expected, "case {case}");
    }
}

#[test]
fn a_hasty_tree_ends_at_the_optimum_of_dynamic_programming() {
    let mut branched = 0;
    for case in 0..300 {
        let random = &mut seed::stream(case, 2);
        let size = if case % 3 == 0 { 6 } else { 12 };
        let mut number = || f64::from(random.random_range(0..30));
        let network = match case % 3 {
            0 => Network::from_matrix(size, (0..size * size).map(|_| number()).collect()),
            _ => Network::from_points(
                Metric::RoundedManhattan,
                (0..size).map(|_| [number(), number(), number()]).collect(),
            ),
        };
        let network = network.unwrap();
        let graph = Graph::new(&network).unwrap();
        let (length, conclusion) = run(&graph, HASTY, random);
        assert_eq!(length, with_costs!(graph, costs => optimum(costs)), "case {case}");
        branched += usize::from(subproblems(&conclusion) > 1);
    }
    assert!(branched >= 5, "{branched}");
}

#[test]
fn a_deep_tree_ends_where_the_root_does_and_alike_on_any_number_of_threads() {
    let mut largest = 0;
    for case in 0..6 {
        let network = uniform(if case == 0 { 160 } else { 60 }, case);
        let graph = Graph::new(&network).unwrap();
        let limits = Limits { rounds: if case == 0 { 12 } else { 2 }, ..HASTY };
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| run(&graph, limits, &mut seed::stream(case, 3)))
        });
        assert_eq!((&one.1.tour, subproblems(&one.1)), (&three.1.tour, subproblems(&three.1)));
        assert_eq!(one.0, run(&graph, Limits::UNLIMITED, &mut seed::stream(case, 4)).0);
        largest = largest.max(subproblems(&one.1));
    }
    assert!(largest > 16, "{largest}");
}

#[test]
fn a_search_short_of_work_or_memory_keeps_a_true_bound() {
    let network = uniform(80, 3);
    let graph = Graph::new(&network).unwrap();
    let (optimum, _) = run(&graph, Limits::UNLIMITED, &mut seed::stream(0, 5));
    let starved =
        [1_000, 100_000, 1_000_000].map(|work| (Limits { work, ..HASTY }, Stopped::Spent));
    let cramped = (Limits { memory: 50_000, ..HASTY }, Stopped::OutOfMemory);
    for (limits, lack) in starved.into_iter().chain([cramped]) {
        let (length, conclusion) = run(&graph, limits, &mut seed::stream(0, 5));
        assert_eq!((conclusion.ending, conclusion.evidence.is_none()), (Err(lack), true));
        assert!((optimum / 2..=optimum).contains(&conclusion.bound.unwrap()) && optimum <= length);
    }
}

/// Whole lengths often put a relaxation exactly at the limit, where noise must not pass for a proof.
#[test]
fn huge_offsets_and_outliers_are_proved_with_little_work() {
    for case in 0..120 {
        let (random, size) = (&mut seed::stream(case, 6), 30);
        let places: Vec<[f64; 2]> = (0..size).map(|_| random.random()).collect();
        let length = |cell: usize| {
            let (from, to) = (cell / size, cell % size);
            let [x, y] = [0, 1].map(|axis| places[from][axis] - places[to][axis]);
            let is_far = case % 2 == 0 || from == 0 || to == 0;
            let uphill = if case % 3 == 0 { (30.0 * x).max(0.0) } else { 0.0 };
            (100.0 * (x * x + y * y).sqrt() + uphill).round() + if is_far { 1e12 } else { 0.0 }
        };
        let network = Network::from_matrix(size, (0..size * size).map(length).collect()).unwrap();
        let network = network.with_route(Route::new(case % 4 < 2, None, None)).unwrap();
        let graph = Graph::fitted(&network, &Node::all(size).collect::<Vec<_>>()).unwrap();
        let limits = Limits { work: 100_000_000, ..Limits::UNLIMITED };
        assert_eq!(run(&graph, limits, random).1.ending, Ok(()), "case {case}");
    }
}
