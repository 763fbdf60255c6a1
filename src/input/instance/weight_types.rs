//! TSPLIB's names for metrics, which JSON and reports use too.

use crate::network::Metric;

/// Each `EDGE_WEIGHT_TYPE` that is a function, with its metric and its number of coordinates.
const WEIGHT_TYPES: [(&str, Metric, usize); 13] = [
    ("EUC_2D", Metric::RoundedEuclidean, 2),
    ("EUC_3D", Metric::RoundedEuclidean, 3),
    ("MAN_2D", Metric::RoundedManhattan, 2),
    ("MAN_3D", Metric::RoundedManhattan, 3),
    ("MAX_2D", Metric::RoundedChebyshev, 2),
    ("MAX_3D", Metric::RoundedChebyshev, 3),
    ("CEIL_2D", Metric::CeilEuclidean, 2),
    ("FLOOR_2D", Metric::FloorEuclidean, 2),
    ("GEOM", Metric::Geom, 2),
    ("ATT", Metric::Att, 2),
    ("GEO", Metric::Geo, 2),
    ("XRAY1", Metric::Xray1, 3),
    ("XRAY2", Metric::Xray2, 3),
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

/// Converts a `GEO` coordinate, whose first two decimals are minutes.
pub fn decimal_degrees(coordinate: f64) -> f64 {
    coordinate.trunc() + coordinate.fract() * 5.0 / 3.0
}
