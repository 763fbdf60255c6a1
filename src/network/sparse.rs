//! The rows of a matrix in which most links are missing, in memory that follows the links.

use super::error::NetworkError;
use super::memory;
use super::node::Node;

/// Compressed sparse rows. A row lists, in order, every node that is linked with its own in either
/// direction, and the length to it, which is infinite if only the way back exists.
#[derive(Debug)]
pub(super) struct SparseRows {
    starts: Vec<usize>,
    ends: Vec<Node>,
    lengths: Vec<f64>,
}

impl SparseRows {
    /// Of a link that is given several times, the shortest counts.
    pub fn new(size: usize, links: &[(Node, Node, f64)]) -> Result<Self, NetworkError> {
        let mut cells = memory::reserve(2 * links.len())?;
        for &(from, to, length) in
            links.iter().filter(|link| link.0 != link.1 && link.2.is_finite())
        {
            cells.extend([(from, to, length), (to, from, f64::INFINITY)]);
        }
        cells.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
        cells.dedup_by_key(|cell| (cell.0, cell.1));
        let start = |row: usize| cells.partition_point(|cell| cell.0.index() < row);
        Ok(SparseRows {
            starts: memory::collect((0..size + 1).map(start))?,
            ends: memory::collect(cells.iter().map(|cell| cell.1))?,
            lengths: memory::collect(cells.iter().map(|cell| cell.2))?,
        })
    }

    /// The nodes that are linked with this one in either direction.
    #[inline]
    pub fn neighbours(&self, node: Node) -> &[Node] {
        &self.ends[self.starts[node.index()]..self.starts[node.index() + 1]]
    }

    /// The lengths to those.
    #[inline]
    pub fn row(&self, from: Node) -> &[f64] {
        &self.lengths[self.starts[from.index()]..self.starts[from.index() + 1]]
    }

    /// Infinite where the link is missing.
    #[inline]
    pub fn length(&self, from: Node, to: Node) -> f64 {
        self.neighbours(from).binary_search(&to).map_or(f64::INFINITY, |at| self.row(from)[at])
    }

    /// Whether each length fits that of the way back.
    pub fn all_opposites(&self, fit: impl Fn(f64, f64) -> bool) -> bool {
        Node::all(self.starts.len() - 1).all(|from| {
            let mut links = self.neighbours(from).iter().zip(self.row(from));
            links.all(|(&to, &length)| fit(length, self.length(to, from)))
        })
    }
}
