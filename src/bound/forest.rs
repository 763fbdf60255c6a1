//! Minimum spanning trees of sparse graphs by Borůvka's method, which needs no sorting.

use std::hint::select_unpredictable;

use super::weights::Weight;
use crate::union_find::UnionFind;

/// A link between two parts of a graph, by its place in the caller's list.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bridge {
    pub parts: [u32; 2],
    pub link: u32,
}

#[derive(Default)]
pub(super) struct Forest {
    bridges: Vec<Bridge>,
    /// For each part, its lightest bridge so far and that bridge's place.
    lightest: Vec<(Weight, u32)>,
    sets: UnionFind,
    numbers: Vec<u32>,
}

impl Forest {
    /// Appends the links of a lightest tree that joins the parts; false if there is no such tree.
    pub fn span(
        &mut self,
        mut parts: usize,
        bridges: &[Bridge],
        weights: &[Weight],
        chosen: &mut Vec<u32>,
    ) -> bool {
        self.bridges.clear();
        self.bridges.extend_from_slice(bridges);
        while parts > 1 {
            self.find_lightest(parts, weights);
            self.sets.reset(parts);
            for &(weight, place) in &self.lightest {
                if weight == Weight::MAX {
                    return false;
                }
                let Bridge { parts: [a, b], link } = self.bridges[place as usize];
                if self.sets.unite(a as usize, b as usize) {
                    chosen.push(link);
                }
            }
            parts = self.sets.number(&mut self.numbers);
            if parts > 1 {
                self.contract();
            }
        }
        true
    }

    fn find_lightest(&mut self, parts: usize, weights: &[Weight]) {
        self.lightest.clear();
        self.lightest.resize(parts, (Weight::MAX, 0));
        let lightest = &mut self.lightest[..];
        for (bridge, place) in self.bridges.iter().zip(0..) {
            let weight = weights[bridge.link as usize];
            for part in bridge.parts {
                let best = &mut lightest[part as usize];
                *best = select_unpredictable(weight < best.0, (weight, place), *best);
            }
        }
    }

    /// Renumbers the bridges' parts, and drops those that now lie within one.
    fn contract(&mut self) {
        let (bridges, numbers) = (&mut self.bridges[..], &self.numbers[..]);
        let mut kept = 0;
        for place in 0..bridges.len() {
            let Bridge { parts: [a, b], link } = bridges[place];
            let parts = [numbers[a as usize], numbers[b as usize]];
            bridges[kept] = Bridge { parts, link };
            kept += usize::from(parts[0] != parts[1]);
        }
        self.bridges.truncate(kept);
    }
}
