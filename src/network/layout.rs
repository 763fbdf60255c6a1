//! How a network's nodes map to those of a symmetric, closed problem.
//!
//! An open route gains a *hub*, at no distance from any node, that joins its two ends. An
//! asymmetric network is *doubled* (Jonker and Volgenant 1983): each stop becomes an arrival and
//! a departure joined by a fixed link, and the link from a to b joins a's departure to b's arrival.

use super::{Network, Node};

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// The network's own nodes. The hub, if any, is the stop after them.
    pub nodes: usize,
    pub has_hub: bool,
    pub doubled: bool,
}

impl Layout {
    pub fn of(network: &Network) -> Self {
        let nodes = network.size();
        let has_hub = network.route().is_open() && nodes > 1;
        Layout { nodes, has_hub, doubled: !network.is_symmetric() }
    }

    /// The network's nodes and the hub.
    #[inline]
    pub fn stops(self) -> usize {
        self.nodes + usize::from(self.has_hub)
    }

    pub fn size(self) -> usize {
        self.stops() << usize::from(self.doubled)
    }

    pub fn hub(self) -> Option<Node> {
        self.has_hub.then(|| Node::new(self.nodes))
    }

    /// The graph node by which a stop is left. It is reached by its own number.
    pub fn departure(self, stop: Node) -> Node {
        if self.doubled { Node::new(stop.index() + self.stops()) } else { stop }
    }

    #[inline]
    pub fn is_departure(self, node: Node) -> bool {
        node.index() >= self.stops()
    }

    #[inline]
    pub fn stop(self, node: Node) -> Node {
        if self.is_departure(node) { Node::new(node.index() - self.stops()) } else { node }
    }

    /// The graph's links that every tour must use.
    pub fn fixed_links(self, network: &Network) -> Vec<(Node, Node)> {
        let mut links = network.fixed_links().to_vec();
        if let Some(hub) = self.hub() {
            links.extend(network.route().start().map(|start| (hub, start)));
            links.extend(network.route().end().map(|end| (end, hub)));
        }
        links.iter_mut().for_each(|link| link.0 = self.departure(link.0));
        if self.doubled {
            links.extend(Node::all(self.stops()).map(|stop| (stop, self.departure(stop))));
        }
        links
    }
}
