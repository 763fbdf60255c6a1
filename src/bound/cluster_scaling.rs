//! The scales on which penalties must move.
//!
//! A cluster far from the other nodes needs all its penalties shifted by about the width of the
//! gap around it, which steps sized for its own short links take very long to do. So each node
//! steps by its own excess times the length of the links near it, and by the total excess of each
//! cluster around it times that cluster's gap. The clusters are those of single linkage.

use super::weights::{Weight, WeightedLink, Weights};
use crate::network::{Costs, Node, NodeMap};
use crate::union_find::UnionFind;

/// The cluster of all nodes, which has no gap.
const WHOLE: u32 = 0;
/// The share of the mean width that every node gets, so that equal points can move too.
const LEAST_WIDTH: f32 = 0.2;
/// A set is a cluster if its gap is this wide, compared with the longest link within it.
const SEPARATION: f32 = 0.2;

#[derive(Clone, Copy)]
struct Level {
    width: f32,
    /// The smallest cluster around this node or cluster.
    within: u32,
}

#[derive(Clone, Default)]
pub(crate) struct ClusterScaling {
    nodes: Vec<Level>,
    /// Each comes after the one around it.
    clusters: Vec<Level>,
    sums: Vec<f32>,
}

impl ClusterScaling {
    /// `tree` is a lightest spanning tree, and `near` the weight within which each node has a
    /// few links.
    pub fn new(
        weights: &Weights<impl Costs>,
        tree: &[WeightedLink],
        near: &NodeMap<Weight>,
    ) -> Self {
        let size = weights.size();
        let mut merges: Vec<WeightedLink> =
            tree.iter().copied().filter(|link| !weights.is_missing(link)).collect();
        merges.sort_unstable_by_key(|link| (link.weight, link.a, link.b));
        let plain = merges.iter().filter(|link| !weights.is_fixed(link)).map(|link| link.weight);
        let lowest = plain.min().unwrap_or_default();
        let above = |weight: Weight| (weight.max(lowest) - lowest) as f32;
        let mean = near.iter().map(|&weight| f64::from(above(weight))).sum::<f64>() / size as f64;
        let least = (mean as f32 * LEAST_WIDTH).max(1.0);

        // The nodes are numbered first, then the sets that the merges make.
        let mut parents = vec![None; size + merges.len()];
        let (mut sets, mut tops) = (UnionFind::default(), (0..size).collect::<Vec<_>>());
        sets.reset(size);
        for (link, merge) in merges.iter().zip(0..) {
            let [a, b] = [link.a, link.b].map(|node| sets.root(node.index()));
            (parents[tops[a]], parents[tops[b]]) = (Some(merge), Some(merge));
            sets.unite(a, b);
            tops[sets.root(a)] = size + merge;
        }
        let mut clusters = vec![Level { width: 0.0, within: WHOLE }];
        let mut homes = vec![WHOLE; merges.len()];
        for (merge, link) in merges.iter().enumerate().rev() {
            let Some(parent) = parents[size + merge] else { continue };
            let (within, height) = (homes[parent], above(link.weight));
            let width = above(merges[parent].weight) - height;
            homes[merge] = within;
            if width > SEPARATION * (height + least) && !weights.is_fixed(link) {
                homes[merge] = clusters.len() as u32;
                clusters.push(Level { width, within });
            }
        }
        let scale = |node: Node| Level {
            width: above(near[node]) + least,
            within: parents[node.index()].map_or(WHOLE, |merge| homes[merge]),
        };
        ClusterScaling { nodes: Node::all(size).map(scale).collect(), clusters, sums: Vec::new() }
    }

    /// Writes the direction for a subgradient, and returns the bound's slope along it.
    pub fn direct(&mut self, excess: &[i32], direction: &mut [f32]) -> f32 {
        let sums = &mut self.sums;
        sums.clear();
        sums.resize(self.clusters.len(), 0.0);
        for (node, &excess) in self.nodes.iter().zip(excess).filter(|(n, _)| n.within != WHOLE) {
            sums[node.within as usize] += excess as f32;
        }
        for (index, cluster) in self.clusters.iter().enumerate().skip(1).rev() {
            sums[cluster.within as usize] += sums[index];
        }
        sums[WHOLE as usize] = 0.0;
        for (index, cluster) in self.clusters.iter().enumerate().skip(1) {
            sums[index] = sums[index] * cluster.width + sums[cluster.within as usize];
        }
        let mut slope = 0.0;
        for ((node, &excess), direction) in self.nodes.iter().zip(excess).zip(direction) {
            *direction = node.width * excess as f32 + sums[node.within as usize];
            slope += f64::from(*direction) * f64::from(excess);
        }
        slope as f32
    }
}
