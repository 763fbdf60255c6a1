//! Lower bounds on the length of a tour, with their dual values.
//!
//! **1-trees** (Held and Karp 1970, 1971). A *1-tree* is a spanning tree of all nodes but one, the
//! *apex*, with two links to the apex. Every tour is a 1-tree, and a penalty added to each link at
//! a node adds twice that penalty to every tour. So the lightest 1-tree, less twice the penalties,
//! is a lower bound whatever they are. Floating point only chooses the penalties; every bound is
//! summed in integers. [`HeldKarp`] is the way in.
//!
//! **Assignments.** A one-way tour gives each stop a successor, so the cheapest way to do that,
//! with any number of circuits, is a lower bound too. See [`Assignment`].
//!
//! **Degrees.** [`degree_duals()`] proves nothing, but gives a matrix its reduced costs. The same
//! ascent gives branch and cut its first dual values.

mod ascent;
mod assignment;
mod cluster_scaling;
mod complete;
mod degree_duals;
mod forest;
mod held_karp;
mod one_tree;
mod weights;

pub(crate) use assignment::Assignment;
pub(crate) use degree_duals::{ascend_degree_duals, degree_duals};
pub(crate) use held_karp::HeldKarp;
pub(crate) use weights::Weights;

#[cfg(test)]
pub(crate) mod tests;
