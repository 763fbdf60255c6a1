//! TSPLIB95 (G. Reinelt, 1991): problems and tours.

mod keywords;
mod problem;
mod sections;
mod weights;
mod write;

pub(super) use keywords::{metric_named, recognises, weight_type};
pub(super) use problem::read;
pub(super) use sections::Document;
pub use write::{write_tsplib, write_tsplib_tour};

use crate::network::{Network, Node};

/// Whether a node's number is the -1 that ends a list of nodes.
pub(super) fn numbers_a_node_as_the_end(network: &Network) -> bool {
    Node::all(network.size()).any(|node| network.number(node) == -1)
}

/// Converts a `GEO` coordinate, whose first two decimals are minutes.
pub(super) fn decimal_degrees(coordinate: f64) -> f64 {
    coordinate.trunc() + coordinate.fract() * 5.0 / 3.0
}
