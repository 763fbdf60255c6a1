//! Why a tour cannot be examined.

use crate::network::NetworkError;
use crate::search::exchange::Enumeration;

/// Why a tour cannot be examined.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// The network has no tour, or the tour is not one of its own.
    #[error(transparent)]
    Network(#[from] NetworkError),
    /// The literal method cannot hold the strict tests for this p.
    #[error("the literal method goes up to p = {}, not {}", Enumeration::MAX_P, .0)]
    TooManyTests(usize),
    /// The thesis's tests reverse segments, which changes their length in a one-way network.
    #[error("the literal method needs a symmetric network, since its tests reverse segments")]
    NotSymmetric,
}
