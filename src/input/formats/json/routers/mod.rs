//! The replies of routers that give no table as rows of numbers.

mod element;
mod general;
mod google;

use serde::de::DeserializeSeed;

use super::document::Document;
use super::list::List;
use super::tree::{Kind, Value};
use crate::input::error::Result;
use crate::message::{Warning, WarningKind};
use element::{Element, index, table};

/// How many of a router's own warnings are passed on.
const MOST_REMARKS: usize = 5;
/// How deep in its envelope a reply is looked for.
const DEPTH: usize = 6;

/// Puts the tables of a reply into its document, and says whether it was such a reply.
pub fn read(reply: Value, document: &mut Document) -> Result<bool> {
    let list = |object: Value, key| List::default().deserialize(object.field(key)?).ok()?;
    let has_elements = |rows: &Value| rows.parts().any(|row| row.member("elements").is_some());
    let elements = if let Some(rows) = reply.member("rows").filter(has_elements) {
        google::distance_matrix(reply, rows, document)?
    } else if let Some(tables) = reply.field("sourcestotargets") {
        let remarks =
            reply.member("warnings").into_iter().flat_map(Value::parts).take(MOST_REMARKS);
        let texts = remarks.filter_map(|remark| remark.member("text")).map(Value::text);
        document.warnings.extend(texts.map(|text| {
            Warning::new(WarningKind::RouterRemark, format!("Valhalla warns: {text:.200}"))
        }));
        if tables.is_object() {
            (document.durations, document.distances) =
                (list(tables, "durations"), list(tables, "distances"));
            return Ok(true);
        }
        valhalla(tables)
    } else {
        let mut found = Vec::new();
        find_tables(reply, reply, 0, &mut found);
        let [(tables, parent)] = found[..] else { return Ok(false) };
        (document.bare, document.matrix) = (None, None);
        if parent.is_object() && document.sources.is_none() {
            (document.sources, document.destinations) =
                (list(parent, "origins"), list(parent, "destinations"));
        }
        match general::flat_shape(tables) {
            Some(shape) => general::flat(tables, shape, &mut document.warnings)?,
            None if google::is_routes(tables) => google::routes(tables, &mut document.warnings)?,
            None => general::cells(tables, &mut document.warnings),
        }
    };
    (document.durations, document.distances) = (table(&elements, 0)?, table(&elements, 1)?);
    Ok(true)
}

/// Adds each value that holds a router's tables, with the one that it stands in.
fn find_tables<'a>(
    value: Value<'a>,
    parent: Value<'a>,
    depth: usize,
    found: &mut Vec<(Value<'a>, Value<'a>)>,
) {
    if value.is_object() && general::flat_shape(value).is_some()
        || google::is_routes(value)
        || general::are_cells(value)
    {
        found.push((value, parent));
    } else if depth < DEPTH {
        // An envelope's lists are short, and a long one holds places.
        let parts = value.parts().take(if value.is_list() { 4 } else { usize::MAX });
        parts.for_each(|part| find_tables(part, value, depth + 1, found));
    }
}

fn valhalla(rows: Value) -> Vec<Element> {
    let cells = rows.parts().enumerate().flat_map(|(from, row)| {
        let cells =
            row.parts().filter(move |_| row.is_list()).chain(row.is_object().then_some(row));
        cells.enumerate().map(move |(to, cell)| (from, to, cell))
    });
    let element = |(from, to, cell): (usize, usize, Value)| Element {
        ends: [
            index(cell.field("fromindex")).unwrap_or(from),
            index(cell.field("toindex")).unwrap_or(to),
        ],
        lengths: ["time", "distance"].map(|key| {
            cell.member(key).and_then(|value| {
                if *value.kind() == Kind::Null { Some(f64::INFINITY) } else { value.number() }
            })
        }),
    };
    cells.map(element).collect()
}
