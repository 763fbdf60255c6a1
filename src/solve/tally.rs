//! How often each distinct tour has come up, in bounded memory.

use std::collections::{BTreeMap, HashMap};

use crate::network::{Costs, Length};
use crate::seed::mix;
use crate::tour::Tour;

/// The most distinct tours that are told apart: about 25 MB of keys. The rule would need some
/// millions of trials by then.
const MOST_KEYS: usize = 500_000;
/// The most memory that the listed tours may take, in nodes; each tour costs `OVERHEAD` more.
const MOST_NODES: usize = 32_000_000;
const OVERHEAD: usize = 32;

/// A tour's length and a hash of its set of links, so start and direction do not matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TourKey {
    pub length: Length,
    links: u64,
}

impl TourKey {
    pub fn of(tour: &Tour, costs: &impl Costs) -> Self {
        let ends = tour.links().map(|(a, b)| (a.min(b).index() as u64, a.max(b).index() as u64));
        let links = ends.map(|(low, high)| mix(low << 32 | high)).fold(0, u64::wrapping_add);
        TourKey { length: tour.length(costs), links }
    }
}

/// Counts trials by their tour, and keeps the shortest tours.
pub(crate) struct Tally {
    trials: u64,
    distinct: u64,
    counts: HashMap<TourKey, u64>,
    most_keys: usize,
    /// A tour can enter only when first seen, so these counts are exact however many there are.
    shortest: BTreeMap<TourKey, (u64, Tour)>,
    keep: usize,
}

impl Tally {
    /// Keeps the `keep` shortest tours of `size` nodes, or as many as fit, and at least one.
    pub fn new(keep: usize, size: usize) -> Self {
        let keep = Self::room_for(keep, size);
        let (counts, shortest) = Default::default();
        Tally { trials: 0, distinct: 0, counts, most_keys: MOST_KEYS, shortest, keep }
    }

    /// How many of `wanted` tours of `size` nodes can be listed.
    pub fn room_for(wanted: usize, size: usize) -> usize {
        wanted.min(MOST_NODES / (size + OVERHEAD)).max(1)
    }

    pub fn room(&self) -> usize {
        self.keep
    }

    /// Counts a trial, and returns how often its tour has now come up.
    pub fn add(&mut self, key: TourKey, tour: Tour) -> u64 {
        self.trials += 1;
        if let Some((count, _)) = self.shortest.get_mut(&key) {
            *count += 1;
            return *count;
        }
        if let Some(count) = self.counts.get_mut(&key) {
            *count += 1;
            return *count;
        }
        self.distinct += 1;
        self.shortest.insert(key, (1, tour));
        if self.shortest.len() > self.keep
            && let Some((longest, (count, _))) = self.shortest.pop_last()
            && self.counts.len() < self.most_keys
        {
            self.counts.insert(longest, count);
        }
        1
    }

    /// How often a tour has come up.
    pub fn count(&self, key: TourKey) -> u64 {
        let listed = self.shortest.get(&key).map(|(count, _)| count);
        listed.or(self.counts.get(&key)).copied().unwrap_or_default()
    }

    /// μ.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// ν. Once the keys are full it may be too high, which only makes the rule stricter.
    pub fn distinct(&self) -> u64 {
        self.distinct
    }

    /// The kept tours, shortest first, with their lengths and counts.
    pub fn shortest(&self) -> impl Iterator<Item = (Length, u64, &Tour)> {
        self.shortest.iter().map(|(key, (count, tour))| (key.length, *count, tour))
    }

    /// The kept tours, shortest first, with their counts.
    pub fn into_shortest(self) -> impl Iterator<Item = (u64, Tour)> {
        self.shortest.into_values()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::{Graph, Metric, Network, Node, with_costs};

    fn tour(order: [usize; 5]) -> Tour {
        Tour::trusted(order.map(Node::new).to_vec())
    }

    fn key(length: i64) -> TourKey {
        TourKey { length: Length(length), links: 0 }
    }

    #[test]
    fn keys_tell_equally_long_tours_apart_but_not_their_starts_or_directions() {
        let network = Network::from_points(Metric::Euclidean, vec![[0.0; 3]; 5]).unwrap();
        let graph = Graph::new(&network).unwrap();
        let key = |order| with_costs!(graph, costs => TourKey::of(&tour(order), costs));
        assert_eq!(key([0, 1, 2, 3, 4]), key([2, 3, 4, 0, 1]));
        assert_eq!(key([0, 1, 2, 3, 4]), key([3, 2, 1, 0, 4]));
        assert_ne!(key([0, 1, 2, 3, 4]), key([0, 2, 1, 3, 4]));
    }

    #[test]
    fn a_full_tally_stops_growing_and_still_counts_the_shortest_exactly() {
        let mut tally = Tally { most_keys: 10, ..Tally::new(2, 5) };
        for length in (0..100).rev().chain([0, 1, 0, 99]) {
            tally.add(key(length), tour([0, 1, 2, 3, 4]));
        }
        assert_eq!((tally.trials(), tally.distinct(), tally.counts.len()), (104, 100, 10));
        let kept: Vec<_> = tally.shortest().map(|(length, count, _)| (length.0, count)).collect();
        assert_eq!(kept, [(0, 3), (1, 2)]);
    }
}
