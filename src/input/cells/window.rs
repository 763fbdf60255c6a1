//! A part of a table.

use super::range::CellRange;
use super::row::Start;

/// A range of a table, with what is needed to go straight to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub range: CellRange,
    /// Its first row, unless that is the table's.
    pub start: Option<Start>,
    /// An offset past that of its last row.
    pub end: usize,
    /// The offsets of the rows within it that are passed over, in order.
    pub skipped: Vec<usize>,
}

impl Window {
    pub const WHOLE: Window =
        Window { range: CellRange::ALL, start: None, end: usize::MAX, skipped: Vec::new() };
}
