//! What a check finds, in the network's own terms.

use crate::network::{Distance, Graph, NetworkError, Node};
use crate::search::exchange::Exchange;
use crate::tour::Tour;

/// The result of checking a tour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The tour's length.
    pub length: Distance,
    /// The answer for the p that was asked.
    pub verdict: Verdict,
    /// The largest p for which the tour was proved p-optimal. `None` if not even 2.
    pub p_proved: Option<usize>,
    /// Whether it was proved that no tour at all is shorter.
    pub optimal: bool,
    /// No tour is shorter than this. `None` unless it was asked for and there was time.
    pub lower_bound: Option<Distance>,
    /// The trial tours that a literal method measured.
    pub trials: Option<u64>,
}

/// Whether a tour is p-optimal.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// No exchange of up to p links shortens it.
    POptimal,
    /// This exchange shortens it, and none of fewer links does.
    Improvable(Improvement),
    /// The time ran out, or the observer cancelled.
    Undecided,
}

/// An exchange of links that shortens a tour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Improvement {
    /// How much shorter the tour becomes.
    pub gain: Distance,
    /// The links taken out; from and to, in a one-way network.
    pub deleted: Vec<(Node, Node)>,
    /// The links put in.
    pub inserted: Vec<(Node, Node)>,
    /// The shorter tour.
    pub tour: Tour,
    /// The shorter tour's length.
    pub length: Distance,
}

impl Improvement {
    /// For an exchange on a graph, and the graph's order after it.
    pub(super) fn new(
        graph: &Graph,
        exchange: &Exchange,
        order: &[Node],
    ) -> Result<Self, NetworkError> {
        let network = graph.network();
        let lower = |links: &[(Node, Node)]| {
            let orient = |(a, b): (Node, Node)| {
                if network.is_symmetric() { (a.min(b), a.max(b)) } else { (a, b) }
            };
            let mut links: Vec<_> =
                links.iter().filter_map(|&(a, b)| graph.link_of(a, b)).map(orient).collect();
            links.sort_unstable();
            links
        };
        let (deleted, inserted) = (lower(&exchange.deleted), lower(&exchange.inserted));
        let sum = |links: &[(Node, Node)]| -> f64 {
            links.iter().filter_map(|&(a, b)| network.distance(a, b)).map(Distance::as_f64).sum()
        };
        let gain = match graph.difference(exchange.gain) {
            Distance::Real(_) => Distance::Real(sum(&deleted) - sum(&inserted)),
            whole => whole,
        };
        let (order, length) = graph.lower(order)?;
        Ok(Improvement { gain, deleted, inserted, tour: Tour::trusted(order), length })
    }
}
