//! Trials, their tally, and the choice of method.

mod auto;

pub use auto::Effort;
