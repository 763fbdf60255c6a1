//! Networks whose optimum is known by other means.

use std::f64::consts::TAU;

use tsp3opt::network::random::Kind;
use tsp3opt::network::{Metric, Network, Node};
use tsp3opt::solve::Effort;

use crate::{at, checked, grid, random};

/// The dynamic programme of Held and Karp.
fn optimum(network: &Network) -> f64 {
    let last = network.size() - 1;
    let link = |a, b| network.distance(Node::new(a), Node::new(b)).unwrap().as_f64();
    let mut shortest = vec![vec![f64::INFINITY; last]; 1 << last];
    for set in 1..1usize << last {
        for end in (0..last).filter(|end| set >> end & 1 == 1) {
            let rest = set ^ 1 << end;
            let members = (0..last).filter(|before| rest >> before & 1 == 1);
            let paths = members.map(|before| shortest[rest][before] + link(before, end));
            shortest[set][end] = paths.reduce(f64::min).unwrap_or_else(|| link(last, end));
        }
    }
    let tours = (0..last).map(|end| shortest[(1 << last) - 1][end] + link(end, last));
    tours.fold(f64::INFINITY, f64::min)
}

#[test]
fn small_networks_get_the_optimum() {
    for (size, &kind) in (3..=12).flat_map(|size| Kind::ALL.iter().map(move |kind| (size, kind))) {
        for network in (0..8).map(|index| random(kind, size, index)) {
            let (best, name) = (optimum(&network), network.name());
            assert_eq!(checked(&network, &at(Effort::Normal)).length.as_f64(), best, "{name}");
            assert!(checked(&network, &at(Effort::Quick)).length.as_f64() >= best, "{name}");
        }
    }
}

#[test]
fn a_grid_gets_the_optimum_in_each_metric() {
    for metric in [Metric::Euclidean, Metric::CeilEuclidean, Metric::Manhattan, Metric::Chebyshev] {
        assert_eq!(checked(&grid(metric, 18), &at(Effort::Normal)).length.as_f64(), 3240.0);
    }
}

#[test]
fn points_on_a_circle_are_visited_round_it_across_regions() {
    let size = 6000;
    let angle = |index: usize| TAU * (index * 1931 % size) as f64 / size as f64;
    let points = (0..size).map(|index| [angle(index).cos(), angle(index).sin(), 0.0]);
    let network = Network::from_points(Metric::Euclidean, points.collect()).unwrap();
    let length = checked(&network, &at(Effort::Quick)).length.as_f64();
    assert!((length - TAU).abs() < 1e-6, "{length}");
}

#[test]
fn equal_points_add_nothing() {
    let places = random(Kind::Uniform, 12, 0);
    let (metric, points) = places.points().unwrap();
    let crowd = Network::from_points(metric, points.repeat(300)).unwrap();
    assert_eq!(checked(&crowd, &at(Effort::Normal)).length.as_f64(), optimum(&places));
}

#[test]
fn a_hidden_one_way_circuit_is_found() {
    let (size, noise) = (150, random(Kind::Matrix, 150, 0));
    let length = |cell: usize| {
        let (from, to) = (cell / size, cell % size);
        let other = noise.distance(Node::new(from), Node::new(to)).map_or(0.0, |d| d.as_f64());
        if to == (from + 37) % size { 1.0 } else { 2.0 + other % 50.0 }
    };
    let network = Network::from_matrix(size, (0..size * size).map(length).collect()).unwrap();
    assert_eq!(checked(&network, &at(Effort::Normal)).length.as_f64(), 150.0);
}
