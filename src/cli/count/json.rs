//! The counts as JSON. They are decimal strings, since they outgrow every JSON reader's numbers.

use std::io::Write;

use serde::Serialize;
use tsp3opt::combinatorics::{BigUint, Direction, Selections};

use super::quantity::Quantity::{self, *};
use super::quantity::Row;

type Count = Option<String>;

#[derive(Serialize)]
struct Line {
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

pub fn write(row: &Row, out: &mut impl Write) -> anyhow::Result<()> {
    let (n, p) = (row.counts.n, row.counts.p);
    let count = |quantity: Quantity| quantity.of(row).map(|value| value.to_string());
    let list = |values: Vec<BigUint>| values.iter().map(BigUint::to_string).collect();
    let selections = Selections::new(n, p)?;
    let line = Line {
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
    };
    serde_json::to_writer(&mut *out, &line)?;
    Ok(writeln!(out)?)
}
