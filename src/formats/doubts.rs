//! Warnings about input that can be read, but may not mean what it says.

use super::text::quoted;
use crate::network::{Metric, Network, Node, Point};

/// If the points lie so close that TSPLIB's rounding hides which links are shorter.
pub fn rounding(network: &Network) -> Option<String> {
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

/// If names taken for Windows-1252 have runs of accents, as no Western language does.
pub fn encoding(network: &Network) -> Option<String> {
    let is_garbled = |name: &&String| {
        name.split(|c: char| c.is_ascii()).any(|accents| accents.chars().count() > 2)
    };
    let name = quoted(network.labels()?.iter().find(is_garbled)?);
    Some(format!("if the name {name} is garbled, give --encoding, such as windows-1251 or gbk"))
}

/// If a length is below zero, or is zero between nodes that differ: both often stand for no link.
pub fn stand_in_length(
    size: usize,
    cells: &[f64],
    name: impl Fn(usize) -> String,
) -> Option<String> {
    let row = |from: usize| &cells[from * size..][..size];
    let are_one_place = |a: usize, b: usize| {
        (0..size).all(|other| other == a || other == b || row(a)[other] == row(b)[other])
    };
    (0..size).find_map(|from| {
        let mut short = (0..size).filter(|&to| row(from)[to] <= 0.0 && to != from);
        let first = short.next()?;
        let to = std::iter::once(first).chain(short).find(|&to| row(from)[to] < 0.0);
        let to = to.or((!are_one_place(from, first)).then_some(first))?;
        Some(format!(
            "{} from {} to {} was taken as a length; write inf for a missing link",
            row(from)[to],
            name(from),
            name(to)
        ))
    })
}

/// If a stop lies far from all the rest, where a failed address lookup or swapped cells put it.
pub fn stray_stop(network: &Network) -> Option<String> {
    /// How many times farther a stray lies from the other stops than they are spread.
    const FAR: f64 = 10.0;
    /// How many of the first stops stand for all.
    const SAMPLE: usize = 99;
    let (_, points) = network.points().filter(|(_, points)| points.len() > 3)?;
    let sample = &points[..points.len().min(SAMPLE)];
    let middle = [0, 1].map(|axis| median(sample.iter().map(|point| point[axis])));
    let offset = |a: f64, b: f64| (a - middle[0]).abs().max((b - middle[1]).abs());
    let spread = FAR * median(sample.iter().map(|&[a, b, _]| offset(a, b)));
    let (index, cause) = points.iter().enumerate().find_map(|(index, &[a, b, _])| {
        let cause = if a == 0.0 && b == 0.0 {
            "its position is 0, 0"
        } else if FAR * offset(b, a) < offset(a, b) {
            "its latitude and longitude may be swapped"
        } else {
            return None;
        };
        (offset(a, b) > spread.max(1.0)).then_some((index, cause))
    })?;
    Some(format!("{} lies far from the other stops: {cause}", network.describe(Node::new(index))))
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values[values.len() / 2]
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
