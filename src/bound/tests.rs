//! The Held-Karp bound against dynamic programming. Only graphs too large for cuts get it, so no
//! test through the public items could know their optimum.

use rand::Rng;

use super::{HeldKarp, Weights};
use crate::network::{
    Costs, Graph, Length, Metric, NeighbourLists, Network, Node, Route, with_costs,
};
use crate::seed;
use crate::tour::Tour;
use crate::watch::Watch;
use crate::work::Meter;

/// Bellman, Held and Karp: the shortest path from the last node through each set, by its end.
pub(crate) fn optimum(costs: &impl Costs) -> Length {
    let last = costs.size() - 1;
    let link = |a: usize, b: usize| costs.between(Node::new(a), Node::new(b));
    let mut paths = vec![vec![None; last]; 1 << last];
    for set in 1_usize..1 << last {
        for end in (0..last).filter(|end| set >> end & 1 == 1) {
            let rest = set ^ 1 << end;
            let longer =
                (0..last).filter_map(|before| Some(paths[rest][before]? + link(before, end)));
            paths[set][end] = if rest == 0 { Some(link(last, end)) } else { longer.min() };
        }
    }
    (0..last).filter_map(|end| Some(paths[(1 << last) - 1][end]? + link(end, last))).min().unwrap()
}

#[test]
fn the_bound_is_never_above_the_optimum_and_usually_at_it() {
    let mut tight = 0;
    for case in 0..150 {
        let random = &mut seed::stream(case, 0);
        let size =
            if case % 3 == 0 { random.random_range(4..7) } else { random.random_range(5..12) };
        let mut number = || f64::from(random.random_range(-20..100));
        let network = match case % 3 {
            0 => Network::from_matrix(size, (0..size * size).map(|_| number()).collect()),
            _ => Network::from_points(
                Metric::RoundedEuclidean,
                (0..size).map(|_| [number(), number(), 0.0]).collect(),
            ),
        };
        let route = Route::new(case % 2 == 0, (case % 4 == 0).then_some(Node::new(1)), None);
        let network = network.unwrap().with_route(route).unwrap();
        let graph = Graph::new(&network).unwrap();
        let tour = Tour::trusted(graph.random_order(random));
        with_costs!(graph, costs => {
            let (weights, neighbours) = (Weights::new(&graph, costs), NeighbourLists::new(costs));
            let mut held_karp = HeldKarp::new(&weights, &neighbours);
            held_karp.ascend(&tour, false, &mut Meter::unlimited(Watch::IDLE)).unwrap();
            let (bound, optimum) = (held_karp.bound().unwrap(), optimum(costs));
            assert!(bound <= optimum, "case {case}");
            tight += usize::from(bound == optimum);
        });
    }
    assert!(tight > 100, "{tight}");
}
