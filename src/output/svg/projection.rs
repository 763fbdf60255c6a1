//! Fits a route's nodes to the page, at one scale in both directions.

use crate::input::Instance;
use crate::network::Node;
use crate::output::visits;

/// The longer side of the picture, and the least width that leaves room for its caption, in pixels.
const SIDE: f64 = 900.0;
const NARROWEST: f64 = 520.0;

pub struct Map {
    pub width: f64,
    pub height: f64,
    /// In visiting order, with y growing downwards.
    pub places: Vec<[f64; 2]>,
    /// The route's line, which has at least one point.
    pub line: Vec<[f64; 2]>,
    /// The distance once round the globe; infinite on a plane.
    girth: f64,
}

impl Map {
    /// `None` if the nodes have no positions.
    pub fn of(instance: &Instance, order: &[Node], margin: f64) -> Option<Self> {
        let mut places: Vec<_> =
            order.iter().map(|&node| instance.position(node)).collect::<Option<_>>()?;
        places.extend(visits::line(instance, &instance.path(order)));
        let girth = if instance.is_geographic() { flatten(&mut places) } else { f64::INFINITY };
        let [(left, right), (bottom, top)] = [0, 1].map(|axis| range(&places, axis));
        let extent = (right - left).max(top - bottom);
        let pixels = |distance: f64| {
            if extent > 0.0 { distance / extent * (SIDE - 2.0 * margin) } else { 0.0 }
        };
        let width = (pixels(right - left) + 2.0 * margin).max(NARROWEST).round();
        let height = (pixels(top - bottom) + 2.0 * margin).round();
        let indent = (width - pixels(right - left)) / 2.0;
        for [x, y] in &mut places {
            (*x, *y) = (indent + pixels(*x - left), margin + pixels(top - *y));
        }
        let line = if order.len() > 1 { places.split_off(order.len()) } else { places.clone() };
        Some(Map { width, height, places, line, girth: pixels(girth) })
    }

    /// How far east a link goes, if its short way leaves the map at one side and enters at the other.
    pub fn wrapped(&self, from: [f64; 2], to: [f64; 2]) -> Option<f64> {
        let east = to[0] - from[0];
        (2.0 * east.abs() > self.girth).then(|| east - self.girth.copysign(east))
    }
}

fn range(places: &[[f64; 2]], axis: usize) -> (f64, f64) {
    let widen =
        |(low, high): (f64, f64), place: &[f64; 2]| (low.min(place[axis]), high.max(place[axis]));
    places.iter().fold((f64::MAX, f64::MIN), widen)
}

/// An equirectangular projection, true at the middle latitude, Returns the width of 360 degrees.
fn flatten(places: &mut [[f64; 2]]) -> f64 {
    let cut = visits::seam(places.iter().map(|place| place[0]));
    let (south, north) = range(places, 1);
    let shrink = south.midpoint(north).to_radians().cos().max(0.01);
    places.iter_mut().for_each(|place| place[0] = (place[0] - cut).rem_euclid(360.0) * shrink);
    360.0 * shrink
}
