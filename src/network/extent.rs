//! How long a network's links are: the extremes, and the ordinary ones.

use super::kdtree::Bounds;
use super::matrix::Matrix;
use super::metric::{Metric, Point};
use super::model::Network;
use super::sites::Sites;

/// The rows of a matrix, and the points, from which the ordinary length is judged.
const SAMPLED_ROWS: usize = 32;
const SAMPLED_POINTS: usize = 256;
/// Points are solid if their depth is this many times the spacing that they would have if flat.
const SOLID_LAYERS: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    /// No link is longer. At least zero.
    pub longest: f64,
    /// No link is more negative. At most zero.
    pub lowest: f64,
}

impl Extent {
    pub fn of(sites: &Sites) -> Self {
        match sites {
            Sites::Points { metric, points, unscaled } => {
                let slack = f64::from(unscaled.is_some());
                Extent { longest: diameter(*metric, points) + slack, lowest: 0.0 }
            }
            Sites::Matrix(matrix) => Extent { longest: matrix.longest, lowest: matrix.lowest },
        }
    }
}

/// A length that neither stand-ins for missing links nor far outliers affect: the median of the
/// rows' shortest links, or the width of the middle half of the points. `None` if that is zero.
pub(super) fn ordinary_length(sites: &Sites) -> Option<f64> {
    let length = match sites {
        Sites::Points { metric, points, .. } => middle_width(*metric, points),
        Sites::Matrix(matrix) => median_shortest_link(matrix)?,
    };
    (length > 0.0).then_some(length)
}

impl Network {
    /// Whether its points fill a space: they lie several deep even along their shortest axis.
    pub(crate) fn is_solid(&self) -> bool {
        let Some((_, points)) = self.points() else { return false };
        let bounds = Bounds::of(points.iter().copied());
        let [long, wide, deep] = bounds.axes().map(|axis| bounds.high[axis] - bounds.low[axis]);
        deep > SOLID_LAYERS * (long * wide / points.len() as f64).sqrt()
    }
}

fn diameter(metric: Metric, points: &[Point]) -> f64 {
    let places = points.iter().map(|&point| metric.place(metric.prepare(point)));
    let Bounds { low, high } = Bounds::of(places);
    metric.diameter([0, 1, 2].map(|axis| high[axis] - low[axis]))
}

fn middle_width(metric: Metric, points: &[Point]) -> f64 {
    let sample = points.iter().step_by(points.len().div_ceil(SAMPLED_POINTS));
    let mut places: Vec<Point> = sample.map(|&point| metric.place(metric.prepare(point))).collect();
    let (lower, upper) = (places.len() / 4, places.len() - 1 - places.len() / 4);
    let mut at = |rank: usize, axis: usize| {
        places.select_nth_unstable_by(rank, |a, b| a[axis].total_cmp(&b[axis])).1[axis]
    };
    metric.diameter([0, 1, 2].map(|axis| at(upper, axis) - at(lower, axis)))
}

fn median_shortest_link(matrix: &Matrix) -> Option<f64> {
    let shortest = |row: &[f64]| {
        let sizes = row.iter().map(|cell| cell.abs());
        sizes.filter(|&size| size > 0.0 && size.is_finite()).min_by(f64::total_cmp)
    };
    let rows = matrix.rows().step_by(matrix.size.div_ceil(SAMPLED_ROWS));
    let mut links: Vec<f64> = rows.filter_map(shortest).collect();
    let middle = links.len().checked_sub(1)? / 2;
    Some(*links.select_nth_unstable_by(middle, f64::total_cmp).1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cube_is_solid_and_a_hilly_plain_is_not() {
        let lattice = |step_up: f64| {
            let point = |k: usize| [k % 10, k / 10 % 10, k / 100].map(|at| at as f64);
            let points = (0..1000).map(point).map(|[x, y, z]| [x, y, z * step_up]).collect();
            Network::from_points(Metric::Euclidean, points).unwrap()
        };
        assert_eq!(
            [1.0, 0.01, 0.0].map(|step_up| lattice(step_up).is_solid()),
            [true, false, false]
        );
    }
}
