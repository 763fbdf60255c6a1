//! The candidates at each node, in one flat list.

use rayon::prelude::*;

use super::part::Part;
use super::quadrants::Compass;
use super::rows::Rows;
use super::strips;
use crate::network::{Costs, Length, Neighbour, Node, SpatialIndex};
use crate::watch::{Halt, Watch};

/// A [`Neighbour`] without padding: a million nodes have millions of these.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Candidate {
    pub length: Length,
    pub node: Node,
}

impl Candidate {
    /// Fills a short list. No gain can pay for it, so searches stop there unprompted.
    const NONE: Candidate = Candidate { length: Length(i64::MAX / 2), node: Node::new(0) };

    #[inline(always)]
    pub fn exists(self) -> bool {
        let (length, none) = (self.length, Self::NONE.length);
        length != none
    }
}

/// For each node, a list of equal width, shortest first. Fixed and missing links are left out.
pub(crate) struct Candidates {
    width: usize,
    lists: Vec<Candidate>,
}

/// The lists that one thread fills at a time, and between looks at the watch.
const NODES_PER_TASK: usize = 256;
const NODES_PER_LOOK: usize = 64;
/// Memory is taken a slab at a time, so that a run which halts early has not touched it all.
const NODES_PER_SLAB: usize = 128 * NODES_PER_TASK;

/// Chooses the candidates of one node after another.
struct Chooser<'a, C> {
    costs: &'a Part<C>,
    spatial_index: &'a SpatialIndex<'a, Part<C>>,
    /// The axes along which quadrants are told apart.
    axes: [usize; 2],
    /// The relative neighbours that stand in for quadrants.
    directions: usize,
    missing: Length,
    nearest: Vec<Neighbour>,
    chosen: Vec<Neighbour>,
    rows: Rows,
}

impl<C: Costs> Chooser<'_, C> {
    fn fill(&mut self, node: Node, list: &mut [Candidate]) {
        let width = list.len();
        match self.costs.place(node) {
            Some(origin) => {
                self.find_nearest(node, width);
                self.chosen.clear();
                let compass = Compass { costs: self.costs, origin, axes: self.axes };
                compass.choose(self.spatial_index, node, &self.nearest, &mut self.chosen);
            }
            None if C::IS_PLANAR => unreachable!("every node in the plane has a place"),
            None if self.costs.missing_if_sparse().is_some() => {
                self.find_nearest(node, width);
                self.chosen.clear();
            }
            None => {
                let (nearest, spread) =
                    ((&mut self.nearest, width), (&mut self.chosen, self.directions));
                self.rows.choose(self.costs, node, self.missing, nearest, spread);
            }
        }
        for neighbour in &self.nearest {
            if self.chosen.len() < width && !self.chosen.contains(neighbour) {
                self.chosen.push(*neighbour);
            }
        }
        self.chosen.sort_unstable();
        for (slot, &Neighbour { length, node }) in list.iter_mut().zip(&self.chosen) {
            *slot = Candidate { length, node };
        }
    }

    /// Fixed links are the shortest of all and missing ones the longest, so both are cut off.
    fn find_nearest(&mut self, node: Node, count: usize) {
        let fixed = self.costs.partners(node).iter().flatten().count();
        self.spatial_index.nearest(node, count + fixed, &mut self.nearest);
        self.nearest.drain(..fixed);
        self.nearest.retain(|neighbour| neighbour.length < self.missing);
    }
}

impl Candidates {
    /// `missing` is the length of a missing link.
    pub(super) fn find<C: Costs>(
        costs: &Part<C>,
        width: usize,
        directions: usize,
        missing: Length,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let spatial_index = &SpatialIndex::new(costs);
        let axes = spatial_index.widest_axes();
        let fill = |first: usize, lists: &mut [Candidate]| {
            let (nearest, chosen, rows) = Default::default();
            let mut chooser =
                Chooser { costs, spatial_index, axes, directions, missing, nearest, chosen, rows };
            for (list, index) in lists.chunks_mut(width).zip(first..) {
                chooser.fill(Node::new(index), list);
                if (index + 1) % NODES_PER_LOOK == 0 {
                    watch.proceed()?;
                }
            }
            Ok(())
        };
        let mut lists = Vec::with_capacity(costs.size() * width);
        for first in (0..costs.size()).step_by(NODES_PER_SLAB) {
            lists.resize(costs.size().min(first + NODES_PER_SLAB) * width, Candidate::NONE);
            let tasks = lists[first * width..].par_chunks_mut(NODES_PER_TASK * width).enumerate();
            tasks.try_for_each(|(task, lists)| fill(first + task * NODES_PER_TASK, lists))?;
        }
        Ok(Candidates { width, lists })
    }

    /// Short lists of near nodes, for a small graph whose nodes all have places.
    pub(super) fn hasty(costs: &impl Costs) -> Self {
        let (size, width) = (costs.size(), strips::WIDTH);
        let places: Vec<_> = Node::all(size).filter_map(|node| costs.place(node)).collect();
        let mut lists = vec![Candidate::NONE; size * width];
        strips::find_near(&places, |from, near| {
            let list = &mut lists[from.index() * width..][..width];
            let links = near.map(|node| Candidate { length: costs.between(from, node), node });
            let free = links.into_iter().filter(|link| { link.length } >= Length::ZERO);
            list.iter_mut().zip(free).for_each(|(slot, link)| *slot = link);
            list.sort_by_key(|link| link.length);
        });
        Candidates { width, lists }
    }

    /// The lists of `nodes`, keeping the candidates that `renumber(node, candidate)` gives a number.
    pub fn restrict(&self, nodes: &[Node], renumber: impl Fn(Node, Node) -> Option<Node>) -> Self {
        let mut lists = Vec::with_capacity(nodes.len() * self.width);
        for (index, &node) in nodes.iter().enumerate() {
            let kept =
                |c: Candidate| Some(Candidate { node: renumber(Node::new(index), c.node)?, ..c });
            lists.extend(self.existing(node).filter_map(kept));
            lists.resize((index + 1) * self.width, Candidate::NONE);
        }
        Candidates { width: self.width, lists }
    }

    /// The whole list, which may end in fillers of forbidding length.
    #[inline(always)]
    pub fn of(&self, node: Node) -> &[Candidate] {
        &self.lists[node.index() * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn existing(&self, node: Node) -> impl Iterator<Item = Candidate> {
        self.of(node).iter().copied().take_while(|candidate| candidate.exists())
    }
}
