//! The draft of a matrix: a search among the nearest nodes, which one pass over it finds.

use std::time::Instant;

use crate::network::{Costs, Length, Node};
use crate::search::candidates::CandidateGraph;
use crate::search::construction::greedy_tour;
use crate::seed::Random;
use crate::solve::engine::context::SearchContext;
use crate::solve::engine::local;
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

/// Fails if `for_first_tour` halts.
pub(in crate::solve::engine) fn draft_matrix<C: Costs>(
    costs: &C,
    penalty: Length,
    for_first_tour: Watch,
    fills: bool,
    random: &mut Random,
    context: SearchContext,
) -> Result<Tour, Halt> {
    let (tuning, began) = (context.tuning, Instant::now());
    let costs = costs.subset(&Node::all(costs.size()).collect::<Vec<_>>());
    let graph = CandidateGraph::new(costs, penalty, tuning.draft.candidates, for_first_tour)?;
    let tour = greedy_tour(&graph, tuning.start.greedy, for_first_tour)?;
    let tour = local::descend(&graph, tour, random, context);
    let mut tour = local::reconnect(&graph, tour, tuning.local.depth, random, context);
    let is_last =
        fills && context.has_less_than(began.elapsed(), tuning.draft.drafts_per_matrix_search);
    while is_last && context.watch.halt().is_none() {
        tour = local::kick(&graph, tour, tuning.local.kicks, random, context);
    }
    Ok(tour)
}
