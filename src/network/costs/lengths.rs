//! What a search may ask about the links of a graph.

use crate::network::{Length, Node, Partners, Point};

/// The link lengths of a complete, symmetric graph.
///
/// Constraints are lengths too: a fixed link is shorter, and a missing link longer, than any two
/// tours differ by. So a search that only shortens a tour honours them without knowing of them.
pub(crate) trait Costs: Sync + Send + Sized {
    /// Whether the nodes are sure to be points in the plane, so that code for matrices can be left out.
    const IS_PLANAR: bool = false;

    fn size(&self) -> usize;

    /// The length of the link between two different nodes. It may be negative.
    fn between(&self, a: Node, b: Node) -> Length;

    /// The lengths from a node to all, with any number for itself. They may be put in `buffer`.
    fn row<'a>(&'a self, from: Node, buffer: &'a mut Vec<Length>) -> &'a [Length] {
        self.row_by_links(from, buffer)
    }

    /// [`Self::row`], by asking for each link.
    fn row_by_links<'a>(&self, from: Node, buffer: &'a mut Vec<Length>) -> &'a [Length] {
        let length = |to| if to == from { Length::ZERO } else { self.between(from, to) };
        buffer.clear();
        buffer.extend(Node::all(self.size()).map(length));
        buffer
    }

    /// What a missing link costs, if the graph is *sparse*: it can list the few links that it has.
    #[inline(always)]
    fn missing_if_sparse(&self) -> Option<Length> {
        None
    }

    /// In a sparse graph, shows once each node whose link from this one may not be missing.
    fn for_each_linked(&self, _from: Node, _visit: impl FnMut(Node)) {}

    /// The other ends of the node's fixed links.
    fn partners(&self, node: Node) -> Partners;

    #[inline(always)]
    fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.partners(a).contains(&Some(b))
    }

    /// Where the node lies, if anywhere: nodes of a matrix, and an open route's hub, do not.
    fn place(&self, node: Node) -> Option<Point>;

    /// No link from the place `from` into the box from `low` to `high` is shorter than this,
    /// unless it is fixed.
    fn floor(&self, from: Point, low: Point, high: Point) -> Length;

    /// The graph on these nodes only, numbered in the order given.
    fn subset(&self, nodes: &[Node]) -> Self;
}
