//! Finds the network in JSON that has it under no known key.

use serde::de::DeserializeSeed;

use super::document::{Document, has_ends};
use super::list::List;
use super::tree::Value;
use super::{depots, routers};
use crate::input::cells::Header;
use crate::input::cells::headings::{self, Role};
use crate::input::error::{ReadError, Result};
use crate::input::options::ReadOptions;
use crate::input::text::position;
use crate::message::{Message, Setting, quoted};

/// How many objects deep a network is looked for.
const DEPTH: usize = 4;

pub fn is_needed(document: &Document, options: &ReadOptions) -> bool {
    // Objects that are no places may be whole networks, or Google's way to report an error.
    let is_wrapper = document.bare.as_ref().is_some_and(|list| {
        !list.is_rows() && (!holds_nodes(list) || list.records.has_key("points"))
    });
    document.is_reply
        || is_wrapper
        || !document.has_network()
        || (options.sheet.is_some() && document.bare.is_none())
}

/// The document of the one network within `root`, with what `outer`, the root's own, says of it.
pub fn network(root: Value, mut outer: Document, options: &ReadOptions) -> Result<Document> {
    if routers::read(root, &mut outer)? {
        return Ok(outer);
    }
    if let Some(list) = &outer.bare {
        let is_network = |item: Value| parsed(item).is_ok_and(|inner| inner.has_network());
        return match root.parts().next() {
            Some(item) if list.items == 1 && item.member("error").is_some() => {
                network_within(item, options)
            }
            Some(item) if item.is_object() && is_network(item) => Err(ReadError::malformed(
                "item 1 is a whole network; write one network a line, in no list",
            )),
            _ => Ok(outer),
        };
    }
    let mut found = Vec::new();
    match List::of_keyed(root).filter(holds_nodes) {
        Some(list) if options.sheet.is_none() => {
            return Ok(Document { bare: Some(list), dropped: Vec::new(), ..outer });
        }
        _ => collect(root, 0, &mut found)?,
    }
    let keys = |found: &[(&str, Document)]| {
        found.iter().take(8).map(|(key, _)| quoted(key)).collect::<Vec<_>>().join(", ")
    };
    if let Some(wanted) = options.sheet.as_ref().filter(|_| !found.is_empty()) {
        let fault = format!(" names {}, and the lists are {}", quoted(wanted), keys(&found));
        let cause = Message::new(Setting::named("sheet")).then(fault);
        found.retain(|(key, _)| key.eq_ignore_ascii_case(wanted));
        found.truncate(1);
        found.first().ok_or_else(|| ReadError::malformed(cause))?;
    } else if found.iter().any(|(_, inner)| !is_bare_rows(inner)) {
        // Beside places that are plainly so, rows of numbers are time windows or the like.
        found.retain(|(_, inner)| {
            !is_bare_rows(inner)
                || inner.bare.as_ref().is_some_and(|list| list.items > 2 && list.is_square())
        });
    }
    if found.len() > 1 {
        let cause = format!("the network could be any of {}; choose one with ", keys(&found));
        return Err(ReadError::ambiguous(Message::new(cause).then(Setting::named("sheet"))));
    }
    let Some((key, mut inner)) = found.pop() else { return Ok(outer) };
    log::info!("the network is under the key {}", quoted(key));
    let jobs = root.parts().find(|member| member.key() == key && member.is_list());
    if let Some(stops) = jobs.and_then(|jobs| depots::with_jobs(root, jobs)) {
        inner.bare = Some(stops);
    }
    outer.dropped.retain(|dropped| dropped != key);
    inner.dropped.append(&mut outer.dropped);
    inner.labels = inner.labels.or(outer.labels);
    inner.metric = inner.metric.or(outer.metric);
    inner.crs = inner.crs.or(outer.crs);
    inner.is_directed = inner.is_directed.or(outer.is_directed);
    Ok(inner)
}

fn network_within(value: Value, options: &ReadOptions) -> Result<Document> {
    let document = parsed(value)?;
    if is_needed(&document, options) { network(value, document, options) } else { Ok(document) }
}

fn parsed(value: Value) -> Result<Document> {
    let mut document = Document::default();
    document.deserialize(value).map_err(|error| ReadError::malformed(error.to_string()))?;
    Ok(document)
}

fn is_bare_rows(document: &Document) -> bool {
    document.bare.as_ref().is_some_and(List::is_rows)
}

/// Adds the members of an object that are networks, or else those within them.
fn collect<'a>(
    object: Value<'a>,
    depth: usize,
    found: &mut Vec<(&'a str, Document)>,
) -> Result<()> {
    for member in object.parts().filter(|member| member.is_list() || member.is_object()) {
        let key = super::tree::plain_key(member.key());
        let is_condition = super::problem_keys::concerns_the_problem(&key)
            && !matches!(&*key, "jobs" | "services" | "deliveries" | "pickups");
        let Ok(mut document) = parsed(member) else { continue };
        if is_condition {
            continue;
        }
        if member.is_object() && !routers::read(member, &mut document)? && !document.has_network() {
            document.bare = List::of_keyed(member);
        } else if member.is_list() {
            routers::read(member, &mut document)?;
        }
        document.bare = document.bare.filter(holds_nodes);
        // pandas' orient="split".
        if let (Some(list), Some(names)) =
            (document.bare.as_mut().filter(|list| list.is_rows()), object.member("columns"))
        {
            let names = names.parts().map(|name| name.text().into()).collect();
            list.name_columns(Header { names, geometry: None });
        }
        if document.has_network() {
            found.push((member.key(), document));
        } else if member.is_object() && depth < DEPTH {
            let before = found.len();
            collect(member, depth + 1, found)?;
            found[before..]
                .iter_mut()
                .for_each(|(_, inner)| inner.dropped.extend(document.dropped.clone()));
        }
    }
    Ok(())
}

/// Whether a list could be places, links or a matrix.
fn holds_nodes(list: &List) -> bool {
    let names = list.headings();
    let is_position =
        |name: &String| Role::Position.fits(name) || ["pos", "position", "east"].contains(&&**name);
    let is_numbered =
        names.len() > 2 && names[1..].iter().all(|name| name.parse::<usize>().is_ok());
    list.items > 0
        && !list.is_names()
        && (list.has_rows_of_values()
            || is_numbered
            || has_ends(list)
            || headings::axes(&names).is_some()
            || names.iter().any(is_position)
            || list.has_word(|cell| position(cell).is_some()))
}
