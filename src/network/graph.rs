//! The problem that every search sees: symmetric, closed, complete and in integers.

use rand::Rng;
use rand::seq::SliceRandom;

use super::costs::{General, Kernel, Plane, Table};
use super::layout::Layout;
use super::scale::Scale;
use super::ties::{Conflict, Ties};
use super::{Distance, Length, Network, NetworkError, Node, obstacle};

/// The largest graphs for which a table is faster than computing each length: for straight
/// lines in the plane, for other metrics, and for matrices that are doubled or constrained.
const PLANE_TABLE_NODES: usize = 256;
const METRIC_TABLE_NODES: usize = 1000;
const MATRIX_TABLE_NODES: usize = 2500;

/// A network with its open ends, one-way costs, and fixed and missing links turned into lengths.
///
/// Its first nodes are the network's; see [`Layout`] for the others. A graph of up to three nodes
/// has one tour only.
pub(crate) struct Graph<'a> {
    network: &'a Network,
    layout: Layout,
    scale: Scale,
    ties: Ties,
    kernel: Kernel,
    /// What a tour's length gains when its fixed links count as they do in the network.
    offset: Length,
}

impl<'a> Graph<'a> {
    /// Fails if the lengths are too large, or if it is plain that no tour exists.
    pub fn new(network: &'a Network) -> Result<Self, NetworkError> {
        if let Some(reason) = obstacle::find(network) {
            return Err(NetworkError::NoTourExists(reason));
        }
        let layout = Layout::of(network);
        let fixed = if layout.size() > 2 { layout.fixed_links(network) } else { Vec::new() };
        let ties = Ties::new(layout.size(), &fixed).map_err(|c| explain(network, layout, c))?;
        let scale = Scale::of(network, layout, fixed.len())?;
        let own = network.fixed_links().iter().take(fixed.len());
        let own: Length = own.map(|&(a, b)| scale.length(network.sites.distance(a, b))).sum();
        let offset = own + scale.penalty * fixed.len() as i64;

        let general = || General::new(network.sites.clone(), layout, scale, &ties);
        let plain = network.points().filter(|_| fixed.is_empty() && !layout.has_hub);
        let plane = plain.and_then(|(metric, points)| Plane::new(metric, points, scale.units));
        let table_nodes = match (&plane, network.points()) {
            (Some(_), _) => PLANE_TABLE_NODES,
            (None, Some(_)) => METRIC_TABLE_NODES,
            (None, None) => MATRIX_TABLE_NODES,
        };
        let kernel = match plane {
            _ if layout.size() <= table_nodes => Kernel::Table(Table::new(general())),
            Some(plane) => Kernel::Plane(plane),
            None => Kernel::General(general()),
        };
        Ok(Graph { network, layout, scale, ties, kernel, offset })
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    pub fn size(&self) -> usize {
        self.layout.size()
    }

    /// Whether the first half of the nodes are arrivals, and the second their departures.
    pub fn is_doubled(&self) -> bool {
        self.layout.doubled
    }

    /// For [`with_costs`](super::with_costs).
    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    /// What a missing link costs and a fixed link earns: more than any two valid tours differ by.
    pub fn penalty(&self) -> Length {
        self.scale.penalty
    }

    /// No sum of as many links as a tour has is larger than this, which is at most about 2⁶¹.
    pub fn magnitude(&self) -> Length {
        self.scale.magnitude
    }

    /// Whether a tour of this length, or any longer one, breaks a constraint.
    pub fn breaks_constraints(&self, length: Length) -> bool {
        let negative = self.network.matrix().is_some_and(|m| m.cells.iter().any(|&c| c < 0.0));
        length + self.offset >= if negative { self.penalty() / 2 } else { self.penalty() }
    }

    /// The network's node that a graph node stands for; `None` for an open route's hub.
    pub fn node_of(&self, node: Node) -> Option<Node> {
        Some(self.layout.stop(node)).filter(|stop| stop.index() < self.layout.nodes)
    }

    /// A graph link as the network's, from and to; `None` for one to the hub or within a stop.
    pub fn link_of(&self, a: Node, b: Node) -> Option<(Node, Node)> {
        let (from, to) = if self.layout.is_departure(b) { (b, a) } else { (a, b) };
        Some((self.node_of(from)?, self.node_of(to)?)).filter(|(from, to)| from != to)
    }

    /// The graph's order for an order of all the network's nodes, mended to use the fixed links
    /// and ends if it does not.
    pub fn lift(&self, order: &[Node]) -> Vec<Node> {
        let layout = self.layout;
        let stops = order.iter().copied().chain(layout.hub());
        let order = match layout.doubled {
            true => stops.flat_map(|stop| [stop, layout.departure(stop)]).collect(),
            false => stops.collect(),
        };
        self.ties.honour(order, |node| !layout.is_departure(node))
    }

    /// A random order of the graph's nodes that uses every fixed link.
    pub fn random_order(&self, random: &mut impl Rng) -> Vec<Node> {
        let mut order: Vec<Node> = Node::all(self.layout.nodes).collect();
        order.shuffle(random);
        self.lift(&order)
    }

    /// The network's order for a tour of the graph, from its start node, and its length.
    /// Where either direction will do, the one that comes first in node order is chosen.
    pub fn lower(&self, order: &[Node]) -> Result<(Vec<Node>, Distance), NetworkError> {
        let (layout, route) = (self.layout, self.network.route());
        let first = layout.hub().or(route.start()).unwrap_or_default();
        let mut order = order.to_vec();
        let at = order.iter().position(|&node| node == first).unwrap_or_default();
        order.rotate_left(at);
        if let [_, second, .., last] = order[..] {
            let backwards = match (layout.has_hub, route.start(), route.end()) {
                _ if layout.doubled => second != layout.departure(first),
                (true, Some(start), _) => second != start,
                (true, None, Some(end)) => last != end,
                _ => second > last,
            };
            if backwards {
                order[1..].reverse();
            }
        }
        order.retain(|node| node.index() < layout.nodes);
        let length = self.network.measure(&order).map_err(NetworkError::NoTourFound)?;
        Ok((order, length))
    }

    /// A tour's length in the input's units, to the graph's resolution.
    pub fn distance(&self, length: Length) -> Distance {
        self.difference(length + self.offset)
    }

    /// A gain, or a link's length, in the input's units.
    pub fn difference(&self, length: Length) -> Distance {
        match self.network.is_whole() {
            true => Distance::Whole(length.0),
            false => Distance::Real(length.0 as f64 / self.scale.units),
        }
    }

    /// A lower bound on the graph's tours as one on the network's, allowing for rounded links.
    pub fn lower_bound(&self, bound: Length) -> Distance {
        let rounding = if self.scale.exact { 0 } else { self.layout.stops() as i64 };
        self.distance(bound - Length(rounding))
    }

    /// The length of the longest tour that is no longer than `distance` in the input's units.
    pub fn length_within(&self, distance: f64) -> Length {
        let limit = self.magnitude().0 as f64;
        // Reports print nine digits, and a length copied from one should count as reached.
        let slack = if self.network.is_whole() { 0.0 } else { 5e-9 * distance.abs() };
        Length(((distance + slack) * self.scale.units).floor().clamp(-limit, limit) as i64)
            - self.offset
    }
}

fn explain(network: &Network, layout: Layout, conflict: Conflict) -> NetworkError {
    let name = |node| match layout.stop(node) {
        stop if stop.index() < layout.nodes => network.describe(stop),
        _ => "the route's ends".to_owned(),
    };
    NetworkError::NoTourExists(match conflict {
        Conflict::TooMany(node) => format!("{} has more fixed links than it can use", name(node)),
        Conflict::ShortCircuit(node) => {
            format!("the fixed links through {} leave no way to visit the other nodes", name(node))
        }
    })
}
