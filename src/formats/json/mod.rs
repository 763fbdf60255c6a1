//! JSON: points, a matrix, a road router's table or GeoJSON, alone or one network a line.

mod document;
mod list;
mod objects;
mod stream;
mod tree;

use super::error::{ReadError, Result};
use super::grid::{Guess, SMALL_MATRIX};
use super::instance::Frame;
use super::places::Meaning;
use super::text::{Text, quoted};
use super::{Format, Instance, ReadOptions, RouterTable, tsplib};
use crate::network::Metric;
use document::Document;
use list::List;
pub(super) use stream::{Piece, Stream, opens};

pub(super) fn read(piece: Piece, options: &ReadOptions) -> Result<Instance> {
    let mut document = Document::default();
    let Text { content, guessed_encoding } = piece.text?.into();
    let parsed = document.parse(content);
    let name = document.name.take().unwrap_or_default();
    let outcome = parsed.map_err(|error| match syntax_error(&error, piece.line) {
        error if guessed_encoding => error.remark("it is not UTF-8, so it may need --encoding"),
        error => error,
    });
    let mut instance =
        outcome.and_then(|()| instance(document, options)).map_err(|error| error.named(&name))?;
    instance.network = instance.network.with_name(name);
    if guessed_encoding {
        instance.note_guessed_encoding();
    }
    Ok(instance)
}

/// The error of a JSON text that begins at `first_line` of its file.
pub(super) fn syntax_error(error: &serde_json::Error, first_line: usize) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = match error.classify() {
        serde_json::error::Category::Eof => "the JSON is cut short".into(),
        serde_json::error::Category::Data => cause.chars().take(200).collect(),
        _ => format!("not valid JSON: {cause}, at character {}", error.column()),
    };
    ReadError::malformed(cause).at(first_line + error.line().saturating_sub(1))
}

fn instance(mut document: Document, options: &ReadOptions) -> Result<Instance> {
    let wants_points = options.format == Some(Format::Points) && document.points.is_some();
    let table = if wants_points { None } else { table(&mut document, options.table)? };
    let mut instance = match (table, document.points.take(), document.bare.take()) {
        (Some((table, remark)), points, _) => {
            let mut instance = table.into_matrix()?;
            remark.into_iter().for_each(|remark| instance.note(remark));
            place_on_map(&mut instance, points, &mut document)?;
            instance
        }
        (_, Some(list), _) => {
            list.into_points(metric(&document, options)?, document.is_geojson, &options.columns)?
        }
        (_, _, Some(list)) => bare(list, options)?,
        _ => {
            return Err(ReadError::malformed(match document.message {
                Some(message) => format!("there is no table in this reply, which says {}", quoted(&message)),
                None => "the object has no \"points\", \"matrix\", \"durations\", \"distances\" or \"features\"".into(),
            }));
        }
    };
    if let Some(labels) = document.labels {
        instance.network = instance.network.with_labels(labels)?;
    }
    Ok(instance)
}

fn metric(document: &Document, options: &ReadOptions) -> Result<Option<Metric>> {
    let (None, Some(name)) = (options.metric, &document.metric) else { return Ok(options.metric) };
    let metric = match name.to_lowercase().replace('_', "-").as_str() {
        "euclidean" => Some(Metric::Euclidean),
        "manhattan" => Some(Metric::Manhattan),
        "chebyshev" => Some(Metric::Chebyshev),
        "great-circle" | "haversine" => Some(Metric::GreatCircle),
        _ => tsplib::metric_named(name).map(|(metric, _)| metric),
    };
    let unknown = || {
        ReadError::unsupported(format!("the metric {} is not known; give --metric", quoted(name)))
    };
    metric.ok_or_else(unknown).map(Some)
}

/// The table of lengths, with what it measures if it is a router's.
fn table(
    document: &mut Document,
    wanted: Option<RouterTable>,
) -> Result<Option<(List, Option<&'static str>)>> {
    let durations = document.durations.take().map(|list| (list, Some("durations")));
    let distances = document.distances.take().map(|list| (list, Some("distances")));
    let absent =
        |key| ReadError::malformed(format!("--table asks for \"{key}\", which is not there"));
    match (wanted, durations, distances) {
        (_, None, None) => Ok(document.matrix.take().map(|list| (list, None))),
        (Some(RouterTable::Durations), table, _) => {
            table.ok_or_else(|| absent("durations")).map(Some)
        }
        (Some(RouterTable::Distances), _, table) => {
            table.ok_or_else(|| absent("distances")).map(Some)
        }
        (None, Some(_), Some(_)) => Err(ReadError::ambiguous(
            "there are both durations and distances; give --table durations or --table distances",
        )),
        (None, durations, distances) => Ok(durations.or(distances)),
    }
}

/// Gives a matrix the names and positions of the points, or the router's waypoints, beside it.
fn place_on_map(
    instance: &mut Instance,
    points: Option<List>,
    document: &mut Document,
) -> Result<()> {
    if let (Some(sources), Some(destinations)) = (&document.sources, &document.destinations)
        && sources.places.points != destinations.places.points
    {
        return Err(ReadError::malformed("the table's sources are not its destinations, in order"));
    }
    let Some(list) = points.or(document.sources.take()) else { return Ok(()) };
    let size = instance.network.size();
    match list.into_points(None, false, &[]) {
        Ok(map) if map.network.size() == size => {
            instance.display = map.network.points().map(|(_, points)| points.to_vec());
            instance.frame = if map.is_geographic() { Frame::Degrees } else { Frame::Plane };
            document.labels =
                document.labels.take().or(map.network.labels().map(<[String]>::to_vec));
        }
        Ok(map) => {
            let found = map.network.size();
            return Err(ReadError::malformed(format!(
                "there are {found} points beside a matrix of {size} nodes"
            )));
        }
        Err(_) => {}
    }
    Ok(())
}

/// A list with no key to say what it is.
fn bare(list: List, options: &ReadOptions) -> Result<Instance> {
    let guess = match options.format {
        Some(Format::Matrix) => Guess::Matrix,
        Some(Format::Points) => Guess::Points,
        _ if list.places.meaning != Meaning::Unstated || options.metric.is_some() => Guess::Points,
        _ if list.grid.rows.first().is_some_and(|row| row.length > 3) => Guess::Matrix,
        _ => list.grid.guess()?,
    };
    if guess == Guess::Points {
        return list.into_points(options.metric, false, &options.columns);
    }
    let mut instance = list.into_matrix()?;
    instance.warnings.extend((guess == Guess::SmallMatrix).then(|| SMALL_MATRIX.into()));
    Ok(instance)
}
