//! The default and exact methods: the engine's search, and the proofs that follow it.

use std::time::Duration;

use rayon::prelude::*;

use super::auto::{self, Aim, Plan};
use super::finding::Finding;
use super::tally::TourKey;
use super::tuning::Tuning;
use super::{Effort, Options, Stop, Tally};
use crate::network::{Graph, Length, with_costs};
use crate::proof::{self, Limits};
use crate::tour::Tour;
use crate::watch::Watch;

/// A tour can be given its key so many times in the time that it takes to breed.
const KEYS_PER_TOUR: usize = 20;

pub(super) struct Engine<'a> {
    graph: &'a Graph<'a>,
    options: &'a Options,
    tuning: &'a Tuning,
    initial: Option<Tour>,
    target: Option<Length>,
}

impl<'a> Engine<'a> {
    pub fn new(
        graph: &'a Graph<'a>,
        options: &'a Options,
        tuning: &'a Tuning,
        initial: Option<Tour>,
    ) -> Self {
        Engine { graph, options, tuning, initial, target: None }
    }

    /// One local optimum, from which the graph's unit can be judged.
    pub fn pilot(mut self, watch: Watch) -> Tour {
        self.search(Aim::Effort(Effort::Quick), watch).best
    }

    /// A first search, then branch and cut for as long as it takes.
    pub fn exact(mut self, watch: Watch) -> Finding {
        // With one-way costs the search is slow and the relaxation is close, so it is left more to do.
        let is_brief = self.is_early() || self.graph.is_doubled() && self.options.top == 0;
        let mut finding = self.search(self.first_aim(is_brief), watch);
        // Nothing follows the exact method, so what is cheap to prove is proved before it is stopped.
        if !self.is_early() {
            finding = self.deepen(finding, watch);
        }
        self.count_best(self.cut(finding, u64::MAX, 1.0, watch))
    }

    /// The search at the effort asked for, then what proof is affordable.
    pub fn auto(mut self, watch: Watch) -> Finding {
        self.target = self.options.target.map(|target| self.graph.length_within(target));
        let effort = self.options.effort.or(watch.deadline.is_none().then_some(Effort::Normal));
        let finding = match effort {
            Some(Effort::Quick) => self.search(Aim::Effort(Effort::Quick), watch),
            Some(Effort::Normal) => self.normal(watch),
            Some(Effort::Thorough) => self.thorough(watch),
            None => self.timed(self.before_delivery(watch)),
        };
        self.count_best(finding)
    }

    fn normal(&mut self, watch: Watch) -> Finding {
        let (tuning, size) = (self.tuning.proof, self.graph.size());
        if self.is_early() {
            let first = self.search(self.first_aim(true), watch);
            let early = self.cut(first, self.early_work(), 1.0, watch);
            let individuals = (tuning.hard_sample_nodes / size).min(tuning.hard_members);
            let finding = self.search_after(Some(early), Aim::Members(individuals), watch);
            return self.deepen(finding, watch);
        }
        let probe = self.try_assignment(1.0, watch);
        let finding = self.search_after(probe, Aim::Effort(Effort::Normal), watch);
        let is_two_way_matrix = self.graph.network().points().is_none() && !self.graph.is_doubled();
        let budget = if is_two_way_matrix { tuning.normal_matrix } else { tuning.normal };
        let work = if size <= tuning.early_nodes {
            Some(self.early_work())
        } else {
            budget.for_size(size)
        };
        let finding = match work {
            Some(work) => self.cut(finding, work, 1.0, watch),
            None => finding,
        };
        self.deepen(finding, watch)
    }

    /// With one-way costs, a first tour, and branch and cut if the assignment bound is close to it.
    /// Such networks have little geometry for a search to use, and little for a proof to do.
    fn try_assignment(&mut self, share: f64, watch: Watch) -> Option<Finding> {
        let (tuning, size) = (self.tuning.proof, self.graph.size());
        let has_assignment = self.graph.is_doubled() && size <= self.tuning.start.assignment_nodes;
        if !has_assignment || self.is_early() || self.options.top > 0 {
            return None;
        }
        let probe = self.search(Aim::Effort(Effort::Quick), watch);
        let own = |length| self.graph.in_own_lengths(length).0 as f64;
        let length = own(probe.length(self.graph));
        let is_close = |bound| length - own(bound) <= tuning.close_assignment * length.abs();
        Some(match probe.bound.is_some_and(is_close) {
            true => {
                let work = (tuning.close_per_node * size as u64).max(tuning.close_least);
                self.cut(probe, work, share, watch)
            }
            false => probe,
        })
    }

    fn thorough(&mut self, watch: Watch) -> Finding {
        let mut early = self.try_assignment(1.0, watch);
        if let Some(work) = self.tuning.proof.thorough.for_size(self.graph.size()) {
            let first = self.search_after(early, self.first_aim(self.is_early()), watch);
            early = Some(self.cut(first, work.max(2 * self.early_work()), 1.0, watch));
        }
        let finding = self.search_after(early, Aim::Effort(Effort::Thorough), watch);
        self.deepen(finding, watch)
    }

    fn timed(&mut self, watch: Watch) -> Finding {
        let (tuning, size) = (self.tuning.proof, self.graph.size() as f64);
        let is_long = |left: Duration| left.as_secs_f64() >= tuning.close_seconds_per_node * size;
        let mut early = match watch.time_left().is_some_and(is_long) {
            true => self.try_assignment(tuning.ample_share, watch),
            false => None,
        };
        if let Some(share) = self.timed_share(watch) {
            let first = self.search_after(early, self.first_aim(self.is_early()), watch);
            early = Some(self.cut(first, u64::MAX, share, watch));
        }
        let (time, left) = (self.tuning.time, watch.time_left().unwrap_or_default().as_secs_f64());
        let deepens = (1.0 - time.before_proof) * left >= time.proof_per_node * size;
        let for_search = if deepens { watch.share(time.before_proof) } else { watch };
        let mut finding = self.search_after(early, Aim::Deadline, for_search);
        if finding.stop == Stop::Effort {
            finding.stop = Stop::Time;
        }
        if deepens { self.deepen(finding, watch) } else { finding }
    }

    /// The share of the time that branch and cut gets, if there is time for it on this graph.
    fn timed_share(&self, watch: Watch) -> Option<f64> {
        let (tuning, size) = (self.tuning.proof, self.graph.size());
        let left = watch.time_left()?.as_secs_f64();
        let pairs = (size * size / 2) as f64;
        let suits_small =
            size <= tuning.timed_nodes && left >= tuning.timed_seconds_per_pair * pairs;
        match left / (tuning.timed_seconds_per_node * size as f64) {
            _ if size > proof::CUTTING_NODES => None,
            plenty if plenty >= tuning.ample => Some(tuning.ample_share),
            plenty => (plenty >= 1.0 || suits_small).then_some(tuning.timed_share),
        }
    }

    /// On a small graph, proving the optimum from a fair tour is usually quicker than searching
    /// long enough to be nearly sure of it. A list of tours needs the search all the same.
    fn is_early(&self) -> bool {
        self.graph.size() <= self.tuning.proof.early_nodes && self.options.top == 0
    }

    fn early_work(&self) -> u64 {
        let tuning = self.tuning.proof;
        if self.graph.is_doubled() { tuning.early_one_way_work } else { tuning.early_work }
    }

    /// The search that a proof starts from.
    fn first_aim(&self, is_brief: bool) -> Aim {
        if is_brief {
            Aim::Members(self.tuning.proof.first_members)
        } else {
            Aim::Effort(Effort::Normal)
        }
    }

    /// A search that goes on from any earlier finding, unless that ended the run.
    fn search_after(&mut self, earlier: Option<Finding>, aim: Aim, watch: Watch) -> Finding {
        let Some(earlier) = earlier else { return self.search(aim, watch) };
        if earlier.stop != Stop::Effort {
            return earlier;
        }
        self.initial = Some(earlier.best);
        let mut later = self.search(aim, watch);
        (later.trials, later.has_tried_cuts) =
            (earlier.trials + later.trials, earlier.has_tried_cuts);
        self.with_bound(later, earlier.bound, watch)
    }

    fn with_bound(&self, mut finding: Finding, bound: Option<Length>, watch: Watch) -> Finding {
        finding.bound = finding.bound.max(bound);
        finding.optimal = finding.bound.is_some_and(|bound| bound >= finding.length(self.graph));
        finding.stop = self.reason(&finding, watch);
        finding
    }

    /// Branch and cut, with `share` of the time, unless the finding ended the run.
    fn cut(&self, mut finding: Finding, work: u64, share: f64, watch: Watch) -> Finding {
        if finding.stop != Stop::Effort {
            return finding;
        }
        let (tuning, population) = (self.tuning.proof, self.tuning.population);
        let for_proof = if share < 1.0 { watch.share(share) } else { watch };
        let (mut next, mut trials) = (tuning.helping_members.max(2 * finding.trials as usize), 0);
        // A proof that drags on may have a tour that is not the best, and a better one shortens it.
        let mut help = |tour: &Tour, work: u64| {
            let affordable = work / (tuning.work_per_member * self.graph.size() as u64);
            if affordable < next as u64 {
                return None;
            }
            let aim = Aim::Members(next.min(population.thorough_most));
            let (seed, initial) = (self.options.seed ^ next as u64, Some(tour.clone()));
            let plan = Plan { tuning: self.tuning, aim, seed, target: None, initial };
            let outcome = auto::run(self.graph, &plan, for_proof);
            (next, trials) = (2 * next, trials + outcome.trials);
            Some(outcome.best)
        };
        let (start, terms) = (finding.best.clone(), Limits { work, ..self.options.terms() });
        finding.accept(proof::prove_optimum(self.graph, start, terms, Some(&mut help), for_proof));
        (finding.trials, finding.has_tried_cuts) = (finding.trials + trials, true);
        finding.stop = self.reason(&finding, watch);
        finding
    }

    /// Proves what p-optimality is affordable, unless the run has what it was asked for.
    fn deepen(&self, mut finding: Finding, watch: Watch) -> Finding {
        if watch.halt().is_none() && !matches!(finding.stop, Stop::Proved | Stop::Target) {
            finding.accept(proof::prove_affordably(
                self.graph,
                finding.best.clone(),
                self.tuning.proof.affordable,
                watch,
            ));
            // A proof shortens the tour when it finds an exchange.
            if finding.stop == Stop::Effort && self.reached(&finding) {
                finding.stop = Stop::Target;
            }
        }
        finding
    }

    /// The watch for a search that would otherwise use all the time there is.
    fn before_delivery<'w>(&self, watch: Watch<'w>) -> Watch<'w> {
        let left = watch.time_left().unwrap_or_default().as_secs_f64();
        let delivery = self.tuning.time.delivery_per_node * self.graph.size() as f64;
        watch.share((1.0 - delivery / left).max(0.0))
    }

    fn search(&mut self, aim: Aim, watch: Watch) -> Finding {
        let (seed, initial) = (self.options.seed, self.initial.take());
        let plan = Plan { tuning: self.tuning, aim, seed, target: self.target, initial };
        let outcome = auto::run(self.graph, &plan, watch);
        let mut tally = Tally::new(self.options.top, self.graph.size());
        let grain = self.tuning.population.grain(self.graph.size()) * KEYS_PER_TOUR;
        let keys: Vec<TourKey> =
            outcome.sample.par_iter().with_min_len(grain).map(|tour| self.key(tour)).collect();
        for (key, tour) in keys.into_iter().zip(outcome.sample) {
            tally.add(key, tour);
        }
        let mut finding = Finding::new(outcome.best, tally, Stop::Effort);
        finding.trials = outcome.trials;
        self.with_bound(finding, outcome.bound, watch)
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
        if finding.tally.count(key) == 0 {
            finding.tally.add(key, finding.best.clone());
        }
        finding.trials = finding.trials.max(finding.tally.trials());
        finding
    }

    fn key(&self, tour: &Tour) -> TourKey {
        with_costs!(self.graph, costs => TourKey::of(tour, costs))
    }
}
