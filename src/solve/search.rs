//! The second stage: a short tour, by the thesis's trials or by the schedule's steps.

use std::time::Instant;

use rayon::prelude::*;

use super::engine::{Aim, Engine, Request};
use super::incumbent::Incumbent;
use super::prepare::Job;
use super::schedule::{Bounding, Schedule, Step};
use super::tally::{Tally, TourKey};
use super::{Method, Search, Stop, prove, thesis};
use crate::network::with_costs;
use crate::tour::Tour;
use crate::watch::Watch;

/// A tour can be given its key so many times in the time that it takes to breed.
const KEYS_PER_TOUR: usize = 20;

pub(super) fn search(
    job: &Job,
    schedule: &Schedule,
    engine: &mut Engine,
    watch: Watch,
) -> Incumbent {
    let incumbent = match job.options.method {
        Method::Thesis(search) => by_trials(job, schedule, engine, search, watch),
        _ => by_steps(job, schedule, engine, schedule.for_search(watch)),
    };
    watch.keep(incumbent.tour.nodes());
    incumbent
}

fn by_trials(
    job: &Job,
    schedule: &Schedule,
    engine: &mut Engine,
    search: Search,
    watch: Watch,
) -> Incumbent {
    let bound = (schedule.bounding == Bounding::First).then(|| {
        let watch = schedule.for_first_bound(job, watch).muted();
        let guide = engine.search(&job.quick_request(), watch).best;
        prove::lower_bound(job, guide, false, watch).bound
    });
    let (began, initial) = (Instant::now(), job.initial.as_ref());
    let mut incumbent = thesis::sample(job.graph, search, job.options, initial, watch);
    incumbent.bound = bound.flatten();
    incumbent.log(format_args!("a sample of {} trials", incumbent.trials), began, job.graph);
    incumbent
}

fn by_steps(job: &Job, schedule: &Schedule, engine: &mut Engine, watch: Watch) -> Incumbent {
    let mut last: Option<Incumbent> = None;
    for &(step, share) in &schedule.steps {
        let for_step = watch.share(share);
        let mut incumbent = match (step, last) {
            (Step::Engine(aim), earlier) => search_from(job, engine, aim, earlier, for_step),
            (Step::BranchAndCutIfClose(_), Some(incumbent)) if !is_close(job, &incumbent) => {
                incumbent
            }
            (Step::BranchAndCut(work) | Step::BranchAndCutIfClose(work), Some(mut incumbent)) => {
                prove::branch_and_cut(job, engine, &mut incumbent, work, for_step);
                incumbent
            }
            (_, None) => unreachable!("the first step is the engine's"),
        };
        incumbent.review(job, watch);
        if incumbent.stop != Stop::Effort {
            return incumbent;
        }
        last = Some(incumbent);
    }
    last.expect("a schedule has a step")
}

/// A search by the engine. It goes on from any earlier tour, whose bound and trials still count.
fn search_from(
    job: &Job,
    engine: &mut Engine,
    aim: Aim,
    earlier: Option<Incumbent>,
    watch: Watch,
) -> Incumbent {
    let began = Instant::now();
    let initial = earlier.as_ref().map(|earlier| &earlier.tour).or(job.initial.as_ref()).cloned();
    let outcome =
        engine.search(&Request { aim, seed: job.options.seed, target: job.target, initial }, watch);
    let mut incumbent = Incumbent::new(outcome.best, tally(job, outcome.sample), Stop::Effort);
    (incumbent.trials, incumbent.bound) = (outcome.trials, outcome.bound);
    if let Some(earlier) = earlier {
        incumbent.trials += earlier.trials;
        incumbent.bound = incumbent.bound.max(earlier.bound);
        incumbent.has_tried_cuts = earlier.has_tried_cuts;
    }
    incumbent.log(aim, began, job.graph);
    incumbent
}

fn tally(job: &Job, sample: Vec<Tour>) -> Tally {
    let (size, key) =
        (job.graph.size(), |tour| with_costs!(job.graph, costs => TourKey::of(tour, costs)));
    let grain = job.tuning.population.grain(size) * KEYS_PER_TOUR;
    let keys: Vec<TourKey> = sample.par_iter().with_min_len(grain).map(key).collect();
    let mut tally = Tally::new(job.options.top, size);
    for (key, tour) in keys.into_iter().zip(sample) {
        tally.add(key, tour);
    }
    tally
}

/// Whether the bound, which is the assignment's, is close to the tour.
fn is_close(job: &Job, incumbent: &Incumbent) -> bool {
    let own = |length| job.graph.in_own_lengths(length).0 as f64;
    let length = own(incumbent.length(job.graph));
    let widest = job.tuning.proof.close_assignment * length.abs();
    incumbent.bound.is_some_and(|bound| length - own(bound) <= widest)
}
