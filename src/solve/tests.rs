//! The machinery for large networks, run on small ones by shrinking the tuning.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::run::solve_tuned;
use super::tuning::Tuning;
use super::{Effort, Method, Options, Solution, Stop};
use crate::network::random::{Generator, Kind};
use crate::network::{Distance, Network, Node, Route};
use crate::seed;
use crate::watch::{Observer, Progress};

const NODES: usize = 600;

/// Plain, clustered, and with an open route and fixed links, some of them across the whole map.
fn networks() -> [Network; 3] {
    let random = |kind, index| Generator::new(kind, NODES, 7).unwrap().network(index);
    let route = Route::new(true, Some(Node::new(5)), Some(Node::new(6)));
    let fixed = (10..20).step_by(2).map(|k| (Node::new(k), Node::new(k + 1))).collect();
    let constrained = random(Kind::Uniform, 2).with_route(route).unwrap().with_fixed_links(fixed);
    [random(Kind::Uniform, 1), random(Kind::Clustered, 1), constrained.unwrap()]
}

fn shrunk(change: impl FnOnce(&mut Tuning)) -> Tuning {
    let mut tuning = Tuning::DEFAULT;
    tuning.population.nodes_per_task = 1;
    change(&mut tuning);
    tuning
}

/// Notes the stages, and checks every tour that it is shown.
struct Witness<'a> {
    network: &'a Network,
    stages: Mutex<Vec<&'static str>>,
}

impl Observer for Witness<'_> {
    fn progress(&self, progress: &Progress) {
        self.stages.lock().unwrap().push(progress.stage);
    }

    fn wants_tour(&self) -> bool {
        true
    }

    fn best_tour(&self, order: &[Node], length: Distance) {
        assert_eq!(self.network.length_of(order), Ok(length));
    }
}

/// Checks that the tour is valid, and the same on one thread as on three with tours asked for.
fn solved(network: &Network, effort: Effort, tuning: &Tuning) -> (Solution, Vec<&'static str>) {
    let on = |threads| Options {
        effort: Some(effort),
        threads: NonZeroUsize::new(threads),
        ..Options::default()
    };
    let solution = solve_tuned(network, &on(1), &(), tuning).unwrap();
    assert_eq!(network.length_of(&solution.tour), Ok(solution.length));
    let witness = Witness { network, stages: Mutex::default() };
    assert!(solve_tuned(network, &on(3), &witness, tuning).unwrap() == solution);
    (solution, witness.stages.into_inner().unwrap())
}

/// How many percent longer a tour is than the one of a normal run on the whole network.
fn excess(network: &Network, solution: &Solution) -> f64 {
    let whole = Options::default().solve(network).unwrap();
    100.0 * (solution.length.as_f64() / whole.length.as_f64() - 1.0)
}

#[test]
fn the_two_level_tour_gives_the_same_descent_as_the_array() {
    let two_level = shrunk(|tuning| tuning.local.array_nodes = 0);
    for network in networks() {
        let [array, list] =
            [Tuning::DEFAULT, two_level].map(|tuning| solved(&network, Effort::Quick, &tuning).0);
        assert_eq!(array.length, list.length);
    }
}

#[test]
fn descents_by_regions_reach_a_good_local_optimum() {
    let regions = shrunk(|tuning| tuning.local.region_nodes = 80);
    let excesses = networks().map(|network| {
        let (solution, _) = solved(&network, Effort::Quick, &regions);
        assert!(solution != solved(&network, Effort::Quick, &Tuning::DEFAULT).0);
        excess(&network, &solution)
    });
    // A greedy tour is some 15 % above, and one descent varies by a percent or two.
    assert!(excesses.iter().sum::<f64>() / 3.0 < 2.5, "{excesses:?}");
}

#[test]
fn kicks_by_regions_shorten_a_local_optimum() {
    let kicks_only = shrunk(|tuning| {
        (tuning.local.region_nodes, tuning.local.array_nodes) = (120, 200);
        tuning.population.whole_nodes = 0;
    });
    for network in networks() {
        let (solution, stages) = solved(&network, Effort::Normal, &kicks_only);
        assert!(stages.contains(&"kicking") && !stages.contains(&"recombining"));
        let (quick, _) = solved(&network, Effort::Quick, &kicks_only);
        assert!(solution.length.as_f64() < quick.length.as_f64());
        let excess = excess(&network, &solution);
        assert!(excess < 1.0, "{excess}");
    }
}

#[test]
fn crossover_by_regions_comes_close_to_crossover_of_whole_tours() {
    // Without kicks, all that is gained after the first descent is the crossover's doing.
    let regional = shrunk(|tuning| {
        (tuning.population.whole_nodes, tuning.population.region_nodes) = (0, 250);
        (tuning.population.thorough_least, tuning.local.kicks) = (20, 0.0);
        tuning.proof.thorough.nodes = 0;
    });
    let excesses = networks().map(|network| {
        let (quick, _) = solved(&network, Effort::Quick, &regional);
        let (solution, stages) = solved(&network, Effort::Thorough, &regional);
        assert!(stages.contains(&"recombining") && !stages.contains(&"sampling"));
        [quick, solution].map(|solution| excess(&network, &solution))
    });
    assert!(excesses.iter().all(|[before, after]| after < before && *after < 1.5), "{excesses:?}");
    let [before, after] = [0, 1].map(|side| excesses.iter().map(|pair| pair[side]).sum::<f64>());
    assert!(after < before / 3.0, "{excesses:?}");
}

#[test]
fn an_open_routes_hub_does_not_count_towards_regions() {
    let [.., open] = networks();
    let just_whole = shrunk(|tuning| {
        (tuning.population.whole_nodes, tuning.population.normal) = (NODES, 12);
        tuning.proof.normal.nodes = 0;
    });
    assert!(solved(&open, Effort::Normal, &just_whole).1.contains(&"sampling"));
}

#[test]
fn a_thorough_run_ends_when_a_second_population_agrees() {
    let network = Generator::new(Kind::Uniform, 120, 7).unwrap().network(1);
    let unproved = shrunk(|tuning| tuning.proof.thorough.nodes = 0);
    let (solution, _) = solved(&network, Effort::Thorough, &unproved);
    let optimum = Options::new(Method::Exact).solve(&network).unwrap();
    assert_eq!((solution.length, solution.stop), (optimum.length, Stop::Effort));
    assert_eq!(solution.trials as usize, 1 + 2 * unproved.population.thorough_least);
}

/// Cancels a run when it reaches a stage.
struct Until(&'static str, AtomicBool);

impl Observer for Until {
    fn progress(&self, progress: &Progress) {
        self.1.fetch_or(progress.stage == self.0, Relaxed);
    }

    fn cancelled(&self) -> bool {
        self.1.load(Relaxed)
    }
}

#[test]
fn a_draft_is_valid_and_far_shorter_than_the_curve() {
    let drafting = shrunk(|tuning| {
        tuning.draft.stretch_nodes = NODES / 2;
        tuning.draft.seconds_per_node = f64::INFINITY;
    });
    let time_limit = Some(Duration::from_secs(3600));
    let options = Options { effort: Some(Effort::Quick), time_limit, ..Options::default() };
    let [plain, clustered, constrained] = networks();
    let (metric, points) = plain.points().unwrap();
    let repeated =
        Network::from_points(metric, points.iter().flat_map(|&point| [point; 2]).collect())
            .unwrap();
    for network in [plain, clustered, repeated, constrained] {
        let [curve, draft] = [Tuning::DEFAULT, drafting].map(|tuning| {
            let solution =
                solve_tuned(&network, &options, &Until("preparing", false.into()), &tuning);
            solution.unwrap()
        });
        assert_eq!(network.length_of(&draft.tour), Ok(draft.length));
        assert!(draft.length.as_f64() < 0.9 * curve.length.as_f64(), "{}", network.name());
        // A run that the clock does not end is the same with a draft as without.
        let [without, with] =
            [Tuning::DEFAULT, drafting].map(|tuning| solve_tuned(&network, &options, &(), &tuning));
        assert_eq!(with.unwrap().tour, without.unwrap().tour);
    }
}

#[test]
fn a_matrix_has_a_fair_tour_even_with_no_time() {
    let [places, ..] = networks();
    let length = |a, b| places.distance(Node::new(a), Node::new(b)).unwrap().as_f64();
    let (two_way, one_way) = (Network::from_fn(NODES, length).unwrap(), stretched(100, |_| 0.0));
    let ends = Route::new(true, Some(Node::new(5)), Some(Node::new(6)));
    let drafting = shrunk(|tuning| tuning.draft.seconds_per_cell = f64::INFINITY);
    // Every node's nearest are the same few here.
    let waits = Network::from_fn(300, |a, b| length(a, b) + 1e7 * (a + b) as f64).unwrap();
    for matrix in [one_way.clone().with_route(ends).unwrap(), one_way, two_way, waits] {
        let good = Options::default().solve(&matrix).unwrap().length.as_f64();
        let [greedy, descent] = [0, 3600].map(|seconds| {
            let time_limit = Some(Duration::from_secs(seconds));
            let options = Options { effort: Some(Effort::Quick), time_limit, ..Options::default() };
            let until = Until("preparing", false.into());
            let solution = solve_tuned(&matrix, &options, &until, &drafting).unwrap();
            assert_eq!(matrix.length_of(&solution.tour), Ok(solution.length));
            solution.length.as_f64() / good
        });
        assert!(greedy < 1.5 && descent < greedy.min(1.1), "{greedy}, then {descent}");
    }
}

/// Straight lines, each stretched by up to a fifth in each direction, plus `wait` on arriving.
fn stretched(size: usize, wait: impl Fn(usize) -> f64) -> Network {
    let places = Generator::new(Kind::Uniform, size, 7).unwrap().network(1);
    let length = |cell: usize| {
        let straight = places.distance(Node::new(cell / size), Node::new(cell % size)).unwrap();
        let stretch = 1.0 + (seed::mix(cell as u64) % 200) as f64 / 1000.0;
        (straight.as_f64() * stretch).round() + wait(cell % size)
    };
    Network::from_matrix(size, (0..size * size).map(length).collect()).unwrap()
}

#[test]
fn the_search_alone_finds_the_optimum_of_nearly_symmetric_costs() {
    let unproved = shrunk(|tuning| (tuning.proof.early_nodes, tuning.proof.normal.nodes) = (0, 0));
    let ends = Route::new(true, Some(Node::new(5)), Some(Node::new(6)));
    let closed = stretched(70, |_| 0.0);
    for network in [closed.clone().with_route(ends).unwrap(), closed] {
        let optimum = Options::new(Method::Exact).solve(&network).unwrap();
        let (solution, _) = solved(&network, Effort::Normal, &unproved);
        assert_eq!(solution.length, optimum.length);
        // The assignment's bound comes with the first tour.
        let bound = solution.lower_bound.unwrap().as_f64();
        assert!((0.6 * optimum.length.as_f64()..optimum.length.as_f64()).contains(&bound));
    }
}

#[test]
fn long_waits_at_the_stops_do_not_mislead_the_candidates() {
    let unproved = shrunk(|tuning| {
        (tuning.proof.early_nodes, tuning.proof.normal.nodes) = (0, 0);
        (tuning.start.assignment_nodes, tuning.trials.most_asymmetry) = (0, -1.0);
    });
    let wait = |stop: usize| (seed::mix(stop as u64 + 1) % 100_000_000) as f64;
    let optimum = Options::new(Method::Exact).solve(&stretched(70, |_| 0.0)).unwrap().length;
    let (solution, _) = solved(&stretched(70, wait), Effort::Normal, &unproved);
    let driven = solution.length.as_f64() - (0..70).map(wait).sum::<f64>();
    assert!((1.0..1.005).contains(&(driven / optimum.as_f64())), "{driven} for {optimum}");
}
