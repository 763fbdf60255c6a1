//! How large a network and its numbers may be.

use super::error::NetworkError;

/// The most nodes that a network of points may have.
pub const MAX_NODES: usize = 50_000_000;
/// The most nodes that a matrix may have.
pub const MAX_MATRIX_NODES: usize = 20_000;
/// The most nodes that a list of links may have, if most pairs of them are not linked.
pub const MAX_SPARSE_NODES: usize = 1_000_000;
/// Squares of numbers up to this size cannot overflow.
pub(crate) const LARGEST_NUMBER: f64 = 1e100;

pub(super) fn check_size(nodes: usize, limit: usize) -> Result<(), NetworkError> {
    match nodes {
        0 => Err(NetworkError::Empty),
        _ if nodes > limit => Err(NetworkError::TooManyNodes { nodes, limit }),
        _ => Ok(()),
    }
}
