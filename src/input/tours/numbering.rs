//! Finds how a tour file names the nodes, and checks that it names each once.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::listing::{Listing, Visit};
use crate::input::error::{ReadError, Result};
use crate::input::text::{canonical, whole_number};
use crate::message::quoted;
use crate::network::{Network, Node, NodeMap};
use crate::tour::Tour;

#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    /// The network's own numbers.
    Own,
    /// Rows, counted from this number.
    Rows(i64),
    Names,
}

pub fn resolve(listing: Listing, network: &Network, may_repeat: bool) -> Result<Tour> {
    let Listing { mut visits, from_zero } = listing;
    if let [first, .., last] = &visits[..]
        && first.word == last.word
        && visits.len() > network.size()
        && !(may_repeat && network.route().is_open())
    {
        visits.pop();
    }
    let numberings = [Numbering::Own, Numbering::Rows(1), Numbering::Rows(0), Numbering::Names];
    let numberings = if from_zero { &numberings[2..3] } else { &numberings };
    // The numbering that accounts for the most nodes is the one whose faults are worth reporting.
    let mut best = (0, numberings[0], vec![None; visits.len()]);
    for &numbering in numberings {
        let nodes = numbering.nodes(&visits, network);
        let mut seen = NodeMap::filled(network.size(), false);
        let distinct = nodes
            .iter()
            .flatten()
            .filter(|&&node| !std::mem::replace(&mut seen[node], true))
            .count();
        if distinct > best.0 {
            best = (distinct, numbering, nodes);
        }
        if distinct == network.size() {
            break;
        }
    }
    let (_, numbering, mut nodes) = best;
    if may_repeat {
        let (mut seen, end) = (NodeMap::filled(network.size(), false), network.route().end());
        let last = nodes.iter().rposition(|&node| node == end);
        let counts = |&(at, (_, node)): &(usize, (Visit, Option<Node>))| {
            node.is_none_or(|node| {
                if Some(node) == end {
                    Some(at) == last
                } else {
                    !std::mem::replace(&mut seen[node], true)
                }
            })
        };
        (visits, nodes) =
            visits.into_iter().zip(nodes).enumerate().filter(counts).map(|(_, pair)| pair).unzip();
    }
    validate(&visits, &nodes, numbering, network)
}

impl Numbering {
    fn nodes(self, visits: &[Visit], network: &Network) -> Vec<Option<Node>> {
        let all = Node::all(network.size());
        let numbers = visits.iter().map(|visit| whole_number(&visit.word));
        match self {
            Numbering::Own
                if all.clone().all(|node| network.number(node) == node.index() as i64 + 1) =>
            {
                Numbering::Rows(1).nodes(visits, network)
            }
            Numbering::Own => {
                let known: HashMap<_, _> = all.map(|node| (network.number(node), node)).collect();
                numbers.map(|number| known.get(&number?).copied()).collect()
            }
            Numbering::Rows(first) => {
                let row = |number: i64| usize::try_from(number.checked_sub(first)?).ok();
                numbers
                    .map(|number| row(number?).filter(|&row| row < all.len()).map(Node::new))
                    .collect()
            }
            Numbering::Names => {
                let labels = network.labels().unwrap_or_default();
                let known: HashMap<_, _> =
                    labels.iter().map(String::as_str).zip(all.clone()).collect();
                let alike = LazyCell::new(|| {
                    labels.iter().map(|name| canonical(name)).zip(all).collect::<HashMap<_, _>>()
                });
                let node =
                    |name: &str| known.get(name).or_else(|| alike.get(&*canonical(name))).copied();
                visits.iter().map(|visit| node(&visit.word)).collect()
            }
        }
    }

    /// A node as the tour file would give it.
    fn describe(self, node: Node, network: &Network) -> String {
        let label = network.labels().map(|labels| &labels[node.index()]);
        let label = label.map(|label| format!(" ({label})")).unwrap_or_default();
        match self {
            Numbering::Rows(first) => {
                format!("node {}{label}, counting from {first},", node.index() as i64 + first)
            }
            Numbering::Own | Numbering::Names => format!("node {}{label}", network.number(node)),
        }
    }
}

fn validate(
    visits: &[Visit],
    nodes: &[Option<Node>],
    numbering: Numbering,
    network: &Network,
) -> Result<Tour> {
    let mut seen = NodeMap::filled(network.size(), false);
    let mut faults = Vec::new();
    let mut line = None;
    for (visit, &node) in visits.iter().zip(nodes) {
        let repeated = node.is_some_and(|node| std::mem::replace(&mut seen[node], true));
        if faults.is_empty() && (repeated || node.is_none()) {
            line = visit.line;
            faults.push(match node {
                Some(node) => format!("{} is repeated", numbering.describe(node, network)),
                None => format!("the network has no node {}", quoted(&visit.word)),
            });
        }
    }
    let mut missing = Node::all(network.size()).filter(|&node| !seen[node]);
    if let Some(node) = missing.next() {
        let others = match missing.count() {
            0 => String::new(),
            count => format!(", with {count} more"),
        };
        faults.push(format!("{} is missing{others}", numbering.describe(node, network)));
    }
    if faults.is_empty() {
        return Ok(Tour::trusted(nodes.iter().flatten().copied().collect()));
    }
    let error = ReadError::malformed(format!("not a tour: {}", faults.join(", and ")));
    Err(match line {
        Some(line) => error.at(line),
        None => error,
    })
}
