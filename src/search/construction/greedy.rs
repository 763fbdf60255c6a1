//! Starting tours, by the greedy or multiple-fragment method (Bentley 1992).
//!
//! The fixed links are the first paths. A link is taken if it joins the ends of two paths. Once the
//! candidates are used up, the ends that are left are searched among themselves.

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::fragments::Fragments;
use crate::network::{Costs, Length, Node, SpatialIndex};
use crate::search::candidates::CandidateGraph;
use crate::seed::Random;
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

#[derive(Clone, Copy, Debug)]
pub(crate) struct GreedySettings {
    /// The candidates at each node that the first pass offers.
    pub offered: usize,
    /// The other ends found for each end of a path, in the later passes.
    pub ends_sought: usize,
    /// How often a random start passes over a node's shortest link.
    pub skip_chance: f64,
    /// In a matrix all ends may prefer the same few, and the passes would then take n³ steps. So they
    /// are given up when one joins less than a path in so many.
    pub stall: usize,
}

/// Takes the shortest links first.
pub(crate) fn greedy_tour<C: Costs>(
    graph: &CandidateGraph<C>,
    settings: GreedySettings,
    watch: Watch,
) -> Result<Tour, Halt> {
    let mut fragments = Fragments::new(graph);
    let offered = |node| graph.candidates.existing(node).take(settings.offered);
    let mut links = Vec::new();
    for a in Node::all(graph.size()) {
        let once =
            offered(a).filter(|b| a < { b.node } || !offered(b.node).any(|c| a == { c.node }));
        links.extend(once.map(|b| (b.length, a, b.node)));
    }
    watch.proceed()?;
    join_shortest_first(&mut fragments, links, watch)?;
    close(fragments, graph, settings, watch)
}

/// Lets the nodes, in random order, each take their shortest free link: as quick, and varied.
pub(crate) fn random_greedy_tour<C: Costs>(
    graph: &CandidateGraph<C>,
    settings: GreedySettings,
    random: &mut Random,
    watch: Watch,
) -> Result<Tour, Halt> {
    let mut fragments = Fragments::new(graph);
    let mut nodes: Vec<Node> = Node::all(graph.size()).collect();
    nodes.shuffle(random);
    for _ in 0..2 {
        for &a in &nodes {
            if fragments.is_end(a) {
                let skip = usize::from(random.random_bool(settings.skip_chance));
                graph.candidates.existing(a).skip(skip).any(|b| fragments.join(a, b.node));
            }
        }
    }
    close(fragments, graph, settings, watch)
}

fn join_shortest_first<C: Costs>(
    fragments: &mut Fragments<C>,
    mut links: Vec<(Length, Node, Node)>,
    watch: Watch,
) -> Result<(), Halt> {
    // Sorted a slice at a time: most long links are ruled out before their turn comes.
    const SLICE: usize = 1 << 16;
    while !links.is_empty() {
        let count = if links.len() > SLICE { links.len() / 4 } else { links.len() };
        links.select_nth_unstable(count - 1);
        if count > SLICE / 4 {
            links[..count].par_sort_unstable();
        } else {
            links[..count].sort_unstable();
        }
        for (_, a, b) in links.drain(..count) {
            fragments.join(a, b);
        }
        links.retain(|&(_, a, b)| fragments.is_end(a) && fragments.is_end(b));
        watch.proceed()?;
    }
    Ok(())
}

/// Joins near ends, round after round, until one path is left.
fn close<C: Costs>(
    mut fragments: Fragments<C>,
    graph: &CandidateGraph<C>,
    GreedySettings { ends_sought, stall, .. }: GreedySettings,
    watch: Watch,
) -> Result<Tour, Halt> {
    let mut ends: Vec<Node> =
        Node::all(graph.size()).filter(|&node| fragments.is_end(node)).collect();
    let mut nearest = Vec::new();
    while fragments.count() > 1 {
        let spatial_index = SpatialIndex::among(&graph.costs, ends.iter().copied());
        let mut links = Vec::with_capacity(ends.len() * ends_sought);
        for some in ends.chunks(256) {
            for &a in some {
                spatial_index.nearest(a, ends_sought, &mut nearest);
                links.extend(nearest.iter().map(|b| (b.length, a, b.node)));
            }
            watch.proceed()?;
        }
        let before = fragments.count();
        join_shortest_first(&mut fragments, links, watch)?;
        ends.retain(|&node| fragments.is_end(node));
        let has_stalled = (before - fragments.count()) * stall < before;
        // The ends of a sparse graph are joined by missing links, which are all alike.
        let is_matrix =
            graph.costs.place(ends[0]).is_none() && graph.costs.missing_if_sparse().is_none();
        if has_stalled && is_matrix {
            chain(&mut fragments, &graph.costs, &mut ends, watch)?;
        }
    }
    Ok(fragments.into_tour(ends[0]))
}

/// Goes on from the end of one path to the nearest other, until one is left.
fn chain<C: Costs>(
    fragments: &mut Fragments<C>,
    costs: &impl Costs,
    ends: &mut Vec<Node>,
    watch: Watch,
) -> Result<(), Halt> {
    let (first, mut tip) = (fragments.other_end(ends[0]), ends[0]);
    while fragments.count() > 1 {
        watch.proceed()?;
        let others = ends.iter().copied().filter(|&end| end != tip && end != first);
        let next = others.min_by_key(|&end| costs.between(tip, end)).expect("a path is left");
        let beyond = fragments.other_end(next);
        fragments.join(tip, next);
        ends.retain(|&node| fragments.is_end(node));
        tip = beyond;
    }
    Ok(())
}
