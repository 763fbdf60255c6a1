//! What every study has.

use crate::experiment::subject::Subject;
use crate::experiment::summaries::Summaries;
use crate::experiment::{ExperimentError, Plan, Row};

/// Times are tallied in nanoseconds.
pub(super) const NANOSECONDS: f64 = 1e9;

/// An experiment, and the defaults of its [`Plan`].
pub(in crate::experiment) struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub notes: &'static str,
    pub sizes: &'static [usize],
    /// How many networks of n nodes.
    pub networks: fn(usize) -> u64,
    pub trials: u64,
    pub literal: bool,
    /// Records the same measurements, once each, for every network of a size.
    pub measure: fn(&Subject, &mut Summaries) -> Result<(), ExperimentError>,
    /// The rows for the networks of n nodes.
    pub rows: fn(&Plan, usize, &Summaries) -> Vec<Row>,
}

/// The thesis's figure for n nodes, if it gives one.
pub(super) fn printed<T: Copy>(table: &[(usize, T)], n: usize) -> Option<T> {
    table.iter().find(|(nodes, _)| *nodes == n).map(|&(_, figure)| figure)
}
