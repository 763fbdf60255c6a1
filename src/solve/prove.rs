//! The third stage: p-optimality, the optimum, a lower bound and a certificate, as they are asked for.

use std::time::Instant;

use super::engine::{Aim, Engine, Request};
use super::incumbent::Incumbent;
use super::prepare::Job;
use super::schedule::{Bounding, Schedule};
use super::{Method, Stop};
use crate::proof::{self, Limits, Proof, Unproved};
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

pub(super) fn prove(
    job: &Job,
    schedule: &Schedule,
    engine: Engine,
    incumbent: &mut Incumbent,
    watch: Watch,
) {
    let (graph, for_search) = (job.graph, schedule.for_search(watch));
    // Only the exact method searches on, and a large graph's candidates take much memory.
    let engine = Some(engine).filter(|_| job.options.method == Method::Exact);
    if schedule.proves_exchanges && incumbent.stop == Stop::Effort {
        exchanges(job, incumbent, for_search);
        incumbent.review(job, for_search);
    }
    if let Some(mut engine) = engine.filter(|_| incumbent.stop == Stop::Effort) {
        incumbent.unproved = branch_and_cut(job, &mut engine, incumbent, u64::MAX, for_search);
        incumbent.review(job, for_search);
    }
    if schedule.fills_time && incumbent.stop == Stop::Effort {
        incumbent.stop = Stop::Time;
    }
    if !job.is_thesis() {
        incumbent.count_tour(graph);
    }

    let wants_bound =
        schedule.bounding == Bounding::Last || incumbent.unproved == Some(Unproved::Size);
    if is_broken(job, incumbent) && !incumbent.has_tried_cuts {
        // A small amount of proof may find a tour, or show that there is none.
        let limits = Limits { work: job.tuning.proof.early_work, ..job.options.proof_limits() };
        incumbent.accept(proof::prove_optimum(graph, incumbent.tour.clone(), limits, None, watch));
    }
    if is_broken(job, incumbent) {
        exchanges(job, incumbent, watch);
    } else if wants_bound && !incumbent.meets_bound(graph) {
        // A search that was cut short for the bound's sake has left it all the rest of the time.
        let proof = lower_bound(job, incumbent.tour.clone(), incumbent.stop == Stop::Time, watch);
        match proof.optimal && !job.is_thesis() {
            true => incumbent.accept(proof),
            false => incumbent.bound = incumbent.bound.max(proof.bound),
        }
    }

    if job.options.certificate && incumbent.evidence.is_none() && incumbent.is_optimal(graph) {
        let (began, limits) = (Instant::now(), job.options.proof_limits());
        incumbent.evidence =
            proof::prove_optimum(graph, incumbent.tour.clone(), limits, None, watch).evidence;
        incumbent.log("the certificate", began, graph);
    }
    if watch.halt() == Some(Halt::Interrupt) && incumbent.stop != Stop::Proved {
        incumbent.stop = Stop::Interrupt;
    }
}

/// Whether the tour needs a missing link, and a valid one may yet exist.
fn is_broken(job: &Job, incumbent: &Incumbent) -> bool {
    !job.graph.network().is_complete()
        && job.graph.breaks_constraints(incumbent.length(job.graph))
        && !incumbent.meets_bound(job.graph)
}

/// Proves what p-optimality is affordable. An exchange that it finds shortens the tour.
fn exchanges(job: &Job, incumbent: &mut Incumbent, watch: Watch) {
    let (began, settings) = (Instant::now(), job.tuning.proof.affordable);
    incumbent.accept(proof::prove_affordably(job.graph, incumbent.tour.clone(), settings, watch));
    incumbent.log("the proof of p-optimality", began, job.graph);
}

/// Tries to prove the optimum with so much work. Returns why it gave up before that was spent, if it did.
pub(super) fn branch_and_cut(
    job: &Job,
    engine: &mut Engine,
    incumbent: &mut Incumbent,
    work: u64,
    watch: Watch,
) -> Option<Unproved> {
    let (began, tuning) = (Instant::now(), job.tuning);
    let mut population = tuning.proof.helping_population.max(2 * incumbent.trials as usize);
    let mut trials = 0;
    // A proof that drags on may have a tour that is not the best, and a better one shortens it.
    let mut primal_heuristic = |tour: &Tour, work: u64, watch: Watch| {
        if work / (tuning.proof.work_per_individual * job.graph.size() as u64) < population as u64 {
            return None;
        }
        let aim = Aim::Population(population.min(tuning.population.thorough_most));
        let (seed, initial) = (job.options.seed ^ population as u64, Some(tour.clone()));
        let outcome = engine.search(&Request { aim, seed, target: None, initial }, watch);
        (population, trials) = (2 * population, trials + outcome.trials);
        Some(outcome.best)
    };
    let (start, limits) = (incumbent.tour.clone(), Limits { work, ..job.options.proof_limits() });
    let proof = proof::prove_optimum(job.graph, start, limits, Some(&mut primal_heuristic), watch);
    let unproved = proof.unproved;
    incumbent.accept(proof);
    (incumbent.trials, incumbent.has_tried_cuts) = (incumbent.trials + trials, true);
    incumbent.log("branch and cut", began, job.graph);
    unproved
}

/// The tour only guides the bound. One that `fills_time` goes on rising until the deadline.
pub(super) fn lower_bound(job: &Job, tour: Tour, fills_time: bool, watch: Watch) -> Proof {
    // The thesis's methods answer with their own tour, so a shorter one is not even shown.
    let (began, watch) = (Instant::now(), if job.is_thesis() { watch.muted() } else { watch });
    let proof = proof::bound_below(job.graph, tour, job.options.proof_limits(), fills_time, watch);
    log::info!("the lower bound took {:.3} s", began.elapsed().as_secs_f64());
    proof
}
