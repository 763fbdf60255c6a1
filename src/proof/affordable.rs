//! The p-optimality that the default method can afford, bounded by counted work.

use super::optimum::Proof;
use crate::network::{Costs, Graph, Length, NeighbourLists, with_costs};
use crate::search::exchange::{ExchangeSearch, SINGLE_PASS};
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::{Meter, Stopped};

/// Amounts of work in a meter's steps, of about ten nanoseconds each.
const EXCHANGE_WORK_PER_NODE: u64 = 900;
/// A small network gets at least this much.
const LEAST_WORK: u64 = 160_000;
/// Kept back to prove again what is lost when the work runs out on a tour just shortened.
const RESERVE_PER_NODE: u64 = 200;
/// Each further link makes a pass at least about this many times dearer.
const GROWTH: u64 = 3;
/// Deeper proofs than this are not tried.
const DEEPEST: usize = 12;
/// Past this size the work would never last for exchanges of several cycles.
const DEEP_NODES: usize = 10_000;

/// Proves the tour p-optimal for as large a p as is cheap.
/// Unless halted, the result is the same at any speed and on any number of threads.
pub(crate) fn prove_affordably(graph: &Graph, tour: Tour, watch: Watch) -> Proof {
    with_costs!(graph, costs => prove(graph, costs, tour, watch))
}

fn prove<C: Costs>(graph: &Graph, costs: &C, tour: Tour, watch: Watch) -> Proof {
    let mut proof = Proof::begin(costs, tour);
    // Without coordinates, each look past the lists reads a whole row.
    let width = match graph.network().points() {
        Some(_) if costs.size() > DEEP_NODES => 6,
        Some(_) => 16,
        None => 32,
    };
    let Some(neighbours) = proof.neighbours(costs, width, watch) else { return proof };
    let allowance = (EXCHANGE_WORK_PER_NODE * costs.size() as u64).max(LEAST_WORK);
    watch.report("proving", None, None);
    deepen(&mut proof, &neighbours, &mut Meter::new(allowance, watch));
    proof
}

fn deepen<C: Costs>(proof: &mut Proof, neighbours: &NeighbourLists<C>, meter: &mut Meter) {
    let (costs, mut search) = (neighbours.costs(), ExchangeSearch::new(neighbours));
    search.load(proof.tour.nodes());
    let outcome = prove_rising(proof, &mut search, meter);
    proof.note(outcome);
    if search.nodes() != proof.tour.nodes() {
        // A shorter tour is worth more than a proof about a longer one.
        let reserve = &mut Meter::new(RESERVE_PER_NODE * costs.size() as u64, meter.watch());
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
    meter: &mut Meter,
) -> Result<(), Stopped> {
    let deepest = if search.nodes().len() <= DEEP_NODES { DEEPEST } else { SINGLE_PASS - 1 };
    let mut links = 2;
    while links <= deepest {
        let before = meter.left();
        let shortened = search.exhaust(links, meter)? > Length::ZERO;
        if shortened && links > SINGLE_PASS {
            links = SINGLE_PASS;
            continue;
        }
        (proof.tour, proof.p_optimal) = (Tour::trusted(search.nodes().to_vec()), Some(links));
        if !shortened && meter.left() < GROWTH * (before - meter.left()) {
            break;
        }
        links += 1;
    }
    Ok(())
}
