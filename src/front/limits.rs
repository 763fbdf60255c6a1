//! The time and the threads that a user may ask for.

use std::time::{Duration, Instant};

use crate::network::Network;

pub const MOST_THREADS: usize = 1024;
/// About thirty years: a longer limit might not fit the clock.
const MOST_SECONDS: f64 = 1e9;
/// What it takes to measure and deliver a tour, for each node. The search ends that much early.
const DELIVERY_PER_NODE: Duration = Duration::from_nanos(100);

/// `None` if the seconds are negative or not a number.
pub fn duration(seconds: f64) -> Option<Duration> {
    (seconds >= 0.0).then(|| Duration::from_secs_f64(seconds.abs().min(MOST_SECONDS)))
}

/// When the search must end for the tour to be delivered within the limit.
pub fn deadline(started: Instant, limit: Duration, network: &Network) -> Instant {
    started + limit.saturating_sub(DELIVERY_PER_NODE * network.size() as u32)
}
