//! Every link shorter than a given radius: the nearest from sorted lists, the rest from the index.

use rayon::prelude::*;

use super::shifts::Shifts;
use crate::network::{Costs, Length, Neighbour, Node, NodeMap, Probe, Vicinity};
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
    shifts: Option<Shifts>,
    /// Each node's shortest link, where the lists are shifted and do not tell.
    closest: NodeMap<Length>,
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
        let (vicinity, lists, closest) = (Vicinity::new(costs), Vec::new(), NodeMap::default());
        Reach { costs, vicinity, width, lists, shifts: None, closest }.listed(width, watch)
    }

    /// Lists the links again, each with the penalty of the node that it leads to. Only an
    /// [`ExchangeSearch`](super::ExchangeSearch) knows how to read them then.
    pub fn shifted(
        mut self,
        penalties: NodeMap<Length>,
        width: usize,
        watch: Watch,
    ) -> Result<Self, Halt> {
        self.closest = NodeMap::from_fn(self.costs.size(), |node| self.closest(node));
        self.shifts = Some(Shifts::new(&self.vicinity, penalties));
        self.listed(width, watch)
    }

    fn listed(mut self, width: usize, watch: Watch) -> Result<Self, Halt> {
        let size = self.costs.size();
        let width = width.min(size.saturating_sub(1)).max(1);
        self.lists.resize(size * width, Neighbour::default());
        let (vicinity, shifts) = (&self.vicinity, &self.shifts);
        let fill = |(batch, lists): (usize, &mut [Neighbour])| {
            let mut found = Vec::with_capacity(width);
            for (list, index) in lists.chunks_mut(width).zip(batch * BATCH..) {
                vicinity.nearest(Node::new(index), width, &mut found);
                if let Some(shifts) = shifts {
                    shifts.relist(vicinity, Node::new(index), &mut found);
                }
                list[..found.len()].copy_from_slice(&found);
            }
            watch.proceed()
        };
        match size <= BATCH {
            true => fill((0, &mut self.lists))?,
            false => self.lists.par_chunks_mut(BATCH * width).enumerate().try_for_each(fill)?,
        }
        Ok(Reach { width, ..self })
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

    #[inline]
    pub(super) fn shift(&self, node: Node) -> Length {
        self.shifts.as_ref().map_or(Length::ZERO, |shifts| shifts.of(node))
    }

    /// The length of the shortest link at a node, without penalties.
    #[inline]
    pub(super) fn closest(&self, node: Node) -> Length {
        if self.shifts.is_some() { self.closest[node] } else { self.nearest(node)[0].length }
    }

    /// Shows a probe the links from a node, measured as in the lists.
    #[inline]
    pub(super) fn explore(&self, from: Node, probe: &mut impl Probe) {
        match &self.shifts {
            Some(shifts) => shifts.explore(&self.vicinity, from, probe),
            None => self.vicinity.explore(from, probe),
        }
    }

    /// Whether the lists hold every link.
    #[inline]
    pub fn is_exhaustive(&self) -> bool {
        self.width + 1 >= self.costs.size()
    }
}
