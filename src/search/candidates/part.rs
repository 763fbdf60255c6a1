//! The lengths that a search sees: those of some of a graph's nodes, with the rest of the tour
//! standing in as fixed links, or those of a matrix less its nodes' dual values.

use crate::network::{Costs, Length, Node, NodeMap, Partners, Point};

/// Nodes 0 and 1, 2 and 3, and so on below `tied`, are the ends of paths that run outside the part.
pub(crate) struct Part<C> {
    costs: C,
    tied: usize,
    tie: Length,
    /// What is taken off each node's links, the fixed and missing aside. May be empty.
    discounts: NodeMap<Length>,
}

impl<C: Costs> Part<C> {
    /// `reward` is what a fixed link earns; it must exceed any gain to be had by deleting one.
    pub fn new(costs: C, tied: usize, reward: Length) -> Self {
        Part { costs, tied, tie: -reward, discounts: NodeMap::default() }
    }

    pub fn discounted(self, discounts: NodeMap<Length>) -> Self {
        Part { discounts, ..self }
    }

    pub fn is_discounted(&self) -> bool {
        !self.discounts.is_empty()
    }

    pub fn discounts(&self) -> &[Length] {
        &self.discounts
    }

    /// What the discounts take off every valid tour.
    pub fn discount(&self) -> Length {
        let free_links = |node| self.partners(node).iter().filter(|end| end.is_none()).count();
        let nodes = Node::all(self.discounts.len());
        nodes.map(|node| self.discounts[node] * free_links(node) as i64).sum()
    }

    #[inline(always)]
    pub fn undiscounted(&self, a: Node, b: Node) -> Length {
        if (a.index() < self.tied) && self.runs_outside(a, b) {
            self.tie
        } else {
            self.costs.between(a, b)
        }
    }

    pub fn inner(&self) -> &C {
        &self.costs
    }

    #[inline(always)]
    pub fn runs_outside(&self, a: Node, b: Node) -> bool {
        a.index() ^ b.index() == 1 && a.index() < self.tied
    }
}

impl<C: Costs> Costs for Part<C> {
    fn size(&self) -> usize {
        self.costs.size()
    }

    #[inline(always)]
    fn between(&self, a: Node, b: Node) -> Length {
        let length = self.undiscounted(a, b);
        if C::IS_PLANAR || !self.is_discounted() {
            return length;
        }
        let reduced = length - self.discounts[a] - self.discounts[b];
        std::hint::select_unpredictable(length.0.abs() < -self.tie.0, reduced, length)
    }

    #[inline]
    fn missing_if_sparse(&self) -> Option<Length> {
        self.costs.missing_if_sparse()
    }

    fn for_each_linked(&self, from: Node, visit: impl FnMut(Node)) {
        self.costs.for_each_linked(from, visit);
    }

    #[inline]
    fn partners(&self, node: Node) -> Partners {
        let own = self.costs.partners(node);
        if node.index() < self.tied { [Some(Node::new(node.index() ^ 1)), own[0]] } else { own }
    }

    #[inline(always)]
    fn place(&self, node: Node) -> Option<Point> {
        self.costs.place(node)
    }

    #[inline(always)]
    fn floor(&self, from: Point, low: Point, high: Point) -> Length {
        self.costs.floor(from, low, high)
    }

    /// The subset's own paths outside and discounts, if it has any, are for its maker to declare.
    fn subset(&self, nodes: &[Node]) -> Self {
        Part {
            costs: self.costs.subset(nodes),
            tied: 0,
            tie: self.tie,
            discounts: NodeMap::default(),
        }
    }
}
