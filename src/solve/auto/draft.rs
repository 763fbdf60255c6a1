//! A fair tour of points, when there is hardly time to find its candidates.
//!
//! The Hilbert curve is cut into stretches, each of which covers a small area. A stretch is put in
//! a better order between its two ends, so the stretches always join up to a tour. Each pass goes
//! over all of them, and gains less for its time than the one before.

use rayon::prelude::*;

use super::context::SearchContext;
use super::descent::descend_to_depth;
use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::construction::greedy_tour;
use crate::tour::Tour;

/// A shorter stretch is left as it is.
const FEWEST_NODES: usize = 32;

/// A stretch as a problem of its own, in which nodes 0 and 1 are its ends.
struct Stretch<C> {
    /// The whole graph's node for each of its own.
    nodes: Vec<Node>,
    graph: CandidateGraph<C>,
    tour: Tour,
}

/// A better order for nodes that are given along the curve, as far as the watch allows.
pub(super) fn draft<C: Costs>(
    costs: &C,
    penalty: Length,
    curve: &[Node],
    context: SearchContext,
) -> Vec<Node> {
    let (tuning, mut order) = (context.tuning.draft, curve.to_vec());
    if order.len() <= tuning.stretch_nodes {
        // The curve's own ends are far apart.
        order.rotate_left(curve.len() / 2);
    }
    let in_stretches = order.par_chunks_mut(tuning.stretch_nodes).with_max_len(1);
    let mut stretches: Vec<(&mut [Node], Stretch<C>)> = in_stretches
        .filter(|order| order.len() >= FEWEST_NODES)
        .filter_map(|order| {
            let stretch = Stretch::greedy(costs, penalty, order, context)?;
            stretch.write(order);
            Some((order, stretch))
        })
        .collect();
    for depth in [1, context.tuning.local.depth] {
        stretches.par_iter_mut().with_max_len(1).for_each(|(order, stretch)| {
            if context.watch.halt().is_none() {
                let Stretch { graph, tour, .. } = stretch;
                let starts = Node::all(graph.size()).collect();
                *tour = descend_to_depth(graph, tour, starts, depth, context);
                stretch.write(order);
            }
        });
    }
    order
}

impl<C: Costs> Stretch<C> {
    /// `None` if the watch halts.
    fn greedy(costs: &C, penalty: Length, order: &[Node], context: SearchContext) -> Option<Self> {
        let (tuning, watch) = (context.tuning, context.watch);
        watch.proceed().ok()?;
        let mut nodes = order.to_vec();
        nodes.rotate_right(1);
        nodes.swap(0, 1);
        let graph = CandidateGraph::of_path(costs, &nodes, penalty);
        let tour = greedy_tour(&graph, tuning.start.greedy, watch).ok()?;
        Some(Stretch { nodes, graph, tour })
    }

    /// Fills in the path from end to end, unless other fixed links kept the ends apart.
    fn write(&self, order: &mut [Node]) {
        let mut path = self.tour.nodes().to_vec();
        let start = path.iter().position(|node| node.index() == 0).unwrap_or_default();
        path.rotate_left(start);
        if path[1].index() == 1 {
            path[1..].reverse();
        }
        if path.last().is_some_and(|last| last.index() == 1) {
            order.iter_mut().zip(path).for_each(|(slot, node)| *slot = self.nodes[node.index()]);
        }
    }
}
