//! The ways in which tour files list their nodes.

use serde::Deserialize;
use serde_json::Value;

use super::listing::{Listing, Visit};
use super::tabular;
use crate::input::bytes::{Bytes, Container, archive, read_binary};
use crate::input::cells::Table;
use crate::input::cells::headings::added_columns;
use crate::input::error::{ReadError, Result};
use crate::input::formats::tsplib::{self, Document};
use crate::input::formats::waypoints::{self, Wanted};
use crate::input::formats::{json, workbook};
use crate::input::text::{content_lines, trim};
use crate::message::quoted;
use crate::network::Network;

pub fn list<'a>(text: &'a str, network: &Network) -> Result<Listing<'a>> {
    if let Some(listing) = [b',', b';', b'\t'].into_iter().find_map(|byte| own_table(text, byte)) {
        Ok(listing)
    } else if tsplib::recognises(text) {
        tsplib_tour(text, network.size())
    } else if trim(text).starts_with('{') {
        json_tour(text)
    } else if waypoints::recognises(text) {
        mapped(text, network)
    } else {
        let table = Table::of_text(text.into());
        tabular::list(table, network)?.map_or_else(|| plain(text, network), Ok)
    }
}

/// The tour in a workbook or a KMZ file.
pub fn binary(bytes: Bytes, container: Container, network: &Network) -> Result<Listing<'static>> {
    if container == Container::Npy {
        return Err(ReadError::unsupported(
            "a tour is not read from an array; save it with numpy.savetxt",
        ));
    }
    let bytes = read_binary(bytes, None)?;
    let book = match archive::open(&bytes, container)? {
        archive::Content::Kml(text) => return mapped(&text, network),
        archive::Content::Workbook(kind) => kind,
    };
    for (_, sheet) in workbook::sheets(&bytes, book, None)? {
        if let Some(listing) = tabular::list(Table::Worksheet(sheet), network)? {
            return Ok(listing);
        }
    }
    Err(ReadError::malformed(
        "no sheet has a column \"node\", or the network's places in some order",
    ))
}

fn mapped(text: &str, network: &Network) -> Result<Listing<'static>> {
    let (sheet, _) = waypoints::cells(text, Wanted::Route)?;
    tabular::list(Table::Stored(sheet), network)?
        .ok_or_else(|| ReadError::malformed("its points are not the places of the network"))
}

/// A table just as this crate wrote it. It needs no guessing, whatever the user's cells hold.
fn own_table(text: &str, separator: u8) -> Option<Listing<'static>> {
    let mut table = csv::ReaderBuilder::new().delimiter(separator).from_reader(text.as_bytes());
    let header: Vec<&str> = table.headers().ok()?.iter().collect();
    let added = header.len() - Some(added_columns(&header)).filter(|&count| count > 0)?;
    let visit = |row: csv::Result<csv::StringRecord>| {
        let row = row.ok()?;
        let word = row[added + 1].parse::<i64>().ok()?.to_string().into();
        Some(Visit { word, line: row.position().map(|position| position.line() as usize) })
    };
    let is_passed =
        |row: &csv::Result<csv::StringRecord>| row.as_ref().is_ok_and(|row| row[added].is_empty());
    Some(Listing {
        visits: table.records().filter(|row| !is_passed(row)).map(visit).collect::<Option<_>>()?,
        from_zero: false,
    })
}

/// A report with a `tour`, or GeoJSON whose points each have a `node`.
fn json_tour(text: &str) -> Result<Listing<'static>> {
    #[derive(Deserialize)]
    struct Report {
        tour: Option<Vec<Value>>,
        features: Option<Vec<Feature>>,
    }
    #[derive(Deserialize)]
    struct Feature {
        properties: Value,
    }
    let report: Report =
        serde_json::from_str(text).map_err(|error| json::syntax_error(&error, 1))?;
    let stops = report.features.into_iter().flatten();
    // A walk passes through the nodes that have no place in the order.
    let stops = stops.filter(|feature| feature.properties.get("visit") != Some(&Value::Null));
    let stops = stops.filter_map(|feature| feature.properties.get("node").cloned());
    let visit = |node: Value| {
        let word = node.as_str().map_or_else(|| node.to_string(), String::from);
        Visit { word: word.into(), line: None }
    };
    let nodes = report.tour.unwrap_or_else(|| stops.collect());
    Ok(Listing { visits: nodes.into_iter().map(visit).collect(), from_zero: false })
}

fn tsplib_tour(text: &str, size: usize) -> Result<Listing<'_>> {
    let document = Document::parse(text)?;
    let section = document.get("TOUR_SECTION").ok_or_else(|| {
        ReadError::malformed("TOUR_SECTION is missing; is this a network rather than a tour?")
    })?;
    check_count(document.dimension()?.unwrap_or(size), size)?;
    let mut words = section.words();
    let listing = words.by_ref().take_while(|&(_, word)| word != "-1").collect();
    match words.find(|&(_, word)| word != "-1") {
        Some((line, _)) => {
            Err(ReadError::unsupported("a second tour begins here; give one").at(line))
        }
        None => Ok(listing),
    }
}

fn check_count(claimed: usize, size: usize) -> Result<()> {
    if claimed == size {
        return Ok(());
    }
    Err(ReadError::malformed(format!("the tour is of {claimed} nodes, and the network has {size}")))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    let separates = |c: char| c.is_whitespace() || ",;()[]\"→>".contains(c);
    line.split(separates).filter(|word| !word.is_empty() && *word != "-")
}

fn plain<'a>(text: &'a str, network: &Network) -> Result<Listing<'a>> {
    let (lines, size) = (content_lines(text), network.size());
    let is_count = |word: &str| word.parse::<f64>().is_ok();
    let first: Vec<&str> =
        lines.clone().take(1).flat_map(|(_, line)| words(line)).take(3).collect();
    let numeric = lines.clone().skip(1).all(|(_, line)| words(line).all(is_count));
    if network.labels().is_some() && !(numeric && first.iter().copied().all(is_count)) {
        if let Ok(names) = serde_json::from_str::<Vec<String>>(text) {
            let visits = names.into_iter().map(|name| Visit { word: name.into(), line: None });
            return Ok(Listing { visits: visits.collect(), from_zero: false });
        }
        return Ok(match lines.clone().collect::<Vec<_>>()[..] {
            [(line, names)] if size > 1 => {
                names.split([',', ';', '\t']).map(|name| (line, name.trim())).collect()
            }
            _ => lines.collect(),
        });
    }
    if let [nodes, links] = first[..]
        && nodes == links
        && let Ok(claimed) = nodes.parse()
        && lines.clone().nth(1).is_some_and(|(_, line)| words(line).count() == 3)
    {
        check_count(claimed, size)?;
        return edge_list(lines.skip(1));
    }
    let mut listing: Listing =
        lines.flat_map(|(line, text)| words(text).map(move |word| (line, word))).collect();
    listing.visits.pop_if(|last| last.word == "-1" && !tsplib::numbers_a_node_as_the_end(network));
    // Concorde's count stands alone on the first line, and is no node's number from 0.
    let claimed = first.first().and_then(|count| count.parse::<usize>().ok());
    if let (1, Some(claimed), [_, rest @ ..]) = (first.len(), claimed, &listing.visits[..]) {
        let has = |number: usize| rest.iter().any(|visit| visit.word.parse() == Ok(number));
        let from_zero = has(0) && !has(claimed);
        let fits = claimed == size && (rest.len() == size || from_zero);
        if fits || (from_zero && claimed == rest.len() && claimed + 1 != size) {
            check_count(claimed, size)?;
            listing.visits.remove(0);
            listing.from_zero = from_zero;
        }
    }
    Ok(listing)
}

/// linkern's lines of from, to and length, in the order travelled.
fn edge_list<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<Listing<'a>> {
    let mut starts: Vec<(usize, &str)> = Vec::new();
    let mut reached = None;
    for (line, text) in lines {
        let fault = |cause: String| Err(ReadError::malformed(cause).at(line));
        let [from, to, _] = words(text).collect::<Vec<_>>()[..] else {
            return fault(format!("expected two nodes and a length, found {}", quoted(text)));
        };
        if let Some(last) = reached.replace(to).filter(|&last| last != from) {
            return fault(format!("this link starts at {from}, and the one before ends at {last}"));
        }
        starts.push((line, from));
    }
    if let (Some(last), Some(&(line, _))) = (reached, starts.last()) {
        starts.push((line, last));
    }
    Ok(Listing { from_zero: true, ..starts.into_iter().collect() })
}
