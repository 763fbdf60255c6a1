//! The steps of a search, and the time for each. No other stage shares out a run's time.
//!
//! Without a deadline the steps depend only on the graph and the options, and are bounded by counted
//! work, so the answer is the same on any machine.

use std::time::Instant;

use super::engine::Aim;
use super::prepare::Job;
use super::{Effort, Method};
use crate::proof::is_bounded_by_cuts;
use crate::watch::Watch;

/// One step of the default and exact methods' search. The first is always the engine's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Engine(Aim),
    /// An early proof, with so much work. If it succeeds, the later steps are saved.
    BranchAndCut(u64),
    /// The same, but only if the assignment bound is close to the tour.
    BranchAndCutIfClose(u64),
}

/// When a lower bound that was asked for is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bounding {
    /// None was asked for, or the exact method's own is the best there is.
    Never,
    /// The thesis's trials cannot go on once they have stopped, so under a deadline they come last.
    First,
    Last,
}

pub(super) struct Schedule {
    /// Each with its share of the search's time that is then left.
    pub steps: Vec<(Step, f64)>,
    /// Whether the p-optimality that is affordable is then proved.
    pub proves_exchanges: bool,
    /// Whether the search has no end but the deadline.
    pub fills_time: bool,
    pub bounding: Bounding,
    deadline: Option<Instant>,
    /// Earlier, where time is kept for a bound.
    search_deadline: Option<Instant>,
}

impl Schedule {
    /// An attempt that `saves_time` leaves some for another.
    pub fn new(job: &Job, saves_time: bool) -> Self {
        let (options, time) = (job.options, job.tuning.time);
        let mut watch = Watch::new(&(), options.deadline);
        if saves_time {
            watch = watch.share(time.before_refit);
        }
        let bounding = match options.method {
            _ if !options.bound => Bounding::Never,
            Method::Exact if is_bounded_by_cuts(job.graph) => Bounding::Never,
            Method::Thesis(_) if options.deadline.is_some() => Bounding::First,
            _ => Bounding::Last,
        };
        let mut schedule = Schedule {
            steps: Vec::new(),
            proves_exchanges: false,
            fills_time: false,
            bounding,
            deadline: watch.deadline,
            search_deadline: match bounding {
                Bounding::Last => watch.share(time.before_bound).deadline,
                _ => watch.deadline,
            },
        };
        let seconds = schedule.for_search(watch).time_left().map(|left| left.as_secs_f64());
        match (options.method, options.effort, seconds) {
            (Method::Thesis(_), ..) => {}
            (Method::Exact, ..) => schedule.exact(job),
            (_, Some(Effort::Quick), _) => schedule.add(Step::Engine(Aim::Effort(Effort::Quick))),
            (_, Some(Effort::Thorough), _) => schedule.thorough(job),
            (_, None, Some(seconds)) => schedule.timed(job, seconds),
            (_, Some(Effort::Normal) | None, _) => schedule.normal(job),
        }
        schedule
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// For the method's own work, which leaves time for a bound.
    pub fn for_search<'w>(&self, watch: Watch<'w>) -> Watch<'w> {
        Watch { deadline: self.search_deadline, ..watch }
    }

    /// For a bound that comes first, and leaves time for the search.
    pub fn for_first_bound<'w>(&self, job: &Job, watch: Watch<'w>) -> Watch<'w> {
        watch.share(1.0 - job.tuning.time.before_bound)
    }

    fn add(&mut self, step: Step) {
        self.steps.push((step, 1.0));
    }

    /// Only the first tour. Branch and cut then takes as long as it needs.
    fn exact(&mut self, job: &Job) {
        // With one-way costs the search is slow and the relaxation is close, so it is left more to do.
        let is_brief = is_early(job) || job.graph.is_doubled() && job.options.top == 0;
        let share = match (job.options.bound, self.bounding) {
            (true, Bounding::Never) => job.tuning.time.before_bound,
            _ => 1.0,
        };
        if job.graph.network().is_sparse() {
            self.try_short_cut(job, share);
        }
        self.steps.push((first_search(job, is_brief), share));
        // Nothing follows the exact method, so what is cheap to prove is proved before it is stopped.
        self.proves_exchanges = !is_early(job);
    }

    fn normal(&mut self, job: &Job) {
        let (tuning, graph) = (job.tuning.proof, job.graph);
        self.proves_exchanges = true;
        if is_early(job) {
            self.add(first_search(job, true));
            self.add(Step::BranchAndCut(early_work(job)));
            return self.add(Step::Engine(Aim::Effort(Effort::Normal)));
        }
        self.try_short_cut(job, 1.0);
        self.add(Step::Engine(Aim::Effort(Effort::Normal)));
        let is_two_way_matrix = graph.network().points().is_none() && !graph.is_doubled();
        let budget = if is_two_way_matrix { tuning.normal_matrix } else { tuning.normal };
        let work = match graph.size() <= tuning.early_nodes {
            true => Some(early_work(job)),
            false => budget.for_size(graph.size()),
        };
        self.steps.extend(work.map(|work| (Step::BranchAndCut(work), 1.0)));
    }

    fn thorough(&mut self, job: &Job) {
        self.try_short_cut(job, 1.0);
        if let Some(work) = job.tuning.proof.thorough.for_size(job.graph.size()) {
            self.add(first_search(job, is_early(job)));
            self.add(Step::BranchAndCut(work.max(2 * early_work(job))));
        }
        self.add(Step::Engine(Aim::Effort(Effort::Thorough)));
        self.proves_exchanges = true;
    }

    fn timed(&mut self, job: &Job, seconds: f64) {
        let (tuning, time, size) = (job.tuning.proof, job.tuning.time, job.graph.size() as f64);
        if seconds >= tuning.close_seconds_per_node * size || job.graph.network().is_sparse() {
            self.try_short_cut(job, tuning.ample_share);
        }
        if let Some(share) = share_for_cuts(job, seconds) {
            self.add(first_search(job, is_early(job)));
            self.steps.push((Step::BranchAndCut(u64::MAX), share));
        }
        self.proves_exchanges = (1.0 - time.before_proof) * seconds >= time.proof_per_node * size;
        let share = if self.proves_exchanges { time.before_proof } else { 1.0 };
        self.steps.push((Step::Engine(Aim::Deadline), share));
        self.fills_time = true;
    }

    /// A first tour and branch and cut, where a proof may have little to do: in a sparse network,
    /// and with one-way costs if the assignment bound is close to that tour.
    fn try_short_cut(&mut self, job: &Job, share: f64) {
        let (tuning, size) = (job.tuning.proof, job.graph.size());
        let has_assignment = job.graph.is_doubled() && size <= job.tuning.start.assignment_nodes;
        if is_early(job) || job.options.top > 0 {
            return;
        }
        if job.graph.network().is_sparse() {
            self.add(Step::Engine(Aim::Effort(Effort::Quick)));
            let work = (tuning.normal.per_node * size as u64).max(tuning.early_work);
            self.steps.push((Step::BranchAndCut(work), share));
        } else if has_assignment {
            self.add(Step::Engine(Aim::Effort(Effort::Quick)));
            let work = tuning.close_per_node * size as u64;
            self.steps.push((Step::BranchAndCutIfClose(work), share));
        }
    }
}

/// On a small graph, proving the optimum from a fair tour is usually quicker than searching long
/// enough to be nearly sure of it. A list of tours needs the search all the same.
fn is_early(job: &Job) -> bool {
    job.graph.size() <= job.tuning.proof.early_nodes && job.options.top == 0
}

fn early_work(job: &Job) -> u64 {
    let tuning = job.tuning.proof;
    if job.graph.is_doubled() { tuning.early_one_way_work } else { tuning.early_work }
}

/// The search that a proof starts from.
fn first_search(job: &Job, is_brief: bool) -> Step {
    Step::Engine(match is_brief {
        true => Aim::Population(job.tuning.proof.first_population),
        false => Aim::Effort(Effort::Normal),
    })
}

/// The share of a time limit that branch and cut gets, if there is time for it on this graph.
fn share_for_cuts(job: &Job, seconds: f64) -> Option<f64> {
    let (tuning, size) = (job.tuning.proof, job.graph.size());
    let pairs = (size * size / 2) as f64;
    let suits_small =
        size <= tuning.timed_nodes && seconds >= tuning.timed_seconds_per_pair * pairs;
    match seconds / (tuning.timed_seconds_per_node * size as f64) {
        _ if !is_bounded_by_cuts(job.graph) => None,
        plenty if plenty >= tuning.ample => Some(tuning.ample_share),
        plenty => (plenty >= 1.0 || suits_small).then_some(tuning.timed_share),
    }
}
