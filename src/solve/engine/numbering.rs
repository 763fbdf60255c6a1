//! The engine's own numbers for a graph's nodes: along a Hilbert curve, so that near nodes are
//! near in memory, and with equal points as one, so that they cannot crowd the candidate lists.

use rayon::prelude::*;

use crate::network::{Bounds, Costs, Length, Node, NodeMap, Point};
use crate::tour::Tour;

pub(super) struct Numbering {
    /// The graph's nodes along the curve; those without a place come last.
    order: Vec<Node>,
    /// Where each of the engine's nodes starts in `order`, and then the end.
    starts: Vec<u32>,
}

impl Numbering {
    pub fn new(costs: &impl Costs) -> Self {
        let places = || Node::all(costs.size()).filter_map(|node| costs.place(node));
        let curve = Curve::across(Bounds::of(places()));
        let key = |node| (costs.place(node).map_or(u64::MAX, |place| curve.position(place)), node);
        let mut keyed: Vec<(u64, Node)> = (0..costs.size())
            .into_par_iter()
            .with_min_len(4096)
            .map(|index| key(Node::new(index)))
            .collect();
        keyed.par_sort_unstable();
        for cell in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|cell| cell.len() > 1) {
            cell.sort_by_key(|&(_, node)| costs.place(node).map(|place| place.map(f64::to_bits)));
        }
        let is_free = |node| costs.partners(node)[0].is_none();
        let coincide = |(key, a): (u64, Node), (other_key, b): (u64, Node)| {
            key == other_key
                && costs.place(a).is_some()
                && costs.place(a) == costs.place(b)
                && is_free(a)
                && is_free(b)
        };
        let starts = (0..=keyed.len())
            .filter(|&at| at == 0 || at == keyed.len() || !coincide(keyed[at - 1], keyed[at]));
        Numbering {
            starts: starts.map(|at| at as u32).collect(),
            order: keyed.iter().map(|&(_, node)| node).collect(),
        }
    }

    /// All the graph's nodes along the curve, which is a fair tour in itself.
    pub fn order(&self) -> &[Node] {
        &self.order
    }

    /// The graph's node for each of the engine's.
    pub fn representatives(&self) -> Vec<Node> {
        self.groups().map(|group| group[0]).collect()
    }

    /// What the links between equal points add to every tour; TSPLIB's `GEO` makes them 1 each.
    pub fn hidden_length(&self, costs: &impl Costs) -> Length {
        self.groups()
            .flat_map(|group| group.windows(2))
            .map(|pair| costs.between(pair[0], pair[1]))
            .sum()
    }

    /// The engine's tour for one of the graph's.
    pub fn contract(&self, tour: &Tour) -> Tour {
        self.contract_order(tour.nodes())
    }

    fn contract_order(&self, order: &[Node]) -> Tour {
        let mut numbers = NodeMap::filled(self.order.len(), None);
        self.groups()
            .zip(0..)
            .for_each(|(group, index)| numbers[group[0]] = Some(Node::new(index)));
        Tour::trusted(order.iter().filter_map(|&node| numbers[node]).collect())
    }

    /// The graph's tour for one of the engine's.
    pub fn expand(&self, tour: &Tour) -> Tour {
        Tour::trusted(
            tour.nodes().iter().flat_map(|node| self.group(node.index())).copied().collect(),
        )
    }

    /// An order of the graph's representatives, each followed by the points equal to it.
    pub fn with_equals(&self, order: Vec<Node>) -> Vec<Node> {
        if self.starts.len() > self.order.len() {
            return order;
        }
        self.expand(&self.contract_order(&order)).into_nodes()
    }

    fn groups(&self) -> impl Iterator<Item = &[Node]> {
        (0..self.starts.len() - 1).map(|index| self.group(index))
    }

    fn group(&self, index: usize) -> &[Node] {
        &self.order[self.starts[index] as usize..self.starts[index + 1] as usize]
    }
}

/// A Hilbert curve over the two widest axes of a box.
struct Curve {
    axes: [usize; 2],
    low: Point,
    cells_per_unit: f64,
}

impl Curve {
    const LEVELS: u32 = 20;

    fn across(bounds: Bounds) -> Self {
        let [first, second, _] = bounds.axes();
        let cells_per_unit =
            f64::from((1 << Self::LEVELS) - 1) / (bounds.high[first] - bounds.low[first]);
        Curve { axes: [first, second], low: bounds.low, cells_per_unit }
    }

    fn position(&self, place: Point) -> u64 {
        let [mut x, mut y] =
            self.axes.map(|axis| ((place[axis] - self.low[axis]) * self.cells_per_unit) as u32);
        let mut position = 0;
        for level in (0..Self::LEVELS).rev() {
            let (right, up) = (x >> level & 1, y >> level & 1);
            position = position << 2 | u64::from((3 * right) ^ up);
            // The lower quarters hold the curve transposed, and the lower right mirrored as well.
            let (mirror, transpose) = ((right & !up).wrapping_neg(), up.wrapping_sub(1));
            let change = mirror ^ ((x ^ y) & transpose);
            (x, y) = (x ^ change, y ^ change);
        }
        position
    }
}
