//! A result in the graph's terms, and its translation into the network's.

use super::{Listed, Method, Options, Solution, SolveError, Stop, Tally};
use crate::network::{Graph, Length, NetworkError, with_costs};
use crate::proof::Proof;
use crate::tour::Tour;

/// What a method found and proved.
pub(super) struct Finding {
    pub best: Tour,
    pub tally: Tally,
    pub trials: u64,
    pub stop: Stop,
    pub p_optimal: Option<usize>,
    pub optimal: bool,
    pub bound: Option<Length>,
}

impl Finding {
    /// A tour of which nothing is proved yet.
    pub fn new(best: Tour, tally: Tally, stop: Stop) -> Self {
        let (trials, p_optimal, optimal, bound) = (tally.trials(), None, false, None);
        Finding { best, tally, trials, stop, p_optimal, optimal, bound }
    }

    pub fn length(&self, graph: &Graph) -> Length {
        with_costs!(graph, costs => self.best.length(costs))
    }

    /// Takes over a proof about this tour or a shorter one.
    pub fn accept(&mut self, proof: Proof) {
        let earlier = self.p_optimal.filter(|_| proof.tour == self.best);
        self.p_optimal = proof.p_optimal.max(earlier);
        self.bound = self.bound.max(proof.bound);
        (self.best, self.optimal) = (proof.tour, proof.optimal);
        if proof.optimal {
            self.stop = Stop::Proved;
        } else if let Some(halt) = proof.halt {
            self.stop = Stop::of(halt);
        }
    }

    pub fn into_solution(self, graph: &Graph, options: &Options) -> Result<Solution, SolveError> {
        let nodes = graph.network().size();
        // No two tours differ in more links than a tour has.
        let optimal = self.optimal
            || graph.size() < 4
            || self.p_optimal.is_some_and(|p| p >= graph.size())
            || self.bound.is_some_and(|bound| bound >= self.length(graph));
        let (tour, length) = graph.lower(self.best.nodes()).map_err(|error| {
            match optimal || self.bound.is_some_and(|bound| graph.breaks_constraints(bound)) {
                true => NetworkError::NoTourExists(NONE_EXISTS.to_owned()),
                false => error,
            }
        })?;
        let distinct = self.tally.distinct();
        let rule = Some(options.rule).filter(|_| matches!(options.method, Method::Thesis(_)));
        let trials_needed = rule.map(|rule| rule.trials_needed_by(&self.tally));
        let miss_probability =
            rule.filter(|_| distinct > 0).map(|rule| rule.miss_probability_of(&self.tally));
        let listed = self.tally.into_shortest().take(options.top).filter_map(|(count, tour)| {
            let (tour, length) = graph.lower(tour.nodes()).ok()?;
            Some(Listed { length, count, tour })
        });
        Ok(Solution {
            tour,
            length,
            trials: self.trials,
            distinct,
            stop: self.stop,
            trials_needed,
            miss_probability,
            p_optimal: if optimal { Some(nodes) } else { self.p_optimal.map(|p| p.min(nodes)) },
            optimal,
            lower_bound: match optimal {
                true => Some(length),
                false => self.bound.map(|bound| graph.lower_bound(bound)),
            },
            tours: listed.collect(),
        })
    }
}

const NONE_EXISTS: &str = "a complete search shows that every visiting order needs a missing link";
