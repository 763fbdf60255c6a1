//! One Lin-Kernighan descent on a whole tour, in the structure that suits its size.

use crate::network::{Costs, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::lin_kernighan::LinKernighan;
use crate::solve::engine::context::SearchContext;
use crate::tour::{ArrayTour, Flip, Tour, TwoLevelTour};
use crate::watch::Watch;

/// Improves the tour by chains from these nodes, and from all that they disturb.
pub(in crate::solve::engine) fn descend_from<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: &Tour,
    starts: Vec<Node>,
    context: SearchContext,
) -> Tour {
    descend_to_depth(graph, tour, starts, context.tuning.local.depth, context)
}

/// [`descend_from`], with chains of at most `depth` moves.
pub(in crate::solve::engine) fn descend_to_depth<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: &Tour,
    starts: Vec<Node>,
    depth: usize,
    context: SearchContext,
) -> Tour {
    let watch = context.watch;
    match graph.size() <= context.tuning.local.array_nodes {
        true => descend(LinKernighan::new(graph, ArrayTour::new(tour), depth), starts, watch),
        false => descend(LinKernighan::new(graph, TwoLevelTour::new(tour), depth), starts, watch),
    }
}

fn descend<C: Costs>(
    mut search: LinKernighan<C, impl Flip>,
    starts: Vec<Node>,
    watch: Watch,
) -> Tour {
    search.descend(starts, watch);
    search.tour.to_tour()
}
