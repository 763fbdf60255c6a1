//! Disjoint sets of small numbers.

use std::hint::select_unpredictable;

#[derive(Clone, Debug, Default)]
pub(crate) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Starts again with `count` sets of one.
    pub fn reset(&mut self, count: usize) {
        self.parents.clear();
        self.parents.extend(0..count as u32);
    }

    /// Adds a set of one, whose member is the next number.
    pub fn push(&mut self) {
        self.parents.push(self.parents.len() as u32);
    }

    #[inline]
    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    /// Puts the set with root `child` under the root `parent`.
    #[inline]
    pub fn attach(&mut self, child: usize, parent: usize) {
        self.parents[child] = parent as u32;
    }

    /// Merges two members' sets under the lower root. False if they were one already.
    #[inline]
    pub fn unite(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.attach(a.max(b), a.min(b));
        a != b
    }

    /// Numbers from 0 the sets that [`Self::unite`] made, writes each member's number, and returns
    /// how many there are.
    pub fn number(&self, numbers: &mut Vec<u32>) -> usize {
        numbers.resize(self.parents.len(), 0);
        let mut count = 0;
        // A member only ever points to a lower one, which has its number by then.
        for (member, &above) in self.parents.iter().enumerate() {
            let leads = above as usize == member;
            numbers[member] = select_unpredictable(leads, count, numbers[above as usize]);
            count += u32::from(leads);
        }
        count as usize
    }
}
