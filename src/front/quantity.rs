//! The quantities that `count` prints, with their letters and meanings.

use std::ops::RangeInclusive;

use crate::combinatorics::{BigUint, Counts, Direction, MAX_P, alternating_seatings};
use crate::message::{Message, Setting};
use crate::ptest::{Nondegenerate, PTestError, QUICK_CENSUS_P};

/// Everything known for one n and p.
pub struct Row {
    pub counts: Counts,
    /// Absent where the census would keep the user waiting.
    pub nondegenerate: Option<Nondegenerate>,
    pub direction: Direction,
}

impl Row {
    /// The row for this p, or without one a row for each p.
    pub fn asked(n: u64, p: Option<usize>, directed: bool) -> Result<Vec<Self>, Message> {
        if p.is_none() && n > MAX_P as u64 {
            let fault = format!("a row for each p needs n ≤ {MAX_P}; choose one row with ");
            return Err(Message::new(fault).then(Setting::named("p")));
        }
        let direction = if directed { Direction::Directed } else { Direction::Undirected };
        Row::range(n, p.map_or(0..=n as usize, |p| p..=p), direction)
            .map_err(|error| error.to_string().into())
    }

    pub fn range(
        n: u64,
        wanted: RangeInclusive<usize>,
        direction: Direction,
    ) -> Result<Vec<Self>, PTestError> {
        let (first, last) = wanted.into_inner();
        let counts = Counts::up_to(n, last, direction)?;
        let enumerated = match first {
            0..=QUICK_CENSUS_P => Nondegenerate::up_to(n, last.min(QUICK_CENSUS_P), direction)?,
            _ => Vec::new(),
        };
        let row = |counts: Counts| Self {
            nondegenerate: enumerated.get(counts.p).cloned(),
            counts,
            direction,
        };
        Ok(counts.into_iter().skip(first).map(row).collect())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Distinct,
    Rearrangements,
    Constructive,
    Redundant,
    Congruence,
    ConstructiveNondegenerate,
    CongruenceNondegenerate,
    Tests,
    StrictTests,
    Classes,
    Degenerate,
    DegenerateClasses,
    Seatings,
    CumulativeDistinct,
    CumulativeConstructive,
    CumulativeCongruence,
    CumulativeConstructiveNondegenerate,
    CumulativeCongruenceNondegenerate,
}

use Quantity::*;

/// The quantities under the headings that they are printed with.
pub const GROUPS: [(&str, &[Quantity]); 3] = [
    (
        "Tours",
        &[
            Distinct,
            Rearrangements,
            Constructive,
            Redundant,
            Congruence,
            ConstructiveNondegenerate,
            CongruenceNondegenerate,
        ],
    ),
    ("Tests", &[Tests, StrictTests, Classes, Degenerate, DegenerateClasses]),
    (
        "Trials that prove a tour p-optimal",
        &[
            CumulativeDistinct,
            CumulativeConstructive,
            CumulativeCongruence,
            CumulativeConstructiveNondegenerate,
            CumulativeCongruenceNondegenerate,
        ],
    ),
];

impl Quantity {
    /// The thesis's letter, and a few words on what it counts.
    pub fn legend(self) -> (&'static str, &'static str) {
        match self {
            Distinct => ("a", "distinct p-tours"),
            Rearrangements => ("b", "ways to cut into p segments and rejoin them"),
            Constructive => ("c", "tours from every strict test on every partition"),
            Redundant => ("δ", "redundant tours among those, c − a"),
            Congruence => ("e", "tours from one test a class, in every rotation"),
            ConstructiveNondegenerate => ("c*", "c without degenerate tests"),
            CongruenceNondegenerate => ("e*", "e without degenerate tests"),
            Tests => ("u", "p-tests: ways to rejoin p segments"),
            StrictTests => ("v", "strict p-tests, which reinsert no deleted link"),
            Classes => ("classes", "congruence classes of strict tests"),
            Degenerate => ("degenerate", "strict tests that split into two smaller ones"),
            DegenerateClasses => ("deg. classes", "congruence classes of degenerate tests"),
            Seatings => ("w", "alternating seatings of p dancing pairs"),
            CumulativeDistinct => ("A", "a summed from 2 to p"),
            CumulativeConstructive => ("C", "c summed from 2 to p"),
            CumulativeCongruence => ("E", "e summed from 2 to p"),
            CumulativeConstructiveNondegenerate => ("C*", "C without degenerate tests"),
            CumulativeCongruenceNondegenerate => ("E*", "E without degenerate tests"),
        }
    }

    /// The value, unless it needs a census that was not taken.
    pub fn of(self, row: &Row) -> Option<BigUint> {
        let (counts, enumerated) = (&row.counts, row.nondegenerate.as_ref());
        Some(match self {
            Distinct => counts.tours.distinct.clone(),
            Rearrangements => counts.rearrangements.clone(),
            Constructive => counts.tours.constructive.clone(),
            Redundant => counts.redundant(),
            Congruence => counts.tours.congruence.clone(),
            ConstructiveNondegenerate => enumerated?.constructive.clone(),
            CongruenceNondegenerate => enumerated?.congruence.clone(),
            Tests => counts.tests.clone(),
            StrictTests => counts.strict_tests.clone(),
            Classes => counts.classes.clone(),
            Degenerate => {
                BigUint::from(enumerated?.census.degenerate) * row.direction.multiplicity()
            }
            DegenerateClasses => enumerated?.census.degenerate_classes.into(),
            Seatings => alternating_seatings(counts.p),
            CumulativeDistinct => counts.cumulative.distinct.clone(),
            CumulativeConstructive => counts.cumulative.constructive.clone(),
            CumulativeCongruence => counts.cumulative.congruence.clone(),
            CumulativeConstructiveNondegenerate => enumerated?.cumulative_constructive.clone(),
            CumulativeCongruenceNondegenerate => enumerated?.cumulative_congruence.clone(),
        })
    }
}
