//! Lengths in any metric and under any constraints, computed as they are needed.

use std::collections::HashMap;
use std::sync::Arc;

use super::Costs;
use crate::network::layout::Layout;
use crate::network::matrix::Cells;
use crate::network::scale::Scale;
use crate::network::sites::Sites;
use crate::network::sparse::SparseRows;
use crate::network::ties::Ties;
use crate::network::{Length, NetworkError, Node, NodeMap, Partners, Point, memory};

pub(crate) struct General {
    sites: Arc<Sites>,
    layout: Layout,
    scale: Scale,
    nodes: NodeMap<NodeData>,
    /// Whether it has all the nodes, by their own numbers.
    is_whole_graph: bool,
}

#[derive(Clone, Copy)]
struct NodeData {
    prepared: Point,
    /// The node's number in the whole graph, of which this may be a subset.
    original: Node,
    partners: Partners,
}

impl General {
    pub(in crate::network) fn new(
        sites: Arc<Sites>,
        layout: Layout,
        scale: Scale,
        ties: &Ties,
    ) -> Result<Self, NetworkError> {
        let prepared = |node: Node| match &*sites {
            Sites::Points { metric, points, .. } => {
                points.get(node.index()).map(|&p| metric.prepare(p))
            }
            Sites::Matrix(_) => None,
        };
        let nodes = memory::collect(Node::all(layout.size()).map(|node| NodeData {
            prepared: prepared(node).unwrap_or_default(),
            original: node,
            partners: ties.of(node),
        }))?;
        Ok(General { sites, layout, scale, nodes: nodes.into(), is_whole_graph: true })
    }

    /// Appends the lengths at a node of the whole graph, if they are a row of the matrix as it
    /// stands, and says if it did. That is several times quicker than asking for each.
    pub(super) fn copy_row(&self, node: Node, lengths: &mut Vec<Length>) -> bool {
        let Sites::Matrix(matrix) = &*self.sites else { return false };
        let (Cells::Dense(cells), false) = (&matrix.cells, matrix.is_noisy || self.layout.doubled)
        else {
            return false;
        };
        let (start, scale) = (lengths.len(), self.scale);
        let row = cells.chunks(matrix.size).nth(node.index()).unwrap_or_default();
        let length = |&d: &f64| if d.is_finite() { scale.length(d) } else { scale.penalty };
        lengths.extend(row.iter().map(length));
        // The hub is at no distance.
        lengths.resize(start + self.size(), Length::ZERO);
        for partner in self.partners(node).into_iter().flatten() {
            lengths[start + partner.index()] = -scale.penalty;
        }
        true
    }

    /// A subset is small, and is scanned like any other matrix.
    fn sparse_rows(&self) -> Option<&SparseRows> {
        let Sites::Matrix(matrix) = &*self.sites else { return None };
        matrix.sparse().filter(|_| self.is_whole_graph)
    }

    /// The length of a link between the whole graph's nodes, in a matrix or a one-way network.
    fn matrix_length(&self, a: Node, b: Node) -> Length {
        let layout = self.layout;
        let (from, to) = if layout.is_departure(b) { (b, a) } else { (a, b) };
        if layout.doubled && layout.is_departure(from) == layout.is_departure(to) {
            return self.scale.penalty;
        }
        let (from, to) = (layout.stop(from), layout.stop(to));
        if from.max(to).index() >= layout.nodes {
            return Length::ZERO;
        }
        let distance = match &*self.sites {
            // The shorter direction, so that a bound holds for both.
            Sites::Matrix(matrix) if matrix.is_noisy && !layout.doubled => {
                self.sites.distance(from, to).min(self.sites.distance(to, from))
            }
            _ => self.sites.distance(from, to),
        };
        if distance.is_finite() { self.scale.length(distance) } else { self.scale.penalty }
    }
}

impl Costs for General {
    fn size(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    fn between(&self, a: Node, b: Node) -> Length {
        let (first, second) = (&self.nodes[a], &self.nodes[b]);
        if first.partners.contains(&Some(b)) {
            return -self.scale.penalty;
        }
        match &*self.sites {
            Sites::Matrix(_) => self.matrix_length(first.original, second.original),
            _ if self.layout.doubled => self.matrix_length(first.original, second.original),
            _ if first.original.max(second.original).index() >= self.layout.nodes => Length::ZERO,
            Sites::Points { metric, unscaled: Some(own), .. } => {
                self.scale.length(own.distance(*metric, first.original, second.original))
            }
            Sites::Points { metric, .. } => {
                self.scale.length(metric.between(first.prepared, second.prepared))
            }
        }
    }

    fn row<'a>(&'a self, from: Node, buffer: &'a mut Vec<Length>) -> &'a [Length] {
        buffer.clear();
        let is_copied = self.is_whole_graph && self.copy_row(from, buffer);
        if is_copied { buffer } else { self.row_by_links(from, buffer) }
    }

    #[inline]
    fn missing_if_sparse(&self) -> Option<Length> {
        self.sparse_rows().map(|_| self.scale.penalty)
    }

    fn for_each_linked(&self, from: Node, visit: impl FnMut(Node)) {
        let (layout, stop) = (self.layout, self.layout.stop(from));
        let Some(rows) = self.sparse_rows() else { return };
        // With one-way costs a departure is linked to arrivals, and an arrival to departures.
        let facing = |stop| if layout.is_departure(from) { stop } else { layout.departure(stop) };
        match layout.hub() {
            Some(hub) if hub == stop => Node::all(layout.nodes).map(facing).for_each(visit),
            hub => rows.neighbours(stop).iter().copied().chain(hub).map(facing).for_each(visit),
        }
    }

    #[inline]
    fn partners(&self, node: Node) -> Partners {
        self.nodes[node].partners
    }

    #[inline]
    fn place(&self, node: Node) -> Option<Point> {
        let data = &self.nodes[node];
        match &*self.sites {
            _ if self.layout.doubled => None,
            Sites::Points { metric, .. } if data.original.index() < self.layout.nodes => {
                Some(metric.place(data.prepared))
            }
            _ => None,
        }
    }

    #[inline]
    fn floor(&self, from: Point, low: Point, high: Point) -> Length {
        match &*self.sites {
            Sites::Points { metric, unscaled, .. } => {
                let slack = f64::from(unscaled.is_some());
                self.scale.length((metric.floor(from, low, high) - slack).max(0.0))
            }
            Sites::Matrix(_) => -self.scale.penalty,
        }
    }

    fn subset(&self, nodes: &[Node]) -> Self {
        let tied = |&(&node, _): &(&Node, Node)| self.nodes[node].partners[0].is_some();
        let renumbered: HashMap<_, _> =
            nodes.iter().zip(Node::all(nodes.len())).filter(tied).collect();
        let data = |&node: &Node| {
            let old = self.nodes[node];
            let mut kept = old.partners.iter().flatten().filter_map(|p| renumbered.get(p).copied());
            NodeData { partners: [kept.next(), kept.next()], ..old }
        };
        let is_whole_graph =
            self.is_whole_graph && nodes.iter().copied().eq(Node::all(self.size()));
        let nodes = nodes.iter().map(data).collect();
        General { sites: self.sites.clone(), nodes, is_whole_graph, ..*self }
    }
}
