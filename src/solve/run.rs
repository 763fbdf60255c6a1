//! One run from a network to a solution.

use super::engine::Engine;
use super::finding::Finding;
use super::{Method, Options, Solution, SolveError, Stop, sample};
use crate::network::{Graph, Network, Node, with_costs};
use crate::proof;
use crate::tour::Tour;
use crate::watch::{Halt, Observer, Watch};

/// The share of the time to a deadline that the search keeps when a bound must follow it.
const SHARE_BEFORE_BOUND: f64 = 0.7;

/// Finds a short tour of the network, and says what is proved about it.
///
/// A run that is cancelled or out of time still delivers the best tour it has. Pass `&()` as the
/// observer to run unobserved.
pub fn solve(
    network: &Network,
    options: &Options,
    observer: &dyn Observer,
) -> Result<Solution, SolveError> {
    options.check()?;
    let Some(threads) = options.threads else { return solve_here(network, options, observer) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
    let pool = pool.map_err(|error| SolveError::Threads(error.to_string()))?;
    pool.install(|| solve_here(network, options, observer))
}

fn solve_here(
    network: &Network,
    options: &Options,
    observer: &dyn Observer,
) -> Result<Solution, SolveError> {
    let graph = &Graph::new(network)?;
    let initial = options.initial.as_deref().map(|order| lift(graph, order)).transpose()?;
    let watch = Watch { observer, deadline: options.deadline };
    let for_search = if options.bound { watch.share(SHARE_BEFORE_BOUND) } else { watch };
    let mut finding = match options.method {
        Method::Auto => Engine::new(graph, options, initial).auto(for_search),
        Method::Exact => Engine::new(graph, options, initial).exact(for_search),
        Method::Thesis(search) => sample::run(graph, search, options, initial.as_ref(), for_search),
    };
    if !finding.optimal {
        if !network.is_complete() && graph.breaks_constraints(finding.length(graph)) {
            bound_a_failure(graph, &mut finding, watch);
        } else if options.bound {
            finding.bound = finding.bound.max(proof::held_karp(graph, &finding.best, watch));
        }
    }
    if watch.halt() == Some(Halt::Interrupt) && !finding.optimal {
        finding.stop = Stop::Interrupt;
    }
    finding.into_solution(graph, options)
}

/// The search found no tour. A small amount of proof may show that there is none.
fn bound_a_failure(graph: &Graph, finding: &mut Finding, watch: Watch) {
    let proof = proof::prove_affordably(graph, finding.best.clone(), watch);
    let optimum = proof.optimal.then(|| with_costs!(graph, costs => proof.tour.length(costs)));
    finding.bound = finding.bound.max(optimum.or(proof.bound));
}

fn lift(graph: &Graph, order: &[Node]) -> Result<Tour, SolveError> {
    let size = graph.network().size();
    if order.len() != size || Tour::new(order.to_vec()).is_err() {
        return Err(SolveError::BadInitialTour(size));
    }
    Ok(Tour::trusted(graph.lift(order)))
}
