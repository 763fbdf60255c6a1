//! TSPLIB's vocabulary.

use crate::input::error::{ReadError, Result};
use crate::input::text::{content_lines, trim};
use crate::network::{Network, Node};

const KEYWORDS: [&str; 21] = [
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
    "FIXED_EDGES_SECTION",
    "EDGE_DATA_SECTION",
    "TOUR_SECTION",
    "DEPOT_SECTION",
    "DEMAND_SECTION",
    "FIXED_EDGES",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "CAPACITY",
    "SCALE",
    "EOF",
];

/// Splits a line into its keyword and the rest, in any letter case and with or without a colon.
pub fn split(line: &str) -> Option<(&'static str, &str)> {
    let line = line.trim_start_matches('"');
    let plain = |byte: u8| if byte == b' ' { b'_' } else { byte.to_ascii_uppercase() };
    KEYWORDS.into_iter().find_map(|keyword| {
        let (head, rest) = line.split_at_checked(keyword.len())?;
        let runs_on = rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let padding = |c: char| c.is_whitespace() || ":=,;\"".contains(c);
        (!runs_on && head.bytes().map(plain).eq(keyword.bytes()))
            .then(|| (keyword, trim(rest.trim_matches(padding))))
    })
}

/// Whether a text opens as TSPLIB does. `NAME` and `TYPE` are no sign: tables have such columns.
pub fn recognises(text: &str) -> bool {
    let is_data = |line: &str| line.starts_with(|c: char| c.is_ascii_digit());
    let mut lines = content_lines(text).take(200).filter(|(_, line)| !is_data(line));
    lines.any(|(_, line)| match split(line) {
        Some(("DIMENSION", value)) => value.parse::<u64>().is_ok(),
        Some((keyword, _)) => keyword.contains('_'),
        None => false,
    })
}

/// Whether a node's number is the -1 that ends a list of nodes.
pub fn numbers_a_node_as_the_end(network: &Network) -> bool {
    Node::all(network.size()).any(|node| network.number(node) == -1)
}

/// Refuses LKH's parameter file, which names a problem and holds none.
pub fn refuse_parameters(text: &str) -> Result<()> {
    let named = content_lines(text).take(100).find_map(|(line, content)| {
        let (keyword, rest) = content.split_at_checked("PROBLEM_FILE".len())?;
        let file = trim(rest.trim_start_matches([' ', '\t', '=', ':']));
        keyword.eq_ignore_ascii_case("PROBLEM_FILE").then_some((line, file))
    });
    named.map_or(Ok(()), |(line, file)| {
        let cause = format!(
            "these are LKH's parameters, not a network; give its PROBLEM_FILE, {file:.200}"
        );
        Err(ReadError::unsupported(cause).at(line))
    })
}
