//! The distance between two points, in each metric.

/// Coordinates x, y, z, with z = 0 in the plane. On the globe: latitude, longitude, 0.
pub type Point = [f64; 3];

/// The mean radius of the Earth in kilometres (IUGG).
const EARTH_RADIUS: f64 = 6371.0088;
/// TSPLIB's own radius; the published optima depend on it.
const TSPLIB_RADIUS: f64 = 6378.388;
/// TSPLIB's π is cut to six decimals: 3.141592.
const TSPLIB_PI: f64 = 3_141_592.0 / 1e6;

/// Adding this and cutting off the fraction rounds halves up. Adding ½ itself would also change
/// odd numbers past 2⁵², where the sum is rounded to even.
pub(super) const ALMOST_HALF: f64 = 0.5_f64.next_down();

/// How the distance between two points is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line.
    Euclidean,
    /// The sum of the differences.
    Manhattan,
    /// The largest difference.
    Chebyshev,
    /// Kilometres on a sphere, between points given in decimal degrees.
    GreatCircle,
    /// TSPLIB's `EUC_2D` and `EUC_3D`.
    RoundedEuclidean,
    /// TSPLIB's `MAN_2D` and `MAN_3D`.
    RoundedManhattan,
    /// TSPLIB's `MAX_2D` and `MAX_3D`.
    RoundedChebyshev,
    /// TSPLIB's `CEIL_2D`.
    CeilEuclidean,
    /// TSPLIB's `ATT`, the pseudo-Euclidean distance.
    Att,
    /// TSPLIB's `GEO`, between points given as degrees.minutes.
    Geo,
    /// TSPLIB's `XRAY1`.
    Xray1,
    /// TSPLIB's `XRAY2`.
    Xray2,
    /// LKH's `FLOOR_2D`.
    FloorEuclidean,
    /// LKH's `GEOM`: whole metres on TSPLIB's sphere, between points given in decimal degrees.
    Geom,
}

impl Metric {
    /// The distance between two points.
    pub fn distance(self, a: Point, b: Point) -> f64 {
        self.between(self.prepare(a), self.prepare(b))
    }

    /// Whether every distance is a whole number.
    pub fn is_whole(self) -> bool {
        use Metric::*;
        !matches!(self, Euclidean | Manhattan | Chebyshev | GreatCircle)
    }

    /// Does the work that depends on one point only.
    pub(super) fn prepare(self, point: Point) -> Point {
        match self {
            Metric::GreatCircle | Metric::Geom => on_unit_sphere(point.map(f64::to_radians)),
            Metric::Geo => point.map(|x| TSPLIB_PI * (x.trunc() + 5.0 * x.fract() / 3.0) / 180.0),
            _ => point,
        }
    }

    /// The distance between two prepared points.
    #[inline]
    pub(super) fn between(self, a: Point, b: Point) -> f64 {
        let gaps = [(a[0] - b[0]).abs(), (a[1] - b[1]).abs(), (a[2] - b[2]).abs()];
        match self {
            Metric::Geo => {
                let (q1, q2, q3) = (gaps[1].cos(), gaps[0].cos(), (a[0] + b[0]).cos());
                let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
                whole(TSPLIB_RADIUS * cosine.clamp(-1.0, 1.0).acos() + 1.0)
            }
            Metric::Xray1 | Metric::Xray2 => {
                self.across([gaps[0].min((gaps[0] - 360.0).abs()), gaps[1], gaps[2]])
            }
            _ => self.across(gaps),
        }
    }

    /// Where a prepared point lies in the space that [`Self::floor`] measures.
    pub(super) fn place(self, prepared: Point) -> Point {
        if self == Metric::Geo { on_unit_sphere(prepared) } else { prepared }
    }

    /// No point placed in the box from `low` to `high` is nearer than this to `from`.
    #[inline]
    pub(super) fn floor(self, from: Point, low: Point, high: Point) -> f64 {
        let gap = |i: usize| (low[i] - from[i]).max(from[i] - high[i]).max(0.0);
        let mut gaps = [gap(0), gap(1), gap(2)];
        if matches!(self, Metric::Xray1 | Metric::Xray2) {
            let farthest = (high[0] - from[0]).max(from[0] - low[0]);
            gaps[0] = gaps[0].min((360.0 - farthest).max(gaps[0] - 360.0).max(0.0));
        }
        self.across(gaps)
    }

    /// No two points placed in a box with these sides are farther apart than this.
    pub(super) fn diameter(self, sides: Point) -> f64 {
        self.across(sides) + if self == Metric::Geo { 1.0 } else { 0.0 }
    }

    /// The distance across the given gaps between places. It grows with each gap.
    #[inline]
    fn across(self, gaps: Point) -> f64 {
        self.scaled_across(gaps, 1.0)
    }

    /// The same, multiplied before it is rounded. The factor is for the plane's whole metrics only.
    #[inline(always)]
    pub(super) fn scaled_across(self, [x, y, z]: Point, factor: f64) -> f64 {
        let square = x * x + y * y + z * z;
        let angle = || 2.0 * (square.sqrt() / 2.0).min(1.0).asin();
        match self {
            Metric::Euclidean => square.sqrt(),
            Metric::Manhattan => x + y + z,
            Metric::Chebyshev => x.max(y).max(z),
            Metric::GreatCircle => EARTH_RADIUS * angle(),
            Metric::RoundedEuclidean => nint(factor * square.sqrt()),
            Metric::RoundedManhattan => nint(factor * (x + y + z)),
            Metric::RoundedChebyshev => nint(factor * x.max(y).max(z)),
            Metric::CeilEuclidean => ceil(factor * square.sqrt()),
            Metric::FloorEuclidean => whole(factor * square.sqrt()),
            Metric::Geom => whole(1000.0 * TSPLIB_RADIUS * angle() + 1.0),
            Metric::Att => ceil(factor * (square / 10.0).sqrt()),
            // Slightly low, to stay under TSPLIB's formula, whose arc cosine loses digits.
            Metric::Geo => whole(TSPLIB_RADIUS * angle() + 0.999),
            Metric::Xray1 => nint(100.0 * x.max(y).max(z)),
            Metric::Xray2 => nint(100.0 * (x / 1.25).max(y / 1.5).max(z / 1.15)),
        }
    }
}

fn on_unit_sphere([latitude, longitude, _]: Point) -> Point {
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// The whole part of a distance. Unlike `f64::floor`, this needs no library call on plain x86-64.
#[inline]
fn whole(distance: f64) -> f64 {
    distance as i64 as f64
}

/// TSPLIB rounds halves up, not to even.
#[inline]
fn nint(distance: f64) -> f64 {
    whole(distance + ALMOST_HALF)
}

#[inline]
fn ceil(distance: f64) -> f64 {
    whole(distance) + f64::from(u8::from(whole(distance) < distance))
}
