//! What can be proved about a tour: that it is p-optimal, how far it can be above the optimum,
//! or that it is optimal.

mod affordable;
mod bound;
mod branch;
mod optimum;

pub(crate) use affordable::prove_affordably;
pub(crate) use optimum::{Proof, held_karp, prove_optimum};
