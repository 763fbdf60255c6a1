//! First tours. Each uses every fixed link, and a missing link only where it finds no other way.

mod fragments;
mod greedy;
mod patching;

pub(crate) use greedy::{GreedySettings, greedy_tour, random_greedy_tour};
pub(crate) use patching::patched_assignment;
