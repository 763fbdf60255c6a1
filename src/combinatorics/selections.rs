//! Choosing p of n points so that exactly q adjacent pairs are chosen (section 2.1).

use num_bigint::BigUint;

use super::arithmetic::binomial_row;
use super::size::{CountError, check_size};

/// The ways to choose p of n points, listed by the number q of adjacent pairs chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selections {
    /// f1 (2.13): on a line, with an extra chosen point beyond each end. q runs to p + 1.
    pub line_with_both_ends: Vec<BigUint>,
    /// f2 (2.16): on a line, with an extra chosen point beyond one end. q runs to p.
    pub line_with_one_end: Vec<BigUint>,
    /// f3 (2.19): on a line. q runs to p.
    pub line: Vec<BigUint>,
    /// g (2.22): on a circle. q runs to p. This also counts the ways to cut a tour into p segments
    /// of which q are single nodes.
    pub circle: Vec<BigUint>,
}

impl Selections {
    /// Counts the selections of `p` of `n` points.
    pub fn new(n: u64, p: usize) -> Result<Self, CountError> {
        check_size(n, p)?;
        let (chosen, rest) = (p as u64, n - p as u64);
        let line_with_both_ends = match rest {
            0 => only_last(p + 1),
            _ => [by_pairs(chosen + 1, rest - 1, p), vec![BigUint::ZERO]].concat(),
        };
        Ok(Self {
            line_with_both_ends,
            line_with_one_end: by_pairs(chosen, rest, p),
            line: by_pairs(chosen.saturating_sub(1), rest + 1, p),
            circle: on_circle(n, p),
        })
    }
}

/// g(n,p,q) for q = 0..=p (Theorem 2.1).
pub(super) fn on_circle(n: u64, p: usize) -> Vec<BigUint> {
    let rest = n - p as u64;
    if p == 0 || rest == 0 {
        return only_last(p);
    }
    by_pairs(p as u64 - 1, rest, p).into_iter().map(|ways| ways * n / rest).collect()
}

/// C(joints, q) · C(gaps, p − q) for q = 0..=p, the shape that all four formulas share.
fn by_pairs(joints: u64, gaps: u64, p: usize) -> Vec<BigUint> {
    let spread = binomial_row(gaps, p).into_iter().rev();
    binomial_row(joints, p).into_iter().zip(spread).map(|(joined, apart)| joined * apart).collect()
}

/// A single selection, which has `q` adjacent pairs.
fn only_last(q: usize) -> Vec<BigUint> {
    (0..=q).map(|pairs| u8::from(pairs == q).into()).collect()
}
