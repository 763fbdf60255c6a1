//! The counts as JSON. They are strings, since they outgrow every JSON reader's numbers.

use serde::Serialize;

use super::quantity::Quantity::{self, *};
use super::quantity::Row;
use crate::combinatorics::{BigUint, CountError, Direction, Selections};

type Count = Option<String>;

#[derive(Serialize)]
pub struct CountRecord {
    n: u64,
    p: usize,
    directed: bool,
    a: Count,
    b: Count,
    c: Count,
    e: Count,
    u: Count,
    v: Count,
    classes: Count,
    redundant: Count,
    degenerate: Count,
    degenerate_classes: Count,
    c_nondegenerate: Count,
    e_nondegenerate: Count,
    cumulative: Cumulative,
    /// α(n,r) for this r, which is n − p.
    r: u64,
    alpha: Count,
    w: Count,
    g: Vec<String>,
    f1: Vec<String>,
    f2: Vec<String>,
    f3: Vec<String>,
}

#[derive(Serialize)]
struct Cumulative {
    a: Count,
    c: Count,
    e: Count,
    c_nondegenerate: Count,
    e_nondegenerate: Count,
}

/// The row with its counts written in this radix.
pub fn count_record(row: &Row, radix: u32) -> Result<CountRecord, CountError> {
    let (n, p) = (row.counts.n, row.counts.p);
    let count = |quantity: Quantity| quantity.of(row).map(|value| value.to_str_radix(radix));
    let list =
        |values: Vec<BigUint>| values.iter().map(|value| value.to_str_radix(radix)).collect();
    let selections = Selections::new(n, p)?;
    Ok(CountRecord {
        n,
        p,
        directed: row.direction == Direction::Directed,
        a: count(Distinct),
        b: count(Rearrangements),
        c: count(Constructive),
        e: count(Congruence),
        u: count(Tests),
        v: count(StrictTests),
        classes: count(Classes),
        redundant: count(Redundant),
        degenerate: count(Degenerate),
        degenerate_classes: count(DegenerateClasses),
        c_nondegenerate: count(ConstructiveNondegenerate),
        e_nondegenerate: count(CongruenceNondegenerate),
        cumulative: Cumulative {
            a: count(CumulativeDistinct),
            c: count(CumulativeConstructive),
            e: count(CumulativeCongruence),
            c_nondegenerate: count(CumulativeConstructiveNondegenerate),
            e_nondegenerate: count(CumulativeCongruenceNondegenerate),
        },
        r: n - p as u64,
        alpha: count(Distinct),
        w: count(Seatings),
        g: list(selections.circle),
        f1: list(selections.line_with_both_ends),
        f2: list(selections.line_with_one_end),
        f3: list(selections.line),
    })
}
