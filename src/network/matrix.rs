//! A table of lengths, whole or sparse, and what holds for all of them.

use super::error::NetworkError;
use super::limits::{LARGEST_NUMBER, MAX_MATRIX_NODES, MAX_SPARSE_NODES, check_size};
use super::memory;
use super::node::Node;
use super::sparse::SparseRows;

/// Opposite links this close, relative to their length, differ by rounding noise only.
pub(super) const NOISE: f64 = 1e-12;
/// With a link for one pair in so many, a whole table is quicker and takes no more memory to build.
const DENSE: usize = 4;

/// Rows are from and columns to, and a missing link is infinite.
#[derive(Debug)]
pub(super) struct Matrix {
    pub size: usize,
    pub cells: Cells,
    pub symmetric: bool,
    /// Whether it is symmetric only up to [`NOISE`].
    pub is_noisy: bool,
    pub whole: bool,
    pub complete: bool,
    /// The extremes of the finite cells.
    pub longest: f64,
    pub lowest: f64,
}

#[derive(Debug)]
pub(super) enum Cells {
    /// Row after row. The diagonal is zero.
    Dense(Vec<f64>),
    Sparse(SparseRows),
}

impl Matrix {
    pub fn dense(size: usize, mut cells: Vec<f64>) -> Result<Self, NetworkError> {
        check_size(size, MAX_MATRIX_NODES)?;
        if cells.len() != size * size {
            let (expected, found) = (size * size, cells.len());
            return Err(NetworkError::WrongCount { what: "lengths", expected, found });
        }
        cells.iter_mut().step_by(size + 1).for_each(|diagonal| *diagonal = 0.0);
        Matrix::new(size, Cells::Dense(cells))
    }

    /// The links must be between these nodes.
    pub fn of_links(size: usize, links: &[(Node, Node, f64)]) -> Result<Self, NetworkError> {
        check_size(size, MAX_SPARSE_NODES)?;
        let is_bad = |link: &&(Node, Node, f64)| link.2.is_nan() || link.2 == f64::NEG_INFINITY;
        if let Some((from, ..)) = links.iter().find(is_bad) {
            return Err(NetworkError::BadNumber { row: from.index() + 1 });
        }
        if DENSE * links.len() < size.saturating_mul(size - 1) || size > MAX_MATRIX_NODES {
            return Matrix::new(size, Cells::Sparse(SparseRows::new(size, links)?));
        }
        let mut cells = memory::collect(std::iter::repeat_n(f64::INFINITY, size * size))?;
        for &(from, to, length) in links {
            let cell = &mut cells[from.index() * size + to.index()];
            *cell = cell.min(length);
        }
        Matrix::dense(size, cells)
    }

    fn new(size: usize, cells: Cells) -> Result<Self, NetworkError> {
        let (mut whole, mut complete) = (true, matches!(cells, Cells::Dense(_)));
        let (mut longest, mut lowest) = (0.0, 0.0);
        for from in Node::all(size) {
            let row = cells.row(size, from);
            // Few rows widen the range, and counting compiles to vector instructions.
            let within = row.iter().filter(|&&cell| (lowest <= cell) & (cell <= longest)).count();
            for &cell in if within < row.len() { row } else { &[] } {
                if cell == f64::INFINITY {
                    complete = false;
                } else if cell.abs() <= LARGEST_NUMBER {
                    (lowest, longest) = (cell.min(lowest), cell.max(longest));
                } else {
                    return Err(NetworkError::BadNumber { row: from.index() + 1 });
                }
            }
            let is_whole = |&cell: &f64| cell as i64 as f64 == cell || cell == f64::INFINITY;
            whole = whole && row.iter().all(is_whole);
        }
        // 2⁶³ passes for whole above, because the conversion saturates.
        whole &= longest < i64::MAX as f64;
        let agree = |a: f64, b: f64| a == b || (a - b).abs() <= NOISE * a.abs().min(b.abs());
        let is_exact = cells.all_opposites(size, |a, b| a == b);
        let is_noisy = !is_exact && !whole && cells.all_opposites(size, agree);
        let symmetric = is_exact || is_noisy;
        Ok(Matrix { size, cells, symmetric, is_noisy, whole, complete, longest, lowest })
    }

    #[inline]
    pub fn length(&self, from: Node, to: Node) -> f64 {
        match &self.cells {
            Cells::Dense(cells) => cells[from.index() * self.size + to.index()],
            Cells::Sparse(rows) => rows.length(from, to),
        }
    }

    /// The cells that are kept of each row: all its finite ones, and perhaps others.
    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        Node::all(self.size).map(|from| self.cells.row(self.size, from))
    }

    pub fn sparse(&self) -> Option<&SparseRows> {
        match &self.cells {
            Cells::Dense(_) => None,
            Cells::Sparse(rows) => Some(rows),
        }
    }
}

impl Cells {
    fn row(&self, size: usize, from: Node) -> &[f64] {
        match self {
            Cells::Dense(cells) => &cells[from.index() * size..][..size],
            Cells::Sparse(rows) => rows.row(from),
        }
    }

    fn all_opposites(&self, size: usize, fit: impl Fn(f64, f64) -> bool) -> bool {
        match self {
            Cells::Dense(cells) => all_opposites(size, cells, fit),
            Cells::Sparse(rows) => rows.all_opposites(fit),
        }
    }
}

/// Whether each cell fits its mirror image. They are taken in bands of rows that suit the cache.
fn all_opposites(size: usize, cells: &[f64], fit: impl Fn(f64, f64) -> bool) -> bool {
    const BAND: usize = 64;
    (0..size).step_by(BAND).all(|top| {
        (top..size).all(|column| {
            let mirrored = &cells[column * size..][top..column.min(top + BAND)];
            let above = cells[top * size + column..].iter().step_by(size);
            mirrored.iter().zip(above).all(|(&a, &b)| fit(a, b))
        })
    })
}
