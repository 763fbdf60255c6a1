//! Fixed links and ends, on networks large enough to be divided into regions.

use tsp3opt::network::random::Kind;
use tsp3opt::network::{Node, Route};
use tsp3opt::solve::Effort;

use crate::{at, checked, random};

#[test]
fn fixed_links_and_ends_are_kept() {
    for (size, effort) in [(300, Effort::Normal), (5000, Effort::Quick)] {
        // Chains of two links between far nodes, which a free search would never use.
        let firsts = (10..size - 2).step_by(size / 12).flat_map(|first| [first, first + 1]);
        let fixed: Vec<_> = firsts.map(|first| (Node::new(first), Node::new(first + 1))).collect();
        let (start, end) = (Node::new(3), Node::new(7));
        let network = random(Kind::Clustered, size, 0).with_fixed_links(fixed.clone()).unwrap();
        let network = network.with_route(Route::new(true, Some(start), Some(end))).unwrap();
        let tour = checked(&network, &at(effort)).tour;
        assert_eq!((tour[0], tour[size - 1]), (start, end));
        for (a, b) in fixed {
            assert!(tour.windows(2).any(|leg| leg == [a, b] || leg == [b, a]));
        }
    }
}

#[test]
fn an_open_route_is_shorter_than_the_round_trip() {
    let closed = random(Kind::Uniform, 250, 0);
    let open = closed.clone().with_route(Route::new(true, None, None)).unwrap();
    let round_trip = checked(&closed, &at(Effort::Normal));
    let legs = closed.legs(&round_trip.tour).map(|(a, b)| closed.distance(a, b).unwrap().as_f64());
    let cut_open = round_trip.length.as_f64() - legs.fold(0.0, f64::max);
    assert!(checked(&open, &at(Effort::Normal)).length.as_f64() <= cut_open);
}
