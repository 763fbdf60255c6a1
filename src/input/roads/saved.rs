//! Reads the file in which a router's table is kept, which `output::write_matrix` writes.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, Error, SeqAccess, Visitor};

pub use super::matrix::word;
use super::matrix::{Asked, Matrix};
use crate::input::error::{ReadError, Result};
use crate::input::options::RouterTable;
use crate::message::quoted;

pub const FORMAT: &str = "tsp3opt-matrix";
/// Keys may be added within a version. It changes only if an older reader would misread the file.
pub const VERSION: u64 = 1;

#[derive(Deserialize)]
struct File {
    table: String,
    units: Units,
    #[serde(default)]
    profile: String,
    stops: Vec<Stop>,
    durations: Option<Cells>,
    distances: Option<Cells>,
}

#[derive(Deserialize)]
struct Units {
    durations: Option<String>,
    distances: Option<String>,
}

#[derive(Deserialize)]
struct Stop {
    name: Option<String>,
    lat: f64,
    lon: f64,
    #[serde(default)]
    moved: f64,
}

/// `wanted` overrides the table that the file says was chosen.
pub fn read(
    text: &[u8],
    version: Option<u64>,
    source: &str,
    wanted: Option<RouterTable>,
) -> Result<Matrix> {
    match version {
        Some(VERSION) => {}
        Some(later) if later > VERSION => {
            let cause =
                format!("it is of version {later}, and this release reads version {VERSION}");
            return Err(ReadError::unsupported(cause));
        }
        _ => return Err(ReadError::malformed("its \"version\" is missing or unknown")),
    }
    let file: File = serde_json::from_slice(text).map_err(|error| syntax(&error))?;
    let size = file.stops.len();
    let table = |key: &str, cells: Option<Cells>, unit: Option<String>, expected: &str| match cells
    {
        Some(_) if unit.as_deref() != Some(expected) => {
            Err(ReadError::malformed(format!("the unit of its {key} is not \"{expected}\"")))
        }
        Some(Cells { rows, cells }) if (rows, cells.len()) != (size, size * size) => {
            let columns = cells.len() / rows.max(1);
            Err(ReadError::malformed(format!(
                "it has {size} stops, and {rows} rows of {columns} {key}"
            )))
        }
        cells => Ok(cells.map(|table| table.cells)),
    };
    let tables = [
        table("durations", file.durations, file.units.durations, "s")?,
        table("distances", file.distances, file.units.distances, "m")?,
    ];
    let chosen = [RouterTable::Durations, RouterTable::Distances]
        .into_iter()
        .find(|&it| word(it) == file.table);
    let chosen = chosen.ok_or_else(|| {
        ReadError::malformed(format!("there is no table {}", quoted(&file.table)))
    })?;
    let moved = file.stops.iter().map(|stop| stop.moved).collect();
    Ok(Matrix {
        positions: Some(file.stops.iter().map(|stop| [stop.lon, stop.lat]).collect()),
        asked: Some(Asked { profile: file.profile, moved, was_saved: true }),
        names: file.stops.into_iter().map(|stop| stop.name).collect(),
        ..Matrix::of_tables(source, size, tables, wanted.unwrap_or(chosen))?
    })
}

pub fn syntax(error: &serde_json::Error) -> ReadError {
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
    ReadError::malformed(if error.is_eof() { "it ends before its table does" } else { cause })
        .at(error.line())
}

/// Rows of one length, one after another, with infinity for `null`.
#[derive(Default)]
struct Cells {
    rows: usize,
    cells: Vec<f64>,
}

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> std::result::Result<Self, D::Error> {
        parser.deserialize_seq(Cells::default())
    }
}

impl<'de> Visitor<'de> for Cells {
    type Value = Cells;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("rows of numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> std::result::Result<Cells, A::Error> {
        while let Some(row) = rows.next_element::<Vec<Option<f64>>>()? {
            if row.len() * self.rows != self.cells.len() {
                return Err(A::Error::custom("a row has another length than the first"));
            }
            self.cells.try_reserve(row.len()).map_err(A::Error::custom)?;
            self.cells.extend(row.into_iter().map(|cell| cell.unwrap_or(f64::INFINITY)));
            self.rows += 1;
        }
        Ok(self)
    }
}
