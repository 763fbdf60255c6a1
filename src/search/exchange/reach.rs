//! Every link shorter than a given radius: the nearest from sorted lists, the rest from the index.

use rayon::prelude::*;

use crate::network::{Costs, Neighbour, Node, Vicinity};

const USUAL_WIDTH: usize = 16;
/// Up to this size the lists hold every link.
const SMALL_GRAPH: usize = 64;
/// Fewer lists than this are not worth handing to another thread.
const PARALLEL_LISTS: usize = 1024;

/// What an exchange search needs to know of a graph, whatever the tour. Threads share it.
pub(crate) struct Reach<'a, C> {
    costs: &'a C,
    vicinity: Vicinity<'a, C>,
    width: usize,
    lists: Vec<Neighbour>,
}

impl<'a, C: Costs> Reach<'a, C> {
    pub fn new(costs: &'a C) -> Self {
        Self::with_width(costs, if costs.size() <= SMALL_GRAPH { SMALL_GRAPH } else { USUAL_WIDTH })
    }

    /// Lists `width` links at each node. The width changes the speed, never the guarantee.
    pub fn with_width(costs: &'a C, width: usize) -> Self {
        let vicinity = Vicinity::new(costs);
        let width = width.min(costs.size().saturating_sub(1)).max(1);
        let mut lists = vec![Neighbour::default(); costs.size() * width];
        let fill = |found: &mut Vec<Neighbour>, (index, list): (usize, &mut [Neighbour])| {
            vicinity.nearest(Node::new(index), width, found);
            list[..found.len()].copy_from_slice(found);
        };
        if costs.size() < PARALLEL_LISTS {
            let mut found = Vec::new();
            lists.chunks_mut(width).enumerate().for_each(|list| fill(&mut found, list));
        } else {
            lists.par_chunks_mut(width).enumerate().for_each_init(Vec::new, fill);
        }
        Reach { costs, vicinity, width, lists }
    }

    pub fn costs(&self) -> &'a C {
        self.costs
    }

    pub fn vicinity(&self) -> &Vicinity<'a, C> {
        &self.vicinity
    }

    /// The shortest links at a node, shortest first. No other is shorter than the last of them.
    #[inline]
    pub fn nearest(&self, node: Node) -> &[Neighbour] {
        &self.lists[node.index() * self.width..][..self.width]
    }

    /// Whether the lists hold every link.
    #[inline]
    pub(super) fn is_exhaustive(&self) -> bool {
        self.width + 1 >= self.costs.size()
    }
}
