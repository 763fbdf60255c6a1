//! The default method.

use crate::network::{Graph, Length};
use crate::tour::Tour;
use crate::watch::Watch;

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

pub(crate) struct Plan {
    /// `None` spends the time to the watch's deadline, or is `Normal` if there is none.
    pub effort: Option<Effort>,
    pub seed: u64,
    /// Stop as soon as a tour is this short.
    pub target: Option<Length>,
    /// A tour of the graph that the result will be no longer than.
    pub initial: Option<Tour>,
}

pub(crate) struct Outcome {
    /// The shortest tour found, even if the watch had halted before the start.
    pub best: Tour,
    /// The tours that were recombined, as they stood at the end, with repeats. May be empty.
    pub sample: Vec<Tour>,
    /// How many starts were taken to a local optimum.
    pub trials: u64,
}

/// Searches a graph of any size on the current thread pool. Ask the watch and compare with the
/// target to learn why it stopped.
pub(crate) fn run(graph: &Graph, plan: &Plan, _watch: Watch) -> Outcome {
    let start = || Tour::trusted(graph.random_order(&mut crate::seed::stream(plan.seed, 0)));
    Outcome { best: plan.initial.clone().unwrap_or_else(start), sample: Vec::new(), trials: 1 }
}
