//! Where subtours can be merged cheaply.
//!
//! A large subtour may be merged anywhere along its border, but only a few places are cheap. Once
//! the tours of a population are much alike, those places are the same for all of them.

use rayon::prelude::*;

use crate::network::{Costs, Length, Node, NodeMap};
use crate::search::candidates::CandidateGraph;
use crate::search::subtour_merge::Merge;
use crate::tour::LinkedTour;

/// Nodes that are nearer than this along the tour are seldom in different subtours.
const APART: usize = 8;
const NODES_PER_TASK: usize = 2048;

/// For each node, the cost of the cheapest merge there. It only says where to look.
pub(crate) struct MergeCosts(NodeMap<f32>);

impl MergeCosts {
    pub fn of<C: Costs>(graph: &CandidateGraph<C>, tour: &LinkedTour) -> Self {
        let cheapest = |index: usize| {
            let (u, mut merge) = (Node::new(index), Merge::to_beat(Length::MAX));
            merge.try_from(graph, tour, u, |v| tour.position(u).abs_diff(tour.position(v)) > APART);
            merge.cost.0 as f32
        };
        let nodes = (0..graph.size()).into_par_iter().with_min_len(NODES_PER_TASK);
        MergeCosts(nodes.map(cheapest).collect::<Vec<_>>().into())
    }

    #[inline(always)]
    pub(super) fn at(&self, node: Node) -> f32 {
        self.0[node]
    }
}
