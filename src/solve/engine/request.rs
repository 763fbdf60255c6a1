//! What is asked of a search, and what it gives.

use std::fmt;

use crate::network::Length;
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
    Population(usize),
    /// The time to the watch's deadline.
    Deadline,
    /// A population that has not yet converged, for another to start from.
    Founders(PopulationSize),
}

impl fmt::Display for Aim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Aim::Effort(Effort::Quick) => f.write_str("a quick search"),
            Aim::Effort(Effort::Normal) => f.write_str("a normal search"),
            Aim::Effort(Effort::Thorough) => f.write_str("a thorough search"),
            Aim::Population(size) => write!(f, "a search with {size} tours"),
            Aim::Deadline => f.write_str("a search to the time limit"),
            Aim::Founders(_) => f.write_str("a two-way search"),
        }
    }
}

/// How large a population is to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solve) enum PopulationSize {
    Exactly(usize),
    /// As large as can converge by the deadline, up to this.
    Timed(usize),
}

pub(in crate::solve) struct Request {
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
