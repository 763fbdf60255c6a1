//! One run from a network to a solution: prepare, search, prove, report.

use std::borrow::Cow;
use std::num::NonZeroU64;
use std::time::Duration;

use super::engine::Engine;
use super::prepare::{Job, Prepared, prepare};
use super::prove::prove;
use super::report::{merge, report};
use super::schedule::Schedule;
use super::search::search;
use super::tuning::Tuning;
use super::{Limit, Options, Solution, SolveError, Stop, top};
use crate::network::{Attempt, Graph, Network, with_refits};
use crate::tour::{BestShown, Keeper};
use crate::watch::{Observer, Watch};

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
    let run = || run(network, options, observer, tuning);
    let Some(threads) = options.threads else { return run() };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
    pool.map_err(|error| SolveError::Threads(error.to_string()))?.install(run)
}

fn run(
    network: &Network,
    options: &Options,
    observer: &dyn Observer,
    tuning: &Tuning,
) -> Result<Solution, SolveError> {
    let (shown, whole_run) = (BestShown::default(), Watch::new(observer, options.deadline));
    let Prepared { graph, initial, expects_refit } =
        prepare(network, options, tuning, whole_run, &shown)?;

    // Nearly always there is one attempt. Another follows if a proof needs a better unit of length.
    let (graph, mut solution) = with_refits(graph, |graph: &Graph, earlier: Option<Solution>| {
        let options =
            if earlier.is_some() { Cow::Owned(one_trial(options)) } else { Cow::Borrowed(options) };
        let initial = earlier.as_ref().map(|earlier| &earlier.tour[..]).or(initial.as_deref());
        let job = Job::new(graph, &options, tuning, initial);
        let saves_time = expects_refit && earlier.is_none();
        let schedule = Schedule::new(&job, saves_time);
        let keeper = Keeper::new(graph, observer, &shown);
        let (watch, mut engine) = (keeper.watch(schedule.deadline()), Engine::new(graph, tuning));

        let mut incumbent = search(&job, &schedule, &mut engine, watch);
        prove(&job, &schedule, engine, &mut incumbent, watch);
        let solution = merge(&options, earlier, report(&job, incumbent, watch)?);

        let is_unfinished =
            solution.withheld.is_some() || saves_time && solution.stop == Stop::Time;
        let refit_to = (is_unfinished && whole_run.halt().is_none()).then(|| solution.tour.clone());
        Ok(Attempt { result: solution, refit_to })
    })?;

    top::finish(&graph, options, &mut solution);
    network.check_digits(&solution.tour)?;
    solution.certificate = solution.certificate.map(|proof| proof.restated(&graph, &solution.tour));
    Ok(solution)
}

/// In a later attempt the thesis's sample of trials stands, and only its best is redone.
fn one_trial(options: &Options) -> Options {
    Options { limit: Limit::Exactly(NonZeroU64::MIN), ..options.clone() }
}
