//! The few links at each node that the searches try to insert.
//!
//! The nearest nodes alone never leave a cluster, so nodes in different directions come first and
//! the nearest of the others fill the list.

mod quadrants;
mod shadows;

use rayon::prelude::*;

use crate::network::{Costs, Length, Neighbour, Node, Vicinity};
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

const NODES_PER_TASK: usize = 512;

impl Candidates {
    /// `missing` is the length of a missing link.
    pub fn find<C: Costs>(
        costs: &C,
        width: usize,
        missing: Length,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let vicinity = Vicinity::new(costs);
        let axes = vicinity.widest_axes();
        let mut lists = Vec::new();
        lists.reserve_exact(costs.size() * width);
        // In slabs, so that a run which halts early has not touched all the memory.
        for first in (0..costs.size()).step_by(64 * NODES_PER_TASK) {
            lists.resize(costs.size().min(first + 64 * NODES_PER_TASK) * width, Candidate::NONE);
            let tasks = lists[first * width..].par_chunks_mut(NODES_PER_TASK * width).enumerate();
            tasks.try_for_each(|(task, lists)| {
                let (mut nearest, mut chosen) = (Vec::new(), Vec::new());
                for (list, index) in lists.chunks_mut(width).zip(first + task * NODES_PER_TASK..) {
                    let node = Node::new(index);
                    let fixed = costs.partners(node).iter().flatten().count();
                    vicinity.nearest(node, width + fixed, &mut nearest);
                    nearest.drain(..fixed);
                    nearest.retain(|neighbour| neighbour.length < missing);
                    chosen.clear();
                    match costs.place(node) {
                        Some(origin) => quadrants::Compass { costs, origin, axes }.choose(
                            &vicinity,
                            node,
                            &nearest,
                            &mut chosen,
                        ),
                        None => shadows::choose(costs, node, width / 2, missing, &mut chosen),
                    }
                    for neighbour in &nearest {
                        if chosen.len() < width && !chosen.contains(neighbour) {
                            chosen.push(*neighbour);
                        }
                    }
                    chosen.sort_unstable();
                    for (slot, &Neighbour { length, node }) in list.iter_mut().zip(&chosen) {
                        *slot = Candidate { length, node };
                    }
                    if index % 64 == 63 {
                        watch.proceed()?;
                    }
                }
                Ok(())
            })?;
        }
        Ok(Candidates { width, lists })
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
