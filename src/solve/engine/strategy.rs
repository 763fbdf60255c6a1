//! Which searches an effort, or a time limit, is spent on.

use std::time::{Duration, Instant};

use super::context::SearchContext;
use super::local::{self, regions};
use super::population::{Breeding, evolve};
use super::request::{Aim, Effort, Outcome, PopulationSize};
use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::regions::Division;
use crate::seed::Random;
use crate::solve::tuning::Tuning;
use crate::tour::Tour;
use crate::watch::Relay;

/// A search in progress, and its best tour.
pub(super) struct Strategy<'a, C> {
    graph: &'a CandidateGraph<C>,
    tuning: &'a Tuning,
    context: SearchContext<'a>,
    random: Random,
    outcome: Outcome,
    length: Length,
}

impl<'a, C: Costs> Strategy<'a, C> {
    pub fn new(
        graph: &'a CandidateGraph<C>,
        start: Tour,
        random: Random,
        context: SearchContext<'a>,
    ) -> Self {
        Strategy {
            graph,
            tuning: context.tuning,
            context,
            random,
            length: graph.length(&start),
            outcome: Outcome::of(start),
        }
    }

    pub fn run(mut self, aim: Aim) -> Outcome {
        let started = Instant::now();
        self.context.report("descending", None, self.length);
        self.descend();
        match aim {
            Aim::Effort(Effort::Quick) => {}
            Aim::Effort(Effort::Normal) => self.normal(),
            Aim::Effort(Effort::Thorough) => self.thorough(),
            Aim::Population(count) => drop(self.evolve(PopulationSize::Exactly(count), true)),
            Aim::Founders(size) => self.found(size),
            Aim::Deadline => self.timed(started.elapsed()),
        }
        self.outcome
    }

    fn normal(&mut self) {
        if self.breeds_by_regions() {
            (0..self.tuning.local.kick_rounds).for_each(|_| self.kick());
        } else {
            let population = self.tuning.population;
            let individuals = match regions::divides(self.graph, 0) {
                true if regions::divides(self.graph, population.large_nodes) => {
                    population.normal_large
                }
                true => population.normal,
                false => population.normal_matrix,
            };
            self.evolve(PopulationSize::Exactly(self.affordable(individuals)), true);
            self.polish();
        }
    }

    /// Independent populations, ever larger, until a second one ends with the best length.
    fn thorough(&mut self) {
        let population = self.tuning.population;
        let most = self.affordable(population.thorough_most);
        if self.breeds_by_regions() {
            self.kick();
            for _ in 0..population.thorough_passes {
                self.evolve_regions(
                    PopulationSize::Exactly(population.thorough_least),
                    self.context,
                );
            }
            return self.kick();
        }
        let first = self.graph.size() / population.thorough_nodes_per_individual;
        let (mut individuals, mut best) = (first.max(population.thorough_least).min(most), None);
        for run in 0.. {
            // The last is to be the best there can be, and need not be independent.
            let is_last = individuals == most;
            let length = self.evolve(PopulationSize::Exactly(individuals), is_last);
            if is_last || length.is_none() || length == best && length == Some(self.length) {
                break;
            }
            best = [best, length].into_iter().flatten().min();
            individuals = if run % 2 == 0 { individuals } else { most.min(2 * individuals) };
        }
        self.polish();
    }

    /// At most this many individuals, and as many as fit in memory.
    fn affordable(&self, individuals: usize) -> usize {
        let population = self.tuning.population;
        let size =
            if self.breeds_by_regions() { population.region_nodes } else { self.graph.size() };
        individuals.min(population.most_nodes / size)
    }

    /// `descent` is how long the first local optimum took, which measures the machine and network.
    fn timed(&mut self, descent: Duration) {
        let most = PopulationSize::Timed(self.affordable(self.tuning.population.timed_most));
        let time = self.tuning.time;
        while let Some(left) = self.context.watch.time_left().filter(|_| !self.is_over()) {
            let descents = left.as_secs_f64() / descent.as_secs_f64();
            if descents < time.few_descents {
                self.kick();
            } else if self.breeds_by_regions() {
                self.kick();
                self.evolve_regions(
                    most,
                    self.context.share(if descents < time.many_descents { 1.0 } else { 0.5 }),
                );
            } else {
                self.evolve(most, true);
            }
        }
    }

    /// Crossover leaves a large tour with a few faults that all its individuals had.
    fn polish(&mut self) {
        if regions::divides(self.graph, 2 * self.tuning.local.region_nodes) {
            self.descend();
            self.kick();
        }
    }

    /// Takes the best tour to a local optimum, and reorders its long links.
    fn descend(&mut self) {
        let (graph, depth, context) = (self.graph, self.tuning.local.depth, self.context);
        if !self.is_over() {
            let tour = local::descend(graph, self.outcome.best.clone(), &mut self.random, context);
            self.adopt(tour);
        }
        if !self.is_over() {
            let tour = local::reconnect(
                graph,
                self.outcome.best.clone(),
                depth,
                &mut self.random,
                context,
            );
            self.adopt(tour);
        }
    }

    fn kick(&mut self) {
        if !self.is_over() {
            self.context.report("kicking", None, self.length);
            let tour = self.outcome.best.clone();
            let tour = local::kick(
                self.graph,
                tour,
                self.tuning.local.kicks,
                &mut self.random,
                self.context,
            );
            self.adopt(tour);
        }
    }

    /// Returns the length of the population's best tour, unless the search was over before it had one.
    fn evolve(&mut self, size: PopulationSize, admits_best: bool) -> Option<Length> {
        if self.is_over() {
            return None;
        }
        self.context.watch.keep(self.outcome.best.nodes());
        self.context.report("sampling", None, self.length);
        let breeding = Breeding { size, end: 1.0, best: &self.outcome.best, admits_best };
        let individuals = evolve(self.graph, breeding, &mut self.random, self.context);
        self.outcome.trials += individuals.len() as u64;
        let best = individuals.first()?.clone();
        let length = self.graph.length(&best);
        if length <= self.length {
            self.outcome.sample = individuals;
        }
        self.adopt(best);
        Some(length)
    }

    fn found(&mut self, size: PopulationSize) {
        let end = self.tuning.trials.founders_end;
        let breeding = Breeding { size, end, best: &self.outcome.best, admits_best: false };
        self.outcome.sample = evolve(self.graph, breeding, &mut self.random, self.context);
    }

    /// The regions take turns, since each population keeps all threads busy.
    fn evolve_regions(&mut self, size: PopulationSize, context: SearchContext) {
        if self.is_over() {
            return;
        }
        let division = Division::new(
            self.graph,
            &self.outcome.best,
            self.tuning.population.region_nodes,
            &mut self.random,
        );
        context.watch.keep(self.outcome.best.nodes());
        let total: usize = division.regions.iter().map(|region| region.nodes.len()).sum();
        let (mut left, mut trials, mut swaps) = (total, 0, Vec::new());
        for region in division.regions.iter().take_while(|_| context.watch.halt().is_none()) {
            context.report("recombining", Some(1.0 - left as f64 / total as f64), self.length);
            let turn = match size {
                PopulationSize::Exactly(_) => context.watch,
                PopulationSize::Timed(_) => {
                    context.watch.share(region.nodes.len() as f64 / left as f64)
                }
            };
            let relay = Relay::new(turn, |order: &[Node]| {
                let swap = division.swap_to(region, &Tour::trusted(order.to_vec()));
                regions::preview(self.graph, &self.outcome.best, swaps.iter().chain([&swap]))
            });
            let context = SearchContext { watch: relay.watch(), ..context.silent() };
            let swap = division.improve(self.graph, region, |part, tour| {
                let breeding = Breeding { size, end: 1.0, best: &tour, admits_best: true };
                let individuals = evolve(part, breeding, &mut self.random, context);
                trials = trials.max(individuals.len() as u64);
                let best = individuals.into_iter().next();
                best.filter(|best| part.length(best) < part.length(&tour)).unwrap_or(tour)
            });
            swaps.push(swap);
            left -= region.nodes.len();
        }
        self.outcome.trials += trials;
        self.adopt(regions::commit(self.graph, self.outcome.best.clone(), &swaps, self.context));
    }

    fn adopt(&mut self, tour: Tour) {
        let length = self.graph.length(&tour);
        if length <= self.length {
            (self.outcome.best, self.length) = (tour, length);
        }
    }

    fn breeds_by_regions(&self) -> bool {
        regions::divides(self.graph, self.tuning.population.whole_nodes)
    }

    fn is_over(&self) -> bool {
        self.context.is_over(self.length)
    }
}
