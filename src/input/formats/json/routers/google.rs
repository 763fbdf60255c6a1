//! Google's Distance Matrix and Routes replies.

use super::super::document::Document;
use super::super::tree::{Kind, Value};
use super::element::{Element, NO_ROUTE, index, missing_routes, pair};
use crate::input::error::{ReadError, Result};
use crate::message::{Warning, WarningKind, quoted};

/// Whether a list is the Routes API's, by an index and by what no other router's elements have.
pub fn is_routes(list: Value) -> bool {
    let has = |key| list.parts().any(|element| element.field(key).is_some());
    let is_own =
        |element: Value| element.field("duration").is_some_and(|time| time.number().is_none());
    list.is_list()
        && (has("originindex") || has("destinationindex"))
        && (["distancemeters", "condition", "staticduration"].into_iter().any(has)
            || list.parts().any(is_own)
            || list.parts().any(|element| {
                element.member("status").or(element.member("error")).is_some_and(Value::is_object)
            }))
}

pub fn distance_matrix(reply: Value, rows: Value, document: &mut Document) -> Result<Vec<Element>> {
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
            let value = |key| element.given(key)?.given("value").map_or(Some(0.0), Value::number);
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

/// The Routes API leaves out every number that is zero, which some clients write as null, and sends
/// its elements in any order.
pub fn routes(reply: Value, warnings: &mut Vec<Warning>) -> Result<Vec<Element>> {
    let has = |key| reply.parts().any(|element| element.given(key).is_some());
    let keys = [if has("duration") { "duration" } else { "staticduration" }, "distancemeters"];
    let (is_asked, has_condition, has_status) = (keys.map(has), has("condition"), has("status"));
    let (mut elements, mut estimates, mut unsure) = (Vec::new(), 0, None);
    for element in reply.parts() {
        let ends =
            ["originindex", "destinationindex"].map(|key| index(element.field(key)).unwrap_or(0));
        let fault = element.given("error").or(element.given("status"));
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
        let given = keys.map(|key| element.given(key).map(number));
        let condition = element.given("condition").map(Value::text);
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
        estimates += usize::from(element.given("fallbackinfo").is_some_and(Value::says_anything));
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
