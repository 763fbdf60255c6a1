//! A scratch folder with stops in it, and the binary run there.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use tempfile::TempDir;

use crate::server::Position;

pub struct Desk {
    folder: TempDir,
    /// Those of `stops.csv`, which are named S1, S2 and so on, and have a column `parcels`.
    pub stops: Vec<Position>,
}

pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn with_stops(count: usize) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(count as u64);
        let mut degrees = |from: u32| f64::from(random.random_range(from..from + 500)) / 1e4;
        let stops = (0..count).map(|_| [degrees(156_000), degrees(484_000)]).collect();
        let desk = Desk { folder: TempDir::new().unwrap(), stops };
        desk.write("stops.csv", &desk.sheet(0..count));
        desk
    }

    /// A sheet of these stops, in this order.
    pub fn sheet(&self, rows: impl IntoIterator<Item = usize>) -> String {
        let row = |at: usize| {
            format!("S{},{},{},{}\n", at + 1, self.stops[at][1], self.stops[at][0], 70 + at)
        };
        ["name,lat,lon,parcels\n".into()].into_iter().chain(rows.into_iter().map(row)).collect()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn read_json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The arguments are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
        command.args(arguments.split_whitespace()).current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    pub fn attempt(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Ran { code: output.status.code(), out, err }
    }

    /// A run that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> Ran {
        let ran = self.attempt(arguments);
        assert_eq!(ran.code, Some(0), "{arguments}: {}", ran.err);
        ran
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json")).out).unwrap()
    }

    /// Asserts that a run exits with this code, prints no result, and says these words.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, code: i32, words: &str) {
        let ran = self.attempt(arguments);
        assert_eq!((ran.code, ran.out.as_str()), (Some(code), ""), "{arguments}: {}", ran.err);
        assert!(ran.err.contains(words), "{arguments}: {}", ran.err);
    }

    /// The shortest round of the stops, by trying every order.
    pub fn optimum(&self, length: fn(Position, Position) -> f64) -> f64 {
        shortest(self.stops[0], &self.stops[1..], Some(self.stops[0]), length)
    }
}

/// The shortest way from one place through all the others, and then to any last one.
pub fn shortest(
    from: Position,
    rest: &[Position],
    last: Option<Position>,
    length: fn(Position, Position) -> f64,
) -> f64 {
    let via = |at: usize| {
        length(from, rest[at])
            + shortest(rest[at], &[&rest[..at], &rest[at + 1..]].concat(), last, length)
    };
    (0..rest.len()).map(via).reduce(f64::min).unwrap_or(last.map_or(0.0, |last| length(from, last)))
}

/// A report's tour, as indices from 0.
pub fn tour(report: &Value) -> Vec<usize> {
    report["tour"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node.as_u64().unwrap() as usize - 1)
        .collect()
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64) {
    assert!(
        found.as_f64().is_some_and(|found| (found - expected).abs() < 1e-6),
        "{found} is not {expected}"
    );
}
