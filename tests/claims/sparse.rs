//! Lists of links, which stay sparse through the search, the proof and its check.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng as Random;
use tsp3opt::network::{Network, NetworkError, Node, Route};
use tsp3opt::proof::{CheckOptions, Checker};
use tsp3opt::solve::{Method, Options, Search, SolveError};
use tsp3opt::tour::Tour;
use tsp3opt::verify::verify;

type Links = Vec<(Node, Node, f64)>;

/// A ring through the nodes in a random order, less so many of its links, and with some chords.
fn ring(size: usize, gaps: usize, chords: usize, is_one_way: bool, random: &mut Random) -> Links {
    let mut order: Vec<Node> = Node::all(size).collect();
    order.shuffle(random);
    let mut pairs: Vec<_> = (gaps..size).map(|at| (order[at], order[(at + 1) % size])).collect();
    pairs.extend(
        (0..chords)
            .map(|_| [(); 2].map(|()| order[random.random_range(0..size)]))
            .map(<(Node, Node)>::from),
    );
    let mut links = Vec::new();
    for (a, b) in pairs {
        let length = f64::from(random.random_range(1..100));
        links.push((a, b, length));
        links.extend((!is_one_way || random.random()).then_some((b, a, length)));
    }
    links
}

/// The shortest way to finish a path along the links, by trying them all.
fn shortest(links: &Links, size: usize, route: Route, path: &mut Vec<Node>) -> Option<f64> {
    let last = *path.last().unwrap();
    let leaving = links.iter().filter(|link| link.0 == last);
    if path.len() == size {
        let home = leaving.filter(|link| link.1 == path[0]).map(|link| link.2);
        let may_end = route.end().is_none_or(|end| end == last);
        return if route.is_open() { may_end.then_some(0.0) } else { home.reduce(f64::min) };
    }
    let mut lengths = Vec::new();
    for &(_, to, length) in leaving {
        if !path.contains(&to) {
            path.push(to);
            lengths.extend(shortest(links, size, route, path).map(|rest| length + rest));
            path.pop();
        }
    }
    lengths.into_iter().reduce(f64::min)
}

#[test]
fn optima_refusals_and_certificates_agree_with_a_search_of_all_paths() {
    let (mut proved, mut without_tour) = (0, 0);
    for seed in 0..200 {
        let random = &mut Random::seed_from_u64(seed);
        let size = random.random_range(17..=22);
        let links = ring(size, random.random_range(0..2), 14, random.random(), random);
        let mut end = |node| random.random_bool(0.4).then_some(Node::new(node));
        let route = if seed % 2 == 0 { Route::default() } else { Route::new(true, end(0), end(1)) };
        let starts = Node::all(size).filter(|&node| match route.is_open() {
            true => route.start().is_none_or(|start| start == node),
            false => node.index() == 0,
        });
        let optimum = starts
            .filter_map(|start| shortest(&links, size, route, &mut vec![start]))
            .reduce(f64::min);

        let network = Network::from_links(size, &links).unwrap().with_route(route).unwrap();
        let mut options = Options::default();
        options.certificate = true;
        let solution = match options.solve(&network) {
            Err(SolveError::Network(NetworkError::NoTourExists(_))) if optimum.is_none() => {
                without_tour += 1;
                continue;
            }
            outcome => outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}")),
        };
        assert_eq!((Some(solution.length.as_f64()), solution.optimal), (optimum, true), "{seed}");
        let certificate = solution.certificate.unwrap().to_string();
        assert_eq!(verify(&network, certificate.as_bytes()).unwrap().length, solution.length);
        proved += 1;
    }
    assert!(proved >= 80 && without_tour >= 20, "{proved} proved, {without_tour} had no tour");
}

#[test]
fn a_tour_is_as_p_optimal_among_the_links_as_in_their_matrix() {
    let mut improvable = 0;
    for seed in 0..60 {
        let (random, size) = (&mut Random::seed_from_u64(seed), 70);
        let links = ring(size, 0, 400, seed % 3 == 0, random);
        let route = Route::new(seed % 2 == 0, None, None);
        let sparse = Network::from_links(size, &links).unwrap().with_route(route).unwrap();
        let length = |a, b| {
            sparse.distance(Node::new(a), Node::new(b)).map_or(f64::INFINITY, |d| d.as_f64())
        };
        let dense = Network::from_fn(size, length).unwrap().with_route(route).unwrap();
        let mut options = Options::new(Method::Thesis(Search::ThreeOpt { literal: false }));
        (options.seed, options.limit) =
            (seed, tsp3opt::solve::Limit::Exactly(1.try_into().unwrap()));
        let tour = Tour::new(options.solve(&sparse).unwrap().tour).unwrap();
        let mut five = CheckOptions::default();
        five.p = 5;
        let [listed, scanned] = [&sparse, &dense]
            .map(|network| Checker::new(five).check(network, &tour, &()).unwrap().p_proved);
        assert!(listed == scanned && listed >= Some(3), "seed {seed}: {listed:?}, {scanned:?}");
        improvable += usize::from(listed < Some(5));
    }
    assert!(improvable >= 10, "only {improvable} tours could be improved");
}

/// Past the limit of a matrix, which would take 3.5 GB here.
#[test]
fn a_large_ring_with_chords_is_found_and_proved() {
    for is_one_way in [false, true] {
        let links = ring(21_000, 0, 500, is_one_way, &mut Random::seed_from_u64(1));
        let network = Network::from_links(21_000, &links).unwrap();
        let mut options = Options::default();
        options.certificate = true;
        let solution = options.solve(&network).unwrap();
        verify(&network, solution.certificate.unwrap().to_string().as_bytes()).unwrap();
    }
}

#[test]
fn a_link_must_have_known_ends_and_a_number() {
    let [a, b] = [0, 9].map(Node::new);
    assert!(matches!(Network::from_links(9, &[(a, b, 1.0)]), Err(NetworkError::UnknownNode(_))));
    for bad in [f64::NAN, f64::NEG_INFINITY, 1e101] {
        let error = Network::from_links(10, &[(b, a, bad)]).unwrap_err();
        assert_eq!(error, NetworkError::BadNumber { row: 10 });
    }
}
