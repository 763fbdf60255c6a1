//! The time and the threads that a run is given.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::time::Duration;

use tsp3opt::front::{self, MOST_THREADS};

/// Parses a flag's number of seconds.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse().ok().and_then(front::duration).ok_or("give a number of seconds, such as 0.5 or 60")
}

/// Parses the value of `--threads`.
pub fn threads(text: &str) -> Result<NonZeroUsize, String> {
    let count = text.parse().ok().filter(|count: &NonZeroUsize| count.get() <= MOST_THREADS);
    count.ok_or_else(|| format!("give a number from 1 to {MOST_THREADS}"))
}

/// Sets the number of threads, all cores by default. This thread is one of them, so that work on
/// a single thread starts none.
pub fn start_threads(count: Option<NonZeroUsize>) -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, NonZeroUsize::get));
    pool.use_current_thread().build_global().map_err(no_thread)
}

/// The error for a thread that the system refuses. Its own words do not say why.
pub fn no_thread(cause: impl Display) -> anyhow::Error {
    anyhow::anyhow!(
        "cannot start a thread: {cause}; allow more memory or processes, or give fewer --threads"
    )
}
