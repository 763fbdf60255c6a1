//! A sample of locally optimal tours, and one generation of their recombination.

use std::sync::Mutex;

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::network::{Costs, Length};
use crate::search::candidates::CandidateGraph;
use crate::search::eax::{Breeder, EdgeFrequencies, Individual, Mating, MergeCosts};
use crate::seed::{self, Random};
use crate::solve::engine::context::SearchContext;
use crate::tour::{Swap, Tour};

pub(super) struct Population<'a, C> {
    graph: &'a CandidateGraph<C>,
    individuals: Vec<Individual>,
    frequencies: EdgeFrequencies,
    merge_costs: MergeCosts,
    typical_link: Length,
    /// Working memory, one for each thread that has asked.
    breeders: Breeders,
}

#[derive(Default)]
struct Breeders(Mutex<Vec<Breeder>>);

impl Breeders {
    fn lend(&self, size: usize, work: impl FnOnce(&mut Breeder)) {
        let idle = || self.0.lock().expect("no thread panics while it holds the breeders");
        let found = idle().pop();
        let mut breeder = found.unwrap_or_else(|| Breeder::new(size));
        work(&mut breeder);
        idle().push(breeder);
    }
}

impl<'a, C: Costs> Population<'a, C> {
    /// `None` if there are no individuals.
    pub fn new(graph: &'a CandidateGraph<C>, individuals: Vec<Individual>) -> Option<Self> {
        let first = &individuals.first()?.tour;
        let tours = individuals.iter().map(|individual| &individual.tour);
        let (frequencies, (merge_costs, typical_link)) = rayon::join(
            || EdgeFrequencies::new(graph.size(), tours),
            || (MergeCosts::of(graph, first), graph.typical_link(&first.to_tour())),
        );
        let breeders = Breeders::default();
        Some(Population { graph, individuals, frequencies, merge_costs, typical_link, breeders })
    }

    pub fn size(&self) -> usize {
        self.individuals.len()
    }

    pub fn best(&self) -> &Individual {
        self.individuals
            .iter()
            .min_by_key(|individual| individual.length)
            .expect("a population has individuals")
    }

    /// Whether all individuals are the same tour.
    pub fn has_converged(&self) -> bool {
        self.frequencies.variety() == 0
    }

    /// The individuals, shortest first.
    pub fn into_tours(mut self) -> Vec<Tour> {
        self.individuals.sort_by_key(|individual| individual.length);
        self.individuals.into_iter().map(|individual| individual.tour.into_tour()).collect()
    }

    /// Puts a tour in the place of the longest individual.
    pub fn admit(&mut self, individual: Individual) {
        let longest = self.individuals.iter_mut().max_by_key(|individual| individual.length);
        let longest = longest.expect("a population has individuals");
        let old = std::mem::replace(longest, individual).tour;
        self.frequencies.record([Swap::between(&old, &longest.tour)].iter());
    }

    /// Finds afresh where merges are cheap, in the shortest tour.
    pub fn survey_merges(&mut self) {
        self.merge_costs = MergeCosts::of(self.graph, &self.best().tour);
    }

    fn terms(&self, price: f32, in_blocks: bool, context: SearchContext) -> Mating<'_, C> {
        let Population { graph, ref frequencies, ref merge_costs, typical_link, .. } = *self;
        let settings = context.tuning.evolution.eax;
        Mating { graph, frequencies, merge_costs, settings, in_blocks, price, typical_link }
    }

    /// Mates the individuals in random pairs, and returns how many changed. Every pair sees the edge
    /// frequencies as they stood before, so the threads cannot affect the result.
    pub fn breed(
        &mut self,
        price: f32,
        in_blocks: bool,
        random: &mut Random,
        context: SearchContext,
    ) -> usize {
        let mut individuals = std::mem::take(&mut self.individuals);
        individuals.shuffle(random);
        let (mating, seed) = (self.terms(price, in_blocks, context), random.random());
        let grain = context.tuning.population.grain(self.graph.size());
        let pairs = individuals.par_chunks_exact_mut(2).enumerate();
        pairs.with_min_len(grain).with_max_len(grain).for_each(|(number, pair)| {
            let ([a, b], None) = (pair, context.watch.halt()) else { return };
            let random = &mut seed::stream(seed, number as u64);
            self.breeders.lend(self.graph.size(), |breeder| breeder.mate(&mating, [a, b], random));
        });
        let changed =
            individuals.iter().filter(|individual| !individual.change.deleted.is_empty()).count();
        self.frequencies.record(individuals.iter().map(|individual| &individual.change));
        individuals.iter_mut().for_each(|individual| individual.change.clear());
        self.individuals = individuals;
        changed
    }

    /// Lets the shortest tour take all that it can gain from the others, at no price. In a large
    /// network every individual is the best in some places. Returns whether it gained.
    pub fn harvest(&mut self, random: &mut Random, context: SearchContext) -> bool {
        self.individuals.shuffle(random);
        let (mating, seed) = (self.terms(0.0, true, context), random.random());
        let glean = |number: usize, donors: &[Individual]| {
            let (mut champion, random) =
                (self.best().clone(), &mut seed::stream(seed, number as u64));
            self.breeders.lend(self.graph.size(), |breeder| {
                for donor in donors.iter().take_while(|_| context.watch.halt().is_none()) {
                    breeder.borrow(&mating, &mut champion, donor, random);
                }
            });
            champion
        };
        // Several copies each go through a share of the individuals, and then one goes through those.
        let copies = self.size().div_ceil(context.tuning.evolution.donors);
        let shares = self.individuals.par_chunks(self.size().div_ceil(copies)).enumerate();
        let copies: Vec<Individual> = shares
            .with_min_len(context.tuning.population.grain(self.graph.size()))
            .map(|(number, donors)| glean(number + 1, donors))
            .collect();
        let champion = [glean(0, &copies)].into_iter().chain(copies).min_by_key(|copy| copy.length);
        let champion = champion.filter(|champion| champion.length < self.best().length);
        champion.map(|champion| self.admit(champion)).is_some()
    }
}
