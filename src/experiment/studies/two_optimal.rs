//! Every 2-optimal tour of a small network.
//!
//! Whether a 2-opt move on two links of a path gains does not depend on how the path goes on. So a
//! path is dropped as soon as its newest link allows such a move, and few paths grow long.

use crate::network::{Costs, Node};
use crate::tour::Tour;

/// Each undirected 2-optimal tour once.
pub(super) fn two_optimal_tours(costs: &impl Costs) -> Vec<Tour> {
    let (mut order, mut tours): (Vec<Node>, _) = (Node::all(costs.size()).collect(), Vec::new());
    extend(costs, &mut order, 1, &mut tours);
    tours
}

/// The first `placed` nodes of `order` are the path, and the rest are unvisited.
fn extend(costs: &impl Costs, order: &mut [Node], placed: usize, tours: &mut Vec<Tour>) {
    if placed == order.len() {
        if order[1] < order[placed - 1] && can_follow(costs, &order[1..], order[0]) {
            tours.push(Tour::trusted(order.to_vec()));
        }
        return;
    }
    for choice in placed..order.len() {
        if can_follow(costs, &order[..placed], order[choice]) {
            order.swap(placed, choice);
            extend(costs, order, placed + 1, tours);
            order.swap(placed, choice);
        }
    }
}

/// Whether no 2-opt move gains by deleting the link from the path's end to `next`.
fn can_follow(costs: &impl Costs, path: &[Node], next: Node) -> bool {
    let Some((&last, earlier)) = path.split_last() else { return true };
    let (d, new_link) = (|a, b| costs.between(a, b), costs.between(last, next));
    earlier
        .windows(2)
        .rev()
        .all(|link| d(link[0], link[1]) + new_link <= d(link[0], last) + d(link[1], next))
}
