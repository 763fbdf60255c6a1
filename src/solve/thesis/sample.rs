//! A sample of trials, ended by the stopping rule or a limit.

use std::ops::ControlFlow;

use super::trials::{Halted, Trial, Trials};
use crate::network::Graph;
use crate::solve::incumbent::Incumbent;
use crate::solve::{Limit, Options, Search, Stop, Tally};
use crate::tour::Tour;
use crate::watch::Watch;

/// The default cap, in counted steps: a few seconds of one core. It is read between trials.
const WORK_CAP: u64 = 400_000_000;
/// What it takes to draw, set up and tally a tour, in steps for each node.
const WORK_PER_NODE: u64 = 10;

pub(in crate::solve) fn sample(
    graph: &Graph,
    search: Search,
    options: &Options,
    initial: Option<&Tour>,
    watch: Watch,
) -> Incumbent {
    let (rule, size) = (options.rule, graph.size());
    let (count, cap) = match options.limit {
        Limit::AtMost(count) | Limit::Exactly(count) => (count.get(), u64::MAX),
        Limit::Work if options.deadline.is_some() => (u64::MAX, u64::MAX),
        Limit::Work => (u64::MAX, WORK_CAP),
    };
    let heeds_rule = !matches!(options.limit, Limit::Exactly(_));
    let trials = Trials { graph, search, seed: options.seed, initial, count };

    let (mut tally, mut work, mut stop) = (Tally::new(options.top, size), 0, Stop::Trials);
    initial.inspect(|initial| watch.keep(initial.nodes()));
    let time = watch.time_left();
    let ended = trials.run(watch, &mut |trial: Trial| {
        work += trial.work + WORK_PER_NODE * size as u64;
        if tally.shortest().next().is_none_or(|(length, ..)| trial.key.length < length) {
            watch.keep(trial.tour.nodes());
        }
        tally.add(trial.key, trial.tour);
        let needed = if heeds_rule { rule.trials_needed_by(&tally) } else { u64::MAX };
        // The run ends with whichever of its limits is used up first.
        let of_trials = tally.trials() as f64 / needed.min(count) as f64;
        let of_time =
            time.zip(watch.time_left()).map(|(all, left)| 1.0 - left.div_duration_f64(all));
        let done = of_trials.max(work as f64 / cap as f64).max(of_time.unwrap_or_default());
        let best = tally.shortest().next().map(|(length, ..)| graph.distance(length));
        watch.report("trials", Some(done.min(1.0)), best);
        if tally.trials() >= needed {
            stop = Stop::Rule;
        } else if work < cap {
            return ControlFlow::Continue(());
        }
        ControlFlow::Break(())
    });

    let mut spare = None;
    if let Err(Halted { halt, spare: tour }) = ended {
        (stop, spare) = (Stop::of(halt), tour);
    }
    let (best, p_optimal) = match (tally.shortest().next(), spare) {
        (Some((length, ..)), Some((key, tour))) if key.length < length => (tour, None),
        (Some((.., tour)), _) => {
            (shortest(graph, &tally).unwrap_or(tour).clone(), search.guarantee())
        }
        (None, Some((_, tour))) => (tour, None),
        (None, None) => (Tour::trusted(trials.start(0)), None),
    };
    Incumbent { p_optimal, ..Incumbent::new(best, tally, stop) }
}

/// The listed tour that is shortest in the input's own numbers, where those may rank them otherwise.
fn shortest<'t>(graph: &Graph, tally: &'t Tally) -> Option<&'t Tour> {
    let may_differ = graph.is_rounded() || graph.cap().is_some();
    let valid =
        tally.shortest().filter(|&(length, ..)| may_differ && !graph.breaks_constraints(length));
    let measured =
        valid.filter_map(|(.., tour)| Some((graph.lower_precisely(tour.nodes()).ok()?.1, tour)));
    measured.min_by_key(|&(sum, _)| sum).map(|(_, tour)| tour)
}
