//! Straight-line lengths in the plane, computed as they are needed.

use super::Costs;
use crate::network::metric::ALMOST_HALF;
use crate::network::{Length, Metric, NetworkError, Node, NodeMap, Partners, Point, memory};

pub(crate) struct Plane {
    points: NodeMap<[f64; 2]>,
    units: f64,
    round_up: bool,
}

impl Plane {
    /// Whether the points lie in the plane and the metric is a straight line.
    pub fn suits(metric: Metric, points: &[Point]) -> bool {
        matches!(metric, Metric::Euclidean | Metric::RoundedEuclidean | Metric::CeilEuclidean)
            && points.iter().all(|point| point[2] == 0.0)
    }

    /// `units` must be 1 for a whole metric.
    pub fn new(metric: Metric, points: &[Point], units: f64) -> Result<Self, NetworkError> {
        let points = memory::collect(points.iter().map(|&[x, y, _]| [x, y]))?.into();
        Ok(Plane { points, units, round_up: metric == Metric::CeilEuclidean })
    }

    #[inline(always)]
    fn across(&self, x: f64, y: f64) -> Length {
        let distance = (x * x + y * y).sqrt();
        if self.round_up {
            let whole = distance as i64;
            Length(whole + i64::from((whole as f64) < distance))
        } else {
            Length((distance * self.units + ALMOST_HALF) as i64)
        }
    }
}

impl Costs for Plane {
    const IS_PLANAR: bool = true;

    fn size(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    fn between(&self, a: Node, b: Node) -> Length {
        let (a, b) = (self.points[a], self.points[b]);
        self.across(a[0] - b[0], a[1] - b[1])
    }

    #[inline(always)]
    fn partners(&self, _: Node) -> Partners {
        [None; 2]
    }

    #[inline(always)]
    fn place(&self, node: Node) -> Option<Point> {
        let [x, y] = self.points[node];
        Some([x, y, 0.0])
    }

    #[inline(always)]
    fn floor(&self, from: Point, low: Point, high: Point) -> Length {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let gap = |i: usize| larger(larger(low[i] - from[i], from[i] - high[i]), 0.0);
        self.across(gap(0), gap(1))
    }

    fn subset(&self, nodes: &[Node]) -> Self {
        Plane { points: nodes.iter().map(|&node| self.points[node]).collect(), ..*self }
    }
}
