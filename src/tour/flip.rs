//! What a local search needs of a tour.

use super::Tour;
use crate::network::Node;

/// A tour that changes by 2-opt moves. Its direction is arbitrary, and any move may reverse it.
pub(crate) trait Flip {
    fn next(&self, node: Node) -> Node;

    fn previous(&self, node: Node) -> Node;

    /// Whether `b` lies on the path that goes forward from `a` to `c`, ends included.
    fn between(&self, a: Node, b: Node, c: Node) -> bool;

    /// Reverses the path that goes forward from `first` to `last`, or else the rest of the tour.
    fn reverse(&mut self, first: Node, last: Node);

    fn to_tour(&self) -> Tour;

    /// Replaces the links (a, b) and (c, d) with (a, c) and (b, d). Going round the tour one way
    /// or the other, b follows a and d follows c.
    #[inline]
    fn flip(&mut self, a: Node, b: Node, c: Node, d: Node) {
        if self.next(a) == b {
            debug_assert_eq!(self.next(c), d);
            self.reverse(b, c);
        } else {
            debug_assert_eq!((self.next(b), self.next(d)), (a, c));
            self.reverse(a, d);
        }
    }
}

/// A tour read in its own direction or, unless `FORWARD`, against it.
pub(crate) struct Way<'a, T, const FORWARD: bool>(pub &'a T);

impl<T: Flip, const FORWARD: bool> Way<'_, T, FORWARD> {
    #[inline(always)]
    pub fn after(&self, node: Node) -> Node {
        if FORWARD { self.0.next(node) } else { self.0.previous(node) }
    }

    #[inline(always)]
    pub fn before(&self, node: Node) -> Node {
        if FORWARD { self.0.previous(node) } else { self.0.next(node) }
    }

    /// Whether `b` lies on the path that goes this way from `a` to `c`, ends included.
    #[inline(always)]
    pub fn between(&self, a: Node, b: Node, c: Node) -> bool {
        if FORWARD { self.0.between(a, b, c) } else { self.0.between(c, b, a) }
    }
}
