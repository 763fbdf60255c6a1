//! Node penalties for the exchange search. Added to each link at a node, a penalty changes no
//! exchange's gain, but it evens out the partial gains, and so narrows the search.

use crate::network::{Bounds, Cell, Costs, Length, Neighbour, Node, NodeMap, Probe, Vicinity};

/// A link is seen with the penalty of the node that it leads to.
pub(super) struct Shifts {
    by_node: NodeMap<Length>,
    /// The least in each cell of the index.
    by_cell: Vec<Length>,
}

impl Shifts {
    pub fn new(vicinity: &Vicinity<impl Costs>, by_node: NodeMap<Length>) -> Self {
        Shifts { by_cell: vicinity.summarise(|node| by_node[node], Length::min), by_node }
    }

    #[inline]
    pub fn of(&self, node: Node) -> Length {
        self.by_node[node]
    }

    pub fn explore(&self, vicinity: &Vicinity<impl Costs>, from: Node, probe: &mut impl Probe) {
        vicinity.explore(from, &mut Shifted { shifts: self, probe });
    }

    /// Turns a node's shortest links into as many of its shortest shifted links, in order.
    pub fn relist(&self, vicinity: &Vicinity<impl Costs>, from: Node, list: &mut Vec<Neighbour>) {
        let count = list.len();
        list.iter_mut().for_each(|link| link.length += self.of(link.node));
        let Some(radius) = list.iter().map(|link| link.length).max() else { return };
        list.retain(|link| link.length == radius);
        self.explore(vicinity, from, &mut Gather { radius, list });
        list.sort_unstable();
        list.truncate(count);
    }
}

struct Shifted<'a, P> {
    shifts: &'a Shifts,
    probe: &'a mut P,
}

impl<P: Probe> Probe for Shifted<'_, P> {
    #[inline]
    fn skips(&self, cell: Cell, bounds: &Bounds, floor: Length) -> bool {
        self.probe.skips(cell, bounds, floor + self.shifts.by_cell[cell.index()])
    }

    #[inline]
    fn visit(&mut self, Neighbour { length, node }: Neighbour) {
        self.probe.visit(Neighbour { length: length + self.shifts.of(node), node });
    }
}

struct Gather<'a> {
    radius: Length,
    list: &'a mut Vec<Neighbour>,
}

impl Probe for Gather<'_> {
    fn skips(&self, _: Cell, _: &Bounds, floor: Length) -> bool {
        floor >= self.radius
    }

    fn visit(&mut self, link: Neighbour) {
        if link.length < self.radius {
            self.list.push(link);
        }
    }
}
