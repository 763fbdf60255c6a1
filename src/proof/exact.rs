//! The exact search, for a caller who brings a tour.

use super::branch_and_cut::Limits;
use super::error::ProofError;
use super::optimum::{polish, prove_optimum};
use crate::network::{Distance, Graph, Network, NetworkError, Withheld};
use crate::tour::{BestShown, Keeper, Tour};
use crate::watch::Observer;

/// Each search after the first is in a unit fitted to the tour that the last one found.
const SEARCHES: usize = 4;

/// The best tour that an exact search reached.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The tour, from the route's start.
    pub tour: Tour,
    /// Its length.
    pub length: Distance,
    /// Whether no tour is shorter. False if the search was cancelled or outgrew a gigabyte, or if
    /// the proof is withheld.
    pub proved: bool,
    /// No tour is shorter than this. `None` if the search ended before it had a bound.
    pub lower_bound: Option<Distance>,
    /// Why the tour is not proved optimal, if it is for lack of precision.
    pub withheld: Option<Withheld>,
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
    let (mut graph, shown) = (Graph::new(network)?, BestShown::default());
    let mut optimum = search(&graph, start, observer, &shown)?;
    for _ in 1..SEARCHES {
        if optimum.withheld.is_none() || observer.cancelled() {
            break;
        }
        let Some(refitted) = graph.refitted(optimum.tour.nodes())? else { break };
        graph = refitted;
        optimum = search(&graph, &optimum.tour, observer, &shown)?;
    }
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
    Ok(Optimum { tour: Tour::trusted(order), length, proved, lower_bound, withheld })
}
