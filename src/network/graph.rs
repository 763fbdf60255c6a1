//! The problem that every search sees: symmetric, closed, complete and in integers.

use rand::Rng;
use rand::seq::SliceRandom;

use super::costs::{General, Kernel, Plane, Table};
use super::layout::Layout;
use super::scale::{Scale, Scaler};
use super::sites::Sites;
use super::ties::{Conflict, Ties};
use super::{Distance, Length, Network, NetworkError, Node, PreciseSum, Withheld, obstacle};

/// The largest graphs for which a table is faster than computing each length: for straight
/// lines in the plane, for other metrics or sparse links, and for matrices that are doubled or constrained.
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
    /// The graph to begin with, in which links that dwarf the others are capped. Fails if memory
    /// is short, or if it is plain that no tour exists.
    pub fn new(network: &'a Network) -> Result<Self, NetworkError> {
        Self::scaled(network, |scaler| scaler.guess())
    }

    /// The graph whose unit suits this order of the network's nodes, and all shorter tours.
    pub fn fitted(network: &'a Network, order: &[Node]) -> Result<Self, NetworkError> {
        Self::scaled(network, |scaler| scaler.fit(order))
    }

    /// [`Self::fitted`], unless that is this graph again.
    pub(super) fn refitted(&self, order: &[Node]) -> Result<Option<Self>, NetworkError> {
        Ok(Some(Self::fitted(self.network, order)?).filter(|graph| graph.scale != self.scale))
    }

    fn scaled(
        network: &'a Network,
        choose: impl FnOnce(&Scaler) -> Scale,
    ) -> Result<Self, NetworkError> {
        if let Some(reason) = obstacle::find(network) {
            return Err(NetworkError::NoTourExists(reason));
        }
        let layout = Layout::of(network);
        let fixed = if layout.size() > 2 { layout.fixed_links(network) } else { Vec::new() };
        let ties = Ties::new(layout.size(), &fixed).map_err(|c| explain(network, layout, c))?;
        let scale = choose(&Scaler::new(network, layout, fixed.len())?);
        let own = network.fixed_links().iter().take(fixed.len());
        let own: Length = own.map(|&(a, b)| scale.length(network.sites.distance(a, b))).sum();
        let offset = own + scale.penalty * fixed.len() as i64;

        let general = || General::new(network.sites.clone(), layout, scale, &ties);
        let is_scaled = matches!(*network.sites, Sites::Points { unscaled: Some(_), .. });
        let is_plain =
            !is_scaled && fixed.is_empty() && !layout.has_hub && scale.cap == Length::MAX;
        let plane = network.points().filter(|&(metric, points)| {
            is_plain && (scale.exponent == 0 || !metric.is_whole()) && Plane::suits(metric, points)
        });
        let table_nodes = match (&plane, network.points()) {
            (Some(_), _) => PLANE_TABLE_NODES,
            (None, Some(_)) => METRIC_TABLE_NODES,
            (None, None) if network.is_sparse() => METRIC_TABLE_NODES,
            (None, None) => MATRIX_TABLE_NODES,
        };
        let plane = plane.map(|(metric, points)| Plane::new(metric, points, scale.units));
        let kernel = match plane.transpose()? {
            plane if layout.size() <= table_nodes => Kernel::Table(Table::new(general()?, plane)?),
            Some(plane) => Kernel::Plane(plane),
            None => Kernel::General(general()?),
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

    /// A link of length d counts as min(cap, round(d × 10^exponent)), halves away from zero. In a
    /// matrix that is symmetric only up to noise, d is the shorter of the two directions.
    pub fn unit_exponent(&self) -> i32 {
        self.scale.exponent
    }

    /// What the longest links count as, if that is less than they are.
    pub fn cap(&self) -> Option<Length> {
        Some(self.scale.cap).filter(|&cap| cap < Length::MAX)
    }

    /// Whether any length below the cap is rounded.
    pub fn is_rounded(&self) -> bool {
        self.scale.is_rounded()
    }

    /// The most that rounding can add to a gain, for each link exchanged.
    pub fn rounding(&self) -> Length {
        self.scale.rounding
    }

    /// Whether the unit is so coarse that a search would order the ordinary links poorly.
    pub fn is_blurred(&self) -> bool {
        self.scale.blurs(self.network)
    }

    /// Why a proof on this graph does not carry over to the network, if it does not. The proof is
    /// that no exchange of up to `links` links shortens `order`, a tour of the network.
    pub fn withholds(&self, order: &[Node], links: usize) -> Option<Withheld> {
        self.tolerance(order, links).err()
    }

    /// How much such an exchange may yet gain in the input's own numbers, if the proof carries over
    /// and is not exact.
    pub fn within(&self, order: &[Node], links: usize) -> Option<f64> {
        self.tolerance(order, links).ok().filter(|&tolerance| tolerance > 0.0)
    }

    fn tolerance(&self, order: &[Node], links: usize) -> Result<f64, Withheld> {
        match self.size() {
            ..=3 => Ok(0.0),
            _ => self.scale.tolerance(self.network, order, links.min(self.layout.stops())),
        }
    }

    /// Whether a tour of this length, or any longer one, breaks a constraint.
    pub fn breaks_constraints(&self, length: Length) -> bool {
        let negative = self.scale.has_negative_links;
        length + self.offset >= if negative { self.penalty() / 2 } else { self.penalty() }
    }

    /// The node that joins the ends of an open route.
    pub fn hub(&self) -> Option<Node> {
        self.layout.hub()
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
    /// Where either direction will do, the shorter is chosen, or the first in node order.
    pub fn lower(&self, order: &[Node]) -> Result<(Vec<Node>, Distance), NetworkError> {
        let (order, sum) = self.lower_precisely(order)?;
        Ok((order, sum.to_distance(self.network.is_whole())))
    }

    /// [`Self::lower`], with a length that is fit to be compared.
    pub fn lower_precisely(&self, order: &[Node]) -> Result<(Vec<Node>, PreciseSum), NetworkError> {
        let (layout, order) = (self.layout, self.order_of(order));
        let length = self.network.measure(&order).map_err(NetworkError::NoTourFound)?;
        if self.network.matrix().is_some_and(|matrix| matrix.is_noisy) && !layout.doubled {
            let mut back = order.clone();
            back[usize::from(!layout.has_hub)..].reverse();
            if let Some(shorter) = self.network.measure(&back).ok().filter(|&back| back < length) {
                return Ok((back, shorter));
            }
        }
        Ok((order, length))
    }

    /// The network's order for any tour of the graph, valid or not.
    pub fn order_of(&self, order: &[Node]) -> Vec<Node> {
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
        order
    }

    /// A tour's length when its fixed links count as they do in the network.
    pub fn in_own_lengths(&self, length: Length) -> Length {
        length + self.offset
    }

    /// A tour's length in the input's units, to the graph's resolution.
    pub fn distance(&self, length: Length) -> Distance {
        let (units, exponent) = ((length + self.offset).0, self.unit_exponent());
        let whole = || units.checked_mul(10_i64.checked_pow(u32::try_from(-exponent).ok()?)?);
        match whole().filter(|_| self.network.is_whole()) {
            Some(whole) => Distance::Whole(whole),
            None => Distance::Real(units as f64 / self.scale.units),
        }
    }

    /// A lower bound on the graph's tours as one on the network's, lowered by the rounding and by
    /// what lost digits could account for.
    pub fn lower_bound(&self, bound: Length) -> Distance {
        let lowered = bound - self.rounding() * self.layout.stops() as i64;
        let misread = self.network.misreading(self.distance(lowered).as_f64());
        let lowered =
            lowered - Length(((misread * self.scale.units).ceil() as i64).min(self.magnitude().0));
        let least = if self.scale.has_negative_links { Length::MIN } else { -self.offset };
        self.distance(lowered.max(least))
    }

    /// [`Self::lower_bound`], beside a tour that is `length` long and may be proved `optimal`.
    pub fn bound_beside(&self, bound: Length, length: Distance, optimal: bool) -> Distance {
        match self.size() <= 3 || optimal && !self.is_rounded() {
            true => length,
            false => self.lower_bound(bound),
        }
    }

    /// The length of the longest tour that is no longer than `distance` in the input's units.
    pub fn length_within(&self, distance: f64) -> Length {
        let limit = self.magnitude().0 as f64;
        let units = self.network.as_printed(distance) * self.scale.units;
        Length(units.floor().clamp(-limit, limit) as i64) - self.offset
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
