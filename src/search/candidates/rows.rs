//! The candidates of a node of a matrix, from a few passes over whole rows.
//!
//! There are no quadrants, so different directions are those of its *relative neighbours* (Toussaint
//! 1980), found greedily: the nearest node is chosen, every node that is nearer to it than to the
//! origin is struck off, and so on.

use super::part::Part;
use crate::network::{Costs, Length, Neighbour, Node};

/// Working memory.
#[derive(Default)]
pub(super) struct Rows {
    own: Vec<Length>,
    other: Vec<Length>,
    left: Vec<Neighbour>,
}

impl Rows {
    /// Fills `nearest` by reduced cost, and `spread` with up to a third as many relative neighbours.
    pub fn choose<C: Costs>(
        &mut self,
        costs: &Part<C>,
        origin: Node,
        width: usize,
        missing: Length,
        [nearest, spread]: [&mut Vec<Neighbour>; 2],
    ) {
        let row = costs.inner().row(origin, &mut self.own);
        let is_free = |node: Node| {
            node != origin
                && row[node.index()].0.abs() < missing.0
                && !costs.runs_outside(origin, node)
        };
        let link = |node| Neighbour { length: costs.between(origin, node), node };
        // Each node starts elsewhere, or among equal lengths all would prefer the same few.
        let turn = origin.index().wrapping_mul(0x9E37_79B9) % row.len();
        let (mut reach, mut shortest) = (Length::MAX, Neighbour { length: missing, node: origin });
        nearest.clear();
        for range in [turn..row.len(), 0..turn] {
            for (&length, node) in row[range.clone()].iter().zip(range.map(Node::new)) {
                let reduced = length - costs.discount_at(node);
                if reduced < reach && is_free(node) {
                    nearest.truncate(width - 1);
                    let at = nearest.partition_point(|near| near.length <= reduced);
                    nearest.insert(at, Neighbour { length: reduced, node });
                    reach = nearest.get(width - 1).map_or(reach, |last| last.length);
                }
                // A node at no distance lies in no direction.
                if length < shortest.length && length > Length::ZERO && is_free(node) {
                    shortest = Neighbour { length, node };
                }
            }
        }
        nearest.iter_mut().for_each(|near| *near = link(near.node));

        spread.clear();
        let mut next = Some(shortest.node).filter(|&node| node != origin);
        while let Some(chosen) = next {
            spread.push(link(chosen));
            if spread.len() >= width / 3 {
                break;
            }
            // A one-way stop is left by its partner.
            let exit = costs.inner().partners(chosen)[0].unwrap_or(chosen);
            if spread.len() == 1 {
                let beyond = costs.inner().row(exit, &mut self.other);
                self.left.resize(row.len(), Neighbour::default());
                let mut count = 0;
                for (node, (&length, &beyond)) in Node::all(row.len()).zip(row.iter().zip(beyond)) {
                    self.left[count] = Neighbour { length, node };
                    count += usize::from(
                        (beyond >= length) & (length > Length::ZERO) & (length < missing),
                    );
                }
                self.left.truncate(count);
            } else {
                let is_clear = |far: &Neighbour| {
                    far.node == exit || costs.inner().between(exit, far.node) >= far.length
                };
                retain_unpredictably(&mut self.left, is_clear);
            }
            let mut best = Neighbour { length: missing, node: origin };
            for &far in &self.left {
                if far.length < best.length
                    && is_free(far.node)
                    && spread.iter().all(|taken| taken.node != far.node)
                {
                    best = far;
                }
            }
            next = Some(best.node).filter(|&node| node != origin);
        }
    }
}

/// [`Vec::retain`] without a branch, which would be wrong half of the time.
fn retain_unpredictably(links: &mut Vec<Neighbour>, keeps: impl Fn(&Neighbour) -> bool) {
    let mut count = 0;
    for at in 0..links.len() {
        let link = links[at];
        links[count] = link;
        count += usize::from(keeps(&link));
    }
    links.truncate(count);
}
