//! Saves the best tour while a run goes on, so that one that is killed leaves something behind.

use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use tsp3opt::input::Instance;
use tsp3opt::message::{Warning, WarningKind};
use tsp3opt::network::{Distance, Node};
use tsp3opt::{Observer, Progress};

use super::args::Args;
use crate::cli::exit;
use crate::cli::monitor::Monitor;
use crate::cli::output::{BareTour, TourFormat, write_atomically};

/// The search gets this many times as long as a save takes. That keeps saving under 2 % of the
/// time, with room for what it costs the search to hand its tour over.
const SEARCH_PER_SAVE: u32 = 80;
const NEVER: u64 = u64::MAX;

/// A [`Monitor`] that also saves. It only listens, so the answer is the same without it.
pub struct Checkpoints<'a> {
    monitor: &'a Monitor,
    instance: &'a Instance,
    path: &'a Path,
    format: TourFormat,
    cadence: Cadence,
    is_quiet: bool,
    started: Instant,
    /// When the next save is due, in microseconds from `started`. Searches read it often.
    due: AtomicU64,
    state: Mutex<State>,
}

struct State {
    saved: Option<Distance>,
    /// What the last save took, or what the first is expected to.
    cost: Duration,
    /// About the first save that failed.
    warning: Option<Warning>,
}

impl<'a> Checkpoints<'a> {
    /// `None` unless `--output` names a regular file.
    pub fn new(
        args: &'a Args,
        instance: &'a Instance,
        monitor: &'a Monitor,
        started: Instant,
    ) -> Option<Self> {
        let (path, format) = args.output.regular_file()?;
        let cadence = Cadence { every: args.save_every, time_limit: args.time_limit };
        let cost = args.output.time_to_save(instance);
        let due = cadence.next(Duration::ZERO, cost).into();
        let state = Mutex::new(State { saved: None, cost, warning: None });
        let is_quiet = args.quiet;
        Some(Checkpoints {
            monitor,
            instance,
            path,
            format,
            cadence,
            is_quiet,
            started,
            due,
            state,
        })
    }

    /// The warning that was given, if a save failed.
    pub fn into_warning(self) -> Option<Warning> {
        self.state.into_inner().ok()?.warning
    }

    fn save(&self, order: &[Node], length: Distance, state: &mut State) {
        let (began, bare) = (Instant::now(), BareTour::new(self.instance, order, length));
        let written =
            write_atomically(self.path, |out| self.format.write(out, self.instance, order, &bare));
        match written {
            Ok(()) => state.saved = Some(length),
            // A full disk may be cleared before the run ends, so the run goes on.
            Err(error) if state.warning.is_none() => {
                let message = format!("the best tour so far is not saved: {error:#}");
                let warning = state.warning.insert(Warning::new(WarningKind::NotSaved, message));
                if !self.is_quiet {
                    self.monitor.suspend(|| exit::warn(&warning.to_string()));
                }
            }
            Err(_) => {}
        }
        state.cost = began.elapsed();
    }
}

impl Observer for Checkpoints<'_> {
    fn progress(&self, progress: &Progress) {
        self.monitor.progress(progress);
    }

    fn cancelled(&self) -> bool {
        self.monitor.cancelled()
    }

    fn wants_tour(&self) -> bool {
        self.started.elapsed().as_micros() >= self.due.load(Relaxed).into()
    }

    fn best_tour(&self, order: &[Node], length: Distance) {
        // Several threads may answer one request. One saves, and the others search on.
        let Ok(mut state) = self.state.try_lock() else { return };
        if !self.wants_tour() {
            return;
        }
        self.due.store(NEVER, Relaxed);
        let is_better = state.saved.is_none_or(|saved| is_shorter(length, saved));
        if is_better && self.cadence.has_time(self.started.elapsed(), state.cost) {
            self.save(order, length, &mut state);
        }
        self.due.store(self.cadence.next(self.started.elapsed(), state.cost), Relaxed);
    }
}

fn is_shorter(length: Distance, than: Distance) -> bool {
    match (length, than) {
        (Distance::Whole(length), Distance::Whole(than)) => length < than,
        _ => length.as_f64() < than.as_f64(),
    }
}

/// When to save. Times count from the start of the run, and `cost` is what a save takes.
struct Cadence {
    every: Duration,
    time_limit: Option<Duration>,
}

impl Cadence {
    /// When the save after one at `now` is due, in microseconds.
    fn next(&self, now: Duration, cost: Duration) -> u64 {
        (now + self.every.max(cost * SEARCH_PER_SAVE)).as_micros() as u64
    }

    /// A save that could run past the time limit is left to the final one.
    fn has_time(&self, now: Duration, cost: Duration) -> bool {
        self.time_limit.is_none_or(|limit| now + 2 * cost < limit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CADENCE: Cadence =
        Cadence { every: Duration::from_secs(10), time_limit: Some(Duration::from_secs(60)) };

    #[test]
    fn saves_keep_their_interval_until_they_would_take_two_percent() {
        let now = Duration::from_secs(7);
        let wait = |cost| Duration::from_micros(CADENCE.next(now, cost)) - now;
        assert_eq!(wait(Duration::from_millis(100)), CADENCE.every);
        for cost in [1, 150, 200, 3000, 60_000].map(Duration::from_millis) {
            assert!(cost < wait(cost) / 50, "{cost:?}");
        }
    }

    #[test]
    fn no_save_begins_that_could_overrun_the_time_limit() {
        let cost = Duration::from_secs(1);
        assert!(CADENCE.has_time(Duration::from_secs(50), cost));
        assert!(!CADENCE.has_time(Duration::from_secs(59), cost));
    }
}
