//! The sizes that can be counted.

/// The most nodes that are counted.
pub const MAX_N: u64 = 1_000_000_000_000;

/// The largest p that is counted. The work grows as p³ and takes seconds here.
pub const MAX_P: usize = 1000;

/// Why a size was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// Fewer than three nodes.
    #[error("n = {0} is too small: a tour needs n ≥ 3 nodes")]
    TooFewNodes(u64),
    /// More nodes than [`MAX_N`].
    #[error("n = {0} is past the limit for counting, n ≤ {MAX_N}")]
    TooManyNodes(u64),
    /// More links to delete than the tour has.
    #[error("p = {p} is too large: a tour of n = {n} nodes has only {n} links, so p ≤ {n}")]
    MoreLinksThanNodes {
        /// The number of nodes.
        n: u64,
        /// The number of links to delete.
        p: usize,
    },
    /// More links to delete than [`MAX_P`].
    #[error("p = {0} is past the limit for counting, p ≤ {MAX_P}")]
    TooManyLinks(usize),
}

pub(crate) fn check_size(n: u64, p: usize) -> Result<(), CountError> {
    if n < 3 {
        Err(CountError::TooFewNodes(n))
    } else if n > MAX_N {
        Err(CountError::TooManyNodes(n))
    } else if p as u64 > n {
        Err(CountError::MoreLinksThanNodes { n, p })
    } else if p > MAX_P {
        Err(CountError::TooManyLinks(p))
    } else {
        Ok(())
    }
}
