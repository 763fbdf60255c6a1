//! The rows that every written route has.

use std::io;

use crate::input::Instance;
use crate::network::{Distance, Network, Node};

/// One arrival at a node.
pub struct Visit {
    /// Its place in the order, from 1; none where a walk only passes through.
    pub number: Option<usize>,
    pub node: Node,
    /// The link that leaves it; the last stop of an open route has none.
    pub leg: Option<Distance>,
    /// The distance from the start to the end of that link.
    pub total: Distance,
}

/// The visits of an order, which must be a tour of the network.
pub fn visits(instance: &Instance, order: &[Node]) -> io::Result<impl Iterator<Item = Visit>> {
    let network = &instance.network;
    let length = network.length_of(order).map_err(io::Error::other)?;
    let path = path(instance, order);
    let count = path.len() - usize::from(!network.route().is_open() && order.len() > 1);
    let mut total = if network.is_whole() { Distance::Whole(0) } else { Distance::Real(0.0) };
    let mut visited = 0;
    Ok((0..count).map(move |at| {
        let node = path[at];
        let leg = path.get(at + 1).and_then(|&next| network.distance(node, next));
        total = match (total, leg) {
            _ if at + 1 == count => length,
            (Distance::Whole(sum), Some(Distance::Whole(leg))) => sum
                .checked_add(leg)
                .map_or(Distance::Real(sum as f64 + leg as f64), Distance::Whole),
            (sum, leg) => Distance::Real(sum.as_f64() + leg.map_or(0.0, Distance::as_f64)),
        };
        let is_visit = order.get(visited) == Some(&node);
        visited += usize::from(is_visit);
        Visit { number: is_visit.then_some(visited), node, leg, total }
    }))
}

/// The nodes as they are travelled, with the first again at the end of a closed route.
pub fn path(instance: &Instance, order: &[Node]) -> Vec<Node> {
    let ends = instance.network.legs(order).map(|(_, to)| to);
    instance.walk(order).unwrap_or_else(|| order.iter().copied().take(1).chain(ends).collect())
}

pub fn label(network: &Network, node: Node) -> Option<&str> {
    network.labels().map(|labels| labels[node.index()].as_str())
}

/// A node's longitude, within ±180, and latitude.
pub fn on_the_map(instance: &Instance, node: Node) -> [f64; 2] {
    let [east, north] = instance.position(node).unwrap_or_default();
    [if east > 180.0 { east - 360.0 } else { east }, north]
}
