//! The stopping rules that calibration compares.

use crate::solve::{Goal, Rule, Tally};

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

    /// Whether the estimate is within the tolerance. `singletons` tours have come up just once.
    pub fn is_met(self, sample: &Tally, singletons: u64, tolerance: f64) -> bool {
        let rule = match self {
            Self::Thesis => Rule::new(Goal::Optimum, tolerance),
            Self::Frequency => Rule::frequency(tolerance),
            Self::GoodTuring => {
                return (singletons + 1) as f64 <= tolerance * sample.trials() as f64;
            }
        };
        rule.is_ok_and(|rule| sample.trials() >= rule.trials_needed_by(sample))
    }
}
