//! Disjoint sets of small numbers.

#[derive(Default)]
pub(crate) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Starts again with `count` sets of one.
    pub fn reset(&mut self, count: usize) {
        self.parents.clear();
        self.parents.extend(0..count as u32);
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
}
