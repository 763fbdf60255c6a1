//! What the parts of the page share: escaping, which keeps users' text as text, and colours.

use crate::message::printable;

/// One for each route, in turn. White text is legible on all.
const COLOURS: [&str; 6] = ["#1d5fb0", "#1b7a43", "#7a3eb1", "#8a5a00", "#0b7285", "#a61e4d"];

pub fn colour(route: usize) -> &'static str {
    COLOURS[route % COLOURS.len()]
}

/// Text for an element or a quoted attribute. A cell's line breaks become spaces.
pub fn text(text: &str) -> String {
    quick_xml::escape::escape(printable(&text.replace(['\n', '\r', '\t'], " "))).into_owned()
}

/// JSON that cannot end the script element that holds it.
pub fn json(value: &serde_json::Value) -> String {
    value.to_string().replace('<', "\\u003c")
}
