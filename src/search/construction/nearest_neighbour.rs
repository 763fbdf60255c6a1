//! The quickest fair tour of a matrix: always go on to the nearest node that is left.

use crate::network::{Costs, Node};
use crate::watch::Watch;

/// The steps between looks at the watch.
const STRIDE: usize = 16;

/// If the watch halts, the nodes that are left follow in any order.
pub(crate) fn nearest_neighbour_order(costs: &impl Costs, watch: Watch) -> Vec<Node> {
    let mut order: Vec<Node> = Node::all(costs.size()).collect();
    for step in 1..order.len() {
        if step % STRIDE == 0 && watch.halt().is_some() {
            break;
        }
        let from = order[step - 1];
        let nearest = (step..order.len()).min_by_key(|&at| costs.between(from, order[at]));
        order.swap(step, nearest.unwrap_or(step));
    }
    order
}
