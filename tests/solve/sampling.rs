//! The trials, their tally, and why they stop.

use std::collections::BTreeSet;
use std::num::{NonZeroU64, NonZeroUsize};

use tsp3opt::network::Node;
use tsp3opt::solve::{Goal, Limit, Method, Options, Rule, Skip, SolveError, Stop, solve};

use crate::brute::{Table, each_tour};
use crate::networks::{Kind, network};
use crate::run::{THREE_OPT, accelerated, trials};

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let network = network(Kind::Euclidean, 35, 5);
    let skips = [Skip::Inserted, Skip::Deleted, Skip::Seen].map(|skip| accelerated(skip, false));
    let thesis = skips.into_iter().chain([THREE_OPT]).map(Method::Thesis);
    for method in thesis.chain([Method::Auto, Method::Exact]) {
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let mut options = Options::new(method);
            options.limit = Limit::AtMost(NonZeroU64::new(400).unwrap());
            (options.threads, options.top) = (NonZeroUsize::new(threads), 10);
            solve(&network, &options, &()).unwrap()
        });
        assert!(one == two && one == five, "{method:?}");
    }
}

#[test]
fn the_rule_stops_at_the_first_trial_that_meets_it() {
    let network = network(Kind::Euclidean, 35, 5);
    for (goal, tolerance) in [(Goal::Optimum, 0.001), (Goal::All, 0.001), (Goal::Optimum, 0.2)] {
        let mut options = Options::new(Method::Thesis(THREE_OPT));
        options.rule = Rule::new(goal, tolerance).unwrap();
        let met = solve(&network, &options, &()).unwrap();
        assert_eq!((met.stop, met.trials), (Stop::Rule, options.rule.trials_needed(met.distinct)));
        assert!(met.miss_probability.unwrap() <= tolerance);

        options.limit = Limit::AtMost(NonZeroU64::new(met.trials - 1).unwrap());
        let capped = solve(&network, &options, &()).unwrap();
        assert_eq!((capped.stop, capped.trials), (Stop::Trials, met.trials - 1));
        assert!(capped.miss_probability.unwrap() > tolerance);
    }
}

#[test]
fn the_frequency_estimate_reads_the_count_of_the_shortest_tour() {
    let mut options = Options::new(Method::Thesis(THREE_OPT));
    (options.rule, options.top) = (Rule::frequency(1e-6).unwrap(), 1);
    let solution = solve(&network(Kind::NonMetric, 25, 1), &options, &()).unwrap();
    let (mu, f) = (solution.trials as f64, solution.tours[0].count as f64);
    let expected = (mu / (mu + f)).powf(mu);
    assert!(solution.stop == Stop::Rule && solution.distinct > 1 && expected <= 1e-6);
    assert!((solution.miss_probability.unwrap() / expected - 1.0).abs() < 1e-9);
    assert!((mu / (mu + f - 1.0)).powf(mu - 1.0) > 1e-6, "it could have stopped a trial sooner");
}

#[test]
fn enough_trials_list_each_three_optimal_tour_once() {
    let mut most = 0;
    for seed in 0..40 {
        let network = network(Kind::NonMetric, 9, seed);
        let (table, mut expected) = (Table::of(&network), BTreeSet::new());
        each_tour(&network, |tour, _| {
            if tour[1] < tour[8] && table.is_three_optimal(tour) {
                expected.insert(tour.to_vec());
            }
        });
        let solution = solve(&network, &trials(THREE_OPT, 1000), &()).unwrap();
        assert_eq!(solution.distinct as usize, expected.len());
        assert!(solution.tours.is_sorted_by_key(|listed| listed.length.as_f64()));
        assert_eq!(solution.tours[0].tour, solution.tour);
        most = most.max(expected.len());
        assert_eq!(expected, solution.tours.into_iter().map(|listed| listed.tour).collect());
    }
    assert!(most > 1);
}

#[test]
fn a_short_list_is_the_head_of_the_full_one() {
    let network = network(Kind::NonMetric, 25, 1);
    let mut options = trials(THREE_OPT, 300);
    let full = solve(&network, &options, &()).unwrap();
    options.top = 3;
    let short = solve(&network, &options, &()).unwrap();
    assert_eq!((short.distinct, &short.tours[..]), (full.distinct, &full.tours[..3]));
}

#[test]
fn the_first_trial_starts_from_the_initial_tour() {
    let network = network(Kind::NonMetric, 30, 2);
    let sample = solve(&network, &trials(THREE_OPT, 20), &()).unwrap();
    let mut options = trials(THREE_OPT, 1);
    for listed in sample.tours {
        options.initial = Some(listed.tour.iter().rev().copied().collect());
        assert_eq!(solve(&network, &options, &()).unwrap().tour, listed.tour);
    }
    options.initial = Some(vec![Node::new(0); 30]);
    assert_eq!(solve(&network, &options, &()), Err(SolveError::BadInitialTour(30)));
}
