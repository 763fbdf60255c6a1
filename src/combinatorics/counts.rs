//! The counts of sections 2.2 to 2.6 for one n and p.

use num_bigint::BigUint;

use super::arithmetic::binomial_row;
use super::p_tests::{congruence_classes, p_tests, rotations_applied, strict_p_tests};
use super::p_tours::{distinct_p_tours, rearrangements};
use super::size::{CountError, check_size};

/// Whether a tour and its inverse count as one or as two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// A tour and its inverse are one.
    #[default]
    Undirected,
    /// A tour or test and its inverse are two, as in Theorem 2.2. A congruence class still holds
    /// each of its tests together with the inverse.
    Directed,
}

impl Direction {
    /// How many tours or tests each undirected one stands for.
    pub fn multiplicity(self) -> u8 {
        match self {
            Self::Undirected => 1,
            Self::Directed => 2,
        }
    }
}

/// The number of tours that each of the thesis's three enumerations visits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TourCounts {
    /// a (2.27), or A (2.39) when cumulative: each tour once.
    pub distinct: BigUint,
    /// c (2.36), or C (2.40) when cumulative: every strict test on every partition.
    pub constructive: BigUint,
    /// e, or E when cumulative: every class representative on every rotation of every partition.
    pub congruence: BigUint,
}

/// The counts for exchanging p links of a tour of n nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The number of nodes.
    pub n: u64,
    /// The number of links exchanged.
    pub p: usize,
    /// a, c and e. The appendix's α(n,r) is a(n, n − r).
    pub tours: TourCounts,
    /// A, C and E, the sums of a, c and e from 2 to p: the trials that prove a tour p-optimal.
    pub cumulative: TourCounts,
    /// b (2.24): the rejoinings of every partition, whether or not they reinsert a link.
    pub rearrangements: BigUint,
    /// u: the p-tests.
    pub tests: BigUint,
    /// v (2.33): the strict p-tests.
    pub strict_tests: BigUint,
    /// The congruence classes of strict p-tests.
    pub classes: BigUint,
}

impl Counts {
    /// The counts for one `p`.
    pub fn new(n: u64, p: usize, direction: Direction) -> Result<Self, CountError> {
        Ok(Self::up_to(n, p, direction)?.swap_remove(p))
    }

    /// The counts for p = 0, 1, …, `last`, which cost no more than the last alone.
    pub fn up_to(n: u64, last: usize, direction: Direction) -> Result<Vec<Self>, CountError> {
        check_size(n, last)?;
        let copies = direction.multiplicity();
        let rearranged: Vec<BigUint> = (0..=last).map(|p| rearrangements(n, p) * copies).collect();
        let distinct = distinct_p_tours(n, &rearranged);
        let partitions = binomial_row(n, last);

        let mut cumulative = TourCounts::default();
        let mut rows = Vec::new();
        for (p, (rearrangements, distinct)) in rearranged.into_iter().zip(distinct).enumerate() {
            let (strict_tests, classes) = (strict_p_tests(p) * copies, congruence_classes(p));
            let tours = TourCounts {
                distinct,
                constructive: &partitions[p] * &strict_tests,
                congruence: &partitions[p] * &classes * rotations_applied(p) * copies,
            };
            if p >= 2 {
                cumulative.distinct += &tours.distinct;
                cumulative.constructive += &tours.constructive;
                cumulative.congruence += &tours.congruence;
            }
            let (cumulative, tests) = (cumulative.clone(), p_tests(p) * copies);
            rows.push(Self {
                n,
                p,
                tours,
                cumulative,
                rearrangements,
                tests,
                strict_tests,
                classes,
            });
        }
        Ok(rows)
    }

    /// δ = c − a: the tours of the constructive enumeration that are repeats or not p-tours.
    pub fn redundant(&self) -> BigUint {
        &self.tours.constructive - &self.tours.distinct
    }
}
