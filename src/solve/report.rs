//! The last stage: from the graph's terms to the network's, with only the claims that carry over.

use super::incumbent::Incumbent;
use super::prepare::Job;
use super::{Listed, Method, Options, Solution, Stop, Tally, top};
use crate::network::{Graph, Length, NetworkError, Withheld, with_costs};
use crate::proof::Certificate;
use crate::tour::Tour;
use crate::watch::Watch;

/// The listed tours are valid, but still to be put in order.
pub(super) fn report(
    job: &Job,
    incumbent: Incumbent,
    watch: Watch,
) -> Result<Solution, NetworkError> {
    let Job { graph, options, .. } = *job;
    let (nodes, graph_length) = (graph.network().size(), incumbent.length(graph));
    let optimal = incumbent.is_optimal(graph);
    let (tour, length) = graph.lower(incumbent.tour.nodes()).map_err(|error| {
        match optimal || incumbent.bound.is_some_and(|bound| graph.breaks_constraints(bound)) {
            true => NetworkError::NoTourExists(NONE_EXISTS.to_owned()),
            false => error,
        }
    })?;
    // A doubled graph's tour that breaks its constraints can still pass for a valid order.
    let p_optimal = incumbent.p_optimal.filter(|_| !graph.breaks_constraints(graph_length));
    let bound = if optimal { Some(graph_length) } else { incumbent.bound };
    let claims_all = optimal || incumbent.stop == Stop::Target;
    let withheld =
        graph.withholds(&tour, if claims_all { nodes + 1 } else { p_optimal.unwrap_or(0) });
    let withheld = withheld
        .filter(|&reason| claims_all || p_optimal.is_some() || reason == Withheld::HugeLink);
    let optimal = optimal && withheld.is_none();
    let p_optimal = p_optimal.filter(|_| withheld.is_none()).map(|p| p.min(nodes));
    let misses = |target| !graph.network().reaches(&tour, target);
    let stop = match incumbent.stop {
        Stop::Proved if withheld.is_some() => Stop::Effort,
        Stop::Target if withheld.is_some() && options.target.is_some_and(misses) => Stop::Effort,
        stop => stop,
    };

    let distinct = incumbent.tally.distinct();
    let rule = job.is_thesis().then_some(options.rule);
    let evidence = incumbent.evidence.filter(|_| optimal);
    let proved_links = if optimal { Some(nodes + 1) } else { p_optimal };
    let mut solution = Solution {
        within: proved_links.and_then(|links| graph.within(&tour, links)),
        certificate: evidence.map(|evidence| Certificate::new(graph, evidence, &tour)),
        tour,
        length,
        trials: incumbent.trials,
        distinct,
        stop,
        trials_needed: rule.map(|rule| rule.trials_needed_by(&incumbent.tally)),
        miss_probability: rule
            .filter(|_| distinct > 0)
            .map(|rule| rule.miss_probability_of(&incumbent.tally)),
        p_optimal: if optimal { Some(nodes) } else { p_optimal },
        optimal,
        lower_bound: bound.map(|bound| graph.bound_beside(bound, length, optimal)),
        withheld,
        unproved: incumbent.unproved.filter(|_| !optimal),
        tours: list(graph, &incumbent.tally, options, watch),
    };

    // Rounding or a cap may hide that the initial tour was shorter.
    let initial = job.initial.as_ref().and_then(|tour| graph.lower(tour.nodes()).ok());
    if let Some((tour, length)) = initial
        && graph.network().sum(&tour) < graph.network().sum(&solution.tour)
    {
        solution.prefer(tour, length);
    }
    Ok(solution)
}

/// The solution of an attempt that went on from an earlier one, if there was one.
pub(super) fn merge(options: &Options, earlier: Option<Solution>, mut later: Solution) -> Solution {
    let Some(mut earlier) = earlier else { return later };
    earlier.tours.append(&mut later.tours);
    if !matches!(options.method, Method::Thesis(_)) {
        return Solution { trials: earlier.trials + later.trials, tours: earlier.tours, ..later };
    }
    let Solution { tour, length, p_optimal, optimal, within, lower_bound, withheld, .. } = later;
    let stop = if later.stop == Stop::Interrupt { later.stop } else { earlier.stop };
    Solution { tour, length, stop, p_optimal, optimal, within, lower_bound, withheld, ..earlier }
}

/// The thesis's methods list the tours of their trials, and the others any that they can find.
fn list(graph: &Graph, tally: &Tally, options: &Options, watch: Watch) -> Vec<Listed> {
    if options.top == 0 {
        return Vec::new();
    }
    let is_widened = !matches!(options.method, Method::Thesis(_))
        && !top::is_enumerated(graph.network(), options);
    let lower = |length: Length, count, tour: &Tour| {
        let lowered = graph.lower(tour.nodes()).ok().filter(|_| !graph.breaks_constraints(length));
        lowered.map(|(tour, length)| Listed { length, count, tour })
    };
    if !is_widened {
        return tally.shortest().filter_map(|(length, n, tour)| lower(length, n, tour)).collect();
    }
    let known = tally.shortest().map(|(.., tour)| tour.clone());
    let tours = with_costs!(graph, costs => top::widen(costs, known, tally.room(), watch));
    tours.into_iter().filter_map(|(key, tour)| lower(key.length, tally.count(key), &tour)).collect()
}

const NONE_EXISTS: &str = "a complete search shows that every visiting order needs a missing link";
