//! Candidates in different directions for a node of a matrix, where there are no quadrants.
//!
//! A chosen node *shadows* every node that is nearer to it than to the origin, as in the relative
//! neighbourhood graph (Toussaint 1980). The nearest node left in the light is chosen next.

use crate::network::{Costs, Length, Neighbour, Node};

pub(super) fn choose(
    costs: &impl Costs,
    origin: Node,
    most: usize,
    missing: Length,
    chosen: &mut Vec<Neighbour>,
) {
    let others = Node::all(costs.size()).filter(|&node| node != origin);
    let mut lit: Vec<Neighbour> = others
        .map(|node| Neighbour { length: costs.between(origin, node), node })
        // A node at no distance lies in no direction.
        .filter(|neighbour| Length::ZERO < neighbour.length && neighbour.length < missing)
        .collect();
    while let Some(&nearest) = lit.iter().min().filter(|_| chosen.len() < most) {
        chosen.push(nearest);
        // A one-way stop is left by its partner.
        let exit = costs.partners(nearest.node)[0].unwrap_or(nearest.node);
        lit.retain(|far| {
            far.node != nearest.node
                && (far.node == exit || costs.between(exit, far.node) >= far.length)
        });
    }
}
