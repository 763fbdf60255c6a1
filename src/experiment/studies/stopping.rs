//! The stopping rules that calibration compares.

use crate::solve::{Goal, Rule};

/// What the rules know of the trials so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    /// μ.
    pub trials: u64,
    /// ν.
    pub distinct: u64,
    /// The tours that have come up just once.
    pub singletons: u64,
    /// How often the shortest tour has come up.
    pub best_count: u64,
}

/// An estimate of the probability that the optimum has not come up.
#[derive(Clone, Copy)]
pub(super) enum Estimator {
    /// (3.2): the unseen optimum is as likely as each of the ν tours, if all are equally likely.
    Thesis,
    /// Section 1.4's proposal: the unseen optimum is as likely as the shortest tour seen. Where
    /// all tours have come up equally often, this is (3.2).
    Frequency,
    /// The share of trials that would give a new tour (Good 1953), with one added to the
    /// singletons so that it is never zero.
    GoodTuring,
}

impl Estimator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Thesis => "thesis",
            Self::Frequency => "frequency",
            Self::GoodTuring => "good-turing",
        }
    }

    /// Whether the estimate is within the tolerance.
    pub fn is_met(self, seen: Seen, tolerance: f64) -> bool {
        let trials = seen.trials as f64;
        match self {
            Self::Thesis => Rule::new(Goal::Optimum, tolerance)
                .is_ok_and(|rule| rule.is_met(seen.distinct, seen.trials)),
            Self::Frequency => {
                trials * (seen.best_count as f64 / trials).ln_1p() >= -tolerance.ln()
            }
            Self::GoodTuring => (seen.singletons + 1) as f64 <= tolerance * trials,
        }
    }
}
