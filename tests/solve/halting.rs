//! A run that is cut short still delivers a tour, and claims no more than it proved.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use tsp3opt::proof::Unproved;
use tsp3opt::solve::{Enumerate, Method, Options, Search, Skip, Stop, solve};
use tsp3opt::{Network, Observer};

use crate::networks::{Kind, network};
use crate::run::{THREE_OPT, accelerated, trials};

/// Cancels once it has been asked so many times.
struct Countdown(AtomicUsize);

impl Observer for Countdown {
    fn cancelled(&self) -> bool {
        self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
    }
}

const SLOW: [Search; 2] =
    [Search::ThreeOpt { literal: true }, Search::POpt { p: 5, enumerate: Enumerate::Literal }];

#[test]
fn a_deadline_that_has_passed_gives_a_valid_tour() {
    let network = network(Kind::Euclidean, 600, 1);
    let searches = SLOW.into_iter().chain([THREE_OPT, accelerated(Skip::Deleted, false)]);
    for method in searches.map(Method::Thesis).chain([Method::Auto, Method::Exact]) {
        let mut options = Options::new(method);
        (options.deadline, options.bound) = (Some(Instant::now()), true);
        let solution = solve(&network, &options, &()).unwrap();
        assert_eq!(network.length_of(&solution.tour), Ok(solution.length));
        assert_eq!(
            (solution.stop, solution.p_optimal, solution.optimal),
            (Stop::Time, None, false)
        );
    }
}

#[test]
fn cancelling_inside_a_trial_keeps_its_gains() {
    let network = network(Kind::Euclidean, 600, 1);
    for search in SLOW {
        let [start, later] = [0, 200].map(|asks| {
            solve(&network, &trials(search, 1), &Countdown(AtomicUsize::new(asks))).unwrap()
        });
        assert_eq!((later.stop, later.trials, later.p_optimal), (Stop::Interrupt, 0, None));
        assert_eq!(later.miss_probability, None);
        assert!(later.length.as_f64() < start.length.as_f64());
    }
}

/// A slow machine can only make a run end later, so this says nothing about speed.
#[test]
fn a_run_with_a_bound_that_stops_for_time_has_used_its_time() {
    let limit = Duration::from_millis(500);
    let runs = [(Method::Exact, 3000), (Method::Auto, 900), (Method::Thesis(THREE_OPT), 100)];
    let mut stopped_for_time = 0;
    for (method, size) in runs {
        let mut options = trials(THREE_OPT, u64::MAX);
        (options.method, options.time_limit, options.bound) = (method, Some(limit), true);
        let (network, began) = (network(Kind::Euclidean, size, 1), Instant::now());
        if solve(&network, &options, &()).unwrap().stop == Stop::Time {
            assert!(began.elapsed() >= limit, "{method:?} ended after {:?}", began.elapsed());
            stopped_for_time += 1;
        }
    }
    assert!(stopped_for_time >= 2);
}

#[test]
fn the_exact_method_says_that_a_network_is_too_large_and_gives_a_bound() {
    let points = (0..40_001).map(|k| [f64::from(k), 0.0]).collect::<Vec<_>>();
    let solution = Options::new(Method::Exact).solve(&Network::from_xy(&points).unwrap()).unwrap();
    assert_eq!((solution.unproved, solution.stop), (Some(Unproved::Size), Stop::Effort));
    assert!((40_000.0..=80_000.0).contains(&solution.lower_bound.unwrap().as_f64()));
}
