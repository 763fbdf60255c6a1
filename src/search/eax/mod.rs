//! EAX, the edge assembly crossover, with entropy-preserving selection (Nagata and Kobayashi 2013).
//!
//! Given tours A and B, it makes A shorter with links of B, or leaves it as it is.
//!
//! 1. The links in which A and B differ fall into *AB-cycles* (`ab_cycles`).
//! 2. An *E-set* is one of these, a block of them that belong together (`blocks`), or a piece of a
//!    long one (`pieces`).
//! 3. A child takes B's links on the E-set, and its subtours are merged (`repair`, `merge_costs`).
//! 4. Its *worth* is its gain, less the price of the entropy that it costs the population (`terms`,
//!    `edge_frequencies`).
//!
//! Where the published method samples some cycles and keeps one child, here every cycle is
//! evaluated, and A takes on every child that meets the going price (`mating`). So the number of
//! generations does not grow with n.

mod ab_cycles;
mod blocks;
mod edge_frequencies;
mod evaluation;
mod mating;
mod merge_costs;
mod pieces;
mod repair;
mod settings;

pub(crate) use edge_frequencies::EdgeFrequencies;
pub(crate) use evaluation::Mating;
pub(crate) use mating::{Breeder, Individual};
pub(crate) use merge_costs::MergeCosts;
pub(crate) use settings::EaxSettings;

#[cfg(test)]
mod tests;
