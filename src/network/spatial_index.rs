//! Complete searches among the nodes near a node, without looking at every link.

use super::kdtree::{Bounds, Cell, KdTree};
use super::{Costs, Length, Node, Partners, Point};

/// The far end of a link, and the link's length. Neighbours sort by length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Neighbour {
    pub length: Length,
    pub node: Node,
}

/// A question about the links from one node.
pub(crate) trait Probe {
    /// Whether all links that are at least this long can be passed over, wherever they lead.
    fn is_past(&self, _floor: Length) -> bool {
        false
    }

    /// Whether a cell can be passed over, given that no link into it is shorter than `floor`.
    #[inline]
    fn skips(&self, _cell: Cell, _bounds: &Bounds, floor: Length) -> bool {
        self.is_past(floor)
    }

    fn visit(&mut self, neighbour: Neighbour);
}

/// An index of a graph's nodes by place. Nodes without a place, as in a matrix, are all scanned,
/// unless the graph is sparse.
pub(crate) struct SpatialIndex<'a, C> {
    costs: &'a C,
    tree: KdTree,
    unplaced: Vec<Node>,
}

impl<'a, C: Costs> SpatialIndex<'a, C> {
    pub fn new(costs: &'a C) -> Self {
        Self::among(costs, Node::all(costs.size()))
    }

    /// An index of some nodes only, given in order. Fixed partners are visited whether or not they
    /// are among them.
    pub fn among(costs: &'a C, nodes: impl Iterator<Item = Node>) -> Self {
        let (mut placed, mut unplaced) = (Vec::with_capacity(nodes.size_hint().0), Vec::new());
        for node in nodes {
            match costs.place(node) {
                Some(place) => placed.push((place, node)),
                None => unplaced.push(node),
            }
        }
        SpatialIndex { costs, tree: KdTree::new(placed), unplaced }
    }

    /// The nodes in an order that keeps near ones together, those without a place last.
    pub fn spatial_order(&self) -> impl Iterator<Item = Node> {
        self.tree.nodes.iter().chain(&self.unplaced).copied()
    }

    /// The two axes along which the places spread most.
    pub fn widest_axes(&self) -> [usize; 2] {
        let [first, second, _] = self.tree.bounds[Cell::ROOT.index()].axes();
        [first, second]
    }

    /// Shows the probe each other node once, nearer cells first, but for the cells it skips.
    pub fn explore(&self, from: Node, probe: &mut impl Probe) {
        let partners = self.costs.partners(from);
        for node in partners.into_iter().flatten() {
            probe.visit(Neighbour { length: self.costs.between(from, node), node });
        }
        let turn = from.turn(self.unplaced.len());
        if let Some(missing) = self.costs.missing_if_sparse() {
            return self.follow_links(from, turn, missing, probe);
        }
        self.scan(from, partners, &self.unplaced[turn..], probe);
        self.scan(from, partners, &self.unplaced[..turn], probe);
        match self.costs.place(from) {
            Some(place) => self.descend(from, partners, place, probe),
            None => self.scan(from, partners, &self.tree.nodes, probe),
        }
    }

    /// The links that exist, and then as many of the missing ones as the probe wants.
    fn follow_links(&self, from: Node, turn: usize, missing: Length, probe: &mut impl Probe) {
        let link = |node: Node| {
            let is_other = node != from && !self.costs.is_fixed(from, node);
            is_other.then(|| Neighbour { length: self.costs.between(from, node), node })
        };
        let has_all = self.unplaced.len() == self.costs.size();
        self.costs.for_each_linked(from, |node| {
            if let Some(link) = link(node).filter(|link| link.length < missing)
                && (has_all || self.unplaced.binary_search(&node).is_ok())
            {
                probe.visit(link);
            }
        });
        for &node in self.unplaced[turn..].iter().chain(&self.unplaced[..turn]) {
            if probe.is_past(missing) {
                break;
            } else if let Some(link) = link(node).filter(|link| link.length >= missing) {
                probe.visit(link);
            }
        }
    }

    fn descend(&self, from: Node, partners: Partners, place: Point, probe: &mut impl Probe) {
        let entry = |cell: Cell| {
            let Bounds { low, high } = self.tree.bounds[cell.index()];
            (cell, self.costs.floor(place, low, high))
        };
        if self.tree.nodes.is_empty() {
            return;
        }
        // One cell waits on each level, and 32 levels hold any number of nodes.
        let mut waiting = [entry(Cell::ROOT); 32];
        let mut height = 1;
        while height > 0 {
            height -= 1;
            let (mut cell, mut floor) = waiting[height];
            while !probe.skips(cell, &self.tree.bounds[cell.index()], floor) {
                if let Some(span) = self.tree.leaf_span(cell) {
                    self.scan(from, partners, &self.tree.nodes[span], probe);
                    break;
                }
                let [first, second] = cell.halves();
                let (first, second) = (entry(first), entry(second));
                let (near, far) =
                    if second.1 < first.1 { (second, first) } else { (first, second) };
                waiting[height] = far;
                height += 1;
                (cell, floor) = near;
            }
        }
    }

    #[inline]
    fn scan(&self, from: Node, partners: Partners, nodes: &[Node], probe: &mut impl Probe) {
        for &node in nodes {
            if node != from && !partners.contains(&Some(node)) {
                probe.visit(Neighbour { length: self.costs.between(from, node), node });
            }
        }
    }

    /// Fills `found` with the `count` nearest nodes, nearest first. Ties fall the same way each run.
    pub fn nearest(&self, from: Node, count: usize, found: &mut Vec<Neighbour>) {
        found.clear();
        if count > 0 {
            self.explore(from, &mut Nearest { count, found, reach: Length::MAX });
        }
    }

    /// One value for each [`Cell`], merged from those of its nodes: the least penalty, say.
    pub fn summarise<T: Copy>(
        &self,
        value: impl Fn(Node) -> T,
        merge: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let Some(&first) = self.tree.nodes.first() else { return Vec::new() };
        let mut summary = vec![value(first); self.tree.bounds.len()];
        for index in (1..summary.len()).rev() {
            summary[index] = match self.tree.leaf_span(Cell(index)) {
                Some(span) => {
                    let values = self.tree.nodes[span].iter().map(|&node| value(node));
                    values.reduce(&merge).expect("leaves are at least half full")
                }
                None => merge(summary[2 * index], summary[2 * index + 1]),
            };
        }
        summary
    }
}

struct Nearest<'a> {
    count: usize,
    found: &'a mut Vec<Neighbour>,
    /// Only shorter links can still join the list.
    reach: Length,
}

impl Probe for Nearest<'_> {
    #[inline]
    fn is_past(&self, floor: Length) -> bool {
        floor >= self.reach
    }

    #[inline]
    fn visit(&mut self, neighbour: Neighbour) {
        if neighbour.length >= self.reach {
            return;
        }
        if self.found.len() < self.count {
            self.found.push(neighbour);
        }
        let mut at = self.found.len() - 1;
        while at > 0 && self.found[at - 1].length > neighbour.length {
            self.found[at] = self.found[at - 1];
            at -= 1;
        }
        self.found[at] = neighbour;
        if self.found.len() == self.count {
            self.reach = self.found[self.count - 1].length;
        }
    }
}
