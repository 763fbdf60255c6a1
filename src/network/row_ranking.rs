//! The few least lengths of a whole row, found with hardly a branch that could be guessed wrong.
//!
//! The row is dealt into lanes. If k lanes each have a length of at most t, so have the k least, and
//! only those lanes need a second look.

use super::{Length, Neighbour, Node};

const LANES: usize = 32;

/// A length as a float that sorts alike, since every processor can compare several floats at once.
type SortKey = f64;
/// Reduced costs stay well below this, so every key has the bits of a positive, finite float.
const BIAS: i64 = 1 << 62;
const BARRED: SortKey = f64::INFINITY;

#[inline(always)]
fn key(length: Length) -> SortKey {
    f64::from_bits((length.0 + BIAS) as u64)
}

/// The links at one node, and working memory.
#[derive(Default)]
pub(crate) struct RowRanking {
    keys: Vec<SortKey>,
    found: Vec<Neighbour>,
}

impl RowRanking {
    /// Takes a row less the `discounts`, if there are any, and without the `barred` nodes.
    pub fn load(
        &mut self,
        row: &[Length],
        discounts: &[Length],
        barred: impl Iterator<Item = Node>,
    ) {
        self.keys.clear();
        match discounts {
            [] => self.keys.extend(row.iter().copied().map(key)),
            _ => {
                self.keys.extend(row.iter().zip(discounts).map(|(&length, &off)| key(length - off)))
            }
        }
        barred.for_each(|node| self.bar(node));
    }

    pub fn bar(&mut self, node: Node) {
        self.keys[node.index()] = BARRED;
    }

    /// Bars the links that are not positive.
    pub fn keep_positive(&mut self) {
        for own in &mut self.keys {
            *own = if *own > key(Length::ZERO) { *own } else { BARRED };
        }
    }

    /// Bars the links that are longer than those of another row to the same nodes.
    pub fn keep_up_to(&mut self, row: &[Length]) {
        for (own, &other) in self.keys.iter_mut().zip(row) {
            *own = if *own <= key(other) { *own } else { BARRED };
        }
    }

    /// Up to `count` of the least, in order. Ties fall as in a scan from `origin`'s turn.
    pub fn least(&mut self, origin: Node, count: usize) -> &[Neighbour] {
        let (keys, found) = (&self.keys, &mut self.found);
        let minima = lane_minima(keys);
        let threshold = kth_least(&minima, count).min(SortKey::MAX);
        let mut lanes =
            (0..LANES).fold(0, |set, at| set | u32::from(minima[at] <= threshold) << at);
        found.clear();
        while lanes != 0 {
            for at in (lanes.trailing_zeros() as usize..keys.len()).step_by(LANES) {
                if keys[at] <= threshold {
                    let length = Length(keys[at].to_bits() as i64 - BIAS);
                    found.push(Neighbour { length, node: Node::new(at) });
                }
            }
            lanes &= lanes - 1;
        }
        let turn = origin.turn(keys.len());
        let rank = |link: &Neighbour| (link.length, link.node.index().wrapping_sub(turn));
        if found.len() > LANES.max(count) {
            found.select_nth_unstable_by_key(count, rank);
            found.truncate(count);
        }
        found.sort_unstable_by_key(rank);
        &found[..count.min(found.len())]
    }
}

fn lane_minima(keys: &[SortKey]) -> [SortKey; LANES] {
    let mut minima = [BARRED; LANES];
    let mut deal = |keys: &[SortKey]| {
        for (least, &key) in minima.iter_mut().zip(keys) {
            *least = if *least < key { *least } else { key };
        }
    };
    let (whole, rest) = keys.as_chunks::<LANES>();
    whole.iter().for_each(|keys| deal(keys));
    deal(rest);
    minima
}

/// The greatest that has fewer than `k` below it.
fn kth_least(minima: &[SortKey; LANES], k: usize) -> SortKey {
    // Rounding keeps the order, and lets twice as many be compared at once.
    let coarse = minima.map(|key| (key.to_bits() as i64 - BIAS) as f32);
    let mut below = [0_u32; LANES];
    for other in coarse {
        below.iter_mut().zip(coarse).for_each(|(count, own)| *count += u32::from(other < own));
    }
    let bits = minima
        .iter()
        .zip(below)
        .map(|(key, count)| key.to_bits() * u64::from((count as usize) < k));
    if k > LANES { BARRED } else { f64::from_bits(bits.max().unwrap_or(0)) }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn the_least_are_those_of_a_sort_whatever_the_ties() {
        let (random, mut ranking) = (&mut crate::seed::stream(1, 0), RowRanking::default());
        for _ in 0..2000 {
            let (size, range) = (random.random_range(1..150), 1 << random.random_range(0..12));
            let mut draw = |_| Length(random.random_range(-range..range));
            let [row, discounts]: [Vec<_>; 2] =
                [(); 2].map(|()| (0..size).map(&mut draw).collect());
            let (origin, count) = (random.random_range(0..size), random.random_range(0..40));
            let origin = Node::new(origin);
            ranking.load(&row, &discounts, [origin].into_iter());

            let scan = Node::all(size).cycle().skip(origin.turn(size)).take(size);
            let link = |node: Node| Neighbour {
                length: row[node.index()] - discounts[node.index()],
                node,
            };
            let mut sorted: Vec<_> = scan.filter(|&node| node != origin).map(link).collect();
            sorted.sort_by_key(|link| link.length);
            sorted.truncate(count);
            assert_eq!(ranking.least(origin, count), sorted);
        }
    }
}
