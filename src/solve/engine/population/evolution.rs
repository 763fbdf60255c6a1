//! Recombines a population while the price of its diversity falls, as in annealing.

use std::time::Instant;

use rand::Rng;

use super::generation::Population;
use super::trials;
use crate::network::Costs;
use crate::search::candidates::CandidateGraph;
use crate::search::eax::Individual;
use crate::seed::Random;
use crate::solve::engine::context::SearchContext;
use crate::solve::engine::request::PopulationSize;
use crate::tour::Tour;

/// What a population is to be.
#[derive(Clone, Copy)]
pub(in crate::solve::engine) struct Breeding<'a> {
    pub size: PopulationSize,
    /// The share of the fall in price after which it ends. At 1, its best tour is harvested too.
    pub end: f64,
    /// The best tour so far, and whether it joins for the harvest, when it can no longer crowd the others out.
    pub best: &'a Tour,
    pub admits_best: bool,
}

/// The individuals at the end, shortest first; none if the search was over before a trial was.
pub(in crate::solve::engine) fn evolve<C: Costs>(
    graph: &CandidateGraph<C>,
    breeding: Breeding,
    random: &mut Random,
    context: SearchContext,
) -> Vec<Tour> {
    let Some(mut population) = found(graph, breeding, random, context) else { return Vec::new() };
    let tuning = &context.tuning.evolution;
    let clock = Clock::start(breeding, graph.size(), population.size(), context);
    let mut is_busy = false;
    for generation in 1.. {
        let (progress, best) = (clock.progress(generation), population.best().length);
        let is_spent = progress > breeding.end && !(is_busy && clock.has_overtime(progress));
        if is_spent || population.has_converged() || context.is_over(best) {
            break;
        }
        if generation % tuning.generations_per_survey == 0 {
            population.survey_merges();
        }
        let price = tuning.first_price * fall(tuning.halvings * progress);
        let changed =
            population.breed(price as f32, progress >= tuning.blocks_from, random, context);
        is_busy = changed as f64 >= tuning.busy_share * population.size() as f64;
        context.watch.offer(|| population.best().tour.nodes());
        context.report("recombining", Some(progress.min(1.0)), population.best().length);
    }
    if breeding.end >= 1.0 {
        if breeding.admits_best {
            population.admit(Individual::new(graph, breeding.best));
        }
        for _ in 0..tuning.harvests {
            let is_over = population.has_converged() || context.is_over(population.best().length);
            if is_over || !population.harvest(random, context) {
                break;
            }
            population.survey_merges();
        }
    }
    population.into_tours()
}

/// The first individuals: trials, from the context's founders if it has any.
fn found<'a, C: Costs>(
    graph: &'a CandidateGraph<C>,
    Breeding { size, best, .. }: Breeding,
    random: &mut Random,
    context: SearchContext,
) -> Option<Population<'a, C>> {
    let time = context.tuning.time;
    let starts = match (context.founders, size) {
        (None, _) => Vec::new(),
        (Some(founders), PopulationSize::Exactly(_)) => {
            founders(best, size, random.random(), context.watch)
        }
        (Some(founders), PopulationSize::Timed(_)) => {
            founders(best, size, random.random(), context.watch.share(time.founding_share))
        }
    };
    let (count, sampling) = match size {
        PopulationSize::Exactly(count) => (count, context),
        PopulationSize::Timed(_) if !starts.is_empty() => (starts.len(), context),
        PopulationSize::Timed(most) => (most, context.share(time.sampling_share)),
    };
    Population::new(
        graph,
        trials::sample(graph, count, &starts, random.random(), sampling.silent()),
    )
}

/// About 2 to the power of `-halvings`, by operations that round alike on every platform.
fn fall(halvings: f64) -> f64 {
    (0..8).fold(1.0 - halvings * std::f64::consts::LN_2 / 256.0, |power, _| power * power)
}

/// Says how far the price should have fallen: by generations, or by the time if that is short.
struct Clock {
    generations: usize,
    /// How far it may go on falling while the population is busy.
    overtime: f64,
    /// When it started, and how far it falls in a second.
    pace: Option<(Instant, f64)>,
}

impl Clock {
    fn start(breeding: Breeding, size: usize, individuals: usize, context: SearchContext) -> Self {
        let tuning = &context.tuning.evolution;
        let left =
            context.watch.time_left().filter(|_| matches!(breeding.size, PopulationSize::Timed(_)));
        let most = if left.is_some() { tuning.timed_generations } else { tuning.generations };
        let rate = |seconds: f64| breeding.end / (context.tuning.time.before_harvest * seconds);
        let is_open_ended = left.is_none() && breeding.end >= 1.0 && size <= tuning.overtime_nodes;
        Clock {
            overtime: if is_open_ended { tuning.overtime } else { 0.0 },
            generations: most + individuals / tuning.individuals_per_generation,
            pace: left.map(|left| (Instant::now(), rate(left.as_secs_f64()))),
        }
    }

    fn has_overtime(&self, progress: f64) -> bool {
        progress <= 1.0 + self.overtime && self.overtime > 0.0
    }

    fn progress(&self, generation: usize) -> f64 {
        let by_time = self.pace.map(|(start, rate)| start.elapsed().as_secs_f64() * rate);
        (generation as f64 / self.generations as f64).max(by_time.unwrap_or_default())
    }
}
