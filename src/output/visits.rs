//! The rows that every written route has.

use std::io;

use crate::input::{Instance, Travel};
use crate::network::{Distance, Network, Node};

/// One arrival at a node.
pub struct Visit {
    /// Its place in the order, from 1; none where a walk only passes through.
    pub number: Option<usize>,
    pub node: Node,
    /// The link that leaves it; the last stop of an open route has none.
    pub leg: Option<Distance>,
    /// That link's time and distance, where they are known.
    pub travel: Travel,
    /// The distance from the start to the end of that link.
    pub total: Distance,
}

/// The visits of an order, which must be a tour of the network.
pub fn visits(instance: &Instance, order: &[Node]) -> io::Result<impl Iterator<Item = Visit>> {
    let network = &instance.network;
    let length = network.length_of(order).map_err(io::Error::other)?;
    let path = instance.path(order);
    let count = path.len() - usize::from(!network.route().is_open() && order.len() > 1);
    let mut total = if network.is_whole() { Distance::Whole(0) } else { Distance::Real(0.0) };
    let mut visited = 0;
    Ok((0..count).map(move |at| {
        let node = path[at];
        let leg = path.get(at + 1).and_then(|&next| network.distance(node, next));
        let travel =
            path.get(at + 1).map_or(Travel::default(), |&next| instance.travel(node, next));
        total = match (total, leg) {
            _ if at + 1 == count => length,
            (Distance::Whole(sum), Some(Distance::Whole(leg))) => sum
                .checked_add(leg)
                .map_or(Distance::Real(sum as f64 + leg as f64), Distance::Whole),
            (sum, leg) => Distance::Real(sum.as_f64() + leg.map_or(0.0, Distance::as_f64)),
        };
        let is_visit = order.get(visited) == Some(&node);
        visited += usize::from(is_visit);
        Visit { number: is_visit.then_some(visited), node, leg, travel, total }
    }))
}

pub fn label(network: &Network, node: Node) -> Option<&str> {
    network.labels().map(|labels| labels[node.index()].as_str())
}

/// A node's longitude, within ±180, and latitude.
pub fn on_the_map(instance: &Instance, node: Node) -> [f64; 2] {
    let [east, north] = instance.position(node).unwrap_or_default();
    [if east > 180.0 { east - 360.0 } else { east }, north]
}

/// A node's x and y, or its place [on the map](on_the_map).
pub fn on_the_page(instance: &Instance, node: Node) -> [f64; 2] {
    if instance.is_geographic() {
        on_the_map(instance, node)
    } else {
        instance.position(node).unwrap_or_default()
    }
}

/// The line that a path draws: along the streets where they are known, and else straight.
pub fn line(instance: &Instance, path: &[Node]) -> Vec<[f64; 2]> {
    let mut line = Vec::with_capacity(path.len());
    for link in path.windows(2) {
        let straight = [link[0], link[1]].map(|node| on_the_page(instance, node));
        let points = instance.street(link[0], link[1]).unwrap_or(&straight);
        line.extend(&points[usize::from(line.last() == points.first())..]);
    }
    line
}

/// Where to cut the globe open: in the widest gap between the longitudes, so
/// that neighbours across longitude 180 stay neighbours. The first longitude east of it is within ±180.
pub fn seam(longitudes: impl Iterator<Item = f64>) -> f64 {
    let mut longitudes: Vec<f64> =
        longitudes.map(|east| (east + 180.0).rem_euclid(360.0) - 180.0).collect();
    longitudes.sort_unstable_by(f64::total_cmp);
    longitudes.insert(0, longitudes.last().map_or(0.0, |last| last - 360.0));
    let widest = longitudes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    widest.map_or(-180.0, |gap| gap[0].midpoint(gap[1]))
}

/// A length for the eye: whole, or to five digits.
pub fn short_length(length: f64, is_whole: bool) -> String {
    let digits =
        if is_whole || length == 0.0 { 0.0 } else { 4.0 - length.abs().max(1e-9).log10().floor() };
    format!("{length:.*}", digits.max(0.0) as usize)
}
