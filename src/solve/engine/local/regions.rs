//! Work on all the regions of a large tour at once.
//!
//! Every region starts from the same tour, so the threads cannot affect the result. Together their
//! changes may leave subtours, which are then merged.

use std::sync::Mutex;

use rand::Rng;
use rayon::prelude::*;

use super::descent::descend_from;
use crate::network::{Costs, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::regions::{Division, Region, mend};
use crate::seed::{self, Random};
use crate::solve::engine::context::SearchContext;
use crate::tour::{LinkedTour, Swap, Tour};

/// Whether the graph has more than `most` nodes with places to divide them by. An open route's hub
/// has none, and comes last.
pub(in crate::solve::engine) fn divides<C: Costs>(graph: &CandidateGraph<C>, most: usize) -> bool {
    graph.size() > most && graph.costs().place(Node::new(most)).is_some()
}

/// Improves all regions at once. Region k draws from stream k.
pub(in crate::solve::engine) fn in_parallel<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    division: &Division,
    random: &mut Random,
    context: SearchContext,
    improve: impl Fn(&CandidateGraph<C>, &Region, Tour, &mut Random) -> Tour + Sync,
) -> Tour {
    let seed = random.random();
    let swaps = Mutex::new(vec![Swap::default(); division.regions.len()]);
    let locked = || swaps.lock().expect("no thread panics while it holds the swaps");
    let regions = division.regions.par_iter().with_max_len(1).enumerate();
    regions.filter(|_| context.watch.halt().is_none()).for_each(|(k, region)| {
        let random = &mut seed::stream(seed, k as u64);
        let swap =
            division.improve(graph, region, |part, tour| improve(part, region, tour, random));
        locked()[k] = swap;
        context.watch.offer(|| {
            let so_far = locked().clone();
            preview(graph, &tour, &so_far)
        });
    });
    commit(graph, tour, &locked(), context)
}

/// The tour as it would be if the work ended with these swaps, short of a last descent.
pub(in crate::solve::engine) fn preview<'s, C: Costs>(
    graph: &CandidateGraph<C>,
    tour: &Tour,
    swaps: impl IntoIterator<Item = &'s Swap>,
) -> Vec<Node> {
    apply(graph, tour, swaps).map_or_else(|| tour.clone(), |(tour, _)| tour).into_nodes()
}

/// The tour after the swaps, and the nodes at which its subtours were merged.
fn apply<'s, C: Costs>(
    graph: &CandidateGraph<C>,
    tour: &Tour,
    swaps: impl IntoIterator<Item = &'s Swap>,
) -> Option<(Tour, Vec<Node>)> {
    let mut linked = LinkedTour::new(tour);
    swaps.into_iter().for_each(|swap| linked.relink(&swap.deleted, &swap.inserted));
    let seams = mend(graph, &mut linked)?;
    Some((linked.to_tour(), seams))
}

/// Makes the regions' swaps, unless merging their subtours costs more than they gain.
pub(in crate::solve::engine) fn commit<C: Costs>(
    graph: &CandidateGraph<C>,
    tour: Tour,
    swaps: &[Swap],
    context: SearchContext,
) -> Tour {
    let Some((mended, seams)) = apply(graph, &tour, swaps) else { return tour };
    let mended = descend_from(graph, &mended, seams, context);
    if graph.length(&mended) <= graph.length(&tour) { mended } else { tour }
}
