//! Improves one tour by Lin-Kernighan chains and kicks, by regions where it is large.

use rand::seq::SliceRandom;

use super::descent::{descend_from, descend_to_depth};
use super::regions;
use crate::network::{Costs, Node, NodeMap};
use crate::search::candidates::CandidateGraph;
use crate::search::lin_kernighan::LinKernighan;
use crate::search::regions::{Division, Region, Skeleton};
use crate::seed::Random;
use crate::solve::engine::context::SearchContext;
use crate::tour::{ArrayTour, Flip, Tour};

/// Takes a tour to a local optimum.
pub(in crate::solve::engine) fn descend<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    random: &mut Random,
    context: SearchContext,
) -> Tour {
    if !regions::divides(graph, 2 * context.tuning.local.region_nodes) {
        return descend_from(graph, &tour, Node::all(graph.size()).collect(), context);
    }
    let first = Division::new(graph, &tour, context.tuning.local.region_nodes, random);
    let everywhere = |part: &CandidateGraph<C>, _: &Region, tour, _: &mut Random| {
        descend_from(part, &tour, Node::all(part.size()).collect(), context.silent())
    };
    let tour = regions::in_parallel(graph, tour, &first, random, context, everywhere);
    if context.watch.halt().is_some() {
        return tour;
    }

    // The first division's borders lie inside the second's regions, but for a few links.
    let second = Division::new(graph, &tour, context.tuning.local.region_nodes, random);
    let mut on_border = NodeMap::from_fn(graph.size(), |node| first.borders(graph, node));
    for (a, b) in tour.links().filter(|&(a, b)| first.separates(a, b)) {
        (on_border[a], on_border[b]) = (true, true);
    }
    let at_borders = |part: &CandidateGraph<C>, region: &Region, tour, _: &mut Random| {
        let starts = Node::all(part.size()).filter(|node| on_border[region.nodes[node.index()]]);
        descend_from(part, &tour, starts.collect(), context.silent())
    };
    let tour = regions::in_parallel(graph, tour, &second, random, context, at_borders);
    let untried = tour.links().filter(|&(a, b)| first.separates(a, b) && second.separates(a, b));
    descend_from(graph, &tour, untried.flat_map(<[Node; 2]>::from).collect(), context)
}

/// Improves the order in which a tour's longest links join its clusters, and mends the tour around
/// them with chains of up to `depth` moves.
pub(in crate::solve::engine) fn reconnect<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    depth: usize,
    random: &mut Random,
    context: SearchContext,
) -> Tour {
    let Some(skeleton) = Skeleton::of(
        graph,
        &tour,
        context.tuning.local.long_link,
        context.tuning.start.candidates,
        context.watch,
    ) else {
        return tour;
    };
    let ends = Node::all(skeleton.graph.size()).collect::<Vec<_>>();
    let order = descend_from(&skeleton.graph, &Tour::trusted(ends.clone()), ends, context.silent());
    let order =
        kick_whole(&skeleton.graph, order, context.tuning.local.kicks, random, context.silent());
    let Some(reordered) = skeleton.flesh_out(&tour, &order) else { return tour };
    descend_to_depth(graph, &reordered, skeleton.ends, depth, context)
}

/// Kicks a locally optimal tour this many times for each node.
pub(in crate::solve::engine) fn kick<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    per_node: f64,
    random: &mut Random,
    context: SearchContext,
) -> Tour {
    if !regions::divides(graph, 2 * context.tuning.local.region_nodes) {
        return kick_whole(graph, tour, per_node, random, context);
    }
    let division = Division::new(graph, &tour, context.tuning.local.region_nodes, random);
    let kick = |part: &CandidateGraph<C>, _: &Region, tour, random: &mut Random| {
        kick_whole(part, tour, per_node, random, context.silent())
    };
    regions::in_parallel(graph, tour, &division, random, context, kick)
}

fn kick_whole<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    per_node: f64,
    random: &mut Random,
    context: SearchContext,
) -> Tour {
    let mut length = graph.length(&tour);
    let mut search = LinKernighan::new(graph, ArrayTour::new(&tour), context.tuning.local.depth);
    let mut nodes = tour.into_nodes();
    nodes.shuffle(random);
    for &node in nodes.iter().cycle().take((per_node * nodes.len() as f64) as usize) {
        if context.is_over(length) {
            break;
        }
        length -= search.kick(node, context.tuning.local.kick, random);
        context.watch.offer(|| search.tour.to_tour().into_nodes());
    }
    search.tour.to_tour()
}
