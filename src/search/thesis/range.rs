//! How far a search looks for a link to insert.

use crate::network::{Costs, Length, Neighbour, NeighbourLists, Node, Probe};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Range {
    /// Among the nearest few nodes: fast, but it can miss a move.
    Listed,
    /// Among all nodes.
    Complete,
}

impl Range {
    /// The first answer that `try_link` gives for a link from `from` shorter than `radius`.
    #[inline]
    pub fn find<T>(
        self,
        neighbours: &NeighbourLists<impl Costs>,
        from: Node,
        radius: Length,
        mut try_link: impl FnMut(Neighbour) -> Option<T>,
    ) -> Option<T> {
        let list = neighbours.nearest(from);
        let outgrown = list.last().is_some_and(|last| last.length < radius);
        if self == Range::Complete && outgrown {
            let mut probe = FirstWithin { radius, try_link, answer: None };
            neighbours.spatial_index().explore(from, &mut probe);
            return probe.answer;
        }
        list.iter().take_while(|near| near.length < radius).find_map(|&near| try_link(near))
    }
}

struct FirstWithin<F, T> {
    radius: Length,
    try_link: F,
    answer: Option<T>,
}

impl<T, F: FnMut(Neighbour) -> Option<T>> Probe for FirstWithin<F, T> {
    fn is_past(&self, floor: Length) -> bool {
        self.answer.is_some() || floor >= self.radius
    }

    fn visit(&mut self, neighbour: Neighbour) {
        if self.answer.is_none() && neighbour.length < self.radius {
            self.answer = (self.try_link)(neighbour);
        }
    }
}
