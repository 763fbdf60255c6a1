//! First tours. Each uses every fixed link, and a missing link only where it finds no other way.

mod greedy;
mod nearest_neighbour;
mod patching;

pub(crate) use greedy::{GreedySettings, greedy_tour, random_greedy_tour};
pub(crate) use nearest_neighbour::nearest_neighbour_order;
pub(crate) use patching::patched_assignment;
