//! Quick proofs that a network with missing links has no tour.
//!
//! Each is a condition that every tour meets: its fixed links exist, it enters and leaves each node,
//! it leads from its start to everywhere and from everywhere to its end, and no one node holds it
//! together. Meeting them all does not make a tour; only a complete search can settle that.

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

/// The ends of an open route that any node may take. Each excuses one node a link.
struct FreeEnds {
    start: bool,
    end: bool,
}

impl FreeEnds {
    fn take_start(&mut self) -> bool {
        std::mem::take(&mut self.start)
    }

    fn take_end(&mut self) -> bool {
        std::mem::take(&mut self.end)
    }
}

fn too_few_links(network: &Network) -> Option<String> {
    let route = network.route();
    let is_free = |end: Option<Node>| route.is_open() && end.is_none();
    let mut free = FreeEnds { start: is_free(route.start()), end: is_free(route.end()) };
    Node::all(network.size()).find_map(|node| {
        let lack = lack_at(network, node, &mut free)?;
        Some(format!("{} {lack}", network.describe(node)))
    })
}

/// What a node lacks, unless being an end of the route excuses it.
fn lack_at(network: &Network, node: Node, free: &mut FreeEnds) -> Option<&'static str> {
    let route = network.route();
    let is_start = route.is_open() && route.start() == Some(node);
    let is_end = route.end() == Some(node);
    let is_entered = network.neighbours(node).any(|other| exists(network, other, node));
    let is_left = network.neighbours(node).any(|other| exists(network, node, other));
    let has_two_neighbours = network.neighbours(node).nth(1).is_some();
    let (lack, is_excused) = match (is_entered, is_left) {
        (false, false) => ("has no link", false),
        (false, true) => ("has no link into it", is_start || free.take_start()),
        (true, false) => ("has no link out of it", is_end || free.take_end()),
        _ if has_two_neighbours || network.size() <= 2 || is_start || is_end => return None,
        _ if network.is_symmetric() => ("has one link only", free.take_start() || free.take_end()),
        // In a one-way network, which end such a node takes is left to the search.
        _ => ("has one link only", route.is_open()),
    };
    (!is_excused).then_some(lack)
}

fn unreachable(network: &Network) -> Option<String> {
    let (route, first) = (network.route(), Node::new(0));
    // A closed tour leads from any node to all, and back.
    let (start, end) =
        if route.is_open() { (route.start(), route.end()) } else { (Some(first), Some(first)) };
    let apart = || Some((first, unreached(network, first, |_, _| true)?));
    let from_start = || Some((start?, unreached(network, start?, |a, b| exists(network, a, b))?));
    let to_end = || Some((unreached(network, end?, |a, b| exists(network, b, a))?, end?));
    let (from, to) = apart().or_else(from_start).or_else(to_end)?;
    Some(format!("no path leads {}", network.link(from, to)))
}

/// The first node to which no path leads from `root`.
fn unreached(network: &Network, root: Node, leads: impl Fn(Node, Node) -> bool) -> Option<Node> {
    let mut is_reached = NodeMap::from_fn(network.size(), |node| node == root);
    let (mut waiting, mut left) = (vec![root], network.size() - 1);
    while let Some(from) = waiting.pop().filter(|_| left > 0) {
        for to in network.neighbours(from) {
            if !is_reached[to] && leads(from, to) {
                (is_reached[to], left) = (true, left - 1);
                waiting.push(to);
            }
        }
    }
    Node::all(network.size()).find(|&node| !is_reached[node])
}

/// Without one of its nodes a closed tour is still one piece, and an open route at most two.
fn bottleneck(network: &Network) -> Option<String> {
    let most_parts = if network.route().is_open() { 2 } else { 1 };
    let parts = parts_without_each_node(network);
    let node = Node::all(network.size()).find(|&node| parts[node] > most_parts)?;
    let (name, parts) = (network.describe(node), parts[node]);
    Some(format!("{name} is the only way between {parts} parts of the network"))
}

/// Into how many parts a connected network falls without each node (Tarjan 1972).
///
/// In a depth-first search, a node's `low` is the least depth that a link from its subtree reaches.
/// A subtree that reaches no higher than its parent is a part of its own without that parent. What
/// lies above the parent is one more, unless it is the root.
fn parts_without_each_node(network: &Network) -> NodeMap<usize> {
    let size = network.size();
    let mut depth = NodeMap::filled(size, usize::MAX);
    let mut low = NodeMap::filled(size, 0);
    let mut parts = NodeMap::from_fn(size, |node| usize::from(node.index() > 0));
    let mut path = vec![(Node::new(0), network.neighbours(Node::new(0)))];
    depth[Node::new(0)] = 0;
    while let Some((node, others)) = path.last_mut() {
        let node = *node;
        match others.next() {
            Some(other) if depth[other] == usize::MAX => {
                (depth[other], low[other]) = (path.len(), path.len());
                path.push((other, network.neighbours(other)));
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
    parts
}
