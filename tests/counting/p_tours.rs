use std::collections::BTreeSet;
use std::convert::Infallible;

use tsp3opt::combinatorics::{Counts, Direction};
use tsp3opt::ptest::{Enumeration, PTours};

use crate::brute_force::{directed_tours, new_links};

fn listed(n: usize, p: usize, enumeration: Enumeration) -> Vec<Vec<usize>> {
    let mut tours = Vec::new();
    let Ok(()) = PTours::new(n as u64, p, enumeration).unwrap().try_for_each(|tour| {
        tours.push(tour.iter().map(|&node| node as usize).collect());
        Ok::<_, Infallible>(())
    });
    tours
}

#[test]
fn stream_lengths_are_a_c_and_e() {
    for n in 3..=9 {
        for counts in Counts::up_to(n as u64, n.min(6), Direction::Undirected).unwrap() {
            let length = |enumeration| listed(n, counts.p, enumeration).len().into();
            assert_eq!(counts.tours.distinct, length(Enumeration::Distinct));
            assert_eq!(counts.tours.constructive, length(Enumeration::Constructive));
            assert_eq!(counts.tours.congruence, length(Enumeration::Congruence));
        }
    }
}

#[test]
fn the_distinct_stream_is_each_p_tour_once() {
    for n in 3..=8 {
        let mut all = directed_tours(n);
        all.retain(|tour| tour[1] < tour[n - 1]);
        all.sort();
        for p in 0..=n {
            let mut tours = listed(n, p, Enumeration::Distinct);
            tours.sort();
            assert!(tours.iter().eq(all.iter().filter(|tour| new_links(tour) == p)), "{n} {p}");
        }
    }
}

#[test]
fn the_repeating_streams_reach_every_p_tour_and_nothing_further() {
    for (n, p) in [(5, 2), (6, 3), (7, 4), (8, 5), (6, 6)] {
        let distinct: BTreeSet<_> = listed(n, p, Enumeration::Distinct).into_iter().collect();
        for enumeration in [Enumeration::Constructive, Enumeration::Congruence] {
            let mut tours: BTreeSet<_> = listed(n, p, enumeration).into_iter().collect();
            tours.retain(|tour| new_links(tour) >= p);
            assert_eq!(tours, distinct);
        }
    }
}
