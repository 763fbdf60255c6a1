//! Time and distance, kept apart.

use std::collections::HashMap;
use std::fmt;
use std::ops::Add;

use super::unit::{Unit, tidy};
use crate::input::options::RouterTable;
use crate::network::{Network, Node};

/// What a leg or a route takes, as far as that is known. It prints as `1 h 07 min, 31.4 km`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Travel {
    /// In seconds.
    pub time: Option<f64>,
    /// In metres.
    pub distance: Option<f64>,
}

impl Travel {
    /// One length, which is a time or a distance.
    pub fn of(length: f64, unit: Unit) -> Self {
        let length = Some(unit.to_base(length));
        match unit.table() {
            RouterTable::Durations => Travel { time: length, distance: None },
            RouterTable::Distances => Travel { time: None, distance: length },
        }
    }

    /// This, with whatever it lacks from the other.
    pub(super) fn or(self, other: Travel) -> Self {
        Travel { time: self.time.or(other.time), distance: self.distance.or(other.distance) }
    }
}

/// A sum is known only if both its terms are.
impl Add for Travel {
    type Output = Travel;

    fn add(self, other: Travel) -> Travel {
        let sum = |a: Option<f64>, b: Option<f64>| Some(tidy(a? + b?));
        Travel { time: sum(self.time, other.time), distance: sum(self.distance, other.distance) }
    }
}

impl fmt::Display for Travel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = self.time.map(|seconds| match (seconds.round(), (seconds / 60.0).round()) {
            (seconds @ ..60.0, _) => format!("{} s", seconds + 0.0),
            (_, minutes @ ..60.0) => format!("{minutes} min"),
            (_, minutes) => format!("{} h {:02} min", (minutes / 60.0).floor(), minutes % 60.0),
        });
        let distance = self.distance.map(|metres| match metres.round() {
            metres @ ..1000.0 => format!("{} m", metres + 0.0),
            _ => format!("{:.1} km", metres / 1000.0),
        });
        f.write_str(&time.into_iter().chain(distance).collect::<Vec<_>>().join(", "))
    }
}

/// What an instance knows of its links beside their lengths.
#[derive(Clone, Debug, Default)]
pub struct Roads {
    /// That of the network's lengths.
    pub unit: Option<Unit>,
    /// The distances if those are times, or the times if they are distances.
    pub other: Option<(Network, Unit)>,
    /// The lines of some links, as longitudes and latitudes.
    pub streets: HashMap<(Node, Node), Vec<[f64; 2]>>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_driver_reads_the_nearest_minute_and_a_tenth_of_a_kilometre() {
        for (seconds, metres, words) in [
            (4020.0, 31_449.0, "1 h 07 min, 31.4 km"),
            (3580.0, 999.6, "1 h 00 min, 1.0 km"),
            (59.6, 850.2, "1 min, 850 m"),
            (0.0, 0.0, "0 s, 0 m"),
            (90_000.0, 2e6, "25 h 00 min, 2000.0 km"),
        ] {
            assert_eq!(Travel { time: Some(seconds), distance: Some(metres) }.to_string(), words);
        }
        assert_eq!(Travel::of(2.0, Unit::Miles).to_string(), "3.2 km");
        assert_eq!(Travel::of(3.0, Unit::Deciseconds).time, Some(0.3));
    }
}
