//! Lengths looked up in a full table.

use std::sync::Arc;

use super::{Costs, General, Plane};
use crate::network::{Length, NetworkError, Node, Partners, Point, memory};

pub(crate) struct Table {
    size: usize,
    cells: Arc<Vec<Length>>,
    source: General,
}

impl Table {
    /// `plane` has the same lengths, and is quicker to ask.
    pub fn new(source: General, plane: Option<Plane>) -> Result<Self, NetworkError> {
        let size = source.size();
        let mut cells = memory::reserve(size * size)?;
        // A search may take a renumbered copy, at a point where it can no longer fail.
        drop(std::hint::black_box(memory::reserve::<Length>(size * size)?));
        if let Some(plane) = plane {
            Node::all(size)
                .for_each(|a| cells.extend(Node::all(size).map(|b| plane.between(a, b))));
            return Ok(Table { size, cells: Arc::new(cells), source });
        } else if Node::all(size).all(|node| source.copy_row(node, &mut cells)) {
            return Ok(Table { size, cells: Arc::new(cells), source });
        }
        cells.resize(size * size, Length::ZERO);
        for a in 0..size {
            for b in 0..a {
                let length = source.between(Node::new(a), Node::new(b));
                (cells[a * size + b], cells[b * size + a]) = (length, length);
            }
        }
        Ok(Table { size, cells: Arc::new(cells), source })
    }
}

impl Costs for Table {
    fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    fn between(&self, a: Node, b: Node) -> Length {
        self.cells[a.index() * self.size + b.index()]
    }

    fn row<'a>(&'a self, from: Node, _: &'a mut Vec<Length>) -> &'a [Length] {
        &self.cells[from.index() * self.size..][..self.size]
    }

    #[inline]
    fn missing_if_sparse(&self) -> Option<Length> {
        self.source.missing_if_sparse()
    }

    fn for_each_linked(&self, from: Node, visit: impl FnMut(Node)) {
        self.source.for_each_linked(from, visit);
    }

    #[inline]
    fn partners(&self, node: Node) -> Partners {
        self.source.partners(node)
    }

    #[inline]
    fn place(&self, node: Node) -> Option<Point> {
        self.source.place(node)
    }

    #[inline]
    fn floor(&self, from: Point, low: Point, high: Point) -> Length {
        self.source.floor(from, low, high)
    }

    fn subset(&self, nodes: &[Node]) -> Self {
        if nodes.iter().copied().eq(Node::all(self.size)) {
            return Table {
                size: self.size,
                cells: self.cells.clone(),
                source: self.source.subset(nodes),
            };
        }
        let mut cells = Vec::with_capacity(nodes.len() * nodes.len());
        for row in nodes.iter().map(|a| &self.cells[a.index() * self.size..][..self.size]) {
            cells.extend(nodes.iter().map(|b| row[b.index()]));
        }
        Table { size: nodes.len(), cells: Arc::new(cells), source: self.source.subset(nodes) }
    }
}
