//! Binomials and factorials as big integers.

use num_bigint::BigUint;
use num_traits::One;

/// C(n, 0), C(n, 1), …, C(n, last), with zeros past n.
pub(super) fn binomial_row(n: u64, last: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::one()];
    for k in 0..last as u64 {
        row.push(&row[k as usize] * n.saturating_sub(k) / (k + 1));
    }
    row
}

/// C(n, k).
pub(crate) fn binomial(n: u64, k: usize) -> BigUint {
    binomial_row(n, k).swap_remove(k)
}

pub(super) fn factorial(n: usize) -> BigUint {
    (2..=n).product()
}

/// Σ (−1)^(m−k) C(m,k) all(k) over k = 0..=m: inclusion and exclusion.
///
/// If all(k) counts the arrangements of k things, this counts those of m things in which none of
/// m interchangeable conditions holds.
pub(super) fn exclude(m: usize, all: impl Fn(usize) -> BigUint) -> BigUint {
    let terms: Vec<BigUint> =
        binomial_row(m as u64, m).into_iter().enumerate().map(|(k, ways)| ways * all(k)).collect();
    alternating_sum(&terms)
}

/// The last term, less the one before it, plus the one before that, and so on.
pub(super) fn alternating_sum(terms: &[BigUint]) -> BigUint {
    let added: BigUint = terms.iter().rev().step_by(2).sum();
    let subtracted: BigUint = terms.iter().rev().skip(1).step_by(2).sum();
    added - subtracted
}
