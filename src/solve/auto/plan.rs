//! What is asked of a search, and what it gives.

use crate::network::Length;
use crate::solve::tuning::Tuning;
use crate::tour::Tour;

/// How hard the default method tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// One good local optimum.
    Quick,
    /// Close to the optimum, in a time that grows in step with the network.
    Normal,
    /// Goes for the optimum.
    Thorough,
}

/// What a search is to spend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Aim {
    Effort(Effort),
    /// One population of this many trials.
    Members(usize),
    /// The time to the watch's deadline.
    Deadline,
    /// A population that has not yet converged, for another to start from.
    Founders(Size),
}

/// How large a population is to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum Size {
    Exactly(usize),
    /// As large as can converge by the deadline, up to this.
    Timed(usize),
}

pub(in crate::solve) struct Plan<'a> {
    pub tuning: &'a Tuning,
    pub aim: Aim,
    pub seed: u64,
    /// Stop as soon as a tour is this short.
    pub target: Option<Length>,
    /// A tour of the graph that the result will be no longer than.
    pub initial: Option<Tour>,
}

pub(in crate::solve) struct Outcome {
    /// The shortest tour found, even if the watch had halted before the start.
    pub best: Tour,
    /// The tours that were recombined, as they stood at the end, with repeats. May be empty.
    pub sample: Vec<Tour>,
    /// How many starts were taken to a local optimum.
    pub trials: u64,
    /// No tour is shorter, if the first tour came with such a bound.
    pub bound: Option<Length>,
}

impl Outcome {
    pub(super) fn of(best: Tour) -> Self {
        Outcome { best, sample: Vec::new(), trials: 1, bound: None }
    }
}
