//! Lengths in finer units, so that a penalty can be a fraction of the shortest length.

use crate::network::{Costs, Graph, Length, Node, NodeMap};

/// A length in fine units, perhaps with its two penalties. It stays within ±2⁶¹.
pub(crate) type Weight = i64;
/// A sum of weights.
pub(crate) type Total = i128;
pub(crate) type Penalties = NodeMap<Weight>;

pub(super) const LARGEST_PENALTY: Weight = 1 << 59;
const LARGEST_LINK: Weight = 1 << 60;
const FINEST: i64 = 1 << 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WeightedLink {
    pub a: Node,
    pub b: Node,
    /// Without penalties.
    pub weight: Weight,
}

impl WeightedLink {
    #[inline(always)]
    pub fn penalised(&self, penalties: &Penalties) -> Weight {
        self.weight + penalties[self.a] + penalties[self.b]
    }
}

/// A graph as its 1-trees see it.
pub(crate) struct Weights<'a, C> {
    pub costs: &'a C,
    pub apex: Node,
    /// Fine units in one unit of length.
    factor: i64,
    missing: Weight,
}

impl<'a, C: Costs> Weights<'a, C> {
    pub fn new(graph: &Graph, costs: &'a C) -> Self {
        // An open route's hub is near every node, and would be the centre of any tree it was in.
        let hub = graph.hub();
        let factor = (LARGEST_LINK / graph.penalty().0).clamp(1, FINEST);
        Weights {
            costs,
            apex: hub.unwrap_or_default(),
            factor,
            missing: graph.penalty().0 * factor,
        }
    }

    pub fn size(&self) -> usize {
        self.costs.size()
    }

    #[inline(always)]
    pub fn of(&self, length: Length) -> Weight {
        length.0 * self.factor
    }

    /// The link between two nodes, the lower node first.
    #[inline(always)]
    pub fn link(&self, a: Node, b: Node) -> WeightedLink {
        WeightedLink { a: a.min(b), b: a.max(b), weight: self.of(self.costs.between(a, b)) }
    }

    #[inline]
    pub fn is_missing(&self, link: &WeightedLink) -> bool {
        link.weight >= self.missing
    }

    #[inline]
    pub fn is_fixed(&self, link: &WeightedLink) -> bool {
        link.weight <= -self.missing
    }

    pub fn is_plain(&self, link: &WeightedLink) -> bool {
        !self.is_fixed(link) && !self.is_missing(link)
    }

    /// The most that a tour shorter than `length` can weigh.
    pub fn ceiling(&self, length: Length) -> Total {
        Total::from(length.0 - 1) * Total::from(self.factor)
    }

    /// The least length of a tour that weighs at least `total`. Lengths are whole, so it rounds up.
    pub fn length(&self, total: Total) -> Length {
        let length = -(-total).div_euclid(Total::from(self.factor));
        Length(length.clamp(Total::from(i64::MIN / 2), Total::from(i64::MAX / 2)) as i64)
    }
}
