//! The proof that the default method can afford, bounded by counted work.

use super::bound::{Root, Schedule, Weights};
use super::optimum::{Proof, WIDTH};
use crate::network::{Costs, Graph, Length, with_costs};
use crate::search::exchange::{ExchangeSearch, Meter, Reach};
use crate::tour::Tour;
use crate::watch::Watch;

/// Branching is tried up to this many nodes.
const BRANCHING_NODES: usize = 80;
const BRANCHING_WORK: u64 = 2_000_000;
const EXCHANGE_WORK_PER_NODE: u64 = 2000;
/// Deeper proofs than this are not tried.
const DEEPEST: usize = 12;

/// Proves the tour optimal if that is cheap, and otherwise p-optimal for as large a p as is.
/// Unless halted, the result is the same on any machine and any number of threads.
pub(crate) fn prove_affordably(graph: &Graph, tour: Tour, watch: Watch) -> Proof {
    with_costs!(graph, costs => prove(graph, costs, tour, watch))
}

fn prove<C: Costs>(graph: &Graph, costs: &C, tour: Tour, watch: Watch) -> Proof {
    let mut proof = Proof::begin(costs, tour);
    proof.halt = watch.halt().filter(|_| !proof.optimal);
    if proof.optimal || proof.halt.is_some() {
        return proof;
    }
    let reach = Reach::with_width(costs, WIDTH);
    if graph.network().size() <= BRANCHING_NODES {
        let weights = Weights::new(graph, costs);
        let (mut root, meter) =
            (Root::new(&weights, &reach), &mut Meter::new(BRANCHING_WORK, watch));
        if proof.ascend(&mut root, Schedule::brief(costs.size()), meter) {
            proof.branch(&root, usize::MAX, meter);
        }
    }
    if !proof.optimal && proof.halt.is_none() {
        let allowance = EXCHANGE_WORK_PER_NODE * costs.size() as u64;
        deepen(&mut proof, &reach, &mut Meter::new(allowance, watch));
    }
    proof
}

/// Proves p = 2, 3 and so on while the work lasts, starting again whenever the tour is shortened.
fn deepen<C: Costs>(proof: &mut Proof, reach: &Reach<C>, meter: &mut Meter) {
    let costs = reach.costs();
    let mut search = ExchangeSearch::new(reach);
    search.load(proof.tour.nodes());
    let mut links = 2;
    while links <= DEEPEST {
        let Some(gain) = proof.note(search.exhaust(links, meter)) else { break };
        let proved = if gain == Length::ZERO || links <= 4 { links } else { 1 };
        (proof.p_optimal, links) = (Some(proved).filter(|&p| p > 1), proved + 1);
        proof.tour = Tour::trusted(search.nodes().to_vec());
    }
    proof.raise(costs, None);
}
