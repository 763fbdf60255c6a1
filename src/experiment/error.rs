//! Why an experiment gives no report.

use super::ShardProblem;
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
    /// The shards do not make a whole.
    #[error("cannot merge the shards{}", .0.iter().map(|p| format!("\n  {p}")).collect::<String>())]
    Shards(Vec<ShardProblem>),
}
