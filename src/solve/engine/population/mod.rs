//! A population of tours: its `trials`, one `generation`, and its `evolution` over many.

mod evolution;
mod generation;
mod trials;

pub(super) use evolution::{Breeding, evolve};
