//! One network under study, and the searches and proofs that the studies ask of it.

use std::ops::ControlFlow;
use std::time::Instant;

use super::{ExperimentError, Plan};
use crate::network::{Graph, Length, NeighbourLists, with_costs};
use crate::proof;
use crate::search::exchange::ExchangeSearch;
use crate::solve::{Goal, Rule, Search, Skip, Tally, Trial, Trials};
use crate::tour::Tour;
use crate::watch::Watch;

/// A generated network. It has no constraints, so its graph's nodes and lengths are its own.
pub(super) struct Subject<'a> {
    pub plan: &'a Plan,
    pub graph: &'a Graph<'a>,
    /// The network's number, as `generate` counts.
    pub index: u64,
    pub watch: Watch<'a>,
}

/// The search of section 3.2.
pub(super) fn systematic(literal: bool) -> Search {
    Search::ThreeOpt { literal }
}

/// The search of section 3.3, with the thesis's choice of rule and flag count.
pub(super) fn accelerated(literal: bool) -> Search {
    Search::Accelerated { flag: Search::DEFAULT_FLAG, skip: Skip::Inserted, literal }
}

impl Subject<'_> {
    /// Gives `take` the trials that `solve` would run, until it breaks or the plan's are done.
    pub fn trials(
        &self,
        search: Search,
        mut take: impl FnMut(Trial) -> ControlFlow<()> + Send,
    ) -> Result<(), ExperimentError> {
        let Plan { seed, trials: count, .. } = *self.plan;
        let trials = Trials { graph: self.graph, search, seed, initial: None, count };
        trials.run(self.watch, &mut take).map_err(|_| ExperimentError::Interrupted)
    }

    /// The tours of all the plan's trials, and the nanoseconds that each took, set-up included.
    pub fn timed_trials(&self, search: Search) -> Result<(Vec<Tour>, u64), ExperimentError> {
        let (mut tours, start) = (Vec::new(), Instant::now());
        self.trials(search, |trial| {
            tours.push(trial.tour);
            ControlFlow::Continue(())
        })?;
        Ok((tours, start.elapsed().as_nanos() as u64 / self.plan.trials))
    }

    /// The 3-optimal tours found when (3.1) is met or the plan's trials are done.
    pub fn three_optimal_tours(&self) -> Result<Tally, ExperimentError> {
        let rule = Rule::new(Goal::All, Rule::default().tolerance())?;
        let mut sample = Tally::new(usize::MAX, self.graph.size());
        self.trials(systematic(self.plan.literal), |trial| {
            sample.add(trial.key, trial.tour);
            match rule.is_met(sample.distinct(), sample.trials()) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        Ok(sample)
    }

    /// A tour that is proved optimal. A short `start` makes the proof quick.
    pub fn optimum(&self, start: Tour) -> Result<Tour, ExperimentError> {
        let proof =
            proof::prove_optimum(self.graph, start, proof::Limits::UNLIMITED, None, self.watch);
        match proof.halt {
            _ if proof.optimal => Ok(proof.tour),
            Some(_) => Err(ExperimentError::Interrupted),
            None => Err(ExperimentError::Unproved(self.graph.network().name().to_owned())),
        }
    }

    /// Lends `ask` a complete test of whether a tour is p-optimal.
    pub fn with_optimality_test<T>(
        &self,
        ask: impl FnOnce(&mut dyn FnMut(&Tour, usize) -> bool) -> T,
    ) -> T {
        with_costs!(self.graph, costs => {
            let neighbours = NeighbourLists::new(costs);
            let mut search = ExchangeSearch::new(&neighbours);
            ask(&mut |tour, p| {
                search.load(tour.nodes());
                search.optimise(p, Watch::IDLE) == Ok(Length::ZERO)
            })
        })
    }

    pub fn length(&self, tour: &Tour) -> Length {
        with_costs!(self.graph, costs => tour.length(costs))
    }
}
