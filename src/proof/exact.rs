//! The exact search, for a caller who brings a tour.

use super::{ProofError, prove_optimum};
use crate::network::{Distance, Graph, Network, NetworkError};
use crate::tour::Tour;
use crate::watch::{Observer, Watch};

/// The best tour that an exact search reached.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The tour, from the route's start.
    pub tour: Tour,
    /// Its length.
    pub length: Distance,
    /// Whether no tour is shorter. False if the search was cancelled or outgrew a gigabyte.
    pub proved: bool,
    /// No tour is shorter than this. `None` if the search ended before it had a bound.
    pub lower_bound: Option<Distance>,
}

/// Searches by branch and bound for the shortest tour. Any order of the network's nodes will do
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
    let graph = Graph::new(network)?;
    let start = Tour::trusted(graph.lift(start.nodes()));
    let proof = prove_optimum(&graph, start, Watch { observer, deadline: None });
    let (order, length) = graph.lower(proof.tour.nodes()).map_err(|error| match proof.optimal {
        true => NetworkError::NoTourExists("every order of the nodes needs a missing link".into()),
        false => error,
    })?;
    let bound = |bound| if proof.optimal { length } else { graph.lower_bound(bound) };
    Ok(Optimum {
        tour: Tour::trusted(order),
        length,
        proved: proof.optimal,
        lower_bound: proof.bound.map(bound),
    })
}
