//! Turns any exchange of links into a tour, by merging the subtours it leaves.
//!
//! The smallest subtour is joined to another by the cheapest exchange of two links, until one is
//! left. The tour is handled as segments between the deleted links (Nagata and Kobayashi 2013), so
//! the cost depends on the exchange and not on n.

use std::ops::Range;

use super::evaluation::Mating;
use crate::network::{Costs, Length, NodeMap};
use crate::search::subtour_merge::Merge;
use crate::tour::{Link, LinkedTour, Swap};
use crate::union_find::UnionFind;

pub(super) struct Repair {
    /// Where each segment starts in the tour's order, ascending.
    starts: Vec<u32>,
    /// Right for the ends of segments only.
    segment_of: NodeMap<u32>,
    subtours: UnionFind,
    /// By root segment: the subtour's nodes.
    sizes: Vec<u32>,
    /// The segments of one subtour form a ring.
    ring: Vec<u32>,
    roots: Vec<u32>,
    /// Whether each segment belongs to the subtour being merged.
    is_inside: Vec<bool>,
    merges: Vec<Merge>,
}

impl Repair {
    pub fn new(size: usize) -> Self {
        Repair {
            starts: Vec::new(),
            segment_of: NodeMap::filled(size, 0),
            subtours: UnionFind::default(),
            sizes: Vec::new(),
            ring: Vec::new(),
            roots: Vec::new(),
            is_inside: Vec::new(),
            merges: Vec::new(),
        }
    }

    /// Extends `swap`, which gains `gain`, so that it gives a tour, and returns what it then gains.
    /// Gives up, leaving `swap` unusable, once a gain above `least` is out of reach. The tour is left
    /// as it was.
    pub fn complete<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        tour: &mut LinkedTour,
        swap: &mut Swap,
        mut gain: Length,
        least: Length,
    ) -> Option<Length> {
        self.find_subtours(tour, swap);
        if self.roots.len() < 2 {
            return (gain > least).then_some(gain);
        }
        // One merge may be free, but several seldom are.
        let likely_cost = (self.roots.len() - 2) as f32 * mating.settings.merge_cost;
        if self.roots.len() > 2 && mating.in_lengths(likely_cost) > (gain - least).0 as f32 {
            return None;
        }
        tour.relink(&swap.deleted, &swap.inserted);
        self.merges.clear();
        while self.roots.len() > 1 {
            let smallest =
                (0..self.roots.len()).min_by_key(|&i| self.sizes[self.roots[i] as usize]);
            let smallest = smallest.unwrap_or_default();
            let root = self.roots[smallest] as usize;
            let Some(merge) = self.cheapest_merge(mating, tour, root, gain - least) else {
                break;
            };
            tour.relink(&merge.deleted(), &merge.inserted());
            let (v, _) = merge.deleted()[1];
            let other = self.subtours.root(self.segment_at(tour.position(v)));
            self.unite(root, other);
            self.roots.swap_remove(smallest);
            self.merges.push(merge);
            gain -= merge.cost;
        }
        for merge in self.merges.iter().rev() {
            tour.relink(&merge.inserted(), &merge.deleted());
        }
        tour.relink(&swap.inserted, &swap.deleted);
        if self.roots.len() > 1 {
            return None;
        }
        for merge in &self.merges {
            for link in merge.deleted() {
                record(link, &mut swap.deleted, &mut swap.inserted, !tour.has_link(link.0, link.1));
            }
            for link in merge.inserted() {
                record(link, &mut swap.inserted, &mut swap.deleted, tour.has_link(link.0, link.1));
            }
        }
        Some(gain)
    }

    fn span(&self, segment: usize, size: usize) -> Range<usize> {
        let end = self
            .starts
            .get(segment + 1)
            .map_or(self.starts[0] as usize + size, |&end| end as usize);
        self.starts[segment] as usize..end
    }

    fn find_subtours(&mut self, tour: &LinkedTour, swap: &Swap) {
        let (order, count) = (tour.nodes(), swap.deleted.len());
        self.starts.clear();
        self.starts.extend(swap.deleted.iter().map(|&link| tour.cut_at(link)));
        self.starts.sort_unstable();
        self.subtours.reset(count);
        self.ring.clear();
        self.ring.extend(0..count as u32);
        self.sizes.clear();
        for segment in 0..count {
            let span = self.span(segment, order.len());
            let last = if span.end > order.len() { span.end - order.len() } else { span.end } - 1;
            self.segment_of[order[span.start]] = segment as u32;
            self.segment_of[order[last]] = segment as u32;
            self.sizes.push(span.len() as u32);
        }
        for &(a, b) in &swap.inserted {
            let a = self.subtours.root(self.segment_of[a] as usize);
            let b = self.subtours.root(self.segment_of[b] as usize);
            if a != b {
                self.unite(a, b);
            }
        }
        self.roots.clear();
        self.roots.extend((0..count).filter(|&s| self.subtours.root(s) == s).map(|s| s as u32));
    }

    #[inline]
    fn unite(&mut self, child: usize, parent: usize) {
        self.subtours.attach(child, parent);
        self.sizes[parent] += self.sizes[child];
        self.ring.swap(child, parent);
    }

    #[inline(always)]
    fn segment_at(&self, position: usize) -> usize {
        let after = self.starts.partition_point(|&start| start as usize <= position);
        after.checked_sub(1).unwrap_or(self.starts.len() - 1)
    }

    /// The cheapest merge of this subtour that costs less than `allowance`.
    fn cheapest_merge<C: Costs>(
        &mut self,
        mating: &Mating<C>,
        tour: &LinkedTour,
        root: usize,
        allowance: Length,
    ) -> Option<Merge> {
        let (order, settings) = (tour.nodes(), mating.settings);
        let ring = || {
            let next = |&segment: &usize| Some(self.ring[segment] as usize).filter(|&s| s != root);
            std::iter::successors(Some(root), next)
        };
        self.is_inside.clear();
        self.is_inside.resize(self.starts.len(), false);
        ring().for_each(|segment| self.is_inside[segment] = true);
        let stretch = |Range { start, end }: Range<usize>| {
            let size = order.len();
            [
                &order[start.min(size)..end.min(size)],
                &order[start.max(size) - size..end.max(size) - size],
            ]
        };
        let mut best = Merge::to_beat(allowance);
        for segment in ring() {
            let span = self.span(segment, order.len());
            let is_elsewhere = |v| {
                let position = tour.position(v);
                !span.contains(&position) && !self.is_inside[self.segment_at(position)]
            };
            let near = settings.segment_ends.min(span.len());
            let (head, tail) = (span.start + near, (span.end - near).max(span.start + near));
            for nodes in [stretch(span.start..head), stretch(tail..span.end)].as_flattened() {
                for &u in *nodes {
                    best.try_from(mating.graph, tour, u, is_elsewhere);
                }
            }
            for nodes in stretch(head..tail) {
                let mut to_beat = best.cost.0 as f32;
                for &u in nodes {
                    if mating.merge_costs.at(u) < to_beat {
                        best.try_from(mating.graph, tour, u, is_elsewhere);
                        to_beat = best.cost.0 as f32;
                    }
                }
            }
        }
        (best.cost < allowance).then_some(best)
    }
}

/// Adds a link to one side of a swap, or, if that `undoes` an earlier change, takes it off the other.
fn record((a, b): Link, side: &mut Vec<Link>, other_side: &mut Vec<Link>, undoes: bool) {
    let earlier = || other_side.iter().rposition(|&link| link == (a, b) || link == (b, a));
    match undoes.then(earlier).flatten() {
        Some(index) => drop(other_side.swap_remove(index)),
        None => side.push((a, b)),
    }
}
