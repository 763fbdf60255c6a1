//! OSRM's route service, asked in stretches.

use std::ops::Range;

use serde::Deserialize;

use super::connection::Request;
use super::error::Fault;
use super::position::{Position, Waypoint, listed, metres_between};
use super::queue::{Job, pieces};

/// A server routes through 500 stops by default, but their URL would be past 8,192 bytes.
pub const MOST_LEGS: usize = 250;
/// Room for some three million points.
const MOST_BYTES: u64 = 64_000_000;
/// The table lets a driver leave a stop in either direction, and by default a route does not.
const OPTIONS: &str =
    "overview=full&geometries=geojson&continue_straight=false&generate_hints=false";

/// The way by road from one stop to the next.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// In seconds.
    pub duration: f64,
    /// In metres.
    pub distance: f64,
    /// From the point on a road that stands for the one stop, to the other's.
    pub line: Vec<Position>,
}

#[derive(Deserialize)]
pub struct Reply {
    routes: Vec<Route>,
    #[serde(default)]
    waypoints: Vec<Waypoint>,
}

#[derive(Deserialize)]
struct Route {
    geometry: Geometry,
    legs: Vec<Summary>,
}

#[derive(Deserialize)]
struct Geometry {
    coordinates: Vec<Position>,
}

#[derive(Deserialize)]
struct Summary {
    duration: f64,
    distance: f64,
}

pub struct RouteJob<'a> {
    path: &'a [Position],
    pub legs: Vec<Leg>,
}

impl<'a> RouteJob<'a> {
    pub fn new(path: &'a [Position]) -> Self {
        RouteJob { path, legs: vec![Leg::default(); path.len().saturating_sub(1)] }
    }
}

impl Job for RouteJob<'_> {
    /// Leg k leaves stop k.
    type Part = Range<usize>;
    type Reply = Reply;
    const STAGE: &'static str = "streets";

    fn size(legs: &Range<usize>) -> usize {
        legs.len()
    }

    fn split(legs: Range<usize>, size: usize) -> Vec<Range<usize>> {
        pieces(legs, size)
    }

    fn share(&self, legs: &Range<usize>) -> f64 {
        legs.len() as f64 / self.legs.len() as f64
    }

    fn request(&self, legs: &Range<usize>) -> Request {
        let coordinates = listed(self.path[legs.start..=legs.end].iter());
        Request { service: "route", coordinates, options: OPTIONS.into(), most_bytes: MOST_BYTES }
    }

    fn accept(&mut self, legs: &Range<usize>, reply: Reply) -> Result<(), Fault> {
        let route = reply.routes.first().filter(|route| !route.geometry.coordinates.is_empty());
        let route = route.ok_or_else(|| Fault::Malformed("it has no route".into()))?;
        let (found, asked) = (route.legs.len(), legs.len());
        if found != asked {
            let cause = format!("its route has {found} legs, where {asked} were asked for");
            return Err(Fault::Malformed(cause));
        }
        let mut rest = &route.geometry.coordinates[..];
        for (at, (leg, &Summary { duration, distance })) in
            legs.clone().zip(&route.legs).enumerate()
        {
            let stop = reply.waypoints.get(at + 1).map_or(self.path[leg + 1], |stop| stop.location);
            let end =
                if at + 1 == asked { rest.len() - 1 } else { end_of_leg(rest, stop, distance) };
            // A line has two points, even between stops in one place.
            let line = if end == 0 { vec![rest[0]; 2] } else { rest[..=end].to_vec() };
            (self.legs[leg], rest) = (Leg { duration, distance, line }, &rest[end..]);
        }
        Ok(())
    }

    fn stop(legs: &Range<usize>, index: usize) -> Option<usize> {
        (legs.start..=legs.end).nth(index)
    }
}

/// The point of a line at which a leg of this length reaches its stop. The reply has one line for
/// all legs, which may pass a stop before it serves it, so the length tells the passes apart.
fn end_of_leg(line: &[Position], stop: Position, length: f64) -> usize {
    /// The server measures on another globe, so a metre along the line counts less than one off it.
    const ALONG: f64 = 0.01;
    let (mut best, mut least, mut walked) = (0, f64::INFINITY, 0.0);
    for (at, &point) in line.iter().enumerate() {
        walked += metres_between(line[at.saturating_sub(1)], point);
        if ALONG * (walked - length) > least {
            break;
        }
        let misfit = metres_between(point, stop) + ALONG * (walked - length).abs();
        if misfit < least {
            (best, least) = (at, misfit);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leg_ends_at_the_pass_that_its_length_calls_for() {
        // Out along the equator and back, in steps of 111 m.
        let line = [0., 1., 2., 3., 2., 1., 0.].map(|step| [step / 1000.0, 0.0]);
        assert_eq!(end_of_leg(&line, line[1], 111.0), 1);
        assert_eq!(end_of_leg(&line, line[1], 555.0), 5);
        assert_eq!(end_of_leg(&line, line[0], 0.0), 0);
    }
}
