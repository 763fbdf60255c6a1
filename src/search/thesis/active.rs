//! The nodes that are still worth a look (Bentley's don't-look bits).

use std::collections::VecDeque;

use crate::network::{Node, NodeMap};

pub(super) struct Active {
    queue: VecDeque<Node>,
    queued: NodeMap<bool>,
}

impl Active {
    /// Every node, in the order given.
    pub fn all(order: &[Node]) -> Self {
        Active { queue: order.to_vec().into(), queued: NodeMap::filled(order.len(), true) }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Node> {
        self.queue.pop_front().inspect(|&node| self.queued[node] = false)
    }

    #[inline]
    pub fn wake(&mut self, nodes: impl IntoIterator<Item = Node>) {
        for node in nodes {
            if !std::mem::replace(&mut self.queued[node], true) {
                self.queue.push_back(node);
            }
        }
    }
}
