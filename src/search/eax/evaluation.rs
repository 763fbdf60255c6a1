//! The evaluation of a child: its gain in length, against the entropy that it costs.

use std::ops::{Add, Sub};

use super::edge_frequencies::EdgeFrequencies;
use super::merge_costs::MergeCosts;
use super::settings::EaxSettings;
use crate::network::{Costs, Length};
use crate::search::candidates::CandidateGraph;
use crate::tour::{Link, Swap};

/// A child's gain, less the price of the entropy that it costs. Above zero it is taken on.
pub(super) type Worth = f32;

/// No link's entropy weighs more than that of so many typical links; a missing one would.
const HEAVIEST: f32 = 1e3;

pub(crate) struct Mating<'a, C> {
    pub graph: &'a CandidateGraph<C>,
    pub frequencies: &'a EdgeFrequencies,
    pub merge_costs: &'a MergeCosts,
    pub settings: EaxSettings,
    /// Whether a cycle that fails alone is tried again with those that belong with it.
    pub in_blocks: bool,
    /// The gain, in typical links, that a child must have for each unit of entropy that it costs.
    pub price: f32,
    pub typical_link: Length,
}

/// Some links: their length, and the entropy at stake.
#[derive(Clone, Copy, Default)]
pub(super) struct Stake {
    length: Length,
    lost_if_deleted: f32,
    won_if_inserted: f32,
}

/// What an exchange of links gains in length, and loses in entropy.
#[derive(Clone, Copy, Default)]
pub(super) struct Evaluation {
    pub gain: Length,
    pub loss: f32,
}

impl<C: Costs> Mating<'_, C> {
    /// `count` is the link's frequency.
    #[inline(always)]
    pub(super) fn stake(&self, (a, b): Link, count: u32) -> Stake {
        let length = self.graph.costs.between(a, b);
        // Long links decide a tour's shape, so their diversity is worth more.
        let relative = length.0 as f32 / self.typical_link.0 as f32;
        let weight = self.settings.base_weight + relative.clamp(0.0, HEAVIEST);
        let [lost, won] = self.frequencies.entropy_at_stake(count);
        Stake { length, lost_if_deleted: weight * lost, won_if_inserted: weight * won }
    }

    pub(super) fn stake_of(&self, link: Link) -> Stake {
        self.stake(link, self.frequencies.count(link))
    }

    pub(super) fn evaluate(&self, swap: &Swap) -> Evaluation {
        let stake = |links: &[Link]| links.iter().map(|&link| self.stake_of(link)).reduce(Add::add);
        let [deleted, inserted] = [&swap.deleted, &swap.inserted].map(|links| stake(links));
        Evaluation::of(deleted.unwrap_or_default(), inserted.unwrap_or_default())
    }

    /// Entropy that is won earns nothing, so no tour ever grows longer.
    #[inline]
    pub(super) fn charge(&self, loss: f32) -> Worth {
        self.in_lengths(self.price) * loss.max(0.0)
    }

    #[inline]
    pub(super) fn worth(&self, child: Evaluation) -> Worth {
        child.gain.0 as f32 - self.charge(child.loss)
    }

    #[inline]
    pub(super) fn in_lengths(&self, typical_links: f32) -> Worth {
        typical_links * self.typical_link.0 as f32
    }
}

impl Evaluation {
    #[inline]
    pub fn of(deleted: Stake, inserted: Stake) -> Self {
        let loss = deleted.lost_if_deleted - inserted.won_if_inserted;
        Evaluation { gain: deleted.length - inserted.length, loss }
    }
}

impl Add for Evaluation {
    type Output = Evaluation;

    fn add(self, other: Evaluation) -> Evaluation {
        Evaluation { gain: self.gain + other.gain, loss: self.loss + other.loss }
    }
}

impl Add for Stake {
    type Output = Stake;

    #[inline(always)]
    fn add(self, other: Stake) -> Stake {
        Stake {
            length: self.length + other.length,
            lost_if_deleted: self.lost_if_deleted + other.lost_if_deleted,
            won_if_inserted: self.won_if_inserted + other.won_if_inserted,
        }
    }
}

impl Sub for Stake {
    type Output = Stake;

    #[inline(always)]
    fn sub(self, other: Stake) -> Stake {
        Stake {
            length: self.length - other.length,
            lost_if_deleted: self.lost_if_deleted - other.lost_if_deleted,
            won_if_inserted: self.won_if_inserted - other.won_if_inserted,
        }
    }
}
