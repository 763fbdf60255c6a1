//! The number of distinct undirected p-tours (section 2.2).

use num_bigint::BigUint;
use num_traits::One;

use super::arithmetic::{alternating_sum, factorial};
use super::selections::on_circle;

/// b(n,p) (2.24), halved for undirected tours: every rejoining of every partition into p segments.
pub(super) fn rearrangements(n: u64, p: usize) -> BigUint {
    if p == 0 {
        return BigUint::one();
    }
    let reversals: BigUint =
        on_circle(n, p).into_iter().enumerate().map(|(q, ways)| ways << (p - q)).sum();
    (reversals * factorial(p - 1)) >> 1
}

/// a(n,p) (2.27) for each p, from b(n,p) for p = 0, 1, ….
pub(super) fn distinct_p_tours(n: u64, rearrangements: &[BigUint]) -> Vec<BigUint> {
    // terms[k] is C(n−k, p−k)·b(n,k). Stepping it from p − 1 to p needs only small factors.
    let mut terms: Vec<BigUint> = Vec::new();
    let mut distinct = Vec::new();
    for (p, rearranged) in rearrangements.iter().enumerate() {
        for (k, term) in terms.iter_mut().enumerate() {
            *term *= n + 1 - p as u64;
            *term /= p - k;
        }
        terms.push(rearranged.clone());
        distinct.push(alternating_sum(&terms));
    }
    distinct
}
