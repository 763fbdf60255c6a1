//! A tour that knows each node's two neighbours, for exchanging many links at once.

use super::Tour;
use crate::network::{Node, NodeMap, beyond, walk};

/// An undirected link.
pub(crate) type Link = (Node, Node);

/// Links to delete from a tour, and as many to insert.
#[derive(Clone, Debug, Default)]
pub(crate) struct Swap {
    pub deleted: Vec<Link>,
    pub inserted: Vec<Link>,
}

impl Swap {
    /// The swap that turns one tour into another.
    pub fn between(old: &LinkedTour, new: &LinkedTour) -> Self {
        let only_in = |own: &LinkedTour, other: &LinkedTour| {
            own.links().filter(|&(a, b)| !other.has_link(a, b)).collect()
        };
        Swap { deleted: only_in(old, new), inserted: only_in(new, old) }
    }

    pub fn clear(&mut self) {
        self.deleted.clear();
        self.inserted.clear();
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LinkedTour {
    order: Vec<Node>,
    positions: NodeMap<u32>,
    /// The lower neighbour first, so that two tours compare node by node.
    pub neighbours: NodeMap<[Node; 2]>,
}

impl LinkedTour {
    pub fn new(tour: &Tour) -> Self {
        let order = tour.nodes().to_vec();
        let size = order.len();
        let mut positions = NodeMap::filled(size, 0);
        let mut neighbours = NodeMap::filled(size, [Node::default(); 2]);
        let mut previous = order[size - 1];
        for (position, (node, next)) in (0..).zip(tour.links()) {
            positions[node] = position;
            neighbours[node] = [previous.min(next), previous.max(next)];
            previous = node;
        }
        LinkedTour { order, positions, neighbours }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.order
    }

    #[inline(always)]
    pub fn position(&self, node: Node) -> usize {
        self.positions[node] as usize
    }

    #[inline(always)]
    pub fn has_link(&self, a: Node, b: Node) -> bool {
        (self.neighbours[a][0] == b) | (self.neighbours[a][1] == b)
    }

    /// Each link once, from its lower node.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        let both_ways =
            Node::all(self.order.len()).flat_map(|a| self.neighbours[a].map(|b| (a, b)));
        both_ways.filter(|(a, b)| a < b)
    }

    pub fn to_tour(&self) -> Tour {
        Tour::trusted(self.order.clone())
    }

    pub fn into_tour(self) -> Tour {
        Tour::trusted(self.order)
    }

    /// The position just after a link of the order: where a segment starts if the link is cut.
    #[inline]
    pub fn cut_at(&self, (a, b): Link) -> u32 {
        let (a, b) = (self.positions[a], self.positions[b]);
        if a.abs_diff(b) == 1 { a.max(b) } else { 0 }
    }

    /// Changes `neighbours` only. A node that lacks a link is meanwhile its own neighbour.
    #[inline]
    pub fn relink(&mut self, deleted: &[Link], inserted: &[Link]) {
        let mut replace = |node: Node, old: Node, new: Node| {
            let [first, second] = self.neighbours[node];
            let kept = if first == old { second } else { first };
            self.neighbours[node] = [kept.min(new), kept.max(new)];
        };
        for &(a, b) in deleted {
            replace(a, b, a);
            replace(b, a, b);
        }
        for &(a, b) in inserted {
            replace(a, a, b);
            replace(b, b, a);
        }
    }

    /// Makes a swap that gives a tour. The longest segment stays put and the others are rewritten.
    pub fn apply(&mut self, swap: &Swap, buffer: &mut Vec<Node>) {
        let size = self.order.len();
        let mut starts: Vec<usize> =
            swap.deleted.iter().map(|&link| self.cut_at(link) as usize).collect();
        starts.sort_unstable();
        let Some(&first_start) = starts.first() else { return };
        self.relink(&swap.deleted, &swap.inserted);

        let wrap = |position: usize| if position >= size { position - size } else { position };
        let span = |i: usize| starts[i]..starts.get(i + 1).copied().unwrap_or(first_start + size);
        let kept = span((0..starts.len()).max_by_key(|&i| span(i).len()).unwrap_or_default());
        if kept.len() == 1 {
            return self.reorder();
        }
        let (mut before, mut last) =
            (self.order[wrap(kept.end - 2)], self.order[wrap(kept.end - 1)]);
        buffer.clear();
        while buffer.len() < size - kept.len() {
            let entry = beyond(self.neighbours[last], before);
            let index = starts.partition_point(|&start| start <= self.position(entry));
            let segment = span(index.checked_sub(1).unwrap_or(starts.len() - 1));
            let from = buffer.len();
            buffer.extend_from_slice(&self.order[segment.start..segment.end.min(size)]);
            buffer.extend_from_slice(&self.order[..segment.end.saturating_sub(size)]);
            if buffer[from] != entry {
                buffer[from..].reverse();
            }
            before = if segment.len() == 1 { last } else { buffer[buffer.len() - 2] };
            last = buffer[buffer.len() - 1];
        }
        let start = wrap(kept.end);
        let (head, tail) = buffer.split_at(buffer.len().min(size - start));
        for (start, nodes) in [(start, head), (0, tail)] {
            self.order[start..start + nodes.len()].copy_from_slice(nodes);
            nodes.iter().zip(start as u32..).for_each(|(&node, at)| self.positions[node] = at);
        }
    }

    /// Brings the order up to date with `neighbours`, which must make one circuit.
    pub fn reorder(&mut self) {
        let (neighbours, first) = (&self.neighbours, self.order[0]);
        for (position, node) in
            walk(|node| neighbours[node], neighbours[first][0], first).enumerate()
        {
            (self.order[position], self.positions[node]) = (node, position as u32);
        }
    }
}
