//! Sparse linear programs whose rows and columns come and go, solved by the bounded dual simplex
//! method (Koberstein 2005). Nothing here knows of tours.
//!
//! Every column and row has two finite bounds. So any basis can be made dual feasible by moving
//! variables to their other bound, and no first phase or primal method is needed after an edit.

mod basis;
mod factor;
mod lines;
mod markowitz;
mod matrix;
mod program;
mod ratio;
mod simplex;
mod variable;

pub(crate) use lines::Entry;
pub(crate) use program::Program;
pub(crate) use simplex::{SimplexLimits, SolveStatus};
pub(crate) use variable::{BasisStatus, Variable};

#[cfg(test)]
mod tests;
