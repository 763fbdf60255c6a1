//! Stops that the roads do not join to the rest. The solver would name one; a user needs them all.

use crate::network::{MAX_MATRIX_NODES, Network, Node};

const MOST_NAMED: usize = 10;

/// Names the stops that the best-connected one cannot reach, or be reached from, if that leaves no
/// route.
pub fn find(network: &Network) -> Option<String> {
    // This looks at every pair, so a large list of links is left to the solver.
    if network.is_complete() || network.size() > MAX_MATRIX_NODES {
        return None;
    }
    let leads = |from, to| network.distance(from, to).is_some();
    let nodes = Node::all(network.size());
    let links = |&node: &Node| {
        nodes.clone().filter(|&other| leads(node, other) && leads(other, node)).count()
    };
    let hub = nodes.clone().rev().max_by_key(links).unwrap_or_default();
    let (mut unreached, mut stuck) =
        (unreached(network, hub, leads), unreached(network, hub, |a, b| leads(b, a)));
    let apart: Vec<Node> = unreached.extract_if(.., |node| stuck.contains(node)).collect();
    stuck.retain(|node| !apart.contains(node));
    // An open route may begin among the unreached and end among the stuck.
    let route = network.route();
    for (nodes, end) in [(&mut unreached, route.start()), (&mut stuck, route.end())] {
        if route.is_open() && end.is_none_or(|end| nodes.contains(&end)) {
            nodes.clear();
        }
    }
    let groups = [(apart, "reached or left"), (unreached, "reached"), (stuck, "left")];
    let faults = groups.iter().filter(|(nodes, _)| !nodes.is_empty());
    let faults: Vec<_> =
        faults.map(|(nodes, verb)| format!("{} cannot be {verb}", names(network, nodes))).collect();
    (!faults.is_empty()).then(|| faults.join("; "))
}

/// The nodes to which no path leads from `root`.
fn unreached(network: &Network, root: Node, leads: impl Fn(Node, Node) -> bool) -> Vec<Node> {
    let mut waiting: Vec<Node> = Node::all(network.size()).filter(|&node| node != root).collect();
    let mut reached = vec![root];
    while let Some(from) = reached.pop() {
        reached.extend(waiting.extract_if(.., |&mut to| leads(from, to)));
    }
    waiting
}

fn names(network: &Network, nodes: &[Node]) -> String {
    let mut names: Vec<String> =
        nodes.iter().take(MOST_NAMED).map(|&node| network.describe(node)).collect();
    names.extend((nodes.len() > MOST_NAMED).then(|| format!("{} more", nodes.len() - MOST_NAMED)));
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
