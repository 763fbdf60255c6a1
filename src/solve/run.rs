//! One run from a network to a solution.

use std::num::NonZeroU64;
use std::time::{Duration, Instant};

use super::engine::Engine;
use super::finding::Finding;
use super::tuning::Tuning;
use super::{Limit, Method, Options, Solution, SolveError, Stop, sample, top};
use crate::network::{Graph, Network, Node, Withheld};
use crate::proof::{self, Limits};
use crate::tour::{BestShown, Keeper, Tour};
use crate::watch::{Halt, Observer, Watch};

/// Finds a short tour of the network, and says what is proved about it.
///
/// A run that is cancelled or out of time still delivers the best tour it has. Pass `&()` as the
/// observer to run unobserved.
pub fn solve(
    network: &Network,
    options: &Options,
    observer: &dyn Observer,
) -> Result<Solution, SolveError> {
    solve_tuned(network, options, observer, &Tuning::DEFAULT.for_network(network))
}

/// The shortest tour that the default method finds within a time. It returns sooner if it proves
/// the tour optimal.
pub fn solve_within(network: &Network, limit: Duration) -> Result<Solution, SolveError> {
    Options { time_limit: Some(limit), ..Options::default() }.solve(network)
}

impl Options {
    /// [`solve`] with these options, unobserved.
    pub fn solve(&self, network: &Network) -> Result<Solution, SolveError> {
        solve(network, self, &())
    }
}

pub(super) fn solve_tuned(
    network: &Network,
    options: &Options,
    observer: &dyn Observer,
    tuning: &Tuning,
) -> Result<Solution, SolveError> {
    options.check()?;
    let options = &*options.started_now();
    let run =
        || solve_here(network, options, &Run { observer, tuning, shown: BestShown::default() });
    let Some(threads) = options.threads else { return run() };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
    pool.map_err(|error| SolveError::Threads(error.to_string()))?.install(run)
}

/// Runs the method, and runs it again in another unit for as long as that may yield a proof that
/// was withheld.
fn solve_here(network: &Network, options: &Options, run: &Run) -> Result<Solution, SolveError> {
    let mut graph = Graph::new(network)?;
    let initial = options.initial.as_deref();
    let size = network.size();
    if initial.is_some_and(|order| order.len() != size || Tour::new(order.to_vec()).is_err()) {
        return Err(SolveError::BadInitialTour(size));
    }
    let whole_time = Watch::new(run.observer, options.deadline);
    let (mut first_time, mut piloted) = (whole_time, None);
    if graph.cap().is_some() {
        let began = Instant::now();
        let pilot = run.pilot(&graph, options, initial);
        let is_late = whole_time.time_left().is_some_and(|left| left < began.elapsed());
        let fitted = Graph::fitted(network, &pilot)?;
        // If a huge link is needed, only the capped graph can tell the other links apart.
        match graph.withholds(&pilot, 0) == Some(Withheld::HugeLink) && fitted.is_blurred() {
            true => first_time = whole_time.share(run.tuning.time.before_refit),
            false => graph = fitted,
        }
        // There may be no time to find as good a tour again.
        let is_short = is_late && options.effort.is_none() || whole_time.halt().is_some();
        piloted = (is_short && !matches!(options.method, Method::Thesis(_))).then_some(pilot);
    }
    let initial = initial.or(piloted.as_deref());
    let mut solution = run.attempt(&graph, options, initial, first_time.deadline)?;
    for _ in 0..run.tuning.proof.refits {
        let has_time_over = solution.stop == Stop::Time && whole_time.halt().is_none();
        let is_unfinished = solution.withheld.is_some()
            || has_time_over && first_time.deadline != whole_time.deadline;
        if !is_unfinished || whole_time.halt().is_some() {
            break;
        }
        let Some(refitted) = graph.refitted(&solution.tour)? else { break };
        (graph, first_time) = (refitted, whole_time);
        solution = run.resume(&graph, options, solution)?;
    }
    top::finish(&graph, options, &mut solution);
    solution.certificate = solution.certificate.map(|proof| proof.restated(&graph, &solution.tour));
    Ok(solution)
}

/// What the attempts of one run share.
struct Run<'a> {
    observer: &'a dyn Observer,
    tuning: &'a Tuning,
    shown: BestShown,
}

impl Run<'_> {
    /// A fair order of the network's nodes, valid or not.
    fn pilot(&self, graph: &Graph, options: &Options, initial: Option<&[Node]>) -> Vec<Node> {
        let keeper = Keeper::new(graph, self.observer, &self.shown);
        let initial = initial.map(|order| Tour::trusted(graph.lift(order)));
        let tour =
            Engine::new(graph, options, self.tuning, initial).pilot(keeper.watch(options.deadline));
        graph.order_of(tour.nodes())
    }

    /// The method on one graph. The result is no longer than `initial`, in the input's own numbers.
    fn attempt(
        &self,
        graph: &Graph,
        options: &Options,
        initial: Option<&[Node]>,
        deadline: Option<Instant>,
    ) -> Result<Solution, SolveError> {
        let keeper = Keeper::new(graph, self.observer, &self.shown);
        let watch = keeper.watch(deadline);
        let initial = initial.map(|order| Tour::trusted(graph.lift(order)));
        let start = initial.as_ref().and_then(|tour| graph.lower(tour.nodes()).ok());
        let finding = find(graph, options, self.tuning, initial, watch);
        let mut solution = finding.into_solution(graph, options, watch)?;
        let network = graph.network();
        if let Some((tour, length)) = start
            && network.sum(&tour) < network.sum(&solution.tour)
        {
            solution.prefer(tour, length);
        }
        Ok(solution)
    }

    /// Goes on from an earlier solution. A sample of trials stands, and only its best is redone.
    fn resume(
        &self,
        graph: &Graph,
        options: &Options,
        mut earlier: Solution,
    ) -> Result<Solution, SolveError> {
        let limit = Limit::Exactly(NonZeroU64::MIN);
        let once = Options { limit, initial: None, ..options.clone() };
        let mut later = self.attempt(graph, &once, Some(&earlier.tour), options.deadline)?;
        earlier.tours.append(&mut later.tours);
        if !matches!(options.method, Method::Thesis(_)) {
            let trials = earlier.trials + later.trials;
            return Ok(Solution { trials, tours: earlier.tours, ..later });
        }
        let Solution { tour, length, p_optimal, optimal, lower_bound, withheld, .. } = later;
        let stop = if later.stop == Stop::Interrupt { later.stop } else { earlier.stop };
        Ok(Solution { tour, length, stop, p_optimal, optimal, lower_bound, withheld, ..earlier })
    }
}

fn find(
    graph: &Graph,
    options: &Options,
    tuning: &Tuning,
    initial: Option<Tour>,
    watch: Watch,
) -> Finding {
    let for_search = if options.bound { watch.share(tuning.time.before_bound) } else { watch };
    let mut finding = match options.method {
        Method::Auto => Engine::new(graph, options, tuning, initial).auto(for_search),
        Method::Exact => Engine::new(graph, options, tuning, initial).exact(for_search),
        Method::Thesis(search) => sample::run(graph, search, options, initial.as_ref(), for_search),
    };
    watch.keep(finding.best.nodes());
    let is_broken = |finding: &Finding| {
        !finding.optimal
            && !graph.network().is_complete()
            && graph.breaks_constraints(finding.length(graph))
    };
    let is_too_large = options.method == Method::Exact && graph.size() > proof::EXACT_NODES;
    let wants_bound = options.bound || is_too_large;
    // A small amount of proof may find a tour, or show that there is none.
    if is_broken(&finding) && !finding.has_tried_cuts {
        let terms = Limits { work: tuning.proof.early_work, ..options.terms() };
        finding.accept(proof::prove_optimum(graph, finding.best.clone(), terms, None, watch));
    }
    if is_broken(&finding) {
        finding.accept(proof::prove_affordably(
            graph,
            finding.best.clone(),
            tuning.proof.affordable,
            watch,
        ));
    } else if wants_bound && !finding.optimal {
        // The thesis's methods answer with their own tour, so a shorter one is not even shown.
        let is_thesis = matches!(options.method, Method::Thesis(_));
        let watch = if is_thesis { watch.muted() } else { watch };
        let proof = proof::bound_below(graph, finding.best.clone(), options.terms(), watch);
        match proof.optimal && !is_thesis {
            true => finding.accept(proof),
            false => finding.bound = finding.bound.max(proof.bound),
        }
    }
    if options.certificate && finding.evidence.is_none() && finding.is_optimal(graph) {
        let proof = proof::prove_optimum(graph, finding.best.clone(), options.terms(), None, watch);
        finding.evidence = proof.evidence;
    }
    if watch.halt() == Some(Halt::Interrupt) && !finding.optimal {
        finding.stop = Stop::Interrupt;
    }
    finding
}
