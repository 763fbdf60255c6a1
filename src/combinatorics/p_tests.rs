//! The numbers of p-tests, strict p-tests and their congruence classes (sections 2.3 and 2.4).

use num_bigint::BigUint;
use num_integer::gcd;
use num_traits::One;

use super::arithmetic::{exclude, factorial};

/// u(p): the ways to rejoin p segments into an undirected tour.
pub(super) fn p_tests(p: usize) -> BigUint {
    symmetric_tests(p, 1).swap_remove(p)
}

/// v(p) (2.33): the p-tests that reinsert no deleted link.
pub fn strict_p_tests(p: usize) -> BigUint {
    symmetric_strict_tests(p, 1)
}

/// The number of classes of strict p-tests under rotation of the segment labels.
///
/// By Burnside's lemma this is the mean, over the p rotations, of the number of strict tests that
/// a rotation leaves unchanged. φ(d) of the rotations have order d.
pub fn congruence_classes(p: usize) -> BigUint {
    if p == 0 {
        return BigUint::one();
    }
    let orders = (1..=p).filter(|&d| p.is_multiple_of(d));
    orders.map(|d| symmetric_strict_tests(p / d, d) * totient(d)).sum::<BigUint>() / p
}

/// w(p) of the appendix: the ways to seat p dancing pairs round a table, men and women alternating,
/// with no man beside his wife.
pub fn alternating_seatings(p: usize) -> BigUint {
    let factorials = running_products(p, |k| k - 1);
    exclude(p, |k| factorials[k].clone()) * 2u8
}

/// How often the method of section 2.4 applies each class representative to a partition.
///
/// The thesis applies the one 2-test once, not once for each rotation.
pub(crate) fn rotations_applied(p: usize) -> usize {
    if p <= 2 { 1 } else { p }
}

/// F(m,d): the strict tests on m·d segments that a rotation of order d leaves unchanged.
fn symmetric_strict_tests(m: usize, d: usize) -> BigUint {
    let tests = symmetric_tests(m, d);
    exclude(m, |k| tests[k].clone())
}

/// U(k,d) for k = 0..=last: the tests on k·d segments that a rotation of order d leaves unchanged.
fn symmetric_tests(last: usize, d: usize) -> Vec<BigUint> {
    let coprime_steps = totient(d);
    let mut tests = running_products(last, |k| 2 * d * (k - 1));
    for (k, count) in tests.iter_mut().enumerate().skip(1) {
        *count *= coprime_steps;
        if d == 2 {
            // A half turn may also carry a test to its own inverse.
            *count += factorial(k) << (2 * (k - 1));
        }
    }
    tests
}

/// 1, 1, factor(2), factor(2)·factor(3), … up to factor(last).
fn running_products(last: usize, factor: impl Fn(usize) -> usize) -> Vec<BigUint> {
    let mut products = vec![BigUint::one(); last + 1];
    for k in 2..=last {
        products[k] = &products[k - 1] * factor(k);
    }
    products
}

/// Euler's φ.
fn totient(d: usize) -> usize {
    (1..=d).filter(|&k| gcd(k, d) == 1).count()
}
