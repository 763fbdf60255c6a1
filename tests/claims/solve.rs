//! What `solve` and `find_optimum` say: lengths, optima, bounds, "no tour exists" and lists.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU64;

use num_traits::ToPrimitive;
use rand::Rng;
use rand::seq::IndexedRandom;
use tsp3opt::network::{NetworkError, Node};
use tsp3opt::proof::{ProofError, find_optimum};
use tsp3opt::solve::{
    Effort, Enumerate, Limit, Method, Options, Search, Solution, SolveError, Stop, solve,
};
use tsp3opt::tour::Tour;

use crate::cases::{self, Case, Family};
use crate::exact::{Exact, Order, exact, indices, nodes, share};

const THREE_OPT: Method = Method::Thesis(Search::ThreeOpt { literal: false });

/// The default, a quick run, the exact method, and short samples of the thesis's methods.
fn methods() -> [Options; 6] {
    let p_opt = |p| Method::Thesis(Search::POpt { p, enumerate: Enumerate::Pruned });
    let methods = [Method::Auto, Method::Auto, Method::Exact, THREE_OPT, p_opt(2), p_opt(4)];
    let mut all = methods.map(Options::new);
    all[1].effort = Some(Effort::Quick);
    all.iter_mut().for_each(|options| options.limit = Limit::Exactly(NonZeroU64::new(2).unwrap()));
    all
}

/// Solves a case, and holds all that is said against the optimum. Returns the true length too.
fn judged(case: &Case, options: &Options, optimum: Option<&Exact>) -> Option<(Solution, Exact)> {
    let name = format!("{:?} on {}", options.method, case.name);
    let solution = match solve(&case.network, options, &()) {
        Ok(solution) => solution,
        Err(SolveError::Network(NetworkError::NoTourExists(_))) => {
            assert_eq!(optimum, None, "a tour exists: {name}");
            return None;
        }
        Err(error) => panic!("{error}: {name}"),
    };
    let length = case.problem.length(&indices(&solution.tour));
    let length = length.unwrap_or_else(|| panic!("an invalid tour: {name}"));
    let optimum = optimum.expect("a valid tour was found");
    assert!(case.agrees(solution.length, &length), "the length {}: {name}", solution.length);
    let is_optimal = &length - optimum <= case.tolerance(&length);
    assert!(is_optimal || !solution.optimal, "{} is not optimal: {name}", solution.length);
    if solution.optimal {
        // Decimals are exact as they are written, which these doubles are not.
        let stated = exact(solution.within.unwrap_or(0.0)) + share(&length, 15) + exact(1e-13);
        assert!(&length - optimum <= stated, "not within {:?}: {name}", solution.within);
    }
    assert!(solution.optimal || solution.stop != Stop::Proved, "{name}");
    case.assert_bound(solution.lower_bound, optimum);
    Some((solution, length))
}

#[test]
fn the_two_oracles_agree() {
    cases::for_each(6, |case| {
        let shortest = case.problem.orders().into_iter().next().map(|(length, _)| length);
        assert_eq!(case.problem.optimum(), shortest, "{}", case.name);
    });
}

#[test]
fn lengths_optima_and_bounds_are_true_and_proofs_are_not_lost() {
    let (mut without_tour, mut proved) = (0, 0);
    cases::for_each(10, |case| {
        let optimum = case.problem.optimum();
        without_tour += usize::from(optimum.is_none());
        for mut options in methods() {
            options.bound = case.random.random();
            let Some((solution, length)) = judged(case, &options, optimum.as_ref()) else {
                continue;
            };
            let proves = options.effort.is_none() && !matches!(options.method, Method::Thesis(_));
            if proves && !case.may_go_unproved(&length) {
                assert!(solution.optimal, "{:?} proves nothing on {}", options.method, case.name);
                proved += 1;
            }
        }
    });
    assert!(without_tour > 10 && proved >= 700, "{without_tour} had no tour, {proved} were proved");
}

#[test]
fn a_stand_in_that_every_tour_needs_does_not_hide_the_other_links() {
    let mut judged_cases = 0;
    cases::for_each(8, |case| {
        let has_one_size = [Family::StandInRow, Family::StandInColumn, Family::HugeFixedLink];
        let optimum = case.problem.optimum().filter(|_| has_one_size.contains(&case.family));
        let Some(optimum) = optimum.filter(|optimum| *optimum > exact(1e17)) else { return };
        let (_, length) = judged(case, &Options::default(), Some(&optimum)).unwrap();
        assert!(length - optimum < exact(1e-4), "{}", case.name);
        judged_cases += 1;
    });
    assert!(judged_cases >= 30, "only {judged_cases} cases needed a stand-in");
}

#[test]
fn find_optimum_is_true_from_any_start() {
    let mut judged_cases = 0;
    cases::for_each(9, |case| {
        let (optimum, name) = (case.problem.optimum(), &case.name);
        let start = Tour::new(Node::all(case.problem.size()).collect()).unwrap();
        let found = match find_optimum(&case.network, &start, &()) {
            Ok(found) => found,
            Err(ProofError::Network(NetworkError::NoTourExists(_))) if optimum.is_none() => return,
            Err(error) => panic!("{error}: {name}"),
        };
        let length = case.problem.length(&indices(found.tour.nodes())).expect(name);
        let optimum = optimum.expect(name);
        assert!(case.agrees(found.length, &length), "{name}");
        assert!(found.proved || case.may_go_unproved(&length), "{name}");
        assert!(!found.proved || &length - &optimum <= case.tolerance(&length), "{name}");
        case.assert_bound(found.lower_bound, &optimum);
        judged_cases += 1;
    });
    assert!(judged_cases >= 500, "only {judged_cases} cases had a tour");
}

/// Asserts that no valid order within `p` changed links is shorter.
pub fn assert_p_optimal(case: &Case, orders: &[(Exact, Order)], tour: &[usize], p: usize) {
    let (length, links) = (case.problem.length(tour).unwrap(), case.problem.links(tour));
    let limit = &length - case.tolerance(&length);
    for (_, shorter) in orders.iter().take_while(|(other, _)| *other < limit) {
        let changed = case.problem.links(shorter).difference(&links).count();
        assert!(changed > p, "{tour:?} is not {p}-optimal beside {shorter:?}: {}", case.name);
    }
}

#[test]
fn p_optimality_starts_and_targets_hold() {
    let mut judged_cases = 0;
    cases::for_each(7, |case| {
        let orders = case.problem.orders();
        let Some((optimum, _)) = orders.first() else { return };
        judged_cases += 1;
        for mut options in methods() {
            // The best starts are the hardest not to lengthen.
            let among = if case.random.random() { orders.len() } else { orders.len().min(3) };
            let start = orders[..among].choose(&mut case.random).filter(|_| case.random.random());
            options.initial = start.map(|(_, order)| nodes(order));
            let target = orders[..among].choose(&mut case.random).filter(|_| case.random.random());
            options.target = target.map(|(length, _)| length.to_f64().unwrap() / 2_f64.powi(160));

            let (solution, length) = judged(case, &options, Some(optimum)).unwrap();
            let name = format!("{options:?} on {}", case.name);
            assert!(start.is_none_or(|(start, _)| length <= start + share(start, 28)), "{name}");
            if solution.stop == Stop::Target {
                let target = exact(options.target.unwrap());
                assert!(length <= &target + case.tolerance(&target), "{name}");
            }
            if let Some(p) = solution.p_optimal {
                assert_p_optimal(case, &orders, &indices(&solution.tour), p);
            }
        }
    });
    assert!(judged_cases >= 500, "only {judged_cases} cases had a tour");
}

/// Asserts that the list holds distinct valid tours in order, from the solution's own on, and
/// returns their true lengths.
fn listed_lengths(case: &Case, solution: &Solution) -> Vec<Exact> {
    let name = &case.name;
    assert_eq!(solution.tours[0].tour, solution.tour, "{name}");
    let (mut seen, mut lengths) = (BTreeSet::new(), Vec::new());
    for listed in &solution.tours {
        let order = indices(&listed.tour);
        let length = case.problem.length(&order).expect(name);
        assert!(case.agrees(listed.length, &length), "{name}");
        assert!(seen.insert(case.problem.links(&order)), "{order:?} comes twice: {name}");
        assert!(lengths.last().is_none_or(|last| *last <= &length + share(&length, 28)), "{name}");
        lengths.push(length);
    }
    lengths
}

#[test]
fn the_default_lists_the_very_shortest_tours_of_a_small_network() {
    let mut judged_cases = 0;
    cases::for_each(7, |case| {
        let mut tours = BTreeMap::new();
        for (length, order) in case.problem.orders() {
            tours.entry(case.problem.links(&order)).or_insert(length);
        }
        let mut truth: Vec<Exact> = tours.into_values().collect();
        truth.sort();
        let mut options = Options::default();
        options.top = *[1, 3, 10, 1000].choose(&mut case.random).unwrap();
        let Some((solution, _)) = judged(case, &options, truth.first()) else { return };
        judged_cases += 1;
        let lengths = listed_lengths(case, &solution);
        assert_eq!(lengths.len(), truth.len().min(options.top), "{}", case.name);
        for (listed, truth) in lengths.iter().zip(&truth) {
            assert!(listed - truth <= case.tolerance(truth) / 1000, "{}", case.name);
        }
    });
    assert!(judged_cases >= 500, "only {judged_cases} cases had a tour");
}

#[test]
fn every_method_lists_distinct_tours_in_order_and_the_default_enough_of_them() {
    let mut judged_cases = 0;
    cases::for_each(12, |case| {
        if case.problem.size() < 11 {
            return;
        }
        let optimum = case.problem.optimum();
        for mut options in methods() {
            options.top = 12;
            let Some((solution, _)) = judged(case, &options, optimum.as_ref()) else { continue };
            judged_cases += 1;
            let count = listed_lengths(case, &solution).len();
            let has_plenty = case.network.is_complete() && case.problem.fixed.len() < 5;
            assert!(count == 12 || options.method != Method::Auto || !has_plenty, "{}", case.name);
        }
    });
    assert!(judged_cases >= 600, "only {judged_cases} lists were made");
}
