//! The draft of points.
//!
//! The Hilbert curve is cut into stretches, each of which covers a small area. A stretch is put in
//! a better order between its two ends, so the stretches always join up to a tour. Each pass goes
//! over all of them, and gains less for its time than the one before.

use std::time::Instant;

use rayon::prelude::*;

use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::construction::greedy_tour;
use crate::solve::engine::context::SearchContext;
use crate::solve::engine::local::{descend_from, descend_to_depth};
use crate::tour::Tour;

/// A shorter stretch is left as it is.
const FEWEST_NODES: usize = 32;

/// A stretch as a problem of its own, in which nodes 0 and 1 are its ends.
struct CurveStretch<C> {
    /// The whole graph's node for each of its own.
    nodes: Vec<Node>,
    graph: CandidateGraph<C>,
    tour: Tour,
}

/// A better order for nodes that are given along the curve, as far as the watch allows.
pub(in crate::solve::engine) fn draft_points<C: Costs>(
    costs: &C,
    penalty: Length,
    curve: &[Node],
    fills: bool,
    context: SearchContext,
) -> Vec<Node> {
    let (tuning, mut order, began) = (context.tuning.draft, curve.to_vec(), Instant::now());
    if order.len() <= tuning.stretch_nodes {
        // The curve's own ends are far apart.
        order.rotate_left(curve.len() / 2);
    }
    let in_stretches = order.par_chunks_mut(tuning.stretch_nodes).with_max_len(1);
    let mut stretches: Vec<(&mut [Node], CurveStretch<C>)> = in_stretches
        .filter(|order| order.len() >= FEWEST_NODES)
        .filter_map(|order| {
            let stretch = CurveStretch::greedy(costs, penalty, order, context)?;
            stretch.write(order);
            Some((order, stretch))
        })
        .collect();
    for depth in [1, context.tuning.local.depth] {
        stretches.par_iter_mut().with_max_len(1).for_each(|(order, stretch)| {
            if context.watch.halt().is_none() {
                let CurveStretch { graph, tour, .. } = stretch;
                let starts = Node::all(graph.size()).collect();
                *tour = descend_to_depth(graph, tour, starts, depth, context);
                stretch.write(order);
            }
        });
    }
    drop(stretches);
    let is_last = fills && context.has_less_than(began.elapsed(), tuning.drafts_per_search);
    while is_last && order.len() > tuning.stretch_nodes && context.watch.halt().is_none() {
        // The old borders now lie inside the stretches.
        order.rotate_left(tuning.shift_nodes);
        let in_stretches = order.par_chunks_mut(tuning.stretch_nodes).with_max_len(1);
        in_stretches.filter(|order| order.len() >= FEWEST_NODES).for_each(|order| {
            CurveStretch::revised(costs, penalty, order, context)
                .inspect(|better| better.write(order));
        });
    }
    order
}

/// A stretch's nodes as its graph numbers them: the first, the last, and the others in order.
fn ends_first(order: &[Node]) -> Vec<Node> {
    let mut nodes = order.to_vec();
    nodes.rotate_right(1);
    nodes.swap(0, 1);
    nodes
}

impl<C: Costs> CurveStretch<C> {
    /// `None` if the watch halts.
    fn greedy(costs: &C, penalty: Length, order: &[Node], context: SearchContext) -> Option<Self> {
        let (tuning, watch) = (context.tuning, context.watch);
        watch.proceed().ok()?;
        let nodes = ends_first(order);
        let graph = CandidateGraph::of_hasty_path(costs, &nodes, penalty);
        let tour = greedy_tour(&graph, tuning.start.greedy, watch).ok()?;
        Some(CurveStretch { nodes, graph, tour })
    }

    /// A descent from the given order, with proper candidates. `None` if the watch halts.
    fn revised(costs: &C, penalty: Length, order: &[Node], context: SearchContext) -> Option<Self> {
        let (tuning, watch) = (context.tuning, context.watch);
        watch.proceed().ok()?;
        let (nodes, settings) = (ends_first(order), tuning.start.candidates);
        let graph = CandidateGraph::of_path(costs, &nodes, penalty, settings, watch).ok()?;
        let mut given: Vec<Node> = Node::all(nodes.len()).collect();
        given.swap(0, 1);
        let tour = descend_from(&graph, &Tour::trusted(given.clone()), given, context);
        Some(CurveStretch { nodes, graph, tour })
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::random::{Generator, Kind};
    use crate::network::{Graph, with_costs};
    use crate::solve::tuning::Tuning;
    use crate::watch::Watch;

    #[test]
    fn a_revision_keeps_the_ends_and_shortens_a_greedy_stretch() {
        let network = Generator::new(Kind::Uniform, 1000, 7).unwrap().network(1);
        let graph = Graph::new(&network).unwrap();
        let context = SearchContext::new(&Tuning::DEFAULT, Watch::IDLE);
        let mut order: Vec<Node> = Node::all(network.size()).collect();
        let length = |order: &[Node]| network.length_of(order).unwrap().as_f64();
        with_costs!(graph, costs => {
            CurveStretch::greedy(costs, graph.penalty(), &order, context).unwrap().write(&mut order);
            let greedy = length(&order);
            CurveStretch::revised(costs, graph.penalty(), &order, context).unwrap().write(&mut order);
            assert!(length(&order) < 0.92 * greedy);
        });
        assert_eq!([order[0], order[999]], [Node::new(0), Node::new(999)]);
    }
}
