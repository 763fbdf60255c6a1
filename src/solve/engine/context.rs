//! What every step of a search shares: its tuning, when to stop, and whom to tell.

use std::time::Duration;

use super::request::PopulationSize;
use crate::network::{Distance, Length};
use crate::solve::tuning::Tuning;
use crate::tour::Tour;
use crate::watch::Watch;

/// Given a good tour and a seed, makes the starts of a population's trials. With none, they start
/// at random.
pub(super) type Founders<'a> = &'a (dyn Fn(&Tour, PopulationSize, u64, Watch) -> Vec<Tour> + Sync);

#[derive(Clone, Copy)]
pub(super) struct SearchContext<'a> {
    pub tuning: &'a Tuning,
    pub watch: Watch<'a>,
    /// Stop as soon as a tour of the graph is this short.
    pub target: Option<Length>,
    /// Turns a graph's length into the network's. A region has no length worth reporting.
    pub distance: Option<&'a (dyn Fn(Length) -> Distance + Sync)>,
    pub founders: Option<Founders<'a>>,
}

impl<'a> SearchContext<'a> {
    pub fn new(tuning: &'a Tuning, watch: Watch<'a>) -> Self {
        SearchContext { tuning, watch, target: None, distance: None, founders: None }
    }

    /// For work on a region or a trial, whose lengths and tours are not the run's.
    pub fn silent(self) -> Self {
        SearchContext::new(self.tuning, self.watch.muted())
    }

    /// The same search with only a share of the time that it has left.
    pub fn share(self, share: f64) -> Self {
        SearchContext { watch: self.watch.share(share), ..self }
    }

    /// Whether the time left is less than so many `times` what a step `took`.
    pub fn has_less_than(&self, took: Duration, times: f64) -> bool {
        self.watch.time_left().is_some_and(|left| left.as_secs_f64() < times * took.as_secs_f64())
    }

    /// Whether the search should end, given its best length.
    pub fn is_over(&self, best: Length) -> bool {
        self.target.is_some_and(|target| best <= target) || self.watch.halt().is_some()
    }

    pub fn report(&self, stage: &'static str, done: Option<f64>, best: Length) {
        if let Some(distance) = self.distance {
            self.watch.report(stage, done, Some(distance(best)));
        }
    }
}
