//! What a run delivers.

use crate::network::{Distance, Node, Withheld};
use crate::proof::{Certificate, Unproved};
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
    /// Where the proof is on rounded lengths, how much shorter a tour that it rules out may yet be.
    /// `None` if it is exact, or if nothing is proved.
    pub within: Option<f64>,
    /// A length that no tour is shorter than. It is lowered by any rounding, so on real lengths it
    /// lies a little below the length even of an optimal tour.
    pub lower_bound: Option<Distance>,
    /// The proof that the tour is optimal, if it is and one was asked for.
    pub certificate: Option<Certificate>,
    /// Why nothing is proved about the tour, if it is for lack of precision.
    pub withheld: Option<Withheld>,
    /// Why [`Method::Exact`](super::Method::Exact) gave up, if it did.
    pub unproved: Option<Unproved>,
    /// The shortest distinct tours found, as many as were asked for, from [`Self::tour`] on. The
    /// thesis's methods list only their trials' tours; the others list the very shortest of a
    /// network of up to ten nodes.
    pub tours: Vec<Listed>,
}

impl Solution {
    /// The tour as positions in the input, counted from 0.
    pub fn order(&self) -> Vec<usize> {
        self.tour.iter().map(|node| node.index()).collect()
    }

    /// Puts a shorter tour in the place of this one. A bound or a proof of optimality holds for it
    /// too, but p-optimality does not.
    pub(super) fn prefer(&mut self, tour: Vec<Node>, length: Distance) {
        if self.lower_bound == Some(self.length) {
            self.lower_bound = Some(length);
        }
        (self.tour, self.length) = (tour, length);
        self.p_optimal = self.p_optimal.filter(|_| self.optimal);
        self.within = self.within.filter(|_| self.optimal);
    }
}

/// One of the distinct tours of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Listed {
    /// Its length.
    pub length: Distance,
    /// How many trials ended with it. None may have, if it was found beside their tours.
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
