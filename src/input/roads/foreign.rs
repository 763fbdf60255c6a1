//! Reads a matrix from any file that holds one. The usual readers do the work, so all that is left
//! is to tell whose reply it is, and so its units.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::matrix::{Matrix, opposite};
use super::saved;
use super::unit::Unit;
use crate::input::bytes::{self, Opened, read_binary};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::options::{Format, ReadOptions, RouterTable};
use crate::input::records::Records;
use crate::message::WarningKind;
use crate::network::Node;

/// The keys that tell whose JSON a file is.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Marks {
    format: Value,
    version: Value,
    code: Value,
    units: Value,
    metadata: Value,
    sources_to_targets: Option<IgnoredAny>,
    #[serde(alias = "originAddresses")]
    origin_addresses: Option<IgnoredAny>,
    times: Option<IgnoredAny>,
    info: Option<IgnoredAny>,
}

impl Matrix {
    /// The matrix in a file. See [`Self::read`].
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self> {
        let source = path.display().to_string();
        let file = File::open(path).map_err(|error| ReadError::from(error).in_file(&source))?;
        Self::read(file, &source, options)
    }

    /// Reads what [`write_matrix`](crate::output::write_matrix) wrote, a router's reply, or any
    /// matrix or list of links that [`Records`] reads; `source` is what messages call it.
    ///
    /// Of the options, `table`, `missing`, `direction` and `encoding` apply. The rest are the stops'.
    pub fn read(
        bytes: impl Read + Send + 'static,
        source: &str,
        options: &ReadOptions,
    ) -> Result<Self> {
        let read = || read(read_binary(Box::new(bytes), None)?.into(), source, options);
        read().map_err(|error| error.in_file(source))
    }

    /// The lengths of a network that was read as a matrix or as links, without a unit.
    pub fn of_instance(mut instance: Instance, source: &str) -> Result<Self> {
        let network = &instance.network;
        if network.points().is_some() {
            return Err(
                ReadError::unsupported("it holds points, where a matrix is needed").in_file(source)
            );
        }
        let nodes = Node::all(network.size());
        let numbers: Vec<i64> = nodes.clone().map(|node| network.number(node)).collect();
        let counts_rows = numbers.iter().copied().eq(numbers[0]..numbers[0] + numbers.len() as i64);
        let numbers =
            (!counts_rows || numbers[0] > 1).then(|| numbers.iter().map(i64::to_string).collect());
        let positions =
            nodes.map(|node| instance.position(node).filter(|_| instance.is_geographic()));
        Ok(Matrix {
            source: source.into(),
            unit: None,
            other: None,
            names: network.labels().map(<[String]>::to_vec).or(numbers),
            positions: positions.collect(),
            asked: None,
            warnings: instance.take_warnings(),
            lengths: instance.network,
        })
    }
}

fn read(file: Arc<[u8]>, source: &str, options: &ReadOptions) -> Result<Matrix> {
    let json = json_text(&file)?;
    let marks: Marks = match serde_json::from_slice(&json) {
        Ok(marks) if json.trim_ascii_start().starts_with(b"{") => marks,
        Err(error) if has(&json[..json.len().min(100)], saved::FORMAT) => {
            return Err(saved::syntax(&error));
        }
        _ => Marks::default(),
    };
    if marks.format == saved::FORMAT {
        return saved::read(&json, marks.version.as_u64(), source, options.table);
    }
    let distance_unit = distance_unit(&marks, &json);
    drop(json);

    let read = |table, format| {
        let ReadOptions { missing, direction, encoding, .. } = options.clone();
        let options =
            ReadOptions { table, format, missing, direction, encoding, ..ReadOptions::default() };
        let instance = Records::new(Cursor::new(file.clone()), source, &options).single()?;
        Matrix::of_instance(instance, source)
    };
    let Some(distance_unit) = distance_unit else {
        // A small matrix can pass for points.
        let stated = |error| read(options.table, Some(Format::Matrix)).map_err(|_| error);
        let mut matrix = read(options.table, None).or_else(stated)?;
        matrix.warnings.retain(|warning| warning.kind() != WarningKind::OtherFormat);
        return Ok(matrix);
    };
    let table = |table| {
        let unit = if table == RouterTable::Durations { Unit::Seconds } else { distance_unit };
        read(Some(table), None).map(|matrix| Matrix { unit: Some(unit), ..matrix })
    };
    let chosen = options.table.unwrap_or(RouterTable::Durations);
    match (table(chosen), table(opposite(chosen)).ok()) {
        (Ok(matrix), other) => {
            let other = other.and_then(|other| Some((other.lengths, other.unit?)));
            let other = other.filter(|(other, _)| other.size() == matrix.lengths.size());
            Ok(Matrix { other, ..matrix })
        }
        (Err(_), Some(only)) if options.table.is_none() => Ok(only),
        // Without a table named, the error does not speak of one that the user never asked for.
        (Err(error), _) if options.table.is_none() => Err(read(None, None).err().unwrap_or(error)),
        (Err(error), _) => Err(error),
    }
}

/// The file unpacked and decoded, or nothing unless it may be JSON.
fn json_text(file: &Arc<[u8]>) -> Result<Vec<u8>> {
    let Opened::Text(mut text, _) = bytes::open(Box::new(Cursor::new(file.clone())), None)? else {
        return Ok(Vec::new());
    };
    let mut opening = Vec::new();
    text.by_ref().take(1024).read_to_end(&mut opening)?;
    match opening.trim_ascii_start().first() {
        Some(b'{' | b'[') => read_binary(Box::new(Cursor::new(opening).chain(text)), None),
        _ => Ok(Vec::new()),
    }
}

fn has(text: &[u8], word: &str) -> bool {
    memchr::memmem::find(text, word.as_bytes()).is_some()
}

/// The unit of the distances, if the reply is a known router's. All of those count time in seconds.
fn distance_unit(marks: &Marks, json: &[u8]) -> Option<Unit> {
    let named = |name: &Value, usual| match name.as_str() {
        Some("m") => Some(Unit::Metres),
        Some("km" | "kilometers") => Some(Unit::Kilometres),
        Some("mi" | "miles") => Some(Unit::Miles),
        Some(_) => None,
        None => Some(usual),
    };
    let is_osrm = marks.code == "Ok";
    let is_graphhopper = marks.times.is_some() && marks.info.is_some();
    let has_key = |keys: &[&str]| keys.iter().any(|key| has(json, &format!("\"{key}\"")));
    // Bing's cells have indices as Google's do, but its units are whatever the request asked for.
    let is_google = || {
        marks.origin_addresses.is_some()
            || (json.trim_ascii_start().starts_with(b"[")
                && has_key(&["destinationIndex", "destination_index"])
                && has_key(&["condition", "distanceMeters", "distance_meters", "staticDuration"]))
    };
    let is_here = || has_key(&["numOrigins"]);
    let is_tomtom = || has_key(&["travelTimeInSeconds", "lengthInMeters"]);
    if marks.sources_to_targets.is_some() {
        // Valhalla.
        named(&marks.units, Unit::Kilometres)
    } else if marks.metadata["service"] == "matrix" {
        // openrouteservice.
        named(&marks.metadata["query"]["units"], Unit::Metres)
    } else {
        (is_osrm || is_graphhopper || is_google() || is_here() || is_tomtom())
            .then_some(Unit::Metres)
    }
}
