//! Every link shorter than a given radius: the nearest from sorted lists, the rest from the index.

use rayon::prelude::*;

use crate::network::{Costs, Neighbour, Node, Vicinity};
use crate::watch::{Halt, Watch};

const USUAL_WIDTH: usize = 16;
/// Up to this size the lists hold every link.
const SMALL_GRAPH: usize = 64;
/// The lists that a thread fills between looks at the watch.
const BATCH: usize = 256;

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
        Self::watched(costs, width, Watch::IDLE).expect("the idle watch never halts")
    }

    /// [`Self::with_width`], unless the watch halts first.
    pub fn watched(costs: &'a C, width: usize, watch: Watch) -> Result<Self, Halt> {
        watch.proceed()?;
        let (size, vicinity) = (costs.size(), Vicinity::new(costs));
        let width = width.min(size.saturating_sub(1)).max(1);
        let mut lists = vec![Neighbour::default(); size * width];
        let fill = |(batch, lists): (usize, &mut [Neighbour])| {
            let mut found = Vec::with_capacity(width);
            for (list, index) in lists.chunks_mut(width).zip(batch * BATCH..) {
                vicinity.nearest(Node::new(index), width, &mut found);
                list[..found.len()].copy_from_slice(&found);
            }
            watch.proceed()
        };
        match size <= BATCH {
            true => fill((0, &mut lists))?,
            false => lists.par_chunks_mut(BATCH * width).enumerate().try_for_each(fill)?,
        }
        Ok(Reach { costs, vicinity, width, lists })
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
    pub fn is_exhaustive(&self) -> bool {
        self.width + 1 >= self.costs.size()
    }
}
