//! Positions, as OSRM writes and reads them.

use serde::Deserialize;

use crate::network::Metric;

/// Longitude and latitude in degrees, in that order.
pub type Position = [f64; 2];

/// The point on a road that the server took for a stop.
#[derive(Deserialize)]
pub struct Waypoint {
    pub location: Position,
}

pub fn metres_between(a: Position, b: Position) -> f64 {
    1000.0 * Metric::GreatCircle.distance([a[1], a[0], 0.0], [b[1], b[0], 0.0])
}

/// The coordinates in a request's path, to the millionth of a degree that OSRM keeps.
pub fn listed<'a>(positions: impl Iterator<Item = &'a Position>) -> String {
    let pair = |&[east, north]: &Position| {
        format!("{:.6},{north:.6}", if east > 180.0 { east - 360.0 } else { east })
    };
    positions.map(pair).collect::<Vec<_>>().join(";")
}
