//! One mating: the children that two tours have by each other, and which of them are taken on.

use std::ops::Add;

use rand::Rng;

use super::ab_cycles::AbCycles;
use super::blocks::Blocks;
use super::evaluation::{Evaluation, Mating, Stake, Worth};
use super::pieces::Pieces;
use super::repair::Repair;
use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::seed::Random;
use crate::tour::{Link, LinkedTour, Swap, Tour};

/// One tour of a population.
#[derive(Clone)]
pub(crate) struct Individual {
    pub tour: LinkedTour,
    pub length: Length,
    /// What the last mating changed, for the edge frequencies to record.
    pub change: Swap,
}

impl Individual {
    pub fn new<C: Costs>(graph: &CandidateGraph<C>, tour: &Tour) -> Self {
        Individual {
            tour: LinkedTour::new(tour),
            length: graph.length(tour),
            change: Swap::default(),
        }
    }
}

/// The working memory for mating tours of one graph.
pub(crate) struct Breeder {
    cycles: AbCycles,
    /// The frequencies of the cycles' links, and the running sums of one cycle's stakes.
    counts: Vec<[u32; 2]>,
    sums: Vec<[Stake; 2]>,
    /// What each cycle would do for tour A, and for tour B.
    evaluations: Vec<[Evaluation; 2]>,
    /// What each is worth to the parent in hand.
    worths: Vec<Worth>,
    pieces: Pieces,
    blocks: Blocks,
    block: Vec<usize>,
    repair: Repair,
    child: Swap,
    buffer: Vec<Node>,
}

/// The tour that is having children: A on side 0 of the cycles, or B on side 1.
struct Parent<'a> {
    individual: &'a mut Individual,
    side: usize,
    /// The length of its mate, if it is not to become a copy of that.
    mate_length: Option<Length>,
}

impl Breeder {
    pub fn new(size: usize) -> Self {
        Breeder {
            cycles: AbCycles::new(size),
            counts: Vec::new(),
            sums: Vec::new(),
            evaluations: Vec::new(),
            worths: Vec::new(),
            pieces: Pieces::new(size),
            blocks: Blocks::default(),
            block: Vec::new(),
            repair: Repair::new(size),
            child: Swap::default(),
            buffer: Vec::new(),
        }
    }

    /// Shortens each of two tours with links of the other. Both use the same cycles, which halves
    /// the cost of tracing them.
    pub fn mate<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        pair: [&mut Individual; 2],
        random: &mut Random,
    ) {
        self.cycles.trace([&pair[0].tour, &pair[1].tour], random);
        self.evaluate(mating);
        let lengths = [pair[0].length, pair[1].length];
        for (side, individual) in pair.into_iter().enumerate() {
            self.breed(
                mating,
                Parent { individual, side, mate_length: Some(lengths[1 - side]) },
                random,
            );
        }
    }

    /// Shortens one tour with links of another.
    pub fn borrow<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        individual: &mut Individual,
        donor: &Individual,
        random: &mut Random,
    ) {
        self.cycles.trace([&individual.tour, &donor.tour], random);
        self.evaluate(mating);
        self.breed(mating, Parent { individual, side: 0, mate_length: None }, random);
        individual.change.clear();
    }

    fn evaluate<C: Costs>(&mut self, mating: &Mating<C>) {
        let links = self.cycles.all_links();
        // In a pass of their own, many of these look-ups can wait on memory at once.
        self.counts.resize(links.len(), [0; 2]);
        for (counts, &[a, b]) in self.counts.iter_mut().zip(links) {
            *counts = [mating.frequencies.count(a), mating.frequencies.count(b)];
        }
        self.evaluations.clear();
        self.pieces.found.iter_mut().for_each(Vec::clear);
        for cycle in 0..self.cycles.count() {
            let span = self.cycles.span(cycle);
            let [mut a, mut b] = [Stake::default(); 2];
            self.sums.clear();
            self.sums.push([a, b]);
            for (pair, counts) in links[span.clone()].iter().zip(&self.counts[span.clone()]) {
                a = a + mating.stake(pair[0], counts[0]);
                b = b + mating.stake(pair[1], counts[1]);
                self.sums.push([a, b]);
            }
            self.evaluations.push([Evaluation::of(a, b), Evaluation::of(b, a)]);
            if span.len() >= mating.settings.long_cycle {
                self.pieces.find(mating, cycle, &links[span], &self.sums);
            }
        }
    }

    fn breed<C: Costs>(&mut self, mating: &Mating<C>, mut parent: Parent, random: &mut Random) {
        let (settings, side) = (mating.settings, parent.side);
        if mating.in_blocks {
            self.blocks.survey(&self.cycles, &parent.individual.tour, side);
        }
        self.worths.clear();
        self.worths.extend(self.evaluations.iter().map(|sides| mating.worth(sides[side])));
        let per_worth = settings.joints_per_gain / mating.in_lengths(1.0);
        for centre in 0..self.cycles.count() {
            self.block.clear();
            self.block.push(centre);
            let is_tie = self.evaluations[centre][side].gain == Length::ZERO;
            let is_hopeful = self.worths[centre] + mating.in_lengths(settings.hope) > 0.0
                && (!is_tie || random.random_bool(settings.tie_share));
            if is_hopeful && !self.try_block(mating, &mut parent) && mating.in_blocks {
                let bonus = |cycle: usize| per_worth * self.worths[cycle];
                self.blocks.gather(centre, bonus, settings.tabu_patience, random, &mut self.block);
                if self.block.len() > 1 {
                    self.try_block(mating, &mut parent);
                }
            }
        }
        for at in 0..self.pieces.found[side].len() {
            let piece = self.pieces.found[side][at];
            let links = &self.cycles.all_links()[self.cycles.span(piece.cycle)];
            piece.write(links, side, &mut self.child);
            self.try_child(mating, &mut parent, piece.evaluation);
        }
    }

    /// Tries the child that takes the cycles of `block`.
    fn try_block<C: Costs>(&mut self, mating: &Mating<C>, parent: &mut Parent) -> bool {
        let parts = self.block.iter().map(|&cycle| self.evaluations[cycle][parent.side]);
        let evaluation = parts.fold(Evaluation::default(), Add::add);
        if mating.worth(evaluation) + mating.in_lengths(mating.settings.hope) <= 0.0 {
            return false;
        }
        self.child.clear();
        for &cycle in &self.block {
            self.child.deleted.extend(self.cycles.links(cycle, parent.side));
            self.child.inserted.extend(self.cycles.links(cycle, 1 - parent.side));
        }
        self.try_child(mating, parent, evaluation)
    }

    /// Completes `child` to a tour, which replaces the parent if it meets the price.
    fn try_child<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        parent: &mut Parent,
        Evaluation { gain, loss }: Evaluation,
    ) -> bool {
        let (child, individual) = (&mut self.child, &mut *parent.individual);
        // An earlier child may have changed these links.
        let has = |&(a, b): &Link| individual.tour.has_link(a, b);
        if !child.deleted.iter().all(has) || child.inserted.iter().any(has) {
            return false;
        }
        let novelty = mating.settings.novel_links * mating.frequencies.entropy_at_stake(0)[1];
        let least = Length(mating.charge(loss - novelty) as i64);
        let Some(gain) = self.repair.complete(mating, &mut individual.tour, child, gain, least)
        else {
            return false;
        };
        let is_copy = Some(individual.length - gain) == parent.mate_length
            && 2 * child.deleted.len() >= self.cycles.all_links().len();
        if is_copy || mating.worth(mating.evaluate(child)) <= 0.0 {
            return false;
        }
        individual.tour.apply(child, &mut self.buffer);
        individual.length -= gain;
        individual.change.deleted.extend(&child.deleted);
        individual.change.inserted.extend(&child.inserted);
        true
    }
}
