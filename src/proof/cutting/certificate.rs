//! A lower bound from dual values, in exact arithmetic (Neumaier and Shcherbina 2004).
//!
//! Any duals at all give a valid bound, as long as those of the cuts are not negative. So rounding
//! errors in the simplex method can weaken a bound, but cannot make it wrong.

use super::cut::CutSet;
use super::relaxation::{Column, Relaxation};
use crate::network::{Length, Node};

/// Duals are rounded to this many binary places.
const PLACES: u32 = 24;
/// Larger duals are cut down to this, so that no sum of them overflows.
const LARGEST: f64 = (1u128 << 100) as f64;

/// A length in units of 2⁻²⁴.
pub(super) type Fine = i128;

pub(super) fn fine(length: Length) -> Fine {
    Fine::from(length.0) << PLACES
}

pub(super) struct Certificate {
    nodes: usize,
    duals: Vec<Fine>,
    live: CutSet,
    /// No tour of the relaxation's links, settled as they are, is shorter.
    pub bound: Fine,
}

impl Certificate {
    pub fn of(relaxation: &Relaxation) -> Self {
        let nodes = relaxation.nodes;
        let round = |(row, &dual): (usize, &f64)| {
            let least = if row < nodes { -LARGEST } else { 0.0 };
            (dual * f64::from(1 << PLACES)).clamp(least, LARGEST) as Fine
        };
        let duals: Vec<Fine> = relaxation.duals.iter().enumerate().map(round).collect();
        let demanded = duals.iter().zip(&relaxation.demands).map(|(dual, &b)| dual * Fine::from(b));
        let (bound, live) = (
            demanded.sum(),
            (0..duals.len() - nodes).filter(|cut| duals[nodes + cut] != 0).collect(),
        );
        let mut certificate = Certificate { nodes, duals, live, bound };
        for column in &relaxation.columns {
            let reduced = certificate.reduced(column);
            if column.settled.unwrap_or(reduced < 0) {
                certificate.bound += reduced;
            }
        }
        certificate
    }

    /// If positive, what using the link adds to the bound; if negative, what leaving it out takes.
    #[inline]
    pub fn reduced(&self, column: &Column) -> Fine {
        fine(column.length) - column.times(&self.duals, self.nodes, self.live)
    }

    /// The most that one end can take off the length of a link that is no tooth.
    pub fn most_at(&self, node: Node, handles: CutSet) -> Fine {
        self.duals[node.index()]
            + (handles & self.live).map(|cut| self.duals[self.nodes + cut]).sum::<Fine>()
    }

    /// How far the bound may rise before no tour shorter than `best` is left. Lengths are whole.
    pub fn leeway(&self, best: Length) -> Fine {
        fine(best - Length(1)) - self.bound
    }
}
