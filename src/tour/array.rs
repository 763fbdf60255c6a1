//! A tour as an array: the fastest structure up to some thousands of nodes.

use super::{Flip, Tour};
use crate::network::{Node, NodeMap};

#[derive(Clone, Debug)]
pub(crate) struct ArrayTour {
    order: Vec<Node>,
    positions: NodeMap<u32>,
}

impl ArrayTour {
    pub fn new(tour: &Tour) -> Self {
        let order = tour.nodes().to_vec();
        let mut positions = NodeMap::filled(order.len(), 0);
        order.iter().zip(0..).for_each(|(&node, position)| positions[node] = position);
        ArrayTour { order, positions }
    }

    #[inline(always)]
    pub fn position(&self, node: Node) -> usize {
        self.positions[node] as usize
    }
}

impl Flip for ArrayTour {
    #[inline(always)]
    fn next(&self, node: Node) -> Node {
        let position = self.position(node) + 1;
        self.order[if position == self.order.len() { 0 } else { position }]
    }

    #[inline(always)]
    fn previous(&self, node: Node) -> Node {
        let position = self.position(node);
        self.order[if position == 0 { self.order.len() } else { position } - 1]
    }

    #[inline(always)]
    fn between(&self, a: Node, b: Node, c: Node) -> bool {
        let from_a = |node| self.positions[node].wrapping_sub(self.positions[a]);
        from_a(b) <= from_a(c)
    }

    fn reverse(&mut self, first: Node, last: Node) {
        let size = self.order.len();
        let (mut left, mut right) = (self.position(first), self.position(last));
        let mut count = if left <= right { right - left + 1 } else { size + right + 1 - left };
        if 2 * count > size {
            (left, right, count) = (right + 1, left.wrapping_sub(1), size - count);
        }
        let mut swaps = count / 2;
        while swaps > 0 {
            // Each run stops where an end wraps round, which keeps the inner loop plain.
            (left, right) = (if left == size { 0 } else { left }, right.min(size - 1));
            let run = swaps.min(size - left).min(right + 1);
            for step in 0..run {
                let (i, j) = (left + step, right - step);
                let (a, b) = (self.order[i], self.order[j]);
                (self.order[i], self.order[j]) = (b, a);
                (self.positions[b], self.positions[a]) = (i as u32, j as u32);
            }
            (left, right, swaps) = (left + run, right.wrapping_sub(run), swaps - run);
        }
    }

    fn to_tour(&self) -> Tour {
        Tour::trusted(self.order.clone())
    }
}
