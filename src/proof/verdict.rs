//! What a check finds, in the network's own terms.

use crate::network::{Distance, Graph, NetworkError, Node, Withheld};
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
    /// Where the proof is on rounded lengths, how much shorter a tour that it rules out may yet be.
    /// `None` if it is exact, or if nothing is proved.
    pub within: Option<f64>,
    /// No tour is shorter than this. `None` unless it was asked for and there was time. It is
    /// lowered by any rounding, even if the tour is optimal.
    pub lower_bound: Option<Distance>,
    /// The trial tours that a literal method measured.
    pub trials: Option<u64>,
    /// Why the verdict is [`Verdict::Undecided`], if it is for lack of precision.
    pub withheld: Option<Withheld>,
}

/// Whether a tour is p-optimal.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// No exchange of up to p links shortens it.
    POptimal,
    /// This exchange shortens it, and none of fewer links does.
    Improvable(Improvement),
    /// The time ran out, the observer cancelled, or the proof is [withheld](Check::withheld).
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
    /// For the network's order `before` an exchange on its graph, and the graph's order after it.
    pub(super) fn new(
        graph: &Graph,
        before: &[Node],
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
        let (order, length) = graph.lower(order)?;
        let gain = network.gain(before, &order);
        Ok(Improvement { gain, deleted, inserted, tour: Tour::trusted(order), length })
    }
}
