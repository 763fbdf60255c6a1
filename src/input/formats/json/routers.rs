//! The replies of routers that give each pair an object: Google's two, and Valhalla's.

use serde::de::DeserializeSeed;

use super::document::Document;
use super::list::List;
use super::tree::{Kind, Value};
use crate::input::cells::Sheet;
use crate::input::error::{ReadError, Result};
use crate::message::{Place, Warning, WarningKind, quoted};
use crate::network::{MAX_MATRIX_NODES, Node};

/// The time and the distance from one place to another; infinite if there is no route.
#[derive(Clone, Copy)]
struct Element {
    ends: [usize; 2],
    lengths: [Option<f64>; 2],
}

/// How many of a router's own warnings are passed on.
const MOST_REMARKS: usize = 5;
const NO_ROUTE: [Option<f64>; 2] = [Some(f64::INFINITY); 2];

/// Puts the tables of a reply into its document, and says whether it was such a reply.
pub fn read(reply: Value, document: &mut Document) -> Result<bool> {
    let is_element =
        |item: Value| item.field("originindex").or(item.field("destinationindex")).is_some();
    let has_elements = |rows: &Value| rows.parts().any(|row| row.member("elements").is_some());
    if reply.field("sourcestotargets").is_some() {
        let remarks =
            reply.member("warnings").into_iter().flat_map(Value::parts).take(MOST_REMARKS);
        let texts = remarks.filter_map(|remark| remark.member("text")).map(Value::text);
        document.warnings.extend(texts.map(|text| {
            Warning::new(WarningKind::RouterRemark, format!("Valhalla warns: {text:.200}"))
        }));
    }
    let elements = if reply.is_list() && reply.parts().any(is_element) {
        document.bare = None;
        google_routes(reply, &mut document.warnings)?
    } else if let Some(rows) = reply.member("rows").filter(has_elements) {
        google_distance_matrix(reply, rows, document)?
    } else if let Some(tables) = reply.field("sourcestotargets").filter(|tables| tables.is_object())
    {
        let list = |key| List::default().deserialize(tables.member(key)?).ok()?;
        (document.durations, document.distances) = (list("durations"), list("distances"));
        return Ok(true);
    } else if let Some(rows) = reply.field("sourcestotargets") {
        valhalla(rows)
    } else {
        return Ok(false);
    };
    (document.durations, document.distances) = (table(&elements, 0)?, table(&elements, 1)?);
    Ok(true)
}

fn pair([from, to]: [usize; 2]) -> String {
    format!("from origin {} to destination {}", from + 1, to + 1)
}

/// The warning's place is the first such pair.
fn missing_routes(message: String, ends: [usize; 2]) -> Warning {
    Warning::new(WarningKind::MissingRoutes, message).at(Place::link(ends.map(Node::new)))
}

fn index(value: Option<Value>) -> Option<usize> {
    value?.number().map(|number| (number as usize).min(MAX_MATRIX_NODES))
}

fn google_distance_matrix(
    reply: Value,
    rows: Value,
    document: &mut Document,
) -> Result<Vec<Element>> {
    let names = |key| {
        Some(reply.field(key)?.parts().map(|name| name.text().into_owned()).collect::<Vec<_>>())
    };
    let (origins, destinations) = (names("originaddresses"), names("destinationaddresses"));
    if origins.as_ref().zip(destinations.as_ref()).is_some_and(|(from, to)| from != to) {
        return Err(ReadError::malformed("the table's origins are not its destinations, in order"));
    }
    document.labels = origins;
    let (mut elements, mut too_long) = (Vec::new(), None);
    for (from, row) in rows.parts().enumerate() {
        for (to, element) in row.member("elements").into_iter().flat_map(Value::parts).enumerate() {
            let value = |key| element.field(key)?.member("value")?.number();
            let lengths = match &*element.member("status").map_or("OK".into(), Value::text) {
                "OK" => [value("duration"), value("distance")],
                "ZERO_RESULTS" => NO_ROUTE,
                "MAX_ROUTE_LENGTH_EXCEEDED" => {
                    too_long.get_or_insert([from, to]);
                    NO_ROUTE
                }
                status => {
                    let cause = format!(
                        "Google says {} {}; check those addresses",
                        quoted(status),
                        pair([from, to])
                    );
                    return Err(ReadError::malformed(cause));
                }
            };
            elements.push(Element { ends: [from, to], lengths });
        }
    }
    document.warnings.extend(too_long.map(|ends| {
        let message = format!(
            "routes too long for Google to compute (MAX_ROUTE_LENGTH_EXCEEDED), such as that {}, \
             were taken as missing links",
            pair(ends)
        );
        missing_routes(message, ends)
    }));
    Ok(elements)
}

/// The Routes API leaves out every number that is zero, and sends its elements in any order.
fn google_routes(reply: Value, warnings: &mut Vec<Warning>) -> Result<Vec<Element>> {
    let has = |key| reply.parts().any(|element| element.field(key).is_some());
    let keys = [if has("duration") { "duration" } else { "staticduration" }, "distancemeters"];
    let (is_asked, has_condition, has_status) = (keys.map(has), has("condition"), has("status"));
    let (mut elements, mut estimates, mut unsure) = (Vec::new(), 0, None);
    for element in reply.parts() {
        let ends =
            ["originindex", "destinationindex"].map(|key| index(element.field(key)).unwrap_or(0));
        let fault = element.member("error").or(element.member("status"));
        if let Some(fault) =
            fault.filter(|fault| fault.member("code").is_some_and(Value::says_anything))
        {
            let message = fault
                .member("message")
                .or(fault.member("code"))
                .map(Value::text)
                .unwrap_or_default();
            return Err(ReadError::malformed(format!(
                "Google reports an error {}: {message}",
                pair(ends)
            )));
        }
        let number = |value: Value| match value.kind() {
            Kind::Text(seconds) => seconds.trim_end_matches('s').parse().ok(),
            Kind::Object => Some(value.member("seconds").and_then(Value::number).unwrap_or(0.0)),
            _ => value.number(),
        };
        let given = keys.map(|key| element.field(key).map(number));
        let condition = element.member("condition").map(Value::text);
        let is_empty = given == [None, None] && ends[0] != ends[1];
        let lengths = match condition.as_deref() {
            Some("ROUTE_NOT_FOUND" | "2") => NO_ROUTE,
            // Only an element that failed has no condition, though its status may not have been asked for.
            None | Some("ROUTE_MATRIX_ELEMENT_CONDITION_UNSPECIFIED" | "0")
                if is_empty && has_condition =>
            {
                return Err(ReadError::malformed(format!(
                    "Google failed to compute the route {}; ask for \"status\" to see why",
                    pair(ends)
                )));
            }
            None if is_empty => {
                unsure = unsure.or(Some(ends).filter(|_| !(is_asked[0] && has_status)));
                NO_ROUTE
            }
            _ => given.map(|length| length.unwrap_or(Some(0.0))),
        };
        estimates += usize::from(element.field("fallbackinfo").is_some());
        elements
            .push(Element { ends, lengths: [0, 1].map(|at| lengths[at].filter(|_| is_asked[at])) });
    }
    warnings.extend((estimates > 0).then(|| {
        let message =
            format!("{estimates} of the routes were not computed as asked (fallbackInfo)");
        Warning::new(WarningKind::EstimatedLengths, message)
    }));
    warnings.extend(unsure.map(|ends| {
        let message = format!( "there is no length {}, which was taken as no route; ask for \"condition\" and \"status\" too", pair(ends) );
missing_routes(message, ends)
    }));
    Ok(elements)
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

/// The times or the distances as rows, if the reply has any.
fn table(elements: &[Element], which: usize) -> Result<Option<List>> {
    if !elements.iter().any(|element| element.lengths[which].is_some_and(f64::is_finite)) {
        return Ok(None);
    }
    let [size, columns] =
        [0, 1].map(|end| elements.iter().map(|element| element.ends[end] + 1).max().unwrap_or(0));
    if size != columns || size * size > elements.len() + size {
        return Err(ReadError::malformed(format!(
            "the reply has {} pairs of {size} origins and {columns} destinations; \
             a tour needs every pair of the same places",
            elements.len()
        )));
    }
    let mut cells = vec![None; size * size];
    for element in elements {
        cells[element.ends[0] * size + element.ends[1]] = element.lengths[which];
    }
    let mut sheet = Sheet::new("row");
    for (from, row) in cells.chunks(size).enumerate() {
        for (to, cell) in row.iter().enumerate() {
            let lack =
                || ReadError::malformed(format!("the reply has no length {}", pair([from, to])));
            sheet.push_number(cell.or((from == to).then_some(0.0)).ok_or_else(lack)?);
        }
        sheet.end_row(from + 1)?;
    }
    Ok(Some(List::of_rows(sheet)))
}
