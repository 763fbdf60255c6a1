//! Dual values for the rule that each node has two links, by coordinate ascent.
//!
//! Taking a node's value off all its links takes the same off every tour. What is left of a link,
//! its reduced cost, tells better than its length whether a good tour will use it. With one-way
//! costs the first pass is the reduction of rows and columns by which an assignment starts.

use crate::network::{Costs, Length, Node, NodeMap, RowRanking};
use crate::watch::{Halt, Watch};

/// Each pass reads every link. Fixed and missing ones, of length ±`penalty`, are passed over.
pub(crate) fn degree_duals(
    costs: &impl Costs,
    penalty: Length,
    passes: usize,
    watch: Watch,
) -> Result<NodeMap<Length>, Halt> {
    let size = costs.size();
    let (mut buffer, mut ranking) = (Vec::new(), RowRanking::default());
    let mut values = NodeMap::filled(size, Length::ZERO);
    for node in (0..passes).flat_map(|_| Node::all(size)) {
        watch.proceed()?;
        let (row, partners) = (costs.row(node, &mut buffer), costs.partners(node));
        let needed = 2 - partners.iter().flatten().count();
        ranking.load(row, &values, partners.into_iter().flatten().chain([node]));
        // Any value between the last link that the node needs and the next is as good.
        if let Some([last, next]) = ranking.least(node, needed + 1).get(needed.max(1) - 1..)
            && row[next.node.index()] < penalty
        {
            // In a sparse graph they could grow until a link passed for a fixed or a missing one.
            let most = penalty / 16;
            values[node] = (last.length / 2 + next.length / 2).clamp(-most, most);
        }
    }
    Ok(values)
}
