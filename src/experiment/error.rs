//! Why an experiment gives no report.

use crate::solve::SolveError;

/// Why an experiment gives no report.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// A setting is out of range.
    #[error("{0}")]
    BadPlan(String),
    /// A network could not be solved, or the threads could not be started.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The observer cancelled the run. A part of a shard is of no use, so nothing is delivered.
    #[error("interrupted")]
    Interrupted,
    /// The study needs the optimum of the network so named, and the proof ran out of memory or precision.
    #[error("the optimum of {0} cannot be proved; choose a smaller n")]
    Unproved(String),
    /// The shards do not make a whole. Each message names one fault and where it is.
    #[error("cannot merge the shards{}", .0.iter().map(|p| format!("\n  {p}")).collect::<String>())]
    Shards(Vec<String>),
}
