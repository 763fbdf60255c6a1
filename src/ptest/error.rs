//! What can be refused.

use super::{MAX_CENSUS_P, MAX_LISTED_NODES, MAX_SEGMENTS};
use crate::combinatorics::CountError;

/// Why a size or a written p-test was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PTestError {
    /// No tour has this n and p.
    #[error(transparent)]
    Size(#[from] CountError),
    /// More segments than [`MAX_SEGMENTS`].
    #[error("p = {0} is past the limit for listing tests and tours, p ≤ {MAX_SEGMENTS}")]
    TooManySegments(usize),
    /// More nodes than [`MAX_LISTED_NODES`].
    #[error("n = {0} is past the limit for listing tours, n ≤ {MAX_LISTED_NODES}")]
    TooManyNodes(u64),
    /// A census past [`MAX_CENSUS_P`].
    #[error("p = {0} is past the limit for counting degenerate tests, p ≤ {MAX_CENSUS_P}")]
    CensusTooLarge(usize),
    /// Text that is not in the thesis's notation.
    #[error("expected a segment number such as 3 or 3', found `{0}`")]
    NotASegment(String),
    /// A test that leaves out a segment.
    #[error("a {p}-test names each of the segments 1 to {p} once, but {missing} is missing")]
    MissingSegment {
        /// The number of segments written.
        p: usize,
        /// The first one left out, counted from 1.
        missing: usize,
    },
    /// A test that reinserts a deleted link, between these segments counted from 1.
    #[error("the test is not strict: it reinserts the link between segments {0} and {1}")]
    NotStrict(usize, usize),
}
