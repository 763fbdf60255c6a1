//! The exact search, for a caller who brings a tour.

use super::branch_and_cut::Limits;
use super::error::ProofError;
use super::optimum::{polish, prove_optimum};
use super::unproved::Unproved;
use crate::network::{Attempt, Distance, Graph, Network, NetworkError, Withheld, with_refits};
use crate::tour::{BestShown, Keeper, Tour};
use crate::watch::Observer;

/// The best tour that an exact search reached.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The tour, from the route's start.
    pub tour: Tour,
    /// Its length.
    pub length: Distance,
    /// Whether no tour is shorter. False if the search was cancelled or gave up, or if the proof is
    /// withheld.
    pub proved: bool,
    /// Where the proof is on rounded lengths, how much shorter a tour that it rules out may yet be.
    /// `None` if it is exact, or if nothing is proved.
    pub within: Option<f64>,
    /// No tour is shorter than this. `None` if the search ended before it had a bound.
    pub lower_bound: Option<Distance>,
    /// Why the tour is not proved optimal, if it is for lack of precision.
    pub withheld: Option<Withheld>,
    /// Why the search gave up, if it did.
    pub unproved: Option<Unproved>,
}

/// Searches by branch and cut for the shortest tour. Any order of the network's nodes will do
/// as the `start`, even one that breaks its constraints, but a short one is far faster.
pub fn find_optimum(
    network: &Network,
    start: &Tour,
    observer: &dyn Observer,
) -> Result<Optimum, ProofError> {
    let (expected, found) = (network.size(), start.nodes().len());
    if found != expected {
        return Err(NetworkError::WrongCount { what: "nodes in the tour", expected, found }.into());
    }
    let shown = BestShown::default();
    let (_, optimum) = with_refits(Graph::new(network)?, |graph, earlier: Option<Optimum>| {
        let start = earlier.as_ref().map_or(start, |earlier| &earlier.tour);
        let result = search(graph, start, observer, &shown)?;
        let goes_on = result.withheld.is_some() && !observer.cancelled();
        Ok(Attempt { refit_to: goes_on.then(|| result.tour.nodes().to_vec()), result })
    })?;
    network.check_digits(optimum.tour.nodes())?;
    Ok(optimum)
}

fn search(
    graph: &Graph,
    start: &Tour,
    observer: &dyn Observer,
    shown: &BestShown,
) -> Result<Optimum, NetworkError> {
    let keeper = Keeper::new(graph, observer, shown);
    let start = Tour::trusted(graph.lift(start.nodes()));
    keeper.watch(None).keep(start.nodes());
    let polished = polish(graph, start.clone(), keeper.watch(None));
    let proof = prove_optimum(graph, polished, Limits::UNLIMITED, None, keeper.watch(None));
    let (mut order, mut length) =
        graph.lower(proof.tour.nodes()).map_err(|error| match proof.optimal {
            true => {
                NetworkError::NoTourExists("every order of the nodes needs a missing link".into())
            }
            false => error,
        })?;
    let withheld = graph.withholds(&order, usize::MAX);
    // Rounding or a cap may hide that the start was shorter.
    if let Ok(start) = graph.lower(start.nodes())
        && graph.network().sum(&start.0) < graph.network().sum(&order)
    {
        (order, length) = start;
    }
    let proved = proof.optimal && withheld.is_none();
    let lower_bound = proof.bound.map(|bound| graph.bound_beside(bound, length, proved));
    Ok(Optimum {
        within: graph.within(&order, usize::MAX).filter(|_| proved),
        tour: Tour::trusted(order),
        length,
        proved,
        lower_bound,
        withheld,
        unproved: proof.unproved,
    })
}
