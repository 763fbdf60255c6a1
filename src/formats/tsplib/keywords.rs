//! TSPLIB's vocabulary.

use crate::formats::text::{content_lines, trim};
use crate::network::Metric;

/// Each `EDGE_WEIGHT_TYPE` that is a function, with its metric and its number of coordinates.
const WEIGHT_TYPES: [(&str, Metric, usize); 11] = [
    ("EUC_2D", Metric::RoundedEuclidean, 2),
    ("EUC_3D", Metric::RoundedEuclidean, 3),
    ("MAN_2D", Metric::RoundedManhattan, 2),
    ("MAN_3D", Metric::RoundedManhattan, 3),
    ("MAX_2D", Metric::RoundedChebyshev, 2),
    ("MAX_3D", Metric::RoundedChebyshev, 3),
    ("CEIL_2D", Metric::CeilEuclidean, 2),
    ("ATT", Metric::Att, 2),
    ("GEO", Metric::Geo, 2),
    ("XRAY1", Metric::Xray1, 3),
    ("XRAY2", Metric::Xray2, 3),
];

const KEYWORDS: [&str; 20] = [
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
    "FIXED_EDGES_SECTION",
    "EDGE_DATA_SECTION",
    "TOUR_SECTION",
    "DEPOT_SECTION",
    "DEMAND_SECTION",
    "FIXED_EDGES",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "CAPACITY",
    "EOF",
];

/// The metric and the number of coordinates of an `EDGE_WEIGHT_TYPE`.
pub fn metric_named(name: &str) -> Option<(Metric, usize)> {
    let entry = WEIGHT_TYPES.iter().find(|entry| entry.0.eq_ignore_ascii_case(name))?;
    Some((entry.1, entry.2))
}

/// The `EDGE_WEIGHT_TYPE` nearest to a metric: TSPLIB has none with real distances.
pub fn weight_type(metric: Metric, three_dimensional: bool) -> &'static str {
    let metric = match metric {
        Metric::Euclidean => Metric::RoundedEuclidean,
        Metric::Manhattan => Metric::RoundedManhattan,
        Metric::Chebyshev => Metric::RoundedChebyshev,
        Metric::GreatCircle => Metric::Geo,
        whole => whole,
    };
    let mut names = WEIGHT_TYPES.iter().filter(|entry| entry.1 == metric).map(|entry| entry.0);
    if three_dimensional { names.next_back() } else { names.next() }.unwrap_or("SPECIAL")
}

/// Splits a line into its keyword and the rest, in any letter case and with or without a colon.
pub fn split(line: &str) -> Option<(&'static str, &str)> {
    let line = line.trim_start_matches('"');
    let plain = |byte: u8| if byte == b' ' { b'_' } else { byte.to_ascii_uppercase() };
    KEYWORDS.into_iter().find_map(|keyword| {
        let (head, rest) = line.split_at_checked(keyword.len())?;
        let runs_on = rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let padding = |c: char| c.is_whitespace() || ":=,;\"".contains(c);
        (!runs_on && head.bytes().map(plain).eq(keyword.bytes()))
            .then(|| (keyword, trim(rest.trim_matches(padding))))
    })
}

/// Whether a text opens as TSPLIB does. `NAME` and `TYPE` are no sign: tables have such columns.
pub fn recognises(text: &str) -> bool {
    let is_data = |line: &str| line.starts_with(|c: char| c.is_ascii_digit());
    let mut lines = content_lines(text).take(200).filter(|(_, line)| !is_data(line));
    lines.any(|(_, line)| match split(line) {
        Some(("DIMENSION", value)) => value.parse::<u64>().is_ok(),
        Some((keyword, _)) => keyword.contains('_'),
        None => false,
    })
}
