//! Makes one network of the lists in a document.

use super::document::{Document, has_ends};
use super::graph::graph;
use super::list::List;
use super::points::{draw_at, map_of, places};
use super::problem_keys;
use crate::input::cells::Table;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::options::{Format, ReadOptions, RouterTable};
use crate::input::readings;
use crate::message::{Message, Setting, Warning, WarningKind};

pub fn instance(mut document: Document, options: &ReadOptions) -> Result<Instance> {
    for list in [&document.points, &document.bare].into_iter().flatten() {
        document.dropped.extend(list.records.dropped.iter().cloned());
    }
    let wants_points = options.format == Some(Format::Points) && document.points.is_some();
    let wanted = options.table.or(document.table);
    let table = if wants_points { None } else { table(&mut document, wanted)? };
    let links = document.links.take().filter(|_| !wants_points);
    let mut instance = match (table, links, document.points.take(), document.bare.take()) {
        (Some((list, _)), None, nodes, _)
        | (None, Some(list), nodes, _)
        | (None, None, nodes @ None, Some(list))
            if (list.are_links || nodes.is_some() || document.labels.is_some())
                && (has_ends(&list) || list.is_rows() && list.has_two_names()) =>
        {
            graph(list, nodes, &mut document, options)?
        }
        (Some((table, remark)), links, points, _) => {
            document.dropped.extend(links.map(|_| "links".into()));
            let mut instance = matrix(table, options)?;
            remark.into_iter().for_each(|remark| instance.note(remark));
            place_on_map(&mut instance, points, &mut document)?;
            instance
        }
        (None, Some(links), nodes, _) => graph(links, nodes, &mut document, options)?,
        (None, None, Some(list), _) => places(list, Some(Format::Points), &document, options)?,
        (None, None, None, Some(list)) => places(list, options.format, &document, options)?,
        (None, None, None, None) if document.messages.is_empty() => {
            return Err(ReadError::malformed(
                "it has no list of places, matrix or list of links, such as \"points\", \"matrix\" or \"links\"",
            ));
        }
        _ => {
            let message: String = document.messages.join(": ").chars().take(300).collect();
            return Err(ReadError::malformed(format!(
                "there is no table in this reply, which says {message:?}"
            )));
        }
    };
    if let Some(labels) = document.labels {
        instance.network = instance.network.with_labels(labels)?;
    }
    instance.warn_of(document.warnings.into_iter().chain(problem_keys::warning(&document.dropped)));
    Ok(instance)
}

/// The table of lengths, with what it measures if it is a router's.
fn table(
    document: &mut Document,
    wanted: Option<RouterTable>,
) -> Result<Option<(List, Option<&'static str>)>> {
    let (mut matrix, weights) = (document.matrix.take(), document.weights.take());
    match document.time_matrix.take() {
        Some(times) if matrix.is_some() && document.distances.is_none() => {
            (document.durations, document.distances) = (Some(times), matrix.take());
        }
        times => matrix = matrix.or(times),
    }
    if matrix.is_some() && (document.durations.is_some() || document.distances.is_some()) {
        let warning =
            "the matrix was not used, since there are also \"durations\" or \"distances\"";
        document.warnings.push(Warning::new(WarningKind::UnusedData, warning));
    }
    let table = |word| Setting::choice("table", word);
    let times = document.times.take().filter(|_| matrix.is_none() && document.durations.is_none());
    if times.is_some() && document.distances.is_some() && wanted.is_none() {
        let message = Message::new("the distances were used; ")
            .then(table("durations"))
            .then(" uses the times");
        document.warnings.push(Warning::new(WarningKind::OtherTable, message));
        return Ok(document.distances.take().map(|list| (list, Some("distances"))));
    }
    let durations = document.durations.take().or(times).map(|list| (list, Some("durations")));
    let distances = document.distances.take().map(|list| (list, Some("distances")));
    let absent = |key| {
        let fault = format!(" asks for \"{key}\", which is not there");
        ReadError::malformed(Message::new(Setting::named("table")).then(fault))
    };
    match (wanted, durations, distances) {
        (_, None, None) => {
            Ok(matrix.map(|list| (list, None)).or(weights.map(|list| (list, Some("weights")))))
        }
        (Some(RouterTable::Durations), table, _) => {
            table.ok_or_else(|| absent("durations")).map(Some)
        }
        (Some(RouterTable::Distances), _, table) => {
            table.ok_or_else(|| absent("distances")).map(Some)
        }
        (None, Some(_), Some(_)) => Err(ReadError::ambiguous(
            Message::new("there are both durations and distances; give ")
                .then(table("durations"))
                .then(" or ")
                .then(table("distances")),
        )),
        (None, durations, distances) => Ok(durations.or(distances)),
    }
}

/// A list under a key such as "distances", which may also hold links.
fn matrix(list: List, options: &ReadOptions) -> Result<Instance> {
    let are_triples = list
        .numbers()
        .is_some_and(|sheet| sheet.len() > 3 && sheet.slices().all(|row| row.len() == 3));
    if list.numbers().is_some() && !are_triples && options.format != Some(Format::Links) {
        return readings::stated_matrix(list.into_sheet(true)?, options);
    }
    let is_links = has_ends(&list) || options.format == Some(Format::Links);
    let is_named_twice = list.is_rows() && list.has_two_names();
    let format =
        if is_links || is_named_twice || are_triples { Format::Links } else { Format::Matrix };
    let mut sheet = list.into_sheet(true)?;
    sheet.noun = "item";
    let mut instance = readings::read(
        Table::Stored(sheet),
        &ReadOptions { format: Some(format), ..options.clone() },
    )?;
    if are_triples && !is_links {
        let message = Message::new("the rows of three were taken as links: from, to and length; ")
            .then(Setting::choice("format", "links"))
            .then(" confirms it");
        instance.warn(Warning::new(WarningKind::AssumedFormat, message));
    }
    Ok(instance)
}

/// Gives a matrix the names and positions of the points, or the router's waypoints, beside it.
fn place_on_map(
    instance: &mut Instance,
    points: Option<List>,
    document: &mut Document,
) -> Result<()> {
    document.metric = None;
    let [sources, destinations] =
        [document.sources.take(), document.destinations.take()].map(|list| map_of(list?, document));
    if let (Some(from), Some(to)) = (&sources, &destinations)
        && from.network.points() != to.network.points()
    {
        return Err(ReadError::malformed("the table's sources are not its destinations, in order"));
    }
    let Some(map) = points.map_or(sources, |list| map_of(list, document)) else { return Ok(()) };
    let (size, found) = (instance.network.size(), map.network.size());
    if found != size {
        return Err(ReadError::malformed(format!(
            "there are {found} points beside a matrix of {size} nodes"
        )));
    }
    draw_at(instance, &map);
    document.labels = document.labels.take().or(map.network.labels().map(<[String]>::to_vec));
    Ok(())
}
