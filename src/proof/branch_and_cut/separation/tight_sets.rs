//! Sets of vertices whose border weighs little more than 2. Teeth are made of them.
//!
//! They are stretches of the tour along which the nodes are numbered. A solution lies near that
//! tour, and any tour that it is a mixture of visits each tight set in one stretch.

use std::ops::Range;

use super::hashing::{HashesSeen, SetHash, key};
use super::support::Support;

/// A set with a heavier border is seldom part of a violated cut.
const HEAVIEST: f64 = 2.4;
/// The most vertices in a stretch.
const LONGEST_STRETCH: usize = 400;

pub(super) struct TightSet {
    pub border_value: f64,
    /// How many nodes it holds.
    pub weight: usize,
    border: Range<usize>,
    bits: usize,
}

pub(super) struct TightSets<'a> {
    support: &'a Support,
    pub sets: Vec<TightSet>,
    borders: Vec<u32>,
    bits: Vec<u64>,
    known: HashesSeen,
    /// The set being built: its members, its border, and each edge's place in that.
    members: Vec<u64>,
    border: Vec<u32>,
    places: Vec<u32>,
    border_value: f64,
    border_key: SetHash,
    weight: usize,
    weights: Vec<usize>,
    pub work: usize,
}

impl<'a> TightSets<'a> {
    pub fn find(support: &'a Support) -> Self {
        let mut family = TightSets {
            support,
            sets: Vec::new(),
            borders: Vec::new(),
            bits: Vec::new(),
            known: HashesSeen::with_capacity_and_hasher(16 * support.size(), Default::default()),
            members: vec![0; support.size().div_ceil(64)],
            border: Vec::new(),
            places: vec![0; support.edges.len()],
            border_value: 0.0,
            border_key: 0,
            weight: 0,
            weights: support.weights(),
            work: 0,
        };
        family.add_stretches();
        family
    }

    #[inline]
    pub fn border(&self, set: usize) -> &[u32] {
        &self.borders[self.sets[set].border.clone()]
    }

    /// A bit for each vertex.
    #[inline]
    pub fn members(&self, set: usize) -> &[u64] {
        &self.bits[self.sets[set].bits..][..self.members.len()]
    }

    #[inline]
    fn contains(&self, vertex: usize) -> bool {
        self.members[vertex / 64] >> (vertex % 64) & 1 == 1
    }

    fn clear(&mut self) {
        self.members.fill(0);
        self.border.clear();
        (self.border_value, self.border_key, self.weight) = (0.0, 0, 0);
    }

    #[inline]
    fn add(&mut self, vertex: usize) {
        self.members[vertex / 64] |= 1 << (vertex % 64);
        self.weight += self.weights[vertex];
        self.work += 24;
        for edge in self.support.at(vertex) {
            self.border_key ^= key(edge.edge() as u64);
            if self.contains(edge.to()) {
                let place = self.places[edge.edge()];
                self.places[self.border[self.border.len() - 1] as usize] = place;
                self.border.swap_remove(place as usize);
                self.border_value -= self.support.value(edge);
            } else {
                self.places[edge.edge()] = self.border.len() as u32;
                self.border.push(edge.edge() as u32);
                self.border_value += self.support.value(edge);
            }
        }
    }

    #[inline]
    fn offer(&mut self) {
        if self.border_value < HEAVIEST
            && !self.border.is_empty()
            && self.known.insert(self.border_key)
        {
            let border = self.borders.len()..self.borders.len() + self.border.len();
            let (border_value, weight) = (self.border_value, self.weight);
            self.sets.push(TightSet { border_value, weight, border, bits: self.bits.len() });
            self.borders.extend(&self.border);
            self.bits.extend(&self.members);
            self.work += 30 + self.members.len();
        }
    }

    /// Each run of consecutive vertices.
    fn add_stretches(&mut self) {
        let size = self.support.size();
        for first in 0..size {
            // A first pass that keeps no border finds how far the second must go.
            let (mut value, mut needed) = (0.0, 1);
            for length in 1..=LONGEST_STRETCH.min(size / 2) {
                let vertex =
                    if first + length > size { first + length - size } else { first + length } - 1;
                for edge in self.support.at(vertex) {
                    let offset =
                        if edge.to() < first { edge.to() + size } else { edge.to() } - first;
                    value += self.support.value(edge) * if offset < length { -1.0 } else { 1.0 };
                }
                needed = if value < HEAVIEST { length } else { needed };
                self.work += 6;
            }
            self.clear();
            for vertex in (first..size).chain(0..first).take(needed) {
                self.add(vertex);
                self.offer();
            }
        }
    }
}
