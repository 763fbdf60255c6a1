//! Writes problems and tours.

use std::io::{self, Write};

use crate::input::Instance;
use crate::input::formats::tsplib::numbers_a_node_as_the_end;
use crate::input::instance::weight_types::{metric_named, weight_type};
use crate::message::printable;
use crate::network::{Distance, Metric, Network, Node};

/// Writes a network as a TSPLIB problem, with a `COMMENT` unless `comment` is empty.
///
/// TSPLIB has no real-valued metric, so such a metric is written as its rounded kin, and
/// great-circle distances as a matrix. Names of nodes and the route are not written.
pub fn write_tsplib(mut out: impl Write, network: &Network, comment: &str) -> io::Result<()> {
    let kind = if network.is_symmetric() { "TSP" } else { "ATSP" };
    write_heading(&mut out, network.name(), kind, comment, network.size())?;
    let nodes = Node::all(network.size());
    let points = network.points().filter(|&(metric, _)| metric != Metric::GreatCircle);
    // The rows of a matrix carry no numbers.
    let by_row = points.is_none() || numbers_a_node_as_the_end(network);
    let number = numbering(network, by_row);
    if let Some((metric, points)) = points {
        let weights = weight_type(metric, points.iter().any(|point| point[2] != 0.0));
        let axes = metric_named(weights).map_or(3, |(_, axes)| axes);
        writeln!(out, "EDGE_WEIGHT_TYPE : {weights}\nNODE_COORD_SECTION")?;
        for (node, point) in nodes.zip(points) {
            write!(out, "{}", number(node))?;
            point[..axes].iter().try_for_each(|coordinate| write!(out, " {coordinate}"))?;
            writeln!(out)?;
        }
    } else {
        writeln!(out, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX")?;
        writeln!(out, "EDGE_WEIGHT_SECTION")?;
        for from in nodes.clone() {
            for to in nodes.clone() {
                let gap = if to.index() == 0 { "" } else { " " };
                match network.distance(from, to) {
                    Some(Distance::Whole(length)) => write!(out, "{gap}{length}")?,
                    length => {
                        write!(out, "{gap}{}", length.map_or(f64::INFINITY, Distance::as_f64))?
                    }
                }
            }
            writeln!(out)?;
        }
    }
    if !network.fixed_links().is_empty() {
        writeln!(out, "FIXED_EDGES_SECTION")?;
        for &(from, to) in network.fixed_links() {
            writeln!(out, "{} {}", number(from), number(to))?;
        }
        writeln!(out, "-1")?;
    }
    writeln!(out, "EOF")
}

/// Writes a visiting order as a TSPLIB tour, by the input's own node numbers.
///
/// TSPLIB ends a list with -1, so if a node has that number, all are given by their rows from 1.
pub fn write_tsplib_tour(mut out: impl Write, network: &Network, order: &[Node]) -> io::Result<()> {
    write_tour(&mut out, network, order, &|| None)
}

/// Writes what [`write_tsplib_tour`] does, with any [walk](Instance::walk) in the `COMMENT`.
pub fn write_tsplib_walk(
    mut out: impl Write,
    instance: &Instance,
    order: &[Node],
) -> io::Result<()> {
    write_tour(&mut out, &instance.network, order, &|| instance.walk(order))
}

/// `walk` is asked only of a valid tour.
fn write_tour(
    mut out: &mut dyn Write,
    network: &Network,
    order: &[Node],
    walk: &dyn Fn() -> Option<Vec<Node>>,
) -> io::Result<()> {
    let length = network.length_of(order).map_err(io::Error::other)?;
    let shape = if network.route().is_open() { " (open route)" } else { "" };
    let by_row = numbers_a_node_as_the_end(network);
    let (number, remark) =
        (numbering(network, by_row), if by_row { " (nodes by row)" } else { "" });
    let name = format!("{}.tour", network.name());
    let mut comment = format!("Length = {length}{shape}{remark}");
    if let Some(walk) = walk() {
        comment.push_str(", Walk =");
        comment.extend(walk.into_iter().map(|node| format!(" {}", number(node))));
    }
    write_heading(&mut out, &name, "TOUR", &comment, order.len())?;
    writeln!(out, "TOUR_SECTION")?;
    order.iter().try_for_each(|&node| writeln!(out, "{}", number(node)))?;
    writeln!(out, "-1\nEOF")
}

fn numbering(network: &Network, by_row: bool) -> impl Fn(Node) -> i64 {
    move |node| if by_row { node.index() as i64 + 1 } else { network.number(node) }
}

fn write_heading(
    out: &mut impl Write,
    name: &str,
    kind: &str,
    comment: &str,
    size: usize,
) -> io::Result<()> {
    writeln!(out, "NAME : {}\nTYPE : {kind}", printable(name))?;
    if !comment.is_empty() {
        writeln!(out, "COMMENT : {}", printable(comment))?;
    }
    writeln!(out, "DIMENSION : {size}")
}
