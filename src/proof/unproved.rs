//! Why branch and cut gave up by itself.

use std::fmt;

/// Why the exact search ended without a proof, though it had time and work to spare. Its lower
/// bound holds all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unproved {
    /// The subproblems that wait, and the material for a certificate, outgrew their memory.
    Memory,
    /// Rounding errors kept a linear program from being solved.
    Precision,
    /// The network has too many nodes for the search to be started.
    Size,
}

impl Unproved {
    /// The reason's name in the command's JSON.
    pub fn name(self) -> &'static str {
        match self {
            Unproved::Memory => "memory",
            Unproved::Precision => "precision",
            Unproved::Size => "size",
        }
    }
}

impl fmt::Display for Unproved {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Unproved::Memory => "the exact search ran out of memory",
            Unproved::Precision => "the exact search ran out of floating-point precision",
            Unproved::Size => "the network is too large for the exact search",
        })
    }
}
