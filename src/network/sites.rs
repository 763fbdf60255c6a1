//! Where a network's lengths come from: points in a metric, or a matrix.

use super::{Metric, NetworkError, Node, Point};

/// The most nodes that a network of points may have.
pub const MAX_NODES: usize = 50_000_000;
/// The most nodes that a matrix may have.
pub const MAX_MATRIX_NODES: usize = 20_000;
/// Squares of numbers up to this size cannot overflow.
pub(crate) const LARGEST_NUMBER: f64 = 1e100;
/// Opposite links this close, relative to their length, differ by rounding noise only.
pub(super) const NOISE: f64 = 1e-12;

#[derive(Debug)]
pub(super) enum Sites {
    Points { metric: Metric, points: Vec<Point> },
    Matrix(Matrix),
}

/// Rows are from and columns to; a missing link is infinite and the diagonal is zero.
#[derive(Debug)]
pub(super) struct Matrix {
    pub size: usize,
    pub cells: Vec<f64>,
    pub symmetric: bool,
    /// Whether it is symmetric only up to [`NOISE`].
    pub is_noisy: bool,
    pub whole: bool,
    pub complete: bool,
    /// The extremes of the finite cells.
    pub longest: f64,
    pub lowest: f64,
}

impl Sites {
    pub fn points(metric: Metric, points: Vec<Point>) -> Result<Self, NetworkError> {
        check_size(points.len(), MAX_NODES)?;
        match points.iter().position(|point| !point.iter().all(|x| x.abs() <= LARGEST_NUMBER)) {
            Some(index) => Err(NetworkError::BadNumber { row: index + 1 }),
            None => Ok(Sites::Points { metric, points }),
        }
    }

    pub fn matrix(size: usize, mut cells: Vec<f64>) -> Result<Self, NetworkError> {
        check_size(size, MAX_MATRIX_NODES)?;
        if cells.len() != size * size {
            let (expected, found) = (size * size, cells.len());
            return Err(NetworkError::WrongCount { what: "lengths", expected, found });
        }
        cells.iter_mut().step_by(size + 1).for_each(|diagonal| *diagonal = 0.0);
        let (mut whole, mut complete) = (true, true);
        let (mut longest, mut lowest) = (0.0, 0.0);
        for (row, cells) in (1..).zip(cells.chunks(size)) {
            // Few rows widen the range, and counting compiles to vector instructions.
            let within = cells.iter().filter(|&&cell| (lowest <= cell) & (cell <= longest)).count();
            for &cell in if within < size { cells } else { &[] } {
                if cell == f64::INFINITY {
                    complete = false;
                } else if cell.abs() <= LARGEST_NUMBER {
                    (lowest, longest) = (cell.min(lowest), cell.max(longest));
                } else {
                    return Err(NetworkError::BadNumber { row });
                }
            }
            let is_whole = |&cell: &f64| cell as i64 as f64 == cell || cell == f64::INFINITY;
            whole = whole && cells.iter().all(is_whole);
        }
        // 2⁶³ passes for whole above, because the conversion saturates.
        whole &= longest < i64::MAX as f64;
        let agree = |a: f64, b: f64| a == b || (a - b).abs() <= NOISE * a.abs().min(b.abs());
        let is_exact = all_opposites(size, &cells, |a, b| a == b);
        let is_noisy = !is_exact && !whole && all_opposites(size, &cells, agree);
        let symmetric = is_exact || is_noisy;
        let matrix = Matrix { size, cells, symmetric, is_noisy, whole, complete, longest, lowest };
        Ok(Sites::Matrix(matrix))
    }

    pub fn size(&self) -> usize {
        match self {
            Sites::Points { points, .. } => points.len(),
            Sites::Matrix(matrix) => matrix.size,
        }
    }

    /// Brings points into the cache. A tour's lie all over memory, and waiting for them one at a
    /// time takes several times as long as measuring it.
    pub fn fetch(&self, nodes: impl Iterator<Item = Node>) {
        if let Sites::Points { points, .. } = self {
            let bits = nodes.flat_map(|node| points[node.index()]).map(f64::to_bits);
            std::hint::black_box(bits.fold(0, |all, bits| all ^ bits));
        }
    }

    /// Infinite where the link is missing.
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        match self {
            _ if from == to => 0.0,
            Sites::Points { metric, points } => {
                metric.distance(points[from.index()], points[to.index()])
            }
            Sites::Matrix(matrix) => matrix.cells[from.index() * matrix.size + to.index()],
        }
    }
}

pub(super) fn check_size(nodes: usize, limit: usize) -> Result<(), NetworkError> {
    match nodes {
        0 => Err(NetworkError::Empty),
        _ if nodes > limit => Err(NetworkError::TooManyNodes { nodes, limit }),
        _ => Ok(()),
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
