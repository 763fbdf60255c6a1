//! The pruned and the literal check, against each other and against a scan of all tours.

use std::sync::LazyLock;
use std::time::Duration;

use proptest::prelude::*;
use tsp3opt::combinatorics::Direction;
use tsp3opt::network::random::{Generator, Kind as Random};
use tsp3opt::network::{Distance, Metric, Network, Node};
use tsp3opt::proof::CheckMethod::{self, Congruence, Literal, Pruned};
use tsp3opt::proof::{Check, CheckOptions, Checker, Improvement, ProofError, Verdict};
use tsp3opt::ptest::Nondegenerate;
use tsp3opt::tour::Tour;

use crate::networks::Kind::{Clusters, Globe, Plane};
use crate::networks::{self, ONE_WAY, SYMMETRIC, cases};
use crate::oracle::{self, TOLERANCE};

pub fn options(p: usize, method: CheckMethod) -> CheckOptions {
    let mut options = CheckOptions::default();
    (options.p, options.method) = (p, method);
    options
}

pub fn check(network: &Network, tour: &Tour, p: usize, method: CheckMethod) -> Check {
    Checker::new(options(p, method)).check(network, tour, &()).unwrap()
}

/// The number of links in the exchange that a check found, once the exchange is seen to be real.
fn links_found(network: &Network, tour: &Tour, check: &Check) -> Option<usize> {
    let Improvement { gain, deleted, inserted, tour: shorter, length, .. } = match &check.verdict {
        Verdict::Improvable(improvement) => improvement,
        Verdict::POptimal => return None,
        Verdict::Undecided => panic!("there is no time limit"),
    };
    assert_eq!(network.length_of(shorter.nodes()).unwrap(), *length);
    assert!(gain.as_f64() > TOLERANCE);
    assert!((check.length.as_f64() - gain.as_f64() - length.as_f64()).abs() < TOLERANCE);
    let [old, new] = [tour, shorter].map(|tour| oracle::links(network, tour.nodes()));
    let only = |these: &[(usize, usize)], those: &[(usize, usize)]| -> Vec<(Node, Node)> {
        let own = these
            .iter()
            .filter(|&link| !those.contains(link) && link.0.max(link.1) < network.size());
        let mut links: Vec<_> = own.map(|&(a, b)| (Node::new(a), Node::new(b))).collect();
        links.sort();
        links
    };
    assert_eq!((deleted, inserted), (&only(&old, &new), &only(&new, &old)));
    let links = new.iter().filter(|link| !old.contains(link)).count();
    assert_eq!(check.p_proved.unwrap_or(1), links - 1);
    Some(links)
}

/// The tour that the pruned check's exchanges lead to, which it calls p-optimal.
pub fn descend(network: &Network, mut tour: Tour, p: usize) -> Tour {
    while let Verdict::Improvable(improvement) = check(network, &tour, p, Pruned).verdict {
        tour = improvement.tour;
    }
    tour
}

fn in_order(size: usize) -> Tour {
    Tour::new(Node::all(size).collect()).unwrap()
}

fn rearranged(order: &[usize]) -> Vec<Node> {
    order.iter().copied().map(Node::new).collect()
}

/// A matrix in which the links of the tour 0, 1, 2, … cost 10 and any others 1000, but for those
/// of one other tour, which is shorter by 1.
fn with_one_shorter_tour(shorter: &[Node]) -> Network {
    let size = shorter.len();
    let in_tour = |a: usize, b: usize| a.abs_diff(b) == 1 || a.abs_diff(b) == size - 1;
    let cell = |at: usize| if in_tour(at / size, at % size) { 10.0 } else { 1000.0 };
    let mut cells: Vec<f64> = (0..size * size).map(cell).collect();
    let links = (0..size).map(|at| (shorter[at].index(), shorter[(at + 1) % size].index()));
    for (rank, (a, b)) in links.filter(|&(a, b)| !in_tour(a, b)).enumerate() {
        let length = if rank == 0 { 9.0 } else { 10.0 };
        (cells[a * size + b], cells[b * size + a]) = (length, length);
    }
    Network::from_matrix(size, cells).unwrap()
}

static LITERAL: LazyLock<[Checker; 2]> =
    LazyLock::new(|| [Literal, Congruence].map(|method| Checker::new(options(9, method))));

proptest! {
    #![proptest_config(cases(150))]

    /// Follows the exchanges down to the optimum, so that each p gets its turn.
    #[test]
    fn all_methods_agree_with_a_scan_of_all_tours(case in networks::of(&[SYMMETRIC, ONE_WAY], 1..=9)) {
        let case = networks::Case { open: case.open && case.size < 9, ..case };
        let (network, start) = case.build();
        let mut tour = descend(&network, start, 1 + case.seed as usize % 3);
        loop {
            let fewest = oracle::fewest_links_to_improve(&network, tour.nodes());
            for p in 2..=9 {
                let found = links_found(&network, &tour, &check(&network, &tour, p, Pruned));
                prop_assert_eq!(found, fewest.filter(|&links| links <= p));
            }
            for checker in LITERAL.iter().filter(|_| network.is_symmetric()) {
                let literal = checker.check(&network, &tour, &()).unwrap();
                prop_assert_eq!(links_found(&network, &tour, &literal), fewest);
            }
            let last = check(&network, &tour, 9, Pruned);
            prop_assert_eq!(last.optimal, fewest.is_none());
            let Verdict::Improvable(improvement) = last.verdict else { break };
            tour = improvement.tour;
        }
    }

    #[test]
    fn pruned_and_literal_agree_on_tours_that_are_optimal_one_link_short(
        case in networks::of(&[SYMMETRIC], 10..=14),
    ) {
        let (network, mut tour) = case.build();
        for p in 2..=5 {
            tour = descend(&network, tour, p - 1);
            let found = |method| links_found(&network, &tour, &check(&network, &tour, p, method));
            prop_assert_eq!([found(Literal), found(Congruence)], [found(Pruned); 2]);
        }
    }

    /// Deep exchanges of several cycles are rare by chance, so here one is planted.
    #[test]
    fn a_planted_exchange_is_found_whatever_its_cycles(
        order in Just((0..8).collect::<Vec<usize>>()).prop_shuffle(),
        reversed in prop::array::uniform8(prop::bool::weighted(0.2)),
        shifts in prop::collection::vec(-20..20, 16),
    ) {
        let segment = |&s: &usize| if reversed[s] { [2 * s + 1, 2 * s] } else { [2 * s, 2 * s + 1] };
        let shorter = rearranged(&order.iter().flat_map(segment).collect::<Vec<_>>());
        let plain = with_one_shorter_tour(&shorter);
        // A shift at each node changes no tour's rank, but it changes every partial gain.
        let cell = |at: usize| {
            let (a, b) = (at / 16, at % 16);
            plain.distance(Node::new(a), Node::new(b)).unwrap().as_f64() + f64::from(shifts[a] + shifts[b])
        };
        let network = Network::from_matrix(16, (0..256).map(cell).collect()).unwrap();
        let tour = in_order(16);
        let own = oracle::links(&network, tour.nodes());
        let planted = oracle::links(&network, &shorter).iter().filter(|l| !own.contains(l)).count();
        let found = links_found(&network, &tour, &check(&network, &tour, planted, Pruned));
        prop_assert_eq!(found.is_some(), planted > 0);
    }
}

proptest! {
    #![proptest_config(cases(40))]

    /// At these sizes the search runs past its lists and into the spatial index.
    #[test]
    fn pruned_and_literal_agree_on_larger_networks(case in networks::of(&[SYMMETRIC], 36..=80)) {
        let (network, start) = case.build();
        let p = if case.size < 45 { 4 } else { 3 };
        let tour = descend(&network, start, p);
        prop_assert_eq!(check(&network, &tour, p, Literal).verdict, Verdict::POptimal);
    }
}

proptest! {
    #![proptest_config(cases(8))]

    /// At these sizes most last cycles are found through a survey of the tour.
    #[test]
    fn no_double_bridge_shortens_a_4_optimal_tour(
        case in networks::of(&[&[Plane, Clusters, Globe]], 80..=110),
    ) {
        let (network, start) = networks::Case { fixed_links: false, open: false, ..case }.build();
        let tour = descend(&network, start, 4);
        prop_assert!(oracle::best_double_bridge(&network, tour.nodes()) <= 0.0);
    }
}

#[test]
fn a_tour_that_only_a_double_bridge_improves() {
    let bridged = rearranged(&[0, 1, 2, 9, 10, 11, 6, 7, 8, 3, 4, 5]);
    let (network, tour) = (with_one_shorter_tour(&bridged), in_order(12));
    for method in [Pruned, Literal, Congruence] {
        assert_eq!(check(&network, &tour, 3, method).verdict, Verdict::POptimal);
        let Verdict::Improvable(found) = check(&network, &tour, 4, method).verdict else {
            panic!("{method:?} missed the double bridge");
        };
        assert_eq!((found.gain, found.tour.nodes()), (Distance::Whole(1), &bridged[..]));
    }
}

#[test]
fn literal_trials_are_those_that_the_counts_predict() {
    for (size, p) in [(4, 4), (7, 7), (10, 5), (11, 6), (20, 4)] {
        let network = Network::from_matrix(size, vec![1.0; size * size]).unwrap();
        let counts = &Nondegenerate::up_to(size as u64, p, Direction::Undirected).unwrap()[p];
        let trials = |method| check(&network, &in_order(size), p, method).trials.unwrap().into();
        assert_eq!(counts.cumulative_constructive, trials(Literal));
        assert_eq!(counts.cumulative_congruence, trials(Congruence));
    }
}

#[test]
fn rounding_noise_on_a_line_is_no_improvement() {
    let points = (0..40).map(|at| [f64::from(at * at) / 7.0, f64::from(at * at) / 3.0, 0.0]);
    let network = Network::from_points(Metric::Euclidean, points.collect()).unwrap();
    for method in [Pruned, Literal] {
        assert_eq!(check(&network, &in_order(40), 3, method).verdict, Verdict::POptimal);
    }
}

#[test]
fn the_exchange_found_is_the_same_on_any_number_of_threads() {
    let network = Generator::new(Random::Uniform, 150, 1).unwrap().network(0);
    let tour = descend(&network, in_order(150), 3);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| check(&network, &tour, 6, Pruned))
    };
    assert!(matches!(on(1).verdict, Verdict::Improvable(_)));
    assert_eq!([on(2), on(5)], [on(1), on(1)]);
}

#[test]
fn no_time_proves_nothing() {
    let network = Generator::new(Random::Uniform, 30, 1).unwrap().network(0);
    for method in [Pruned, Literal] {
        let mut options = options(6, method);
        (options.time_limit, options.bound) = (Some(Duration::ZERO), true);
        let tour = descend(&network, in_order(30), 6);
        let check = Checker::new(options).check(&network, &tour, &()).unwrap();
        assert_eq!(
            (check.verdict, check.optimal, check.lower_bound),
            (Verdict::Undecided, false, None)
        );
    }
}

#[test]
fn the_literal_method_refuses_what_it_cannot_do() {
    let refusal =
        |network, p| Checker::new(options(p, Literal)).check(&network, &in_order(12), &());
    let one_way = Network::from_matrix(12, (0..144).map(f64::from).collect()).unwrap();
    assert!(matches!(refusal(one_way, 3), Err(ProofError::NotSymmetric)));
    let flat = Network::from_matrix(12, vec![1.0; 144]).unwrap();
    assert!(matches!(refusal(flat, 10), Err(ProofError::TooManyTests(10))));
}
