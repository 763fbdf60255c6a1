//! Warnings about input that can be read, but may not mean what it says.

use crate::message::{Message, Place, Setting, Warning, WarningKind, quoted};
use crate::network::{Metric, Network, Node, Point};

pub fn taken_as_plane() -> Warning {
    let words = "the coordinates were taken as x and y on a plane; \
                 if they are latitude and longitude, give ";
    let message = Message::new(words).then(Setting::choice("metric", "great-circle"));
    Warning::new(WarningKind::DegreesAsPlane, message)
}

/// For a length that often stands for no link. `link` names its ends, as in "A to B".
pub fn taken_as_length(length: f64, link: &str, ends: [Node; 2]) -> Warning {
    let words =
        format!("{length} from {link} was taken as a length; if it stands for no link, give ");
    let message = Message::new(words).then(Setting::number("missing", length));
    Warning::new(WarningKind::StandInLength, message).at(Place::link(ends))
}

/// If the points lie so close that TSPLIB's rounding hides which links are shorter.
pub fn rounding(network: &Network) -> Option<Warning> {
    /// Below this spacing, rounding changes a typical link of a tour by a tenth or more.
    const SWAMPED: f64 = 2.5;
    let (metric, points) = network.points()?;
    let (real, unit) = match metric {
        Metric::RoundedEuclidean | Metric::CeilEuclidean | Metric::FloorEuclidean => {
            ("euclidean", 1.0)
        }
        Metric::Att => ("euclidean", 10_f64.sqrt()),
        Metric::RoundedManhattan => ("manhattan", 1.0),
        Metric::RoundedChebyshev => ("chebyshev", 1.0),
        // A hundredth in degrees.minutes is a minute of arc, or 1.85 km.
        Metric::Geo => ("great-circle", 0.01 / 1.85),
        _ => return None,
    };
    let extent = sides(points).into_iter().fold(0.0, f64::max);
    let spacing = extent / (points.len() as f64).sqrt() / unit;
    (extent > 0.0 && spacing < SWAMPED).then(|| {
        let words = "TSPLIB rounds each distance to a whole number, which swamps distances as \
                     short as these; ";
        let message =
            Message::new(words).then(Setting::choice("metric", real)).then(" keeps them real");
        Warning::new(WarningKind::CoarseRounding, message)
    })
}

/// Whether too many of the minutes of `GEO` coordinates are past 59 to be slips. Of decimal degrees
/// taken for such coordinates, two in five are.
pub fn has_too_many_minutes(points: &[Point]) -> bool {
    let minutes = points.iter().flat_map(|point| &point[..2]).map(|x| 100.0 * x.fract().abs());
    let past = minutes.filter(|&minutes| minutes > 60.0 + 1e-6).count();
    past > 1 && 5 * past >= 2 * points.len()
}

/// If names taken for Windows-1252 have what no Western language does: runs of accents, signs within
/// words, or Icelandic's letters where another code page has Turkish or Czech ones.
pub fn encoding(network: &Network) -> Option<Warning> {
    let is_stray = |c: char| {
        "ýÝþÞðÐ".contains(c)
            || (('\u{80}'..='\u{bf}').contains(&c) && !"\u{a0}°ºª´«»·®©²½§¡\u{ad}".contains(c))
    };
    let is_garbled = |name: &String| {
        name.contains(is_stray)
            || name.split(|c: char| c.is_ascii()).any(|accents| accents.chars().count() > 2)
    };
    let labels = network.labels()?;
    let index = labels.iter().position(is_garbled)?;
    let message = Message::new(format!("if the name {} is garbled, give ", quoted(&labels[index])))
        .then(Setting::named("encoding"))
        .then(", such as windows-1250, windows-1251, windows-1254 or gbk");
    Some(Warning::new(WarningKind::GarbledNames, message).at(Place::node(Node::new(index))))
}

/// If a length is below zero, or is zero between nodes that differ: both often stand for no link.
pub fn stand_in_length(
    size: usize,
    cells: &[f64],
    name: impl Fn(usize) -> String,
) -> Option<Warning> {
    let row = |from: usize| &cells[from * size..][..size];
    let are_one_place = |a: usize, b: usize| {
        (0..size).all(|other| other == a || other == b || row(a)[other] == row(b)[other])
    };
    (0..size).find_map(|from| {
        // Counting compiles to vector instructions, and most rows have only their diagonal.
        let count = row(from).iter().map(|&length| u64::from(length <= 0.0)).sum::<u64>();
        if count == u64::from(row(from)[from] <= 0.0) {
            return None;
        }
        let mut short = (0..size).filter(|&to| row(from)[to] <= 0.0 && to != from);
        let first = short.next()?;
        let to = std::iter::once(first).chain(short).find(|&to| row(from)[to] < 0.0);
        let to = to.or((!are_one_place(from, first)).then_some(first))?;
        let link = format!("{} to {}", name(from), name(to));
        Some(taken_as_length(row(from)[to], &link, [from, to].map(Node::new)))
    })
}

/// If a stop lies far from all the rest, where a failed address lookup or swapped cells put it.
pub fn stray_stop(network: &Network) -> Option<Warning> {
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
    let node = Node::new(index);
    let message = format!("{} lies far from the other stops: {cause}", network.describe(node));
    Some(Warning::new(WarningKind::StrayStop, message).at(Place::node(node)))
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Whether points are fractional and within the globe's range, and either huddle away from the
/// origin, but for a few strays, or span the longitudes and not the latitudes of a world map.
pub fn look_like_degrees(points: &[Point]) -> bool {
    /// How many of the first points stand for all, and one in how many may be a stray.
    const SAMPLE: usize = 200;
    const STRAYS: usize = 20;
    let fits = |&[a, b, _]: &Point| a.abs().min(b.abs()) <= 90.0 && a.abs().max(b.abs()) <= 180.0;
    let sample = &points[..points.len().min(SAMPLE)];
    let fractional = sample.iter().filter(|point| point[0].fract() != 0.0).count();
    let is_in_unit_square =
        sample.iter().all(|[a, b, _]| (0.0..=1.0).contains(a) && (0.0..=1.0).contains(b));
    if points.len() < 3
        || 2 * fractional <= sample.len()
        || is_in_unit_square
        || !points.iter().all(fits)
    {
        return false;
    }
    let [first, second] = [0, 1].map(|axis| {
        let mut values: Vec<f64> = sample.iter().map(|point| point[axis]).collect();
        values.sort_unstable_by(f64::total_cmp);
        [values[values.len() / STRAYS], values[values.len() - 1 - values.len() / STRAYS]]
    });
    let extent = (first[1] - first[0]).max(second[1] - second[0]);
    let near = sample.iter().filter(|[a, b, _]| a.abs().max(b.abs()) <= extent).count();
    let is_world = |[west, east]: [f64; 2], [south, north]: [f64; 2]| {
        west < 0.0 && (-west).max(east) > 100.0 && (-south).max(north) < 70.0
    };
    // An altitude in metres is flat or whole, or dwarfs the degrees beside it.
    let height = sides(sample)[2];
    let has_altitude = height == 0.0
        || height > 5.0 * extent
        || sample.iter().all(|point| point[2].fract() == 0.0);
    has_altitude
        && (near <= sample.len() / STRAYS || is_world(first, second) || is_world(second, first))
}

/// The sides of the box around the points.
fn sides(points: &[Point]) -> [f64; 3] {
    let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
    for point in points {
        low = [0, 1, 2].map(|axis| low[axis].min(point[axis]));
        high = [0, 1, 2].map(|axis| high[axis].max(point[axis]));
    }
    [0, 1, 2].map(|axis| high[axis] - low[axis])
}
