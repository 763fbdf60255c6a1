//! Paths that together cover the nodes, and grow into a tour.

use crate::network::{Costs, Node, NodeMap, walk};
use crate::search::candidates::CandidateGraph;
use crate::tour::Tour;

pub(super) struct Fragments<'a, C> {
    graph: &'a CandidateGraph<C>,
    /// A node stands in for each link it still lacks.
    neighbours: NodeMap<[Node; 2]>,
    /// Kept up to date for ends only.
    other_end: NodeMap<Node>,
    count: usize,
    is_sparse: bool,
    /// In a sparse graph, the nodes that may have been left with no choice.
    suspects: Vec<Node>,
}

impl<'a, C: Costs> Fragments<'a, C> {
    /// The first paths are the fixed links, and those that a sparse graph forces.
    pub fn new(graph: &'a CandidateGraph<C>) -> Self {
        let (size, is_sparse) = (graph.size(), graph.costs.missing_if_sparse().is_some());
        let mut fragments = Fragments {
            graph,
            neighbours: NodeMap::from_fn(size, |node| [node; 2]),
            other_end: NodeMap::from_fn(size, |node| node),
            count: size,
            is_sparse,
            suspects: Node::all(if is_sparse { size } else { 0 }).collect(),
        };
        for a in Node::all(size) {
            for b in graph.costs.partners(a).into_iter().flatten().filter(|&b| a < b) {
                fragments.link(a, b);
            }
        }
        fragments.take_forced_links();
        fragments
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn is_end(&self, node: Node) -> bool {
        self.neighbours[node][1] == node
    }

    pub fn other_end(&self, end: Node) -> Node {
        self.other_end[end]
    }

    /// Joins two nodes if they are ends of different paths, and says if it did.
    #[inline]
    pub fn join(&mut self, a: Node, b: Node) -> bool {
        let is_joined = self.link(a, b);
        if self.is_sparse {
            self.take_forced_links();
        }
        is_joined
    }

    /// The tour that closes the one path that is left, from one of its ends.
    pub fn into_tour(self, end: Node) -> Tour {
        Tour::trusted(walk(|node| self.neighbours[node], end, end).collect())
    }

    #[inline]
    fn may_join(&self, a: Node, b: Node) -> bool {
        self.is_end(a) && self.is_end(b) && self.other_end[a] != b
    }

    #[inline]
    fn link(&mut self, a: Node, b: Node) -> bool {
        if !self.may_join(a, b) {
            return false;
        }
        self.neighbours[a] = [b, self.neighbours[a][0]];
        self.neighbours[b] = [a, self.neighbours[b][0]];
        let (far_a, far_b) = (self.other_end[a], self.other_end[b]);
        (self.other_end[far_a], self.other_end[far_b]) = (far_b, far_a);
        self.count -= 1;
        if self.is_sparse {
            let near = [a, b].into_iter().flat_map(|node| self.graph.candidates.existing(node));
            self.suspects.extend(near.map(|link| link.node).chain([far_a, far_b]));
        }
        true
    }

    /// A node that has no more links left than it needs takes them, which may leave others without
    /// a choice. Links that only one end lists, such as those to an open route's hub, do not count.
    fn take_forced_links(&mut self) {
        let listed = |node| self.graph.candidates.existing(node).map(|link| link.node);
        while let Some(node) = self.suspects.pop() {
            let needed = self.neighbours[node].iter().filter(|&&end| end == node).count();
            let is_left =
                |&other: &Node| self.may_join(node, other) && listed(other).any(|it| it == node);
            let mut left = listed(node).filter(is_left);
            if let Some(first) = left.next().filter(|_| left.count() < needed) {
                self.link(node, first);
                self.suspects.push(node);
            }
        }
    }
}
