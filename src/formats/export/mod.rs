//! Writes a route for a spreadsheet, a map or the eye.

mod csv;
mod geojson;
mod svg;

use std::io;

pub use self::csv::{write_csv, write_tsv};
pub use geojson::write_geojson;
pub use svg::write_svg;

use crate::network::{Distance, Network, Node};

/// One visit of a route.
struct Stop {
    /// Its place in the order, from 1.
    visit: usize,
    node: Node,
    /// The link that leaves it; the last stop of an open route has none.
    leg: Option<Distance>,
    /// The distance from the start to the end of that link.
    total: Distance,
}

/// The visits of an order, which must be a tour of the network.
fn stops<'a>(
    network: &'a Network,
    order: &'a [Node],
) -> io::Result<impl Iterator<Item = Stop> + 'a> {
    let length = network.length_of(order).map_err(io::Error::other)?;
    let mut legs = network.legs(order);
    let mut total = if network.is_whole() { Distance::Whole(0) } else { Distance::Real(0.0) };
    Ok((1..).zip(order).map(move |(visit, &node)| {
        let leg = legs.next().and_then(|(from, to)| network.distance(from, to));
        total = match (total, leg) {
            _ if visit == order.len() => length,
            (Distance::Whole(sum), Some(Distance::Whole(leg))) => Distance::Whole(sum + leg),
            (sum, leg) => Distance::Real(sum.as_f64() + leg.map_or(0.0, Distance::as_f64)),
        };
        Stop { visit, node, leg, total }
    }))
}

fn label(network: &Network, node: Node) -> Option<&str> {
    network.labels().map(|labels| labels[node.index()].as_str())
}
