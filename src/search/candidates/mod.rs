//! The candidate graph: the few links at each node that the heuristic searches try to insert.
//!
//! The nearest nodes alone never leave a cluster, so nodes in different directions come first and
//! the nearest of the others fill the list. Fixed and missing links are never candidates. In a
//! matrix, lengths and nearness are by reduced cost.
//!
//! | a node | directions |
//! |---|---|
//! | with a place | the nearest in each quadrant (Miller and Pekny 1995) |
//! | of a matrix | its relative neighbours (Toussaint 1980) |
//! | of a sparse network | none: it has few links to choose from |

mod graph;
mod lists;
mod part;
mod quadrants;
mod rows;
mod strips;

pub(crate) use graph::{CandidateGraph, CandidateSettings};
