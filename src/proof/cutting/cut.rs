//! Inequalities that every tour meets, and sets of them.

use std::ops::{BitAnd, BitXor};

use crate::network::NodeMap;

/// Counts 1 for each link that leaves the handle, or −1 if that link is a tooth.
pub(super) struct Cut {
    pub handle: NodeMap<bool>,
    /// Columns.
    pub teeth: Vec<usize>,
    /// No tour counts less.
    pub demand: i32,
}

impl Cut {
    /// A tour leaves twice any set of some nodes but not all (Dantzig, Fulkerson and Johnson 1954).
    pub fn subtour(handle: NodeMap<bool>) -> Self {
        assert!(handle.contains(&true) && handle.contains(&false), "the cut would be wrong");
        Cut { handle, teeth: Vec::new(), demand: 2 }
    }

    /// A tour leaves a set an even number of times. So if it uses all of an odd number of teeth,
    /// it leaves the handle once more (Edmonds 1965).
    pub fn blossom(handle: NodeMap<bool>, teeth: Vec<usize>) -> Self {
        assert!(teeth.len() % 2 == 1, "the cut would be wrong");
        Cut { handle, demand: 1 - teeth.len() as i32, teeth }
    }
}

/// Cuts by their number in a relaxation. Iterating gives the numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct CutSet(u128);

impl CutSet {
    pub const CAPACITY: usize = u128::BITS as usize;
    pub const NONE: CutSet = CutSet(0);
    pub const ALL: CutSet = CutSet(u128::MAX);

    /// Puts some cuts in, or takes them out.
    #[inline]
    pub fn set(&mut self, cuts: CutSet, members: bool) {
        self.0 = self.0 & !cuts.0 | cuts.0 & u128::from(members).wrapping_neg();
    }
}

impl FromIterator<usize> for CutSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(cuts: I) -> Self {
        CutSet(cuts.into_iter().fold(0, |set, cut| set | 1 << cut))
    }
}

impl Iterator for CutSet {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let first = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(first)
    }
}

impl BitAnd for CutSet {
    type Output = CutSet;

    #[inline]
    fn bitand(self, other: CutSet) -> CutSet {
        CutSet(self.0 & other.0)
    }
}

impl BitXor for CutSet {
    type Output = CutSet;

    #[inline]
    fn bitxor(self, other: CutSet) -> CutSet {
        CutSet(self.0 ^ other.0)
    }
}
