//! Branch and cut (Padberg and Rinaldi 1991): finds the shortest tour, and proves that it is.
//!
//! The linear relaxation of the tour problem is solved on a core of links. Links outside the core
//! are priced in, violated cuts are added, and a subproblem whose bound stalls is split in two.
//!
//! Floating point only steers. Each subproblem is closed, and each link ruled out, by a bound that
//! is worked out again from the dual values in whole numbers, and those values are the certificate.

mod adjacency;
mod branching;
mod certificate;
mod cut;
mod cutting_loop;
mod duals;
mod first_relaxation;
mod heartbeat;
mod label;
mod limits;
mod pool;
mod pricing;
mod pricing_set;
mod problem;
mod prover;
mod relaxation;
mod row;
mod separation;
mod subproblem;
mod tree;

pub use certificate::Certificate;

pub(crate) use certificate::Evidence;
pub(crate) use limits::Limits;
pub(crate) use prover::{PrimalHeuristic, branch_and_cut};

#[cfg(test)]
mod tests;
