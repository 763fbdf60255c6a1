//! Open routes, fixed ends, fixed and missing links and one-way costs, against brute force.

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::network::{Metric, Network, NetworkError, Node, Route};
use tsp3opt::solve::{Effort, Enumerate, Method, Options, Search, Skip, SolveError, solve};

use crate::brute::{each_tour, length};
use crate::networks::{matrix, seeded};
use crate::run::{THREE_OPT, accelerated, trials};

fn constrained(size: usize, seed: u64) -> Network {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let missing = [0.0, 0.0, 0.2, 0.45][random.random_range(0..4)];
    let network = if random.random_bool(0.2) {
        let mut coordinate = || f64::from(random.random_range(0..100));
        let points = (0..size).map(|_| [coordinate(), coordinate(), 0.0]).collect();
        Network::from_points(Metric::RoundedEuclidean, points).unwrap()
    } else {
        let least = if random.random_bool(0.2) { -50 } else { 0 };
        matrix(size, random.random(), || match random.random_bool(missing) {
            true => f64::INFINITY,
            false => f64::from(random.random_range(least..100)),
        })
    };
    let open = random.random_bool(0.4);
    let mut node =
        |chance| random.random_bool(chance).then(|| Node::new(random.random_range(0..size)));
    let route = Route::new(open, node(0.4), node(0.3));
    let fixed = node(0.3).zip(node(1.0)).filter(|(a, b)| a != b);
    network.with_route(route).unwrap().with_fixed_links(fixed.into_iter().collect()).unwrap()
}

/// Each method, and whether it is sure to find the optimum of so small a network.
fn methods() -> Vec<(Options, bool)> {
    let mut quick = Options::default();
    quick.effort = Some(Effort::Quick);
    let mut bounded = trials(THREE_OPT, 1);
    bounded.bound = true;
    let popt = |p, enumerate| Search::POpt { p, enumerate };
    vec![
        (Options::default(), true),
        (Options::new(Method::Exact), true),
        (trials(popt(10, Enumerate::Pruned), 1), true),
        (trials(THREE_OPT, 300), true),
        (trials(Search::ThreeOpt { literal: true }, 300), true),
        (trials(Search::ACCELERATED, 300), true),
        (trials(accelerated(Skip::Inserted, true), 5), false),
        (trials(accelerated(Skip::Deleted, false), 5), false),
        (trials(accelerated(Skip::Seen, false), 5), false),
        (trials(popt(2, Enumerate::Pruned), 5), false),
        (trials(popt(4, Enumerate::Congruence), 2), false),
        (quick, false),
        (bounded, false),
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_method_agrees_with_brute_force(size in 1..10_usize, seed: u64) {
        let network = constrained(size, seed);
        let mut optimum = f64::INFINITY;
        each_tour(&network, |_, length| optimum = optimum.min(length));
        for (options, is_sure) in methods() {
            let method = options.method;
            match solve(&network, &options, &()) {
                Ok(solution) => {
                    let found = solution.length.as_f64();
                    prop_assert_eq!(length(&network, &solution.tour), Some(found));
                    prop_assert!(network.route().start().is_none_or(|n| n == solution.tour[0]));
                    prop_assert!(found == optimum || !(is_sure || solution.optimal), "{method:?}");
                    prop_assert!(solution.lower_bound.is_none_or(|low| low.as_f64() <= optimum));
                    prop_assert!(solution.optimal || method != Method::Exact);
                    for listed in solution.tours {
                        let listed_length = Some(listed.length.as_f64());
                        prop_assert_eq!(length(&network, &listed.tour), listed_length);
                    }
                }
                Err(SolveError::Network(NetworkError::NoTourExists(_))) => {
                    prop_assert!(optimum.is_infinite(), "{method:?}");
                }
                Err(SolveError::Network(NetworkError::NoTourFound(_))) => {
                    prop_assert!(optimum.is_finite() && !is_sure, "{method:?}");
                }
                Err(error) => prop_assert!(false, "{error}"),
            }
        }
    }
}

/// The Petersen graph has no tour, though it has no lone, cut-off or bottleneck node to show it.
#[test]
fn a_complete_search_tells_that_no_tour_exists() {
    let mut cells = vec![f64::INFINITY; 100];
    for (a, b) in (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]) {
        (cells[a * 10 + b], cells[b * 10 + a]) = (1.0, 1.0);
    }
    let petersen = Network::from_matrix(10, cells).unwrap();
    for (options, _) in methods() {
        let error = solve(&petersen, &options, &()).unwrap_err().to_string();
        assert!(error.starts_with("no tour exists: a complete search"), "{error}");
    }
    let mut hurried = Options::default();
    hurried.deadline = Some(std::time::Instant::now());
    let error = solve(&petersen, &hurried, &()).unwrap_err().to_string();
    assert!(error.starts_with("no tour was found"), "{error}");
}

#[test]
fn degenerate_points_are_solved_by_every_method() {
    let cases: [(&[[f64; 2]], f64); _] = [
        (&[[1., 1.]], 0.),
        (&[[0., 0.], [3., 4.]], 10.),
        (&[[0., 0.], [3., 0.], [3., 4.]], 12.),
        (&[[7., 7.]; 30], 0.),
        (&[[3., 0.], [0., 0.], [9., 0.], [1., 0.], [5., 0.], [5., 0.]], 18.),
        (&[[0., 0.], [1e10, 1e10], [0., 1e10], [1e10, 0.]], 4e10),
    ];
    for (points, optimum) in cases {
        let points = points.iter().map(|&[x, y]| [x, y, 0.0]).collect();
        let network = Network::from_points(Metric::RoundedEuclidean, points).unwrap();
        for (options, _) in methods().into_iter().filter(|(_, is_sure)| *is_sure) {
            assert_eq!(solve(&network, &options, &()).unwrap().length.as_f64(), optimum);
        }
    }
}
