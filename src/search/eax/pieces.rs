//! Pieces of a long AB-cycle, each closed by a link that neither tour need have.
//!
//! A long cycle is good in some places and bad in others, and with one-way costs a single cycle can
//! hold nearly all that two tours differ in. A *chord* from the start of one link of A to the end
//! of another splits the cycle in two. One piece begins and ends with a link of A, so tour A can
//! take it and close it with the chord. Tour B can do the same with the other piece.

use super::evaluation::{Evaluation, Mating, Stake, Worth};
use crate::network::{Costs, NodeMap};
use crate::tour::{Link, Swap};

#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub cycle: usize,
    pub evaluation: Evaluation,
    worth: Worth,
    /// The chord joins the start of A's link `first` to the end of its link `last`.
    first: usize,
    last: usize,
}

pub(super) struct Pieces {
    /// Those that are worth trying, for tour A and for tour B.
    pub found: [Vec<Piece>; 2],
    /// Which of a cycle's links of A ends at a node. Stale unless the cycle agrees.
    ending_at: NodeMap<u32>,
}

impl Pieces {
    pub fn new(size: usize) -> Self {
        Pieces { found: Default::default(), ending_at: NodeMap::filled(size, 0) }
    }

    /// Adds the best pieces of a cycle. `sums[k]` is the stake of its first k links in each tour.
    pub fn find<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        cycle: usize,
        links: &[[Link; 2]],
        sums: &[[Stake; 2]],
    ) {
        let (size, earlier) = (links.len(), [self.found[0].len(), self.found[1].len()]);
        links.iter().zip(0..).for_each(|(&[(_, end), _], at)| self.ending_at[end] = at);
        let [all_a, all_b] = sums[size];
        let between = |side: usize, from: usize, to: usize, wraps: bool| {
            sums[to][side] - sums[from][side]
                + if wraps { sums[size][side] } else { Stake::default() }
        };
        for (first, &[(start, _), _]) in links.iter().enumerate() {
            for candidate in mating.graph.candidates.existing(start).take(mating.settings.chords) {
                let (end, last) = (candidate.node, self.ending_at[candidate.node] as usize);
                let is_on_cycle = links.get(last).is_some_and(|&[(_, found), _]| found == end);
                if !is_on_cycle || last == first || (last + 1) % size == first {
                    continue;
                }
                let in_a = between(0, first, last + 1, last < first);
                let in_b = between(1, first, last, last < first);
                let chord = mating.stake_of((start, end));
                let for_a = Evaluation::of(in_a, in_b + chord);
                let for_b = Evaluation::of(all_b - in_b, all_a - in_a + chord);
                let in_a = (last + size - first) % size + 1;
                let pieces = [(for_a, in_a), (for_b, size + 1 - in_a)];
                for (found, (evaluation, links)) in self.found.iter_mut().zip(pieces) {
                    let worth = mating.worth(evaluation);
                    if worth > 0.0 && links <= mating.settings.longest_piece {
                        found.push(Piece { cycle, evaluation, worth, first, last });
                    }
                }
            }
        }
        for (found, earlier) in self.found.iter_mut().zip(earlier) {
            found[earlier..].sort_by(|a, b| b.worth.total_cmp(&a.worth));
            found.truncate(earlier + size.div_ceil(mating.settings.links_per_piece));
        }
    }
}

impl Piece {
    /// Makes `swap` this piece of the cycle with these links, for tour A (side 0) or B (side 1).
    pub fn write(&self, links: &[[Link; 2]], side: usize, swap: &mut Swap) {
        let size = links.len();
        let (mut at, last) = match side {
            0 => (self.first, self.last),
            _ => (self.last, (self.first + size - 1) % size),
        };
        swap.clear();
        swap.inserted.push((links[self.first][0].0, links[self.last][0].1));
        swap.deleted.push(links[at][side]);
        while at != last {
            let next = if at + 1 == size { 0 } else { at + 1 };
            swap.inserted.push(if side == 0 { links[at][1] } else { links[next][0] });
            swap.deleted.push(links[next][side]);
            at = next;
        }
    }
}
