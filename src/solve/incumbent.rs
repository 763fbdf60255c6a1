//! The best tour so far and what is proved about it, in the graph's terms.

use std::sync::Arc;
use std::time::Instant;

use super::prepare::Job;
use super::solution::Stop;
use super::tally::{Tally, TourKey};
use crate::network::{Graph, Length, with_costs};
use crate::proof::{Evidence, Proof, Unproved};
use crate::tour::Tour;
use crate::watch::Watch;

pub(super) struct Incumbent {
    pub tour: Tour,
    /// The tours of the last search.
    pub tally: Tally,
    pub trials: u64,
    /// Why the run would end now. While it is [`Stop::Effort`], more work may follow.
    pub stop: Stop,
    pub p_optimal: Option<usize>,
    /// No valid tour is shorter.
    pub bound: Option<Length>,
    pub evidence: Option<Arc<Evidence>>,
    pub unproved: Option<Unproved>,
    pub has_tried_cuts: bool,
}

impl Incumbent {
    /// A tour of which nothing is proved yet.
    pub fn new(tour: Tour, tally: Tally, stop: Stop) -> Self {
        Incumbent {
            tour,
            trials: tally.trials(),
            tally,
            stop,
            p_optimal: None,
            bound: None,
            evidence: None,
            unproved: None,
            has_tried_cuts: false,
        }
    }

    pub fn length(&self, graph: &Graph) -> Length {
        with_costs!(graph, costs => self.tour.length(costs))
    }

    pub fn meets_bound(&self, graph: &Graph) -> bool {
        self.bound.is_some_and(|bound| bound >= self.length(graph))
    }

    /// Whether anything that is proved shows the tour optimal in the graph.
    pub fn is_optimal(&self, graph: &Graph) -> bool {
        // No two tours differ in more links than a tour has.
        self.meets_bound(graph)
            || graph.size() < 4
            || self.p_optimal.is_some_and(|p| p >= graph.size())
    }

    /// Takes over a proof about this tour or a shorter one.
    pub fn accept(&mut self, proof: Proof) {
        let earlier = self.p_optimal.filter(|_| proof.tour == self.tour);
        self.p_optimal = proof.p_optimal.max(earlier);
        self.bound = self.bound.max(proof.bound);
        (self.tour, self.evidence) = (proof.tour, proof.evidence);
        if proof.optimal {
            self.stop = Stop::Proved;
        } else if let Some(halt) = proof.halt {
            self.stop = Stop::of(halt);
        }
    }

    /// Decides after a step of the engine or of a proof whether the run is over, and why.
    pub fn review(&mut self, job: &Job, watch: Watch) {
        self.stop = match watch.halt() {
            _ if self.meets_bound(job.graph) => Stop::Proved,
            _ if job.target.is_some_and(|target| self.length(job.graph) <= target) => Stop::Target,
            Some(halt) => Stop::of(halt),
            None => Stop::Effort,
        };
    }

    /// Adds the tour to the tally, if recombination or a proof made it after the sample.
    pub fn count_tour(&mut self, graph: &Graph) {
        let key = with_costs!(graph, costs => TourKey::of(&self.tour, costs));
        if self.tally.count(key) == 0 {
            self.tally.add(key, self.tour.clone());
        }
        self.trials = self.trials.max(self.tally.trials());
    }

    /// Says how things stand after a step.
    pub fn log(&self, step: impl std::fmt::Display, began: Instant, graph: &Graph) {
        if !log::log_enabled!(log::Level::Info) {
            return;
        }
        let (seconds, length) = (began.elapsed().as_secs_f64(), self.length(graph));
        let tour = match graph.breaks_constraints(length) {
            true => "no valid tour".to_owned(),
            false => format!("tour {}", graph.distance(length)),
        };
        let bound = self.bound.filter(|&bound| !graph.breaks_constraints(bound));
        let bound = bound.map(|bound| format!(", bound {}", graph.lower_bound(bound)));
        log::info!("{step} took {seconds:.3} s: {tour}{}", bound.unwrap_or_default());
    }
}
