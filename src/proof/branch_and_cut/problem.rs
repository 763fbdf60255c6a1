//! The graph as branch and cut sees it: nodes numbered along the first tour, fixed links that cost
//! nothing, and missing links that are not there. Only this file is compiled for each kind of costs.

use crate::network::{Bounds, Cell, Costs, Length, Neighbour, Node, NodeMap, Probe, SpatialIndex};

/// What a branch, a bound or a constraint has settled about a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Usage {
    Free,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PricedLink {
    /// The lower first.
    pub ends: [Node; 2],
    pub length: Length,
    pub usage: Usage,
}

impl PricedLink {
    #[inline]
    pub fn indices(&self) -> [usize; 2] {
        self.ends.map(Node::index)
    }
}

/// For each node, a length that no link at it loses more than to the duals, on that node's account.
pub(super) struct Allowances {
    by_node: NodeMap<i128>,
    /// The largest allowance and the highest node in each cell of the spatial index.
    by_cell: Vec<(i128, Node)>,
}

pub(super) trait Problem: Sync {
    fn size(&self) -> usize;

    /// `None` if the link is missing.
    fn link(&self, a: Node, b: Node) -> Option<PricedLink>;

    /// Adds the shortest links at a node, its fixed ones among them.
    fn nearest(&self, from: Node, count: usize, found: &mut Vec<PricedLink>);

    fn allowances(&self, by_node: NodeMap<i128>) -> Allowances;

    /// Lists the higher nodes whose link from this one, less both allowances, is at most `most`.
    /// Returns how many links were looked at.
    fn cheap_links(
        &self,
        from: Node,
        of: &Allowances,
        most: i128,
        found: &mut Vec<Neighbour>,
    ) -> usize;
}

pub(super) struct Renumbered<'a, C> {
    costs: &'a C,
    index: SpatialIndex<'a, C>,
    /// The graph's number for each node, and the reverse.
    original: NodeMap<Node>,
    rank: NodeMap<Node>,
    missing: Length,
}

impl<'a, C: Costs> Renumbered<'a, C> {
    /// Links of length `missing` or more are missing.
    pub fn new(costs: &'a C, order: &[Node], missing: Length) -> Self {
        let mut rank = NodeMap::filled(order.len(), Node::default());
        order.iter().zip(Node::all(order.len())).for_each(|(&node, place)| rank[node] = place);
        Renumbered {
            costs,
            index: SpatialIndex::new(costs),
            original: order.to_vec().into(),
            rank,
            missing,
        }
    }
}

impl<C: Costs> Problem for Renumbered<'_, C> {
    fn size(&self) -> usize {
        self.rank.len()
    }

    fn link(&self, a: Node, b: Node) -> Option<PricedLink> {
        let (ends, a, b) = ([a.min(b), a.max(b)], self.original[a], self.original[b]);
        if self.costs.is_fixed(a, b) {
            return Some(PricedLink { ends, length: Length::ZERO, usage: Usage::Always });
        }
        let length = self.costs.between(a, b);
        (length < self.missing).then_some(PricedLink { ends, length, usage: Usage::Free })
    }

    fn nearest(&self, from: Node, count: usize, found: &mut Vec<PricedLink>) {
        let mut nearest = Vec::with_capacity(count);
        self.index.nearest(self.original[from], count, &mut nearest);
        found.extend(nearest.iter().filter_map(|to| self.link(from, self.rank[to.node])));
    }

    fn allowances(&self, by_node: NodeMap<i128>) -> Allowances {
        let own = |node: Node| (by_node[self.rank[node]], self.rank[node]);
        let by_cell = self.index.summarise(own, |a, b| (a.0.max(b.0), a.1.max(b.1)));
        Allowances { by_node, by_cell }
    }

    fn cheap_links(
        &self,
        from: Node,
        of: &Allowances,
        most: i128,
        found: &mut Vec<Neighbour>,
    ) -> usize {
        let (rank, missing, most) = (&self.rank, self.missing, most + of.by_node[from]);
        let mut probe = Cheap { from, rank, allowances: of, most, missing, found, seen: 0 };
        self.index.explore(self.original[from], &mut probe);
        probe.seen
    }
}

struct Cheap<'a> {
    from: Node,
    rank: &'a NodeMap<Node>,
    allowances: &'a Allowances,
    most: i128,
    missing: Length,
    found: &'a mut Vec<Neighbour>,
    seen: usize,
}

impl Probe for Cheap<'_> {
    fn is_past(&self, floor: Length) -> bool {
        floor >= self.missing
    }

    #[inline]
    fn skips(&self, cell: Cell, _: &Bounds, floor: Length) -> bool {
        let (allowance, highest) = self.allowances.by_cell[cell.index()];
        highest <= self.from || i128::from(floor.0) - allowance > self.most
    }

    #[inline]
    fn visit(&mut self, Neighbour { length, node }: Neighbour) {
        let node = self.rank[node];
        self.seen += 1;
        let is_cheap = i128::from(length.0) - self.allowances.by_node[node] <= self.most;
        if is_cheap & (node > self.from) & (length < self.missing) {
            self.found.push(Neighbour { length, node });
        }
    }
}
