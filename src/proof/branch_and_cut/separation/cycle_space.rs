//! Sets of edges, added modulo 2, and taken as equal when they differ by the border of some set of
//! vertices. The edges outside a spanning tree are a basis of this space.

use super::hashing::{SetHash, key};
use super::support::Support;
use crate::union_find::UnionFind;

pub(super) struct CycleSpace {
    /// Each vertex but the roots, after its parent: the vertex, its parent, and the edge between.
    pub tree: Vec<(usize, usize, usize)>,
    /// The other edges. The tree is a heaviest one, so these are a lightest basis.
    pub basis: Vec<usize>,
    /// By edge. The keys of a border's edges cancel.
    pub keys: Vec<SetHash>,
}

impl CycleSpace {
    pub fn new(support: &Support) -> Self {
        let mut order: Vec<usize> = (0..support.edges.len()).collect();
        order.sort_by(|&a, &b| support.edges[b].value.total_cmp(&support.edges[a].value));
        let (mut sets, mut is_branch) = (UnionFind::default(), vec![false; order.len()]);
        sets.reset(support.size());
        for &edge in &order {
            is_branch[edge] = sets.unite(support.edges[edge].ends[0], support.edges[edge].ends[1]);
        }
        let roots = (0..support.size()).filter(|&vertex| sets.root(vertex) == vertex);
        let mut tree: Vec<_> = roots.map(|root| (root, root, 0)).collect();
        let roots = tree.len();
        for next in 0..support.size() {
            let (vertex, parent, _) = tree[next];
            let below =
                support.at(vertex).iter().filter(|e| is_branch[e.edge()] && e.to() != parent);
            tree.extend(below.map(|edge| (edge.to(), vertex, edge.edge())));
        }
        tree.drain(..roots);
        order.retain(|&edge| !is_branch[edge]);
        let mut space = CycleSpace { tree, basis: order, keys: Vec::new() };
        space.keys = space.express(support, 1, |place, vector| vector[0] = key(place as u64));
        space
    }

    /// A vector of `words` for each edge, given those of the basis, such that borders add up to 0.
    pub fn express(
        &self,
        support: &Support,
        words: usize,
        of_basis: impl Fn(usize, &mut [u64]),
    ) -> Vec<u64> {
        let mut vectors = vec![0; support.edges.len() * words];
        for (place, &edge) in self.basis.iter().enumerate() {
            of_basis(place, &mut vectors[edge * words..][..words]);
        }
        for &(vertex, _, branch) in self.tree.iter().rev() {
            for other in
                support.at(vertex).iter().map(|edge| edge.edge()).filter(|&edge| edge != branch)
            {
                (0..words).for_each(|word| {
                    vectors[branch * words + word] ^= vectors[other * words + word]
                });
            }
        }
        vectors
    }
}
