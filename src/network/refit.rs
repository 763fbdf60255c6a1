//! Proving again in a better unit of length.
//!
//! The first unit is chosen before any tour is known. If a proof is withheld because that unit is
//! too coarse, or caps a link that the tour needs, the unit is fitted to the tour that was found.

use super::error::NetworkError;
use super::graph::Graph;
use super::node::Node;

/// Once is nearly always enough.
const MOST_REFITS: usize = 3;

/// What came of the work on one graph.
pub(crate) struct Attempt<T> {
    pub result: T,
    /// The network's order that the next unit should suit, if another attempt is wanted.
    pub refit_to: Option<Vec<Node>>,
}

/// Makes attempts for as long as they ask for another unit, and there is one. Each is handed the
/// result of the one before. Returns the last result with its graph.
pub(crate) fn with_refits<'a, T>(
    mut graph: Graph<'a>,
    mut attempt: impl FnMut(&Graph, Option<T>) -> Result<Attempt<T>, NetworkError>,
) -> Result<(Graph<'a>, T), NetworkError> {
    let mut last = attempt(&graph, None)?;
    for _ in 0..MOST_REFITS {
        let Some(order) = &last.refit_to else { break };
        let Some(refitted) = graph.refitted(order)? else { break };
        log::info!("trying again in a unit of 1e{}", -refitted.unit_exponent());
        graph = refitted;
        last = attempt(&graph, Some(last.result))?;
    }
    Ok((graph, last.result))
}
