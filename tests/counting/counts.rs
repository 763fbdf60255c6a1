use tsp3opt::combinatorics::Direction::{Directed, Undirected};
use tsp3opt::combinatorics::{BigUint, CountError, Counts, Selections, alternating_seatings};
use tsp3opt::ptest::Nondegenerate;

use crate::brute_force::{directed_tours, new_links};

fn big(counts: &[usize]) -> Vec<BigUint> {
    counts.iter().map(|&count| count.into()).collect()
}

#[test]
fn selections_match_all_subsets() {
    for n in 3..=12 {
        for p in 0..=n {
            let mut f1 = vec![0; p + 2];
            let [mut f2, mut f3, mut g] = [0; 3].map(|_| vec![0; p + 1]);
            let pairs = |points: u32| (points & points >> 1).count_ones() as usize;
            for subset in (0u32..1 << n).filter(|subset| subset.count_ones() as usize == p) {
                f1[pairs(1 << (n + 1) | subset << 1 | 1)] += 1;
                f2[pairs(subset << 1 | 1)] += 1;
                f3[pairs(subset)] += 1;
                g[pairs(subset | (subset & 1) << n)] += 1;
            }
            let selections = Selections::new(n as u64, p).unwrap();
            assert_eq!(selections.line_with_both_ends, big(&f1), "f1({n},{p})");
            assert_eq!(selections.line_with_one_end, big(&f2), "f2({n},{p})");
            assert_eq!(selections.line, big(&f3), "f3({n},{p})");
            assert_eq!(selections.circle, big(&g), "g({n},{p})");
        }
    }
}

#[test]
fn distinct_p_tours_match_a_classification_of_all_tours() {
    for n in 3..=9 {
        let mut by_p = vec![0; n + 1];
        directed_tours(n).iter().for_each(|tour| by_p[new_links(tour)] += 1);
        for (direction, copies) in [(Directed, 1), (Undirected, 2)] {
            let rows = Counts::up_to(n as u64, n, direction).unwrap();
            let counted: Vec<_> =
                rows.iter().map(|row| &row.tours.distinct * copies as u8).collect();
            assert_eq!(counted, big(&by_p), "n = {n}, {direction:?}");
        }
    }
}

#[test]
fn p_tours_of_every_p_add_up_to_all_tours() {
    for n in 3..=60 {
        let rows = Counts::up_to(n, n as usize, Undirected).unwrap();
        let all_tours: BigUint = (3..n).product();
        assert_eq!(rows.iter().map(|row| &row.tours.distinct).sum::<BigUint>(), all_tours);
        assert_eq!(rows[n as usize].rearrangements, all_tours);
        assert_eq!(&rows[n as usize].cumulative.distinct + 1u8, all_tours);
    }
}

#[test]
fn seatings_are_twice_the_cycles_without_a_successive_pair() {
    for p in 1..=8 {
        let has_no_succession = |cycle: &&Vec<usize>| {
            (0..p).all(|place| cycle[(place + 1) % p] != cycle[place] % p + 1)
        };
        let cycles = directed_tours(p).iter().filter(has_no_succession).count();
        assert_eq!(alternating_seatings(p), (2 * cycles).into(), "p = {p}");
    }
}

#[test]
fn corrected_polynomials_hold() {
    for n in (5..30).chain([1000]) {
        let rows = Counts::up_to(n as u64, 4, Undirected).unwrap();
        let nondegenerate = Nondegenerate::up_to(n as u64, 4, Undirected).unwrap();
        let polynomial = |coefficients: &[i64], divisor: i64| {
            let value = coefficients.iter().fold(0, |sum, coefficient| sum * n + coefficient);
            BigUint::from((n * value / divisor) as u64)
        };
        assert_eq!(rows[3].tours.distinct, polynomial(&[2, -15, 28], 3));
        assert_eq!(rows[4].redundant(), polynomial(&[17, -117, 210], 2));
        assert_eq!(rows[3].cumulative.distinct, polynomial(&[4, -27, 47], 6));
        assert_eq!(rows[4].cumulative.distinct, polynomial(&[25, -338, 1571, -2482], 24));
        assert_eq!(rows[4].cumulative.congruence, polynomial(&[3, -16, 28, -15], 2));
        assert_eq!(nondegenerate[4].cumulative_congruence, polynomial(&[8, -42, 73, -39], 6));
    }
}

#[test]
fn impossible_sizes_are_refused() {
    let refusal = |n, p| Counts::new(n, p, Undirected).unwrap_err();
    assert_eq!(refusal(2, 2), CountError::TooFewNodes(2));
    assert_eq!(refusal(5, 6), CountError::MoreLinksThanNodes { n: 5, p: 6 });
    assert_eq!(refusal(5000, 1001), CountError::TooManyLinks(1001));
    assert_eq!(refusal(u64::MAX, 3), CountError::TooManyNodes(u64::MAX));
}
