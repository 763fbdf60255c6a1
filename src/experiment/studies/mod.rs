//! One file for each experiment: what it measures on a network, and the rows it makes of that.

mod calibration;
mod distinct;
mod p_prime;
mod skipping;
mod stopping;
mod timing;
mod two_optimal;

pub(super) use calibration::CALIBRATION;
pub(super) use distinct::DISTINCT;
pub(super) use p_prime::P_PRIME;
pub(super) use skipping::SKIPPING;
pub(super) use timing::TIMING;

use super::subject::Subject;
use super::tally::Tally;
use super::{ExperimentError, Plan, Row};

/// Times are tallied in nanoseconds.
const NANOSECONDS: f64 = 1e9;

/// An experiment, and the defaults of its [`Plan`].
pub(super) struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub notes: &'static str,
    pub sizes: &'static [usize],
    /// How many networks of n nodes.
    pub networks: fn(usize) -> u64,
    pub trials: u64,
    pub literal: bool,
    /// Records the same measurements, once each, for every network of a size.
    pub measure: fn(&Subject, &mut Tally) -> Result<(), ExperimentError>,
    /// The rows for the networks of n nodes.
    pub rows: fn(&Plan, usize, &Tally) -> Vec<Row>,
}

/// The thesis's figure for n nodes, if it gives one.
fn printed<T: Copy>(table: &[(usize, T)], n: usize) -> Option<T> {
    table.iter().find(|(nodes, _)| *nodes == n).map(|&(_, figure)| figure)
}
