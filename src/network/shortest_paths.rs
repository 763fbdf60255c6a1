//! Routes that may pass through a node more than once (the graphical TSP).
//!
//! The shortest walk through all nodes is the shortest tour of the metric closure, in which each
//! link is a shortest path (Dijkstra, 1959). So any search or proof serves, and only its answer
//! needs unfolding.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::error::NetworkError;
use super::limits::MAX_MATRIX_NODES;
use super::memory;
use super::model::Network;
use super::node::{Node, NodeMap};

/// Whole sums up to this are exact.
const EXACT: f64 = (1_u64 << 53) as f64;

/// Why a network cannot be solved with revisits.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RevisitError {
    /// Going round a negative link again and again could shorten a walk without end.
    #[error("the link {0} is negative, so there may be no shortest walk")]
    NegativeLink(String),
    /// A walk could use more fixed links at a node than a tour of shortest paths can.
    #[error("fixed links cannot be combined with revisits")]
    FixedLinks,
    /// Whole lengths add up past what is exact.
    #[error("the paths are too long to add exactly; scale the input down")]
    TooLong,
    /// Some node cannot be reached, or the table of paths is too large.
    #[error(transparent)]
    Network(#[from] NetworkError),
}

/// The shortest paths between all nodes of a network.
#[derive(Clone, Debug)]
pub(crate) struct ShortestPaths {
    closure: Network,
    /// `None` where no detour is shorter than a link.
    links: Option<Links>,
}

/// The links that leave each node, the shortest first.
#[derive(Clone, Debug)]
struct Links(NodeMap<Vec<(f64, Node)>>);

impl ShortestPaths {
    /// Finds the paths, on all threads. With n nodes and m links this takes about n·m steps.
    pub fn of(network: &Network) -> Result<Self, RevisitError> {
        if network.points().is_some() && !network.is_whole() {
            return Ok(ShortestPaths { closure: network.clone(), links: None });
        }
        let (size, mut links) = (network.size(), Links::checked(network)?);
        let mut cells = memory::reserve(size * size)?;
        cells.resize(size * size, f64::INFINITY);
        let rows = cells.par_chunks_mut(size).enumerate();
        rows.for_each(|(from, row)| links.search(Node::new(from), None, row, |_, _| {}));
        if network.is_whole() && cells.iter().any(|&cell| cell.is_finite() && cell >= EXACT) {
            return Err(RevisitError::TooLong);
        }
        for (leaving, row) in links.0.iter_mut().zip(cells.chunks(size)) {
            leaving.retain(|&(length, to)| length <= row[to.index()]);
            leaving.shrink_to_fit();
        }
        let numbers = Node::all(size).map(|node| network.number(node)).collect();
        let mut closure =
            Network::from_matrix(size, cells)?.with_name(network.name()).with_numbers(numbers)?;
        if let Some(labels) = network.labels() {
            closure = closure.with_labels(labels.to_vec())?;
        }
        if let Some(lost) = network.lost_digits() {
            closure = closure.with_lost_digits(lost.clone());
        }
        Ok(ShortestPaths { closure: closure.with_route(network.route())?, links: Some(links) })
    }

    /// Whether a network that lacks links has a walk through all its nodes, from any to any.
    #[cfg(any(feature = "cli", feature = "python"))]
    pub fn would_help(network: &Network) -> bool {
        !network.is_complete()
            && Links::checked(network).is_ok_and(|links| links.unreached().is_none())
    }

    /// The network to solve: the same nodes and route, with a shortest path for each link.
    pub fn network(&self) -> &Network {
        &self.closure
    }

    /// Every node that a tour of [`Self::network`] passes, in order. A closed walk ends at its start.
    pub fn walk(&self, order: &[Node]) -> Vec<Node> {
        let size = self.closure.size();
        let (mut walk, mut before) =
            (Vec::from_iter(order.first().copied()), NodeMap::filled(size, Node::default()));
        let mut distances = vec![f64::INFINITY; size];
        for (from, to) in self.closure.legs(order) {
            let start = walk.len();
            walk.push(to);
            let Some(links) = &self.links else { continue };
            distances.fill(f64::INFINITY);
            before[to] = from;
            links.search(from, Some(to), &mut distances, |node, previous| before[node] = previous);
            let passed = std::iter::successors(Some(before[to]), |&node| Some(before[node]));
            walk.extend(passed.take_while(|&node| node != from));
            walk[start..].reverse();
        }
        walk
    }
}

impl Links {
    /// The links of a network that can be solved with revisits.
    fn checked(network: &Network) -> Result<Self, RevisitError> {
        let nodes = Node::all(network.size());
        if !network.fixed_links().is_empty() {
            return Err(RevisitError::FixedLinks);
        } else if nodes.len() > MAX_MATRIX_NODES {
            return Err(
                NetworkError::TooManyNodes { nodes: nodes.len(), limit: MAX_MATRIX_NODES }.into()
            );
        }
        let mut links = Vec::new();
        for from in nodes {
            let link = |to| Some((network.distance(from, to)?.as_f64(), to));
            let mut leaving: Vec<(f64, Node)> = network.neighbours(from).filter_map(link).collect();
            leaving.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let Some(&(_, to)) = leaving.first().filter(|link| link.0 < 0.0) {
                return Err(RevisitError::NegativeLink(network.link(from, to)));
            }
            links.push(leaving);
        }
        let links = Links(links.into());
        // An open route may cross a one-way street that leaves no way back.
        match links.unreached().filter(|_| network.is_symmetric() || !network.route().is_open()) {
            Some((from, to)) => {
                Err(NetworkError::NoTourExists(format!("no path leads {}", network.link(from, to)))
                    .into())
            }
            None => Ok(links),
        }
    }

    /// Two nodes, if there are any, such that no path leads from the first to the second.
    fn unreached(&self) -> Option<(Node, Node)> {
        let (size, first) = (self.0.len(), Node::new(0));
        let mut entering = NodeMap::filled(size, Vec::new());
        for from in Node::all(size) {
            self.0[from].iter().for_each(|&(_, to)| entering[to].push((0.0, from)));
        }
        let missed = |links: &Links| {
            let mut distances = vec![f64::INFINITY; size];
            links.search(first, None, &mut distances, |_, _| {});
            distances.iter().position(|distance| distance.is_infinite()).map(Node::new)
        };
        missed(self).map(|to| (first, to)).or_else(|| Some((missed(&Links(entering))?, first)))
    }

    /// Lowers `distances`, all infinite at first, to those from `source`, until `target` is settled.
    /// `reach` hears of each node that gets nearer, and of the one before it on its path.
    fn search(
        &self,
        source: Node,
        target: Option<Node>,
        distances: &mut [f64],
        mut reach: impl FnMut(Node, Node),
    ) {
        // No path is longer than the longest link, if there is a link to every node.
        let has_all = self.0[source].len() + 1 == distances.len();
        let limit = self.0[source].last().filter(|_| has_all).map_or(f64::INFINITY, |link| link.0);
        distances[source.index()] = 0.0;
        // The bits of numbers that are not negative are in the order of the numbers.
        let mut queue = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((bits, node))) = queue.pop() {
            let distance = f64::from_bits(bits);
            if Some(node) == target {
                return;
            } else if distance > distances[node.index()] {
                continue;
            }
            for &(length, next) in self.0[node].iter().take_while(|link| distance + link.0 <= limit)
            {
                if distance + length < distances[next.index()] {
                    distances[next.index()] = distance + length;
                    reach(next, node);
                    queue.push(Reverse(((distance + length).to_bits(), next)));
                }
            }
        }
    }
}
