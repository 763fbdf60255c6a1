//! Sets are told apart by the exclusive or of a random key for each member (Zobrist 1970).

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(super) type SetHash = u64;
pub(super) type HashesSeen = HashSet<SetHash, BuildHasherDefault<Unchanged>>;
pub(super) type BySetHash<T> = HashMap<SetHash, T, BuildHasherDefault<Unchanged>>;

/// The same on every run.
#[inline]
pub(super) fn key(number: u64) -> SetHash {
    crate::seed::mix(number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// A number from 0 to 1 that looks random.
#[inline]
pub(in super::super) fn fraction(number: u64) -> f64 {
    f64::from((key(number) >> 32) as u32) / f64::from(u32::MAX)
}

/// Keys are random already.
#[derive(Default)]
pub(super) struct Unchanged(u64);

impl Hasher for Unchanged {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.0 = key(self.0 ^ u64::from(byte)));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }
}
