//! Every trial ends with what its search guarantees.

use proptest::prelude::*;
use tsp3opt::network::{Network, Node};
use tsp3opt::solve::{Enumerate, Search, Skip, solve};

use crate::brute::{Table, each_tour};
use crate::networks::{Kind, any_kind, network, seeded};
use crate::run::{THREE_OPT, accelerated, trials};

fn tours(network: &Network, search: Search, count: u64) -> Vec<Vec<Node>> {
    let solution = solve(network, &trials(search, count), &()).unwrap();
    assert_eq!(solution.tours.iter().map(|listed| listed.count).sum::<u64>(), count);
    solution.tours.into_iter().map(|listed| listed.tour).collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn three_opt_ends_three_optimal(kind in any_kind(), size in 4..40_usize, seed: u64) {
        let network = network(kind, size, seed);
        let table = Table::of(&network);
        let literal = Search::ThreeOpt { literal: true };
        let [seen, seen_literal] = [false, true].map(|literal| accelerated(Skip::Seen, literal));
        for search in [THREE_OPT, literal, seen, seen_literal] {
            for tour in tours(&network, search, 4) {
                prop_assert!(table.is_three_optimal(&tour), "{search:?}");
            }
        }
    }

    #[test]
    fn no_admitted_move_shortens_an_accelerated_tour(
        kind in any_kind(), size in 4..40_usize, flag in 1..6_usize, seed: u64,
    ) {
        let network = network(kind, size, seed);
        let table = Table::of(&network);
        for skip in [Skip::Inserted, Skip::Deleted] {
            for literal in [false, true] {
                for tour in tours(&network, Search::Accelerated { flag, skip, literal }, 4) {
                    prop_assert!(!table.has_admitted_move(&tour, flag, skip), "{skip:?} {literal}");
                }
            }
        }
    }

    #[test]
    fn popt_ends_p_optimal(kind in any_kind(), size in 4..9_usize, p in 2..6_usize, seed: u64) {
        let network = network(kind, size, seed);
        for enumerate in [Enumerate::Pruned, Enumerate::Literal, Enumerate::Congruence] {
            for tour in tours(&network, Search::POpt { p, enumerate }, 3) {
                let own = network.length_of(&tour).unwrap().as_f64();
                let links: Vec<_> = network.legs(&tour).collect();
                let is_new = |&(a, b): &_| !links.contains(&(a, b)) && !links.contains(&(b, a));
                each_tour(&network, |other, length| {
                    assert!(length >= own || network.legs(other).filter(is_new).count() > p);
                });
            }
        }
    }
}

#[test]
fn the_guarantees_hold_where_moves_outrun_the_neighbour_lists() {
    for (kind, size) in [(Kind::Clustered, 110), (Kind::NonMetric, 90), (Kind::Clustered, 260)] {
        let network = network(kind, size, 7);
        let (table, count) = (Table::of(&network), if size < 200 { 12 } else { 2 });
        assert!(tours(&network, THREE_OPT, count).iter().all(|tour| table.is_three_optimal(tour)));
        for skip in [Skip::Inserted, Skip::Deleted] {
            let tours = tours(&network, accelerated(skip, false), count);
            assert!(tours.iter().all(|tour| !table.has_admitted_move(tour, 3, skip)), "{skip:?}");
        }
    }
}

#[test]
fn a_skipped_move_is_not_made_and_no_proof_is_claimed() {
    let network = network(Kind::Euclidean, 40, 3);
    let table = Table::of(&network);
    for skip in [Skip::Inserted, Skip::Deleted] {
        let tours = tours(&network, accelerated(skip, true), 200);
        let flawed = tours.iter().find(|tour| !table.is_three_optimal(tour)).unwrap();
        let mut options = trials(accelerated(skip, false), 1);
        options.initial = Some(flawed.clone());
        let solution = solve(&network, &options, &()).unwrap();
        assert_eq!((&solution.tour, solution.p_optimal), (flawed, None));
    }
}

#[test]
fn a_large_network_leaves_the_literal_loops_nothing_to_do() {
    let network = network(Kind::Euclidean, 5001, 1);
    let pruned = tours(&network, Search::ACCELERATED, 1).remove(0);
    let mut options = trials(accelerated(Skip::Inserted, true), 1);
    options.initial = Some(pruned.clone());
    assert_eq!(solve(&network, &options, &()).unwrap().tour, pruned);
}
