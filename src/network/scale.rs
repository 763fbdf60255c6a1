//! The fixed-point units in which a network is searched.

use super::layout::Layout;
use super::sites::{Matrix, Sites};
use super::{Length, Metric, Network, NetworkError, Point};

/// Any tour's length stays below this, which leaves room to add and subtract two of them.
const CEILING: f64 = (1_u64 << 61) as f64;
/// Real lengths get this many units across the network where they fit, and never fewer than
/// `COARSEST`.
const FINEST: f64 = 1e12;
const COARSEST: f64 = 1e9;
/// Room kept, where the resolution allows, for penalties finer than one unit.
const HEADROOM: f64 = 1024.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// Units in one of the input's own; a power of ten, so that decimal input stays exact.
    pub units: f64,
    /// Whether no length is rounded.
    pub exact: bool,
    /// More than any two tours differ by. A missing link costs this and a fixed link earns it.
    pub penalty: Length,
    /// No sum of as many links as a tour has is larger than this.
    pub magnitude: Length,
}

impl Scale {
    pub fn of(network: &Network, layout: Layout, fixed_links: usize) -> Result<Self, NetworkError> {
        let (longest, negative) = match &*network.sites {
            Sites::Points { metric, points } => (diameter(*metric, points), false),
            Sites::Matrix(matrix) => (
                finite(matrix).fold(0.0, |longest: f64, cell| longest.max(cell.abs())),
                finite(matrix).any(|cell| cell < 0.0),
            ),
        };
        // Counted in longest links. Even a short tour leaves room for a deep exchange.
        let spread = (layout.stops().max(8) << usize::from(negative)) as f64;
        let may_miss = layout.doubled || !network.is_complete();
        let penalised = if may_miss { layout.size() } else { fixed_links };
        let weight = spread * (1 + penalised) as f64;
        let room = CEILING / weight;

        let exact_units = match network.matrix() {
            _ if network.is_whole() => Some(1.0),
            Some(matrix) => decimal_units(matrix).filter(|units| longest * units <= room),
            None => None,
        };
        let units = exact_units.unwrap_or_else(|| {
            let across = (room / HEADROOM).clamp(10.0 * COARSEST, FINEST).min(room);
            10_f64.powi(((across / longest).log10().floor() as i32).min(300))
        });
        let swamped = exact_units.is_none() && network.matrix().is_some_and(|m| swamps(m, units));
        if longest * units > room || swamped {
            return Err(NetworkError::TooLong { longest });
        }
        let link = (longest * units).ceil() + 1.0;
        let (penalty, magnitude) = (Length((link * spread) as i64), Length((link * weight) as i64));
        Ok(Scale { units, exact: exact_units.is_some() || longest == 0.0, penalty, magnitude })
    }

    #[inline]
    pub fn length(self, distance: f64) -> Length {
        let scaled = distance * self.units;
        Length((scaled + 0.5_f64.copysign(scaled)) as i64)
    }
}

fn finite(matrix: &Matrix) -> impl Iterator<Item = f64> {
    matrix.cells.iter().copied().filter(|cell| cell.is_finite())
}

fn diameter(metric: Metric, points: &[Point]) -> f64 {
    let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
    for place in points.iter().map(|&point| metric.place(metric.prepare(point))) {
        low = [0, 1, 2].map(|axis| low[axis].min(place[axis]));
        high = [0, 1, 2].map(|axis| high[axis].max(place[axis]));
    }
    metric.diameter([0, 1, 2].map(|axis| high[axis] - low[axis]))
}

/// The least power of ten that makes every length whole, up to six decimals.
fn decimal_units(matrix: &Matrix) -> Option<f64> {
    let fits = |units: f64| finite(matrix).all(|cell| (cell * units).round() / units == cell);
    (1..=6).map(|decimals| 10_f64.powi(decimals)).find(|&units| fits(units))
}

/// Whether a few huge lengths, standing in for missing links, leave the rest too few units.
fn swamps(matrix: &Matrix, units: f64) -> bool {
    let shortest = |row: &[f64]| {
        row.iter().map(|cell| cell.abs()).filter(|&cell| cell > 0.0).fold(f64::INFINITY, f64::min)
    };
    let coarse = matrix.cells.chunks(matrix.size).all(|row| shortest(row) * units < 1e3);
    let short = |cell: &f64| *cell != 0.0 && cell.abs() * units < 1e3;
    coarse && finite(matrix).filter(short).count() >= 2 * matrix.size
}
