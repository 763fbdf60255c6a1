//! Why a run gives no tour.

use crate::network::NetworkError;

/// Why [`solve`](super::solve) gives no tour.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The network cannot be searched, or no tour of it exists or was found.
    #[error(transparent)]
    Network(#[from] NetworkError),
    /// An option is out of range.
    #[error("{0}")]
    BadOption(String),
    /// The initial tour does not visit each node once.
    #[error("the initial tour does not visit each of the {0} nodes once")]
    BadInitialTour(usize),
    /// The threads asked for could not be started.
    #[error("cannot start the threads: {0}")]
    Threads(String),
}
