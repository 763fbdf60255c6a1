//! Every link shorter than a given radius: the nearest from sorted lists, the rest from the index.

use std::convert::Infallible;

use rayon::prelude::*;

use super::{Costs, Neighbour, Node, SpatialIndex};

const USUAL_WIDTH: usize = 16;
/// Up to this size the lists hold every link.
const EXHAUSTIVE_NODES: usize = 64;
/// The lists that a thread fills between calls of `proceed`.
const BATCH: usize = 256;

/// The nearest nodes to each node, and the index that finds any others. Threads share them.
pub(crate) struct NeighbourLists<'a, C> {
    costs: &'a C,
    spatial_index: SpatialIndex<'a, C>,
    width: usize,
    lists: Vec<Neighbour>,
}

impl<'a, C: Costs> NeighbourLists<'a, C> {
    pub fn new(costs: &'a C) -> Self {
        Self::with_width(
            costs,
            if costs.size() <= EXHAUSTIVE_NODES { EXHAUSTIVE_NODES } else { USUAL_WIDTH },
        )
    }

    /// Lists `width` links at each node. The width changes the speed, never the guarantee.
    pub fn with_width(costs: &'a C, width: usize) -> Self {
        let Ok(lists) = Self::watched(costs, width, || Ok::<_, Infallible>(()));
        lists
    }

    /// [`Self::with_width`], unless `proceed` fails first.
    pub fn watched<E: Send>(
        costs: &'a C,
        width: usize,
        proceed: impl Fn() -> Result<(), E> + Sync,
    ) -> Result<Self, E> {
        proceed()?;
        let (size, spatial_index) = (costs.size(), SpatialIndex::new(costs));
        let width = width.min(size.saturating_sub(1)).max(1);
        let mut lists = vec![Neighbour::default(); size * width];
        let fill = |(batch, lists): (usize, &mut [Neighbour])| {
            let mut found = Vec::with_capacity(width);
            for (list, index) in lists.chunks_mut(width).zip(batch * BATCH..) {
                spatial_index.nearest(Node::new(index), width, &mut found);
                list[..found.len()].copy_from_slice(&found);
            }
            proceed()
        };
        match size <= BATCH {
            true => fill((0, &mut lists))?,
            false => lists.par_chunks_mut(BATCH * width).enumerate().try_for_each(fill)?,
        }
        Ok(NeighbourLists { costs, spatial_index, width, lists })
    }

    pub fn costs(&self) -> &'a C {
        self.costs
    }

    pub fn spatial_index(&self) -> &SpatialIndex<'a, C> {
        &self.spatial_index
    }

    /// The shortest links at a node, shortest first. No other is shorter than the last of them.
    #[inline]
    pub fn nearest(&self, node: Node) -> &[Neighbour] {
        &self.lists[node.index() * self.width..][..self.width]
    }

    /// Whether the lists hold every link.
    #[inline]
    pub fn is_exhaustive(&self) -> bool {
        self.width + 1 >= self.costs.size()
    }
}
