//! The trials that a population starts from.

use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::network::{Costs, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::construction::random_greedy_tour;
use crate::search::eax::Individual;
use crate::seed::{self, Random};
use crate::solve::engine::context::SearchContext;
use crate::solve::engine::local::{self, descend_to_depth};
use crate::tour::Tour;
use crate::watch::Halt;

/// Nodes are taken in random order among so many with near numbers, which stay in the cache.
const SHUFFLED: usize = 256;

/// The tours of `count` trials, or of as many as end before the watch halts. Trial k starts from
/// the kth of `starts` if there is one, and draws from stream k of `seed`.
pub(super) fn sample<C: Costs>(
    graph: &CandidateGraph<C>,
    count: usize,
    starts: &[Tour],
    seed: u64,
    context: SearchContext,
) -> Vec<Individual> {
    let individual = |k: usize| {
        let tour = trial(graph, starts.get(k), &mut seed::stream(seed, k as u64), context);
        Some(Individual::new(graph, &tour.ok()?))
    };
    let grain = context.tuning.population.grain(graph.size());
    (0..count)
        .into_par_iter()
        .with_min_len(grain)
        .with_max_len(grain)
        .filter_map(individual)
        .collect()
}

/// A random greedy start, taken to a local optimum.
fn trial<C: Costs>(
    graph: &CandidateGraph<C>,
    start: Option<&Tour>,
    random: &mut Random,
    context: SearchContext,
) -> Result<Tour, Halt> {
    context.watch.proceed()?;
    let (tuning, mut nodes) = (context.tuning, Node::all(graph.size()).collect::<Vec<_>>());
    let start = match start {
        Some(start) => start,
        None => &random_greedy_tour(graph, tuning.start.greedy, random, context.watch)?,
    };
    nodes.chunks_mut(SHUFFLED).for_each(|near| near.shuffle(random));
    let depth = tuning.trials.depth;
    let tour = descend_to_depth(graph, start, nodes, depth, context);
    let tour = local::reconnect(graph, tour, depth, random, context);
    context.watch.proceed().map(|()| tour)
}
