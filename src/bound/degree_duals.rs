//! Dual values for the rule that each node has two links, by coordinate ascent.
//!
//! Taking a node's value off all its links takes the same off every tour. What is left of a link,
//! its reduced cost, tells better than its length whether a good tour will use it. With one-way
//! costs the first pass is the reduction of rows and columns by which an assignment starts.

use crate::network::{Costs, Length, Node, NodeMap, RowRanking};
use crate::watch::{Halt, Watch};

/// The ascent, on any graph. For a node, `links` lists in order its least free links, each less the
/// dual value of its far end, and returns how many of them the node needs. One more will do.
pub(crate) fn ascend_degree_duals<E>(
    size: usize,
    passes: usize,
    largest: Length,
    mut links: impl FnMut(Node, &NodeMap<Length>, &mut Vec<Length>) -> Result<usize, E>,
) -> Result<NodeMap<Length>, E> {
    let (mut duals, mut least) = (NodeMap::filled(size, Length::ZERO), Vec::new());
    for node in (0..passes).flat_map(|_| Node::all(size)) {
        least.clear();
        let needed = links(node, &duals, &mut least)?.max(1);
        // Any value between the last link that the node needs and the next is as good.
        if let Some(&last) = least.get(needed - 1).or(least.last()) {
            // With no next one it is clearly past the last, so that all the node's links gain.
            let beyond = || last + (last - least[0]) / 2 + Length(last.0.abs() / 8 + 1);
            let value = least.get(needed).map_or_else(beyond, |&next| last + (next - last) / 2);
            duals[node] = value.clamp(-largest, largest);
        }
    }
    Ok(duals)
}

/// Each pass reads every link. Fixed and missing ones, of length ±`penalty`, are passed over.
pub(crate) fn degree_duals(
    costs: &impl Costs,
    penalty: Length,
    passes: usize,
    watch: Watch,
) -> Result<NodeMap<Length>, Halt> {
    let (mut buffer, mut ranking) = (Vec::new(), RowRanking::default());
    // Where links are missing they could grow until a link passed for a fixed or a missing one.
    ascend_degree_duals(costs.size(), passes, penalty / 16, |node, duals, least| {
        watch.proceed()?;
        let (row, partners) = (costs.row(node, &mut buffer), costs.partners(node));
        let needed = 2 - partners.iter().flatten().count();
        ranking.load(row, duals, partners.into_iter().flatten().chain([node]));
        let free =
            ranking.least(node, needed + 1).iter().filter(|to| row[to.node.index()] < penalty);
        least.extend(free.filter(|_| needed > 0).map(|to| to.length));
        Ok(needed)
    })
}
