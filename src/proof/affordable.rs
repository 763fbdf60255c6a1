//! The p-optimality that the default method can afford, bounded by counted work.

use super::optimum::Proof;
use crate::network::{Costs, Graph, Length, NeighbourLists, with_costs};
use crate::search::exchange::{ExchangeSearch, SINGLE_PASS};
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::{Meter, Stopped};

#[derive(Clone, Copy, Debug)]
pub(crate) struct AffordableSettings {
    /// Work in a meter's steps, of about ten nanoseconds each: for each node, and at least.
    pub per_node: u64,
    pub least: u64,
    /// Kept back to prove again what is lost when the work runs out on a tour just shortened.
    pub reserve_per_node: u64,
    /// A deeper pass is begun only if there is so many times the work of the last one left.
    pub growth: u64,
    /// The deepest proof that is tried, and the largest graph that gets more than a single pass.
    pub deepest: usize,
    pub deep_nodes: usize,
}

/// Proves the tour p-optimal for as large a p as is cheap.
/// Unless halted, the result is the same at any speed and on any number of threads.
pub(crate) fn prove_affordably(
    graph: &Graph,
    tour: Tour,
    settings: AffordableSettings,
    watch: Watch,
) -> Proof {
    with_costs!(graph, costs => prove(graph, costs, tour, settings, watch))
}

fn prove<C: Costs>(
    graph: &Graph,
    costs: &C,
    tour: Tour,
    settings: AffordableSettings,
    watch: Watch,
) -> Proof {
    let mut proof = Proof::begin(costs, tour);
    // Without coordinates, each look past the lists reads a whole row.
    let width = match graph.network().points() {
        Some(_) if costs.size() > settings.deep_nodes => 6,
        Some(_) => 16,
        None if graph.network().is_sparse() => 6,
        None => 32,
    };
    let Some(neighbours) = proof.neighbours(costs, width, watch) else { return proof };
    let allowance = (settings.per_node * costs.size() as u64).max(settings.least);
    watch.report("proving", None, None);
    deepen(&mut proof, &neighbours, settings, &mut Meter::new(allowance, watch));
    proof
}

fn deepen<C: Costs>(
    proof: &mut Proof,
    neighbours: &NeighbourLists<C>,
    settings: AffordableSettings,
    meter: &mut Meter,
) {
    let (costs, mut search) = (neighbours.costs(), ExchangeSearch::new(neighbours));
    search.load(proof.tour.nodes());
    let outcome = prove_rising(proof, &mut search, settings, meter);
    proof.note(outcome);
    if search.nodes() != proof.tour.nodes() {
        // A shorter tour is worth more than a proof about a longer one.
        let reserve =
            &mut Meter::new(settings.reserve_per_node * costs.size() as u64, meter.watch());
        let outcome = search.exhaust(3, reserve);
        proof.p_optimal = proof.note(outcome).map(|_| 3);
        proof.tour = Tour::trusted(search.nodes().to_vec());
    }
    proof.raise(costs, None);
}

/// Proves p = 2, 3 and so on while the work lasts, stepping back whenever the tour is shortened.
fn prove_rising<C: Costs>(
    proof: &mut Proof,
    search: &mut ExchangeSearch<C>,
    settings: AffordableSettings,
    meter: &mut Meter,
) -> Result<(), Stopped> {
    let deepest = if search.nodes().len() <= settings.deep_nodes {
        settings.deepest
    } else {
        SINGLE_PASS - 1
    };
    let mut links = 2;
    while links <= deepest {
        let before = meter.left();
        let shortened = search.exhaust(links, meter)? > Length::ZERO;
        if shortened && links > SINGLE_PASS {
            links = SINGLE_PASS;
            continue;
        }
        (proof.tour, proof.p_optimal) = (Tour::trusted(search.nodes().to_vec()), Some(links));
        if !shortened && meter.left() < settings.growth * (before - meter.left()) {
            break;
        }
        links += 1;
    }
    Ok(())
}
