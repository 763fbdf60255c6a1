//! Checks on what was read, whatever its format.

use std::collections::HashSet;

use super::error::ReadError;
use super::text::quoted;
use crate::network::{Metric, Network, Point};

/// The position of the first node number that has come before.
pub fn first_repeat(numbers: &[i64]) -> Option<usize> {
    if numbers.is_sorted_by(|a, b| a < b) {
        return None;
    }
    let mut seen = HashSet::with_capacity(numbers.len());
    numbers.iter().position(|number| !seen.insert(number))
}

/// Fails with the position of the first point that is no latitude and longitude.
pub fn on_the_globe(points: &[Point]) -> Result<(), (usize, ReadError)> {
    let strays = |point: &Point| point[0].abs() > 90.0 || !(-180.0..=360.0).contains(&point[1]);
    let Some(index) = points.iter().position(strays) else { return Ok(()) };
    let [latitude, longitude, _] = points[index];
    let swapped = !points.iter().any(|&[first, second, _]| strays(&[second, first, 0.0]));
    let cause = if swapped {
        format!(
            "latitude {latitude} is out of range (±90): the columns may be swapped; \
             --columns LATITUDE,LONGITUDE chooses them"
        )
    } else if latitude.abs() > 90.0 {
        format!("latitude {latitude} is out of range (±90)")
    } else {
        format!("longitude {longitude} is out of range (±180)")
    };
    Err((index, ReadError::malformed(cause)))
}

/// A warning if the points lie so close that TSPLIB's rounding hides which links are shorter.
pub fn rounding_warning(network: &Network) -> Option<String> {
    /// Below this spacing, rounding changes a typical link of a tour by a tenth or more.
    const SWAMPED: f64 = 2.5;
    let (metric, points) = network.points()?;
    let (real, unit) = match metric {
        Metric::RoundedEuclidean | Metric::CeilEuclidean => ("euclidean", 1.0),
        Metric::Att => ("euclidean", 10_f64.sqrt()),
        Metric::RoundedManhattan => ("manhattan", 1.0),
        Metric::RoundedChebyshev => ("chebyshev", 1.0),
        // A hundredth in degrees.minutes is a minute of arc, or 1.85 km.
        Metric::Geo => ("great-circle", 0.01 / 1.85),
        _ => return None,
    };
    let extent = extent(points);
    let spacing = extent / (points.len() as f64).sqrt() / unit;
    (extent > 0.0 && spacing < SWAMPED).then(|| {
        format!(
            "TSPLIB rounds each distance to a whole number, which swamps distances as short as \
             these; --metric {real} keeps them real"
        )
    })
}

/// A warning if names taken for Windows-1252 have runs of accents, as no Western language does.
pub fn encoding_warning(network: &Network) -> Option<String> {
    let is_garbled = |name: &&String| {
        name.split(|c: char| c.is_ascii()).any(|accents| accents.chars().count() > 2)
    };
    let name = quoted(network.labels()?.iter().find(is_garbled)?);
    Some(format!("if the name {name} is garbled, give --encoding, such as windows-1251 or gbk"))
}

/// Whether points are fractional and huddle, away from the origin, within the globe's range.
pub fn look_like_degrees(points: &[Point]) -> bool {
    let fits = |&[a, b, z]: &Point| {
        z == 0.0 && a.abs().min(b.abs()) <= 90.0 && a.abs().max(b.abs()) <= 180.0
    };
    if points.len() < 3 || !points.iter().all(fits) {
        return false;
    }
    let fractional = points.iter().filter(|point| point[0].fract() != 0.0).count();
    let extent = extent(points);
    2 * fractional > points.len() && points.iter().all(|[a, b, _]| a.abs().max(b.abs()) > extent)
}

/// The longest side of the box around the points.
fn extent(points: &[Point]) -> f64 {
    let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
    for point in points {
        low = [0, 1, 2].map(|axis| low[axis].min(point[axis]));
        high = [0, 1, 2].map(|axis| high[axis].max(point[axis]));
    }
    (0..3).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max)
}
