//! Where the last cycle of an exchange can begin.
//!
//! A cycle that gains but leaves subtours needs another, which may begin at any node. Few nodes
//! begin one that is cheap enough, and fewer still one that reaches across a given cut. A survey
//! of the tour notes both, and then serves every first cycle with about the same gain to spare.

use std::collections::BTreeMap;

use crate::network::{Length, Node};

/// A survey costs a few plain passes, so it waits until it has been wanted this often.
const DEMAND: u32 = 3;

/// The cycles that begin at one node: their best gain, and the positions between which they cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    pub origin: Node,
    pub first: u32,
    pub last: u32,
    pub gain: Length,
}

impl Opening {
    pub fn none(origin: Node) -> Self {
        Opening { origin, first: u32::MAX, last: 0, gain: Length::MIN }
    }

    pub fn exists(&self) -> bool {
        self.first <= self.last
    }

    pub fn add(&mut self, positions: impl Iterator<Item = u32>, gain: Length) {
        self.gain = self.gain.max(gain);
        for position in positions {
            (self.first, self.last) = (self.first.min(position), self.last.max(position));
        }
    }
}

/// The cycles of up to `links` links that lose less than `loss` for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Scope {
    pub links: usize,
    pub loss: Length,
}

impl Scope {
    /// The scope that holds every cycle of up to `links` links that `spare` can pay for.
    pub fn covering(links: usize, spare: Length) -> Self {
        let loss = spare.0 as u64 / links as u64 + links as u64;
        Scope { links, loss: Length(loss.next_power_of_two() as i64) }
    }
}

/// The surveys of one tour.
#[derive(Default)]
pub(super) struct Surveys {
    demand: BTreeMap<Scope, u32>,
    made: BTreeMap<Scope, Vec<Opening>>,
}

impl Surveys {
    pub fn clear(&mut self) {
        self.demand.clear();
        self.made.clear();
    }

    /// Notes that a survey would be of use, and says whether to make it now.
    pub fn is_due(&mut self, scope: Scope) -> bool {
        let demand = self.demand.entry(scope).or_default();
        *demand += 1;
        *demand >= DEMAND
    }

    pub fn take(&mut self, scope: Scope) -> Option<Vec<Opening>> {
        self.made.remove(&scope)
    }

    pub fn keep(&mut self, scope: Scope, openings: Vec<Opening>) {
        self.made.insert(scope, openings);
    }
}
