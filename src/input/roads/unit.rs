//! The units of a table of times or distances.

use crate::input::options::RouterTable;

/// What the numbers of a matrix count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// Thousandths of a second.
    Milliseconds,
    /// Tenths of a second, in which OSRM counts.
    Deciseconds,
    /// Seconds.
    Seconds,
    /// Minutes.
    Minutes,
    /// Hours.
    Hours,
    /// Metres.
    Metres,
    /// Kilometres.
    Kilometres,
    /// International miles.
    Miles,
}

impl Unit {
    /// Its symbol, such as `min`.
    pub fn symbol(self) -> &'static str {
        self.definition().0
    }

    /// Whether it measures durations or distances.
    pub fn table(self) -> RouterTable {
        self.definition().1
    }

    /// A length in this unit, as seconds or as metres.
    pub fn to_base(self, length: f64) -> f64 {
        tidy(length * self.definition().2)
    }

    fn definition(self) -> (&'static str, RouterTable, f64) {
        use RouterTable::{Distances, Durations};
        match self {
            Unit::Milliseconds => ("ms", Durations, 0.001),
            Unit::Deciseconds => ("ds", Durations, 0.1),
            Unit::Seconds => ("s", Durations, 1.0),
            Unit::Minutes => ("min", Durations, 60.0),
            Unit::Hours => ("h", Durations, 3600.0),
            Unit::Metres => ("m", Distances, 1.0),
            Unit::Kilometres => ("km", Distances, 1000.0),
            Unit::Miles => ("mi", Distances, 1609.344),
        }
    }
}

/// Rounds to a millionth, which rids a sum or a product of decimals of its binary noise.
pub fn tidy(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}
