//! How many tours of a population use each link, and the entropy of those counts.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::network::{Node, NodeMap};
use crate::tour::{Link, LinkedTour, Swap};

/// The links counted at one node. Look-ups wait on memory, so a row is kept to half a cache line.
const SLOTS: usize = 8;
/// A slot has a count in its lower bits, and the link's other end above. It is free at count 0.
const COUNT_BITS: u32 = 10;
const MOST_COUNTED: u32 = (1 << COUNT_BITS) - 1;
/// Each thread looks at every link to find its own, so it gets at least this many rows.
const ROWS_PER_TASK: usize = 4096;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Slots([u32; SLOTS]);

impl Slots {
    #[inline(always)]
    fn label(other: Node) -> u32 {
        (other.index() as u32) << COUNT_BITS
    }

    /// Each slot's count if it is for this link, and else 0. All slots are compared at once.
    #[inline(always)]
    fn counts(&self, other: Node) -> [u32; SLOTS] {
        let label = Slots::label(other);
        self.0.map(|slot| if slot & !MOST_COUNTED == label { slot & MOST_COUNTED } else { 0 })
    }

    #[inline]
    fn slot_of(&mut self, other: Node) -> Option<&mut u32> {
        let counts = self.counts(other);
        let found = (0..SLOTS).fold(0_u32, |found, at| found | u32::from(counts[at] > 0) << at);
        self.0.get_mut(found.trailing_zeros() as usize)
    }

    /// Counts one more use of a link, if it has a slot, and says if it has.
    #[inline]
    fn increment(&mut self, other: Node) -> bool {
        self.slot_of(other).map(|slot| *slot += 1).is_some()
    }

    /// Counts one use fewer of a link, if it has a slot, and says whether that was the last.
    #[inline]
    fn decrement(&mut self, other: Node) -> Option<bool> {
        let slot = self.slot_of(other)?;
        *slot -= 1;
        Some(*slot & MOST_COUNTED == 0)
    }

    /// Counts a link's first use, and says if there was room.
    fn begin(&mut self, other: Node) -> bool {
        let free = self.0.iter_mut().find(|slot| **slot & MOST_COUNTED == 0);
        free.map(|slot| *slot = Slots::label(other) + 1).is_some()
    }
}

pub(crate) struct EdgeFrequencies {
    rows: NodeMap<Slots>,
    /// The links that found their row full.
    spilled: HashMap<Link, u32>,
    has_spilled: NodeMap<bool>,
    /// By count c: what one more use of a link adds to the entropy, −Σ c ln (c/N).
    increments: Vec<f32>,
    /// The links in use.
    links: usize,
}

/// The end at which a link is counted, and its other end. Each end has about half of its links.
#[inline(always)]
fn oriented((a, b): Link) -> Link {
    let is_kept = (a < b) == ((a.index() ^ b.index()) & 1 == 0);
    std::hint::select_unpredictable(is_kept, (a, b), (b, a))
}

impl EdgeFrequencies {
    pub fn new<'a>(
        size: usize,
        tours: impl ExactSizeIterator<Item = &'a LinkedTour> + Clone + Sync,
    ) -> Self {
        let population = tours.len();
        assert!(population < MOST_COUNTED as usize && size <= 1 << (u32::BITS - COUNT_BITS));
        let term = |count: usize| match count as f64 / population as f64 {
            0.0 => 0.0,
            share => -share * share.ln(),
        };
        let increments = (0..=population)
            .map(|count| ((term(count + 1) - term(count)) * population as f64) as f32);
        let mut frequencies = EdgeFrequencies {
            rows: NodeMap::filled(size, Slots::default()),
            spilled: HashMap::new(),
            has_spilled: NodeMap::filled(size, false),
            increments: increments.collect(),
            links: 0,
        };
        frequencies.change_all(|| tours.clone().flat_map(LinkedTour::links), std::iter::empty);
        frequencies
    }

    /// How many links are in use beyond those of one tour.
    pub fn variety(&self) -> usize {
        self.links - self.rows.len()
    }

    /// The entropy that is lost if a tour gives up a link of this count, and that is won if another takes it.
    #[inline(always)]
    pub(super) fn entropy_at_stake(&self, count: u32) -> [f32; 2] {
        let count = count as usize;
        [self.increments[count.saturating_sub(1)], self.increments[count]]
    }

    pub fn record<'a>(&mut self, swaps: impl Iterator<Item = &'a Swap> + Clone + Sync) {
        let inserted = || swaps.clone().flat_map(|swap| &swap.inserted).copied();
        self.change_all(inserted, || swaps.clone().flat_map(|swap| &swap.deleted).copied());
    }

    /// The threads share out the rows, and leave the few links that may be spilled for afterwards.
    fn change_all<A: Iterator<Item = Link>, R: Iterator<Item = Link>>(
        &mut self,
        added: impl Fn() -> A + Sync,
        removed: impl Fn() -> R + Sync,
    ) {
        let share = self.rows.len().div_ceil(rayon::current_num_threads()).max(ROWS_PER_TASK);
        let has_spilled = &self.has_spilled;
        let change = |(task, rows): (usize, &mut [Slots])| {
            let (mut begun, mut ended, mut left) = (0, 0, Swap::default());
            let place = |owner: Node| owner.index().wrapping_sub(task * share);
            added().map(oriented).for_each(|link @ (owner, other)| {
                let Some(row) = rows.get_mut(place(owner)) else { return };
                if row.increment(other) {
                    return;
                }
                if !has_spilled[owner] && row.begin(other) {
                    begun += 1;
                } else {
                    left.inserted.push(link);
                }
            });
            removed().map(oriented).for_each(|link @ (owner, other)| {
                match rows.get_mut(place(owner)).map(|row| row.decrement(other)) {
                    Some(Some(was_last)) => ended += usize::from(was_last),
                    Some(None) => left.deleted.push(link),
                    None => {}
                }
            });
            (begun, ended, left)
        };
        let tasks: Vec<_> = self.rows.par_chunks_mut(share).enumerate().map(change).collect();
        for (begun, ended, left) in tasks {
            self.links = self.links + begun - ended;
            left.inserted.into_iter().for_each(|link| self.add_to_full_row(link));
            left.deleted.into_iter().for_each(|link| self.remove_from_full_row(link));
        }
    }

    #[inline(always)]
    pub(super) fn count(&self, link: Link) -> u32 {
        let link @ (owner, other) = oriented(link);
        let row = &self.rows[owner];
        match row.counts(other).into_iter().fold(0, |count, found| count | found) {
            0 if self.has_spilled[owner] => self.spilled_count(link),
            count => count,
        }
    }

    #[cold]
    fn spilled_count(&self, link: Link) -> u32 {
        self.spilled.get(&link).copied().unwrap_or(0)
    }

    /// A row that was once full may have room again.
    fn add_to_full_row(&mut self, link @ (owner, other): Link) {
        let row = &mut self.rows[owner];
        if row.increment(other) {
            return;
        }
        if let Some(count) = self.spilled.get_mut(&link) {
            *count += 1;
        } else {
            self.links += 1;
            if !row.begin(other) {
                self.spilled.insert(link, 1);
                self.has_spilled[owner] = true;
            }
        }
    }

    fn remove_from_full_row(&mut self, link @ (owner, other): Link) {
        let was_last = self.rows[owner].decrement(other).unwrap_or_else(|| {
            let count = self.spilled.get_mut(&link).expect("a deleted link was in use");
            *count -= 1;
            *count == 0
        });
        if was_last {
            self.links -= 1;
            self.spilled.remove(&link);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::tour::Tour;

    #[test]
    fn the_counts_are_those_of_the_tours_on_several_threads_and_in_full_rows() {
        let (size, random) = (3 * ROWS_PER_TASK, &mut crate::seed::stream(1, 0));
        let mut shuffled = || {
            let mut order: Vec<Node> = Node::all(size).collect();
            (0..size - 9).for_each(|at| order.swap(at, at + random.random_range(0..9)));
            LinkedTour::new(&Tour::trusted(order))
        };
        let [old, new] = [(); 2].map(|()| (0..12).map(|_| shuffled()).collect::<Vec<_>>());
        let swaps: Vec<Swap> = old.iter().zip(&new).map(|(a, b)| Swap::between(a, b)).collect();
        let frequencies =
            rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap().install(|| {
                let mut frequencies = EdgeFrequencies::new(size, old.iter());
                frequencies.record(swaps.iter());
                frequencies
            });
        let mut counts = HashMap::new();
        new.iter()
            .flat_map(LinkedTour::links)
            .for_each(|link| *counts.entry(oriented(link)).or_insert(0) += 1);
        assert!(!frequencies.spilled.is_empty());
        assert_eq!(frequencies.variety(), counts.len() - size);
        for link in old.iter().chain(&new).flat_map(LinkedTour::links) {
            assert_eq!(frequencies.count(link), counts.get(&oriented(link)).copied().unwrap_or(0));
        }
    }
}
