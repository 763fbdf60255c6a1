//! The lower bound that a user asks for: from cuts where they are affordable, and else from 1-trees.

use super::branch_and_cut::Limits;
use super::optimum::{Proof, polish, prove_optimum};
use crate::bound::{HeldKarp, Weights};
use crate::network::{Graph, with_costs};
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::Meter;

/// A pivot takes longer as the graph grows, and past this size 1-trees get further in the time.
const CUTTING_NODES: usize = 20_000;
/// The work for cuts, for each node and at least: a few times what the default search takes.
const WORK_PER_NODE: u64 = 300_000;
const LEAST_WORK: u64 = 100_000_000;
/// The neighbours listed at each node for 1-trees.
const WIDTH: usize = 8;

/// Whether cuts give the best bound for their time. In a sparse graph, 1-trees look at missing links.
pub(crate) fn is_bounded_by_cuts(graph: &Graph) -> bool {
    graph.size() <= CUTTING_NODES || graph.network().is_sparse()
}

/// The tour only guides the bound, and the proof may have a shorter one. It has no bound if it
/// was halted before there was any. One that `fills_time` goes on rising until the watch halts.
pub(crate) fn bound_below(
    graph: &Graph,
    tour: Tour,
    limits: Limits,
    fills_time: bool,
    watch: Watch,
) -> Proof {
    if is_bounded_by_cuts(graph) {
        let work = match fills_time {
            true => u64::MAX,
            false => (WORK_PER_NODE * graph.size() as u64).max(LEAST_WORK),
        };
        return prove_optimum(
            graph,
            polish(graph, tour, watch.share(0.5)),
            Limits { work, ..limits },
            None,
            watch,
        );
    }
    with_costs!(graph, costs => {
        let mut proof = Proof::begin(costs, tour);
        if let Some(neighbours) = proof.neighbours(costs, WIDTH, watch) {
            let weights = Weights::new(graph, costs);
            let mut held_karp = HeldKarp::new(&weights, &neighbours);
            let outcome = held_karp.ascend(&proof.tour, fills_time, &mut Meter::unlimited(watch));
            proof.raise(costs, held_karp.bound());
            proof.note(outcome);
        }
        proof
    })
}
