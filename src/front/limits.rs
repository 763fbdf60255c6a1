//! The time and the threads that a user may ask for.

use std::time::{Duration, Instant};

use crate::network::Network;

pub const MOST_THREADS: usize = 1024;
/// About thirty years: a longer limit might not fit the clock.
const MOST_SECONDS: f64 = 1e9;
/// What it takes, for each node, to wind the search up, and to measure and deliver its tour.
const DELIVERY_PER_NODE: Duration = Duration::from_nanos(200);

/// `None` if the seconds are negative or not a number.
pub fn duration(seconds: f64) -> Option<Duration> {
    (seconds >= 0.0).then(|| Duration::from_secs_f64(seconds.abs().min(MOST_SECONDS)))
}

/// When the search must end for the tour to be delivered within the limit, if writing it to a file
/// takes `saving`. Nothing else keeps time back.
pub fn deadline(started: Instant, limit: Duration, saving: Duration, network: &Network) -> Instant {
    // A limit that saving alone would use up is missed anyway, and better with a fair tour.
    let kept_back = saving.min(limit / 2) + DELIVERY_PER_NODE * network.size() as u32;
    started + limit.saturating_sub(kept_back)
}
