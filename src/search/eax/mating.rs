//! One mating: the children that two tours have by each other, and which of them are taken on.

use std::ops::Add;

use rand::Rng;

use super::ab_cycles::AbCycles;
use super::blocks::Blocks;
use super::pieces::Pieces;
use super::repair::Repair;
use super::terms::{Appraisal, Mating, Stake, Worth};
use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::seed::Random;
use crate::tour::{Link, LinkedTour, Swap, Tour};

/// One tour of a population.
#[derive(Clone)]
pub(crate) struct Member {
    pub tour: LinkedTour,
    pub length: Length,
    /// What the last mating changed, for the edge frequencies to record.
    pub change: Swap,
}

impl Member {
    pub fn new<C: Costs>(graph: &CandidateGraph<C>, tour: &Tour) -> Self {
        Member { tour: LinkedTour::new(tour), length: graph.length(tour), change: Swap::default() }
    }
}

/// The working memory for mating tours of one graph.
pub(crate) struct Breeder {
    cycles: AbCycles,
    /// The frequencies of the cycles' links, and the running sums of one cycle's stakes.
    counts: Vec<[u32; 2]>,
    sums: Vec<[Stake; 2]>,
    /// What each cycle would do for tour A, and for tour B.
    appraisals: Vec<[Appraisal; 2]>,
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
    member: &'a mut Member,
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
            appraisals: Vec::new(),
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
        pair: [&mut Member; 2],
        random: &mut Random,
    ) {
        self.cycles.trace([&pair[0].tour, &pair[1].tour], random);
        self.appraise(mating);
        let lengths = [pair[0].length, pair[1].length];
        for (side, member) in pair.into_iter().enumerate() {
            self.breed(
                mating,
                Parent { member, side, mate_length: Some(lengths[1 - side]) },
                random,
            );
        }
    }

    /// Shortens one tour with links of another.
    pub fn borrow<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        member: &mut Member,
        donor: &Member,
        random: &mut Random,
    ) {
        self.cycles.trace([&member.tour, &donor.tour], random);
        self.appraise(mating);
        self.breed(mating, Parent { member, side: 0, mate_length: None }, random);
        member.change.clear();
    }

    fn appraise<C: Costs>(&mut self, mating: &Mating<C>) {
        let links = self.cycles.all_links();
        // In a pass of their own, many of these look-ups can wait on memory at once.
        self.counts.resize(links.len(), [0; 2]);
        for (counts, &[a, b]) in self.counts.iter_mut().zip(links) {
            *counts = [mating.frequencies.count(a), mating.frequencies.count(b)];
        }
        self.appraisals.clear();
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
            self.appraisals.push([Appraisal::of(a, b), Appraisal::of(b, a)]);
            if span.len() >= mating.settings.long_cycle {
                self.pieces.find(mating, cycle, &links[span], &self.sums);
            }
        }
    }

    fn breed<C: Costs>(&mut self, mating: &Mating<C>, mut parent: Parent, random: &mut Random) {
        let (settings, side) = (mating.settings, parent.side);
        if mating.in_blocks {
            self.blocks.survey(&self.cycles, &parent.member.tour, side);
        }
        self.worths.clear();
        self.worths.extend(self.appraisals.iter().map(|sides| mating.worth(sides[side])));
        let per_worth = settings.joints_per_gain / mating.in_lengths(1.0);
        for centre in 0..self.cycles.count() {
            self.block.clear();
            self.block.push(centre);
            let is_tie = self.appraisals[centre][side].gain == Length::ZERO;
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
            self.try_child(mating, &mut parent, piece.appraisal);
        }
    }

    /// Tries the child that takes the cycles of `block`.
    fn try_block<C: Costs>(&mut self, mating: &Mating<C>, parent: &mut Parent) -> bool {
        let parts = self.block.iter().map(|&cycle| self.appraisals[cycle][parent.side]);
        let appraisal = parts.fold(Appraisal::default(), Add::add);
        if mating.worth(appraisal) + mating.in_lengths(mating.settings.hope) <= 0.0 {
            return false;
        }
        self.child.clear();
        for &cycle in &self.block {
            self.child.deleted.extend(self.cycles.links(cycle, parent.side));
            self.child.inserted.extend(self.cycles.links(cycle, 1 - parent.side));
        }
        self.try_child(mating, parent, appraisal)
    }

    /// Completes `child` to a tour, which replaces the parent if it meets the price.
    fn try_child<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        parent: &mut Parent,
        Appraisal { gain, loss }: Appraisal,
    ) -> bool {
        let (child, member) = (&mut self.child, &mut *parent.member);
        // An earlier child may have changed these links.
        let has = |&(a, b): &Link| member.tour.has_link(a, b);
        if !child.deleted.iter().all(has) || child.inserted.iter().any(has) {
            return false;
        }
        let novelty = mating.settings.novel_links * mating.frequencies.entropy_at_stake(0)[1];
        let least = Length(mating.charge(loss - novelty) as i64);
        let Some(gain) = self.repair.complete(mating, &mut member.tour, child, gain, least) else {
            return false;
        };
        let is_copy = Some(member.length - gain) == parent.mate_length
            && 2 * child.deleted.len() >= self.cycles.all_links().len();
        if is_copy || mating.worth(mating.appraise(child)) <= 0.0 {
            return false;
        }
        member.tour.apply(child, &mut self.buffer);
        member.length -= gain;
        member.change.deleted.extend(&child.deleted);
        member.change.inserted.extend(&child.inserted);
        true
    }
}
