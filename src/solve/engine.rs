//! The default and exact methods: the engine's search, and the proofs that follow it.

use super::auto::{self, Plan};
use super::finding::Finding;
use super::tally::Key;
use super::{Effort, Options, Stop, Tally};
use crate::network::{Graph, Length, with_costs};
use crate::proof;
use crate::tour::Tour;
use crate::watch::Watch;

/// Up to this size a proof is likely enough to be tried before a long search.
const SMALL_GRAPH: usize = 200;
/// The share of an open-ended run's time that a small graph's exact search may take.
const EXACT_SHARE: f64 = 0.25;
/// The share of an open-ended run's time that goes to the search. The rest is for proof.
const SEARCH_SHARE: f64 = 0.98;

pub(super) struct Engine<'a> {
    graph: &'a Graph<'a>,
    options: &'a Options,
    initial: Option<Tour>,
    target: Option<Length>,
}

impl<'a> Engine<'a> {
    pub fn new(graph: &'a Graph<'a>, options: &'a Options, initial: Option<Tour>) -> Self {
        Engine { graph, options, initial, target: None }
    }

    /// The normal search, then branch and bound.
    pub fn exact(mut self, watch: Watch) -> Finding {
        let mut finding = self.search(Some(Effort::Normal), watch);
        finding.accept(proof::prove_optimum(self.graph, finding.best.clone(), watch));
        self.count_best(finding)
    }

    /// The search at the effort asked for, then what proof is affordable.
    pub fn auto(mut self, watch: Watch) -> Finding {
        self.target = self.options.target.map(|target| self.graph.length_within(target));
        let effort = self.options.effort.or(watch.deadline.is_none().then_some(Effort::Normal));
        let is_long = matches!(effort, None | Some(Effort::Thorough));
        let mut early = None;
        if is_long && self.graph.size() <= SMALL_GRAPH {
            let mut finding = self.search_and_prove(Some(Effort::Normal), watch);
            if effort.is_none() && finding.stop == Stop::Effort {
                let watch = watch.share(EXACT_SHARE);
                finding.accept(proof::prove_optimum(self.graph, finding.best.clone(), watch));
            }
            if finding.optimal || self.reached(&finding) || watch.halt().is_some() {
                finding.stop = self.reason(&finding, watch);
                return self.count_best(finding);
            }
            self.initial = Some(finding.best.clone());
            early = Some(finding);
        }
        let mut finding = self.search_and_prove(effort, watch);
        if let Some(early) = early {
            finding.trials += early.trials;
            finding.bound = finding.bound.max(early.bound);
            if !finding.optimal && finding.length(self.graph) >= early.length(self.graph) {
                (finding.best, finding.p_optimal) = (early.best, early.p_optimal);
            }
        }
        self.count_best(finding)
    }

    fn search_and_prove(&mut self, effort: Option<Effort>, watch: Watch) -> Finding {
        let for_search = if effort.is_none() { watch.share(SEARCH_SHARE) } else { watch };
        let mut finding = self.search(effort, for_search);
        let skips_proof = effort == Some(Effort::Quick) || finding.stop == Stop::Target;
        if !skips_proof && watch.halt().is_none() {
            finding.accept(proof::prove_affordably(self.graph, finding.best.clone(), watch));
            // A proof shortens the tour when it finds an exchange.
            if finding.stop == Stop::Effort && self.reached(&finding) {
                finding.stop = Stop::Target;
            }
        }
        finding
    }

    fn search(&mut self, effort: Option<Effort>, watch: Watch) -> Finding {
        let (seed, initial) = (self.options.seed, self.initial.take());
        let plan = Plan { effort, seed, target: self.target, initial };
        let outcome = auto::run(self.graph, &plan, watch);
        let mut tally = Tally::new(self.options.top, self.graph.size());
        for tour in outcome.sample {
            tally.add(self.key(&tour), tour);
        }
        let mut finding = Finding::new(outcome.best, tally, Stop::Effort);
        finding.trials = outcome.trials;
        finding.stop = match self.reason(&finding, watch) {
            Stop::Effort if effort.is_none() => Stop::Time,
            stop => stop,
        };
        finding
    }

    fn reason(&self, finding: &Finding, watch: Watch) -> Stop {
        match watch.halt() {
            _ if finding.optimal => Stop::Proved,
            _ if self.reached(finding) => Stop::Target,
            Some(halt) => Stop::of(halt),
            None => Stop::Effort,
        }
    }

    fn reached(&self, finding: &Finding) -> bool {
        self.target.is_some_and(|target| finding.length(self.graph) <= target)
    }

    /// Adds the best tour to the tally, if recombination or proof made it after the sample.
    fn count_best(&self, mut finding: Finding) -> Finding {
        let key = self.key(&finding.best);
        if !finding.tally.contains(key) {
            finding.tally.add(key, finding.best.clone());
        }
        finding.trials = finding.trials.max(finding.tally.trials());
        finding
    }

    fn key(&self, tour: &Tour) -> Key {
        with_costs!(self.graph, costs => Key::of(tour, costs))
    }
}
