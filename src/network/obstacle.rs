//! Quick proofs that a network with missing links has no tour.

use super::{Network, Node, NodeMap};

/// A reason why no tour exists, if one is easy to see. `None` does not promise a tour.
pub(super) fn find(network: &Network) -> Option<String> {
    if network.is_complete() {
        return None;
    }
    missing_fixed_link(network)
        .or_else(|| too_few_links(network))
        .or_else(|| unreachable(network))
        .or_else(|| bottleneck(network))
}

fn exists(network: &Network, from: Node, to: Node) -> bool {
    from != to && network.distance(from, to).is_some()
}

fn missing_fixed_link(network: &Network) -> Option<String> {
    let &(a, b) = network.fixed_links().iter().find(|&&(a, b)| !exists(network, a, b))?;
    Some(format!("the fixed link {} is missing", network.link(a, b)))
}

fn too_few_links(network: &Network) -> Option<String> {
    let (route, nodes) = (network.route(), Node::all(network.size()));
    // Each free end of an open route excuses one node a link.
    let mut free_start = route.is_open() && route.start().is_none();
    let mut free_end = route.is_open() && route.end().is_none();
    for node in nodes.clone() {
        let is_start = route.is_open() && route.start() == Some(node);
        let is_end = route.end() == Some(node);
        let entered = nodes.clone().any(|other| exists(network, other, node));
        let left = nodes.clone().any(|other| exists(network, node, other));
        let joined = |&other: &Node| exists(network, node, other) || exists(network, other, node);
        let lone = network.size() > 2 && nodes.clone().filter(joined).nth(1).is_none();
        let fault = if !entered && !left {
            "has no link"
        } else if !entered {
            if is_start || std::mem::take(&mut free_start) {
                continue;
            } else {
                "has no link into it"
            }
        } else if !left {
            if is_end || std::mem::take(&mut free_end) { continue } else { "has no link out of it" }
        } else if lone && !is_start && !is_end {
            // In a one-way network, which end such a node takes is left to the search.
            let excused = if network.is_symmetric() {
                std::mem::take(&mut free_start) || std::mem::take(&mut free_end)
            } else {
                route.is_open()
            };
            if excused { continue } else { "has one link only" }
        } else {
            continue;
        };
        return Some(format!("{} {fault}", network.describe(node)));
    }
    None
}

fn unreachable(network: &Network) -> Option<String> {
    let (route, first) = (network.route(), Node::new(0));
    let forward = |a, b| exists(network, a, b);
    let backward = |a, b| exists(network, b, a);
    let (source, sink) =
        if route.is_open() { (route.start(), route.end()) } else { (Some(first), Some(first)) };
    let size = network.size();
    let (from, to) = unreached(size, first, |a, b| forward(a, b) || backward(a, b))
        .map(|node| (first, node))
        .or_else(|| Some((source?, unreached(size, source?, forward)?)))
        .or_else(|| Some((unreached(size, sink?, backward)?, sink?)))?;
    Some(format!("no path leads {}", network.link(from, to)))
}

fn unreached(size: usize, root: Node, leads: impl Fn(Node, Node) -> bool) -> Option<Node> {
    let mut waiting: Vec<Node> = Node::all(size).filter(|&node| node != root).collect();
    let mut reached = vec![root];
    while let Some(from) = reached.pop() {
        reached.extend(waiting.extract_if(.., |&mut to| leads(from, to)));
    }
    waiting.first().copied()
}

/// A node whose removal splits a connected network, by depth-first low points (Tarjan 1972).
fn bottleneck(network: &Network) -> Option<String> {
    let size = network.size();
    let most_parts = if network.route().is_open() { 2 } else { 1 };
    let mut depth = NodeMap::filled(size, usize::MAX);
    let mut low = NodeMap::filled(size, 0);
    let mut parts = NodeMap::from_fn(size, |node| usize::from(node.index() > 0));
    let mut path = vec![(Node::new(0), Node::all(size))];
    depth[Node::new(0)] = 0;
    while let Some((node, others)) = path.last_mut() {
        let node = *node;
        match others.find(|&other| exists(network, node, other) || exists(network, other, node)) {
            Some(other) if depth[other] == usize::MAX => {
                (depth[other], low[other]) = (path.len(), path.len());
                path.push((other, Node::all(size)));
            }
            Some(other) => low[node] = low[node].min(depth[other]),
            None => {
                path.pop();
                if let Some(&(parent, _)) = path.last() {
                    low[parent] = low[parent].min(low[node]);
                    parts[parent] += usize::from(low[node] >= depth[parent]);
                }
            }
        }
    }
    let node = Node::all(size).find(|&node| parts[node] > most_parts)?;
    let (name, parts) = (network.describe(node), parts[node]);
    Some(format!("{name} is the only way between {parts} parts of the network"))
}
