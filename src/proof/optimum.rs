//! What is proved about a tour of a graph, and the proof that it is optimal.

use std::sync::Arc;

use super::branch_and_cut::{Evidence, Limits, PrimalHeuristic, branch_and_cut};
use super::unproved::Unproved;
use crate::network::{Costs, Graph, Length, NeighbourLists, with_costs};
use crate::search::exchange::ExchangeSearch;
use crate::tour::Tour;
use crate::watch::{Halt, Watch};
use crate::work::Stopped;

/// The search for cuts needs memory that grows with n², and past this a gigabyte would not do.
/// A sparse network of any size is tried, without the searches that need it.
const EXACT_NODES: usize = 40_000;
/// The neighbours listed at each node for making a start 3-optimal.
const POLISHING_WIDTH: usize = 8;

/// A tour of a graph, and what is proved about it.
#[derive(Clone)]
pub(crate) struct Proof {
    /// No longer than the tour that the proof began with.
    pub tour: Tour,
    /// No valid tour is shorter. If this one breaks a constraint, there is no valid tour.
    pub optimal: bool,
    /// The largest p proved, unless the tour is optimal.
    pub p_optimal: Option<usize>,
    /// No valid tour is shorter than this.
    pub bound: Option<Length>,
    /// For a certificate, if one was asked for and the tour is optimal.
    pub evidence: Option<Arc<Evidence>>,
    pub halt: Option<Halt>,
    pub unproved: Option<Unproved>,
}

impl Proof {
    /// Nothing is proved yet, unless the graph has only one tour.
    pub(super) fn begin(costs: &impl Costs, tour: Tour) -> Self {
        let mut proof = Proof {
            tour,
            optimal: false,
            p_optimal: None,
            bound: None,
            evidence: None,
            halt: None,
            unproved: None,
        };
        if costs.size() <= 3 {
            proof.raise(costs, Some(Length::MAX));
        }
        proof
    }

    /// Takes in a length that no valid tour is below, unless it is as long as this tour.
    pub(super) fn raise(&mut self, costs: &impl Costs, bound: Option<Length>) {
        let length = self.tour.length(costs);
        self.bound = self.bound.max(bound).min(Some(length));
        self.optimal = self.bound == Some(length);
        self.p_optimal = self.p_optimal.filter(|_| !self.optimal);
    }

    /// Notes why a search ended without an answer.
    pub(super) fn note<T>(&mut self, outcome: Result<T, Stopped>) -> Option<T> {
        match outcome {
            Ok(_) | Err(Stopped::Spent) => {}
            Err(Stopped::Halted(halt)) => self.halt = Some(halt),
            Err(Stopped::OutOfMemory) => self.unproved = Some(Unproved::Memory),
            Err(Stopped::OutOfPrecision) => self.unproved = Some(Unproved::Precision),
        }
        outcome.ok()
    }

    /// The lists of near nodes, unless there is nothing left to prove or no time to.
    pub(super) fn neighbours<'a, C: Costs>(
        &mut self,
        costs: &'a C,
        width: usize,
        watch: Watch,
    ) -> Option<NeighbourLists<'a, C>> {
        if self.optimal {
            return None;
        }
        self.note(
            NeighbourLists::watched(costs, width, || watch.proceed()).map_err(Stopped::Halted),
        )
    }
}

/// Finds the optimum and proves it, or else returns the best tour and bound that the limits and the
/// watch allow. The tour should be a short one: see [`polish`].
pub(crate) fn prove_optimum(
    graph: &Graph,
    tour: Tour,
    limits: Limits,
    heuristic: Option<PrimalHeuristic>,
    watch: Watch,
) -> Proof {
    let halt = watch.halt().filter(|_| graph.size() > 3);
    let unproved =
        (graph.size() > EXACT_NODES && !graph.network().is_sparse()).then_some(Unproved::Size);
    if halt.is_some() || unproved.is_some() {
        return Proof { halt, unproved, ..with_costs!(graph, costs => Proof::begin(costs, tour)) };
    }
    let conclusion = branch_and_cut(graph, tour, limits, heuristic, watch);
    with_costs!(graph, costs => {
        let mut proof = Proof::begin(costs, conclusion.tour);
        let bound = proof.note(conclusion.ending).map(|()| Length::MAX).or(conclusion.bound);
        proof.raise(costs, bound);
        Proof { evidence: conclusion.evidence.map(Arc::new), ..proof }
    })
}

/// Makes a tour of unknown quality 3-optimal, or as nearly so as the watch allows.
pub(super) fn polish(graph: &Graph, tour: Tour, watch: Watch) -> Tour {
    with_costs!(graph, costs => {
        let mut proof = Proof::begin(costs, tour);
        let Some(neighbours) = proof.neighbours(costs, POLISHING_WIDTH, watch) else { return proof.tour };
        let mut search = ExchangeSearch::new(&neighbours);
        search.load(proof.tour.nodes());
        proof.note(search.optimise(3, watch).map_err(Stopped::Halted));
        watch.keep(search.nodes());
        Tour::trusted(search.nodes().to_vec())
    })
}
