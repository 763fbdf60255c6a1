//! Lower bounds from dual values, in exact arithmetic (Neumaier and Shcherbina 2004).
//!
//! Give each node and each cut a value, and take from each link's length the values of its ends
//! and of the cuts that it counts in. What is left is its *reduced cost*. A tour is as long as
//! its reduced costs, plus twice each node's value, plus each cut's value times the tour's count
//! in it. So any values at all give a bound, and rounding errors in the simplex method can weaken
//! a bound but cannot make it wrong.

use std::sync::Arc;

use super::adjacency::Adjacency;
use super::cut::Cut;
use super::problem::{PricedLink, Usage};
use crate::network::{Length, NodeMap};

/// Dual values have this many binary places.
pub(super) const PLACES: u32 = 24;
/// Larger values are cut down to this, so that no reduced cost overflows.
pub(super) const LARGEST: FixedPoint = 1 << 92;

/// A length in units of 2⁻²⁴.
pub(super) type FixedPoint = i128;

#[inline]
pub(super) fn fixed_point(length: Length) -> FixedPoint {
    FixedPoint::from(length.0) << PLACES
}

/// The least whole length that is no less.
pub(super) fn round_up(value: FixedPoint) -> Length {
    let limit = FixedPoint::from(i64::MAX / 2);
    Length(((value >> PLACES) + FixedPoint::from(value % (1 << PLACES) != 0)).clamp(-limit, limit)
        as i64)
}

/// What the tours of a subproblem count in a cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    /// At least the cut's demand, as all tours do.
    Valid,
    /// A branch: the handle is visited in one stretch, so its border is crossed twice.
    Together,
    /// The other branch: its border is crossed at least four times.
    Apart,
}

impl Sense {
    pub fn demand(self, cut: &Cut) -> i32 {
        if self == Sense::Apart { 4 } else { cut.demand() }
    }
}

#[derive(Clone)]
pub(super) struct CutValue {
    pub cut: Arc<Cut>,
    pub sense: Sense,
    /// Negative only if the sense is `Together`.
    pub value: FixedPoint,
}

#[derive(Clone)]
pub(super) struct Duals {
    pub nodes: NodeMap<FixedPoint>,
    pub cuts: Vec<CutValue>,
}

impl Duals {
    pub fn bytes(&self) -> usize {
        size_of_val::<[FixedPoint]>(&self.nodes) + size_of_val(&self.cuts[..])
    }

    /// The bound before any link is counted.
    pub fn constant(&self) -> FixedPoint {
        let cuts = self.cuts.iter().map(|c| c.value * FixedPoint::from(c.sense.demand(&c.cut)));
        2 * self.nodes.iter().sum::<FixedPoint>() + cuts.sum::<FixedPoint>()
    }

    /// The reduced cost of each link; `graph` lists them by node.
    pub fn reduce(&self, links: &[PricedLink], graph: &Adjacency) -> Vec<FixedPoint> {
        let own = |link: &PricedLink| {
            fixed_point(link.length) - self.nodes[link.ends[0]] - self.nodes[link.ends[1]]
        };
        let mut reduced: Vec<FixedPoint> = links.iter().map(own).collect();
        for CutValue { cut, value, .. } in self.cuts.iter().filter(|_| !links.is_empty()) {
            cut.for_each_edge(graph, |link, count| {
                reduced[link] -= value * FixedPoint::from(count)
            });
        }
        reduced
    }
}

/// The least that these links can add to a bound.
pub(super) fn least_sum(links: &[PricedLink], reduced: &[FixedPoint]) -> FixedPoint {
    let least = |(link, &reduced): (&PricedLink, &FixedPoint)| match link.usage {
        Usage::Free => reduced.min(0),
        Usage::Always => reduced,
        Usage::Never => 0,
    };
    links.iter().zip(reduced).map(least).fold(0, FixedPoint::saturating_add)
}
