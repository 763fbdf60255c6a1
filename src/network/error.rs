//! What can be wrong with a network, or with a tour of it.

use super::digits::LostDigits;

/// Why a network cannot be built or solved. Nodes are named as the input names them.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NetworkError {
    /// There is nothing to visit.
    #[error("the network has no nodes")]
    Empty,
    /// The network is past a size limit.
    #[error("{nodes} nodes are more than the limit of {limit}")]
    TooManyNodes {
        /// How many it has.
        nodes: usize,
        /// How many it may have.
        limit: usize,
    },
    /// A coordinate or a length is not a usable number.
    #[error("row {row} holds a value that is not a number, or is beyond ±1e100")]
    BadNumber {
        /// The point or matrix row, counted from 1.
        row: usize,
    },
    /// A list that should have one entry for each node, or for each pair, does not.
    #[error("{expected} {what} were expected and {found} were given")]
    WrongCount {
        /// What was counted.
        what: &'static str,
        /// How many the network calls for.
        expected: usize,
        /// How many there are.
        found: usize,
    },
    /// A node was named that the network does not have.
    #[error("there is no node {0}")]
    UnknownNode(String),
    /// A name fits several nodes.
    #[error("several nodes are named {name}; give one of their numbers: {numbers}")]
    AmbiguousName {
        /// The name asked for.
        name: String,
        /// The numbers of the nodes that bear it.
        numbers: String,
    },
    /// The whole distances between some points do not fit in 64 bits.
    #[error("links as long as {longest:e} are too long to round to 64 bits; scale the input down")]
    TooLong {
        /// The longest link, or a bound on it.
        longest: f64,
    },
    /// The tour's length depends on a whole number that a double cannot hold.
    #[error(
        "{0} is too large to read exactly, and the tour's length depends on such numbers; scale the input down"
    )]
    LostDigits(LostDigits),
    /// A table of lengths or points does not fit in the memory that is left.
    #[error("out of memory: a table of {} MB does not fit", .bytes.div_ceil(1_000_000))]
    OutOfMemory {
        /// The size of the table.
        bytes: usize,
    },
    /// It is proved that no tour meets the network's constraints.
    #[error("no tour exists: {0}")]
    NoTourExists(String),
    /// The search ended without a tour that meets the constraints; there may be one.
    #[error("no tour was found, though one may exist: the best attempt {0}")]
    NoTourFound(String),
    /// A given tour does not meet the network's constraints.
    #[error("the tour {0}")]
    BadTour(String),
}
