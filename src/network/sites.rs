//! Where a network's lengths come from: points in a metric, or a matrix.

use super::limits::{LARGEST_NUMBER, MAX_NODES, check_size};
use super::matrix::Matrix;
use super::{Metric, NetworkError, Node, Point};

#[derive(Debug)]
pub(super) enum Sites {
    Points { metric: Metric, points: Vec<Point>, unscaled: Option<Unscaled> },
    Matrix(Matrix),
}

/// Points as they were before LKH's `SCALE` multiplied them. It multiplies their distances, and that
/// can round the other way, so lengths are measured between these.
#[derive(Debug)]
pub(super) struct Unscaled {
    pub points: Vec<Point>,
    pub factor: f64,
}

impl Unscaled {
    #[inline]
    pub fn distance(&self, metric: Metric, a: Node, b: Node) -> f64 {
        let (a, b) = (self.points[a.index()], self.points[b.index()]);
        metric.scaled_across([0, 1, 2].map(|axis| (a[axis] - b[axis]).abs()), self.factor)
    }
}

impl Sites {
    pub fn points(
        metric: Metric,
        points: Vec<Point>,
        unscaled: Option<Unscaled>,
    ) -> Result<Self, NetworkError> {
        check_size(points.len(), MAX_NODES)?;
        match points.iter().position(|point| !point.iter().all(|x| x.abs() <= LARGEST_NUMBER)) {
            Some(index) => Err(NetworkError::BadNumber { row: index + 1 }),
            None => Ok(Sites::Points { metric, points, unscaled }),
        }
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
            Sites::Points { metric, unscaled: Some(own), .. } => own.distance(*metric, from, to),
            Sites::Points { metric, points, .. } => {
                metric.distance(points[from.index()], points[to.index()])
            }
            Sites::Matrix(matrix) => matrix.length(from, to),
        }
    }
}
