//! Dual values for the rule that each node has two links, by coordinate ascent.
//!
//! Taking a node's value off all its links takes the same off every tour. What is left of a link,
//! its reduced cost, tells better than its length whether a good tour will use it. With one-way
//! costs the first pass is the reduction of rows and columns by which an assignment starts.

use crate::network::{Costs, Length, Node, NodeMap};
use crate::watch::{Halt, Watch};

/// Each pass reads every link. Fixed and missing ones, of length ±`penalty`, are passed over.
pub(crate) fn degree_duals(
    costs: &impl Costs,
    penalty: Length,
    passes: usize,
    watch: Watch,
) -> Result<NodeMap<Length>, Halt> {
    let size = costs.size();
    let mut buffer = Vec::new();
    let mut values = NodeMap::filled(size, Length::ZERO);
    for node in (0..passes).flat_map(|_| Node::all(size)) {
        watch.proceed()?;
        let mut least = [Length::MAX; 3];
        let row = costs.row(node, &mut buffer).iter().zip(values.iter());
        for (other, (&length, &value)) in Node::all(size).zip(row) {
            let rest = length - value;
            if rest < least[2] && length.0.abs() < penalty.0 && other != node {
                least[2] = rest;
                least.sort_unstable();
            }
        }
        // Any value between the last link that the node needs and the next is as good.
        let needed = 2 - costs.partners(node).iter().flatten().count();
        if needed > 0 && least[needed] < Length::MAX {
            // In a sparse graph they could grow until a link passed for a fixed or a missing one.
            let most = penalty / 16;
            values[node] = (least[needed - 1] / 2 + least[needed] / 2).clamp(-most, most);
        }
    }
    Ok(values)
}
