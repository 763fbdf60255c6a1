//! A result in the graph's terms, and its translation into the network's.

use std::sync::Arc;

use super::{Listed, Method, Options, Solution, SolveError, Stop, Tally, top};
use crate::network::{Graph, Length, NetworkError, Withheld, with_costs};
use crate::proof::{Certificate, Evidence, Proof};
use crate::tour::Tour;
use crate::watch::Watch;

/// What a method found and proved.
pub(super) struct Finding {
    pub best: Tour,
    pub tally: Tally,
    pub trials: u64,
    pub stop: Stop,
    pub p_optimal: Option<usize>,
    pub optimal: bool,
    pub bound: Option<Length>,
    pub evidence: Option<Arc<Evidence>>,
    pub has_tried_cuts: bool,
}

impl Finding {
    /// A tour of which nothing is proved yet.
    pub fn new(best: Tour, tally: Tally, stop: Stop) -> Self {
        let (trials, p_optimal, optimal, bound) = (tally.trials(), None, false, None);
        Finding {
            best,
            tally,
            trials,
            stop,
            p_optimal,
            optimal,
            bound,
            evidence: None,
            has_tried_cuts: false,
        }
    }

    pub fn length(&self, graph: &Graph) -> Length {
        with_costs!(graph, costs => self.best.length(costs))
    }

    /// Whether anything that is proved shows the tour optimal in the graph.
    pub fn is_optimal(&self, graph: &Graph) -> bool {
        // No two tours differ in more links than a tour has.
        self.optimal
            || graph.size() < 4
            || self.p_optimal.is_some_and(|p| p >= graph.size())
            || self.bound.is_some_and(|bound| bound >= self.length(graph))
    }

    /// Takes over a proof about this tour or a shorter one.
    pub fn accept(&mut self, proof: Proof) {
        let earlier = self.p_optimal.filter(|_| proof.tour == self.best);
        self.p_optimal = proof.p_optimal.max(earlier);
        self.bound = self.bound.max(proof.bound);
        (self.best, self.optimal, self.evidence) = (proof.tour, proof.optimal, proof.evidence);
        if proof.optimal {
            self.stop = Stop::Proved;
        } else if let Some(halt) = proof.halt {
            self.stop = Stop::of(halt);
        }
    }

    /// Only the claims that carry over to the input's own numbers are kept. The listed tours are
    /// valid, but still to be put in order.
    pub fn into_solution(
        self,
        graph: &Graph,
        options: &Options,
        watch: Watch,
    ) -> Result<Solution, SolveError> {
        let (nodes, graph_length) = (graph.network().size(), self.length(graph));
        let optimal = self.is_optimal(graph);
        let (tour, length) = graph.lower(self.best.nodes()).map_err(|error| {
            match optimal || self.bound.is_some_and(|bound| graph.breaks_constraints(bound)) {
                true => NetworkError::NoTourExists(NONE_EXISTS.to_owned()),
                false => error,
            }
        })?;
        // A doubled graph's tour that breaks its constraints can still pass for a valid order.
        let p_optimal = self.p_optimal.filter(|_| !graph.breaks_constraints(graph_length));
        let bound = if optimal { Some(graph_length) } else { self.bound };
        let claims_all = optimal || self.stop == Stop::Target;
        let withheld =
            graph.withholds(&tour, if claims_all { nodes + 1 } else { p_optimal.unwrap_or(0) });
        let withheld = withheld
            .filter(|&reason| claims_all || p_optimal.is_some() || reason == Withheld::HugeLink);
        let optimal = optimal && withheld.is_none();
        let p_optimal = p_optimal.filter(|_| withheld.is_none()).map(|p| p.min(nodes));
        let misses = |target| !graph.network().reaches(&tour, target);
        let stop = match self.stop {
            Stop::Proved if withheld.is_some() => Stop::Effort,
            Stop::Target if withheld.is_some() && options.target.is_some_and(misses) => {
                Stop::Effort
            }
            stop => stop,
        };

        let distinct = self.tally.distinct();
        let rule = Some(options.rule).filter(|_| matches!(options.method, Method::Thesis(_)));
        let evidence = self.evidence.filter(|_| optimal);
        Ok(Solution {
            certificate: evidence.map(|evidence| Certificate::new(graph, evidence, &tour)),
            tour,
            length,
            trials: self.trials,
            distinct,
            stop,
            trials_needed: rule.map(|rule| rule.trials_needed_by(&self.tally)),
            miss_probability: rule
                .filter(|_| distinct > 0)
                .map(|rule| rule.miss_probability_of(&self.tally)),
            p_optimal: if optimal { Some(nodes) } else { p_optimal },
            optimal,
            lower_bound: bound.map(|bound| graph.bound_beside(bound, length, optimal)),
            withheld,
            tours: list(graph, &self.tally, options, watch),
        })
    }
}

/// The thesis's methods list the tours of their trials, and the others any that they can find.
fn list(graph: &Graph, tally: &Tally, options: &Options, watch: Watch) -> Vec<Listed> {
    if options.top == 0 {
        return Vec::new();
    }
    let is_widened = !matches!(options.method, Method::Thesis(_))
        && !top::is_enumerated(graph.network(), options);
    let lower = |length: Length, count, tour: &Tour| {
        let lowered = graph.lower(tour.nodes()).ok().filter(|_| !graph.breaks_constraints(length));
        lowered.map(|(tour, length)| Listed { length, count, tour })
    };
    if !is_widened {
        return tally.shortest().filter_map(|(length, n, tour)| lower(length, n, tour)).collect();
    }
    let known = tally.shortest().map(|(.., tour)| tour.clone());
    let tours = with_costs!(graph, costs => top::widen(costs, known, tally.room(), watch));
    tours.into_iter().filter_map(|(key, tour)| lower(key.length, tally.count(key), &tour)).collect()
}

const NONE_EXISTS: &str = "a complete search shows that every visiting order needs a missing link";
