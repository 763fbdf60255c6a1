//! What the user can say about an input.

use crate::network::Metric;

/// What an input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A TSPLIB problem.
    Tsplib,
    /// One point a row, in a table or a JSON list.
    Points,
    /// A distance matrix, in a table or a JSON list.
    Matrix,
    /// JSON, GeoJSON or JSON lines.
    Json,
    /// One link a row, in a table or a JSON list: its two ends and its length.
    Links,
}

/// Which way a link goes that a list gives once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Only from its first node to its second.
    OneWay,
    /// In either direction.
    BothWays,
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// The tables in a road router's reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RouterTable {
    /// Travel times.
    Durations,
    /// Road distances.
    Distances,
}

/// How to read an input. By default everything is recognised from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the input holds.
    pub format: Option<Format>,
    /// Replaces the input's own metric.
    pub metric: Option<Metric>,
    /// The coordinate columns, by heading or by number from 1: x, y and perhaps z, or latitude
    /// and longitude, or one that holds both. Of a list of links: from, to and the length, or the
    /// length alone.
    pub columns: Vec<String>,
    /// The decimal mark of a table.
    pub decimal: Option<DecimalMark>,
    /// The WHATWG label of the encoding of an input that has no byte-order mark.
    pub encoding: Option<String>,
    /// Which table to use where a router's reply has both.
    pub table: Option<RouterTable>,
    /// The sheet of a workbook, by name or by number from 1, or the key of a list in JSON.
    pub sheet: Option<String>,
    /// The block of cells to read, such as `B3:I10`.
    pub range: Option<String>,
    /// The number or word that stands for no link; if empty, a blank cell does.
    pub missing: Option<String>,
    /// Which way the links of a list go.
    pub direction: Option<Direction>,
    /// Keeps a table's own rows in memory, to be written in visiting order.
    pub keep_rows: bool,
    /// Lets a table of named or numbered stops have no coordinates, because a
    /// matrix is to give the lengths. Until then they are all zero.
    pub positions_optional: bool,
    /// Whether the route may pass through nodes again; see [`super::Instance::with_revisits`].
    pub revisit: bool,
    /// Whether the route stops at its last node.
    pub open: bool,
    /// The name or number of the node that the route starts at.
    pub start: Option<String>,
    /// The name or number of the node that the route ends at.
    pub end: Option<String>,
}

impl ReadOptions {
    /// The number that stands for no link.
    pub(super) fn missing_number(&self) -> Option<f64> {
        self.missing.as_ref()?.replace(',', ".").parse().ok()
    }

    /// Whether a cell is the word that stands for no link.
    pub(super) fn is_missing_word(&self, cell: &str) -> bool {
        let is_it = |word: &String| !word.is_empty() && word.eq_ignore_ascii_case(cell);
        self.missing.as_ref().is_some_and(is_it) && self.missing_number().is_none()
    }
}
