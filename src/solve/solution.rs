//! What a run delivers.

use crate::network::{Distance, Node};
use crate::watch::Halt;

/// The shortest tour that a run found, and what is known about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Each node once, in visiting order from the start node.
    pub tour: Vec<Node>,
    /// The tour's length, from the input's own numbers.
    pub length: Distance,
    /// μ: how many starts were taken to a local optimum.
    pub trials: u64,
    /// ν: how many different tours they gave, whatever the start or direction. Past half a million
    /// of them, a repeat of a later one may be counted again.
    pub distinct: u64,
    /// Why the run ended.
    pub stop: Stop,
    /// The trials that the stopping rule called for at the end, where the rule applies.
    pub trials_needed: Option<u64>,
    /// The stopping rule's estimate that its goal was missed, where the rule applies.
    pub miss_probability: Option<f64>,
    /// The largest p for which the tour is proved p-optimal; the number of nodes if it is optimal.
    pub p_optimal: Option<usize>,
    /// Whether the tour is proved to be the shortest.
    pub optimal: bool,
    /// A length that no tour is shorter than.
    pub lower_bound: Option<Distance>,
    /// The shortest distinct tours, as many as were asked for, shortest first.
    pub tours: Vec<Listed>,
}

/// One of the distinct tours of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Listed {
    /// Its length.
    pub length: Distance,
    /// How many trials ended with it.
    pub count: u64,
    /// Its nodes, in visiting order from the start node.
    pub tour: Vec<Node>,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The stopping rule was met.
    Rule,
    /// The [`Limit`](super::Limit) on trials was reached.
    Trials,
    /// The deadline came.
    Time,
    /// The effort asked for was spent.
    Effort,
    /// The target length was reached.
    Target,
    /// The tour was proved optimal.
    Proved,
    /// The observer cancelled the run.
    Interrupt,
}

impl Stop {
    /// The reason's name in the command's JSON.
    pub fn name(self) -> &'static str {
        match self {
            Stop::Rule => "rule",
            Stop::Trials => "trials",
            Stop::Time => "time",
            Stop::Effort => "effort",
            Stop::Target => "target",
            Stop::Proved => "proved",
            Stop::Interrupt => "interrupt",
        }
    }

    pub(super) fn of(halt: Halt) -> Self {
        match halt {
            Halt::Time => Stop::Time,
            Halt::Interrupt => Stop::Interrupt,
        }
    }
}
