//! Where in its rows a matrix has its names and its lengths.

use std::fmt;
use std::ops::Range;

use crate::input::cells::{Row, is_name, is_text, is_value};
use crate::input::readings::body::Body;
use crate::input::readings::profile::{is_void, is_wordy, mostly, tells_apart};
use crate::input::text::{is_same_name, unguarded};

/// The most columns before the lengths: a number, a name, an address, a position.
const MOST_LABELS: usize = 5;

#[derive(Clone, Debug)]
pub struct Layout {
    /// The empty columns to the left of the table.
    pub margin: usize,
    /// The columns that describe a row before its lengths, and which of them names it.
    pub labels: usize,
    name: usize,
    /// The column where words, to the right of the matrix, begin under a header.
    pub end: Option<usize>,
    /// Whether every row ends in words, and whether those are its name.
    ends_in_words: bool,
    pub has_names_last: bool,
    /// Whether a name may run over several cells.
    is_spaced: bool,
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lengths from {} on", self.margin + self.labels + 1)?;
        match self.labels {
            _ if self.has_names_last => f.write_str("; names after them"),
            0 => Ok(()),
            _ => f.write_str("; names before them"),
        }
    }
}

impl Layout {
    /// `is_labelled` if the header is known to name the rows.
    pub fn of(body: &Body, is_labelled: bool) -> Self {
        let (rows, is_spaced) = (&body.sample, body.rows.is_spaced());
        let margin = rows.iter().map(Row::indent).min().unwrap_or(0);
        let is_remarks = |&column: &usize| {
            let cells = || rows.iter().map(|row| row.cell(column));
            let is_headed = body.header.as_ref().is_some_and(|row| is_text(row.cell(column)));
            is_headed && cells().any(is_text) && !cells().any(is_value)
        };
        let width = body.header.as_ref().map_or(0, Row::width);
        let end = (margin + 2..width).rev().take_while(is_remarks).last().filter(|_| !is_spaced);
        // X or NA may be a name among others, but a column of them holds missing links.
        let are_names = |cell_of: &dyn for<'r> Fn(&'r Row) -> &'r str, least: usize| {
            rows.iter().filter(|row| is_name(cell_of(row))).count() >= least
                && rows.iter().any(|row| is_text(cell_of(row)))
        };
        let is_named = is_labelled || are_names(&|row| row.cell(margin), rows.len() / 2 + 1);
        let more = (margin + 1..margin + MOST_LABELS)
            .take_while(|&at| !is_spaced && mostly(rows, at, is_worded));
        let labels = if is_named { 1 + more.count() } else { 0 };
        let last = |row: &Row| row.width().saturating_sub(1);
        let ends_in_words = rows.len() > 1
            && are_names(&|row| row.cell(last(row)), rows.len())
            && 2 * rows.iter().filter(|row| is_worded(row.cell(last(row)))).count() > rows.len();
        let is_in_header = |row: &Row| {
            let (Some(end), Some(header)) = (end, &body.header) else { return true };
            header.cells[..end].iter().any(|name| is_same_name(name, row.cell(end)))
        };
        let has_names_last = !is_named && ends_in_words && rows.iter().all(is_in_header);
        let plain =
            Layout { margin, labels, name: 0, end, ends_in_words, has_names_last, is_spaced };
        // Numbers may describe the rows too; the diagonal shows where the lengths begin.
        let most = match rows.len() {
            ..=2 => labels,
            3 => labels + 1,
            _ => MOST_LABELS.max(labels),
        };
        let mut shifted = (labels..=most).map(|labels| Layout { labels, ..plain.clone() });
        let mut layout = shifted.find(|layout| layout.has_even_diagonal(rows)).unwrap_or(plain);
        let in_header = |&column: &usize| {
            let name = rows[rows.len() / 2].cell(margin + column);
            body.header.iter().flat_map(|row| &row.cells).any(|cell| is_same_name(cell, name))
        };
        let is_telling =
            |&at: &usize| is_wordy(rows, margin + at) && tells_apart(rows, margin + at);
        let columns = || 0..layout.labels;
        layout.name = columns().find(in_header).or(columns().find(is_telling)).unwrap_or(0);
        layout
    }

    fn has_even_diagonal(&self, rows: &[Row]) -> bool {
        let diagonal = rows
            .iter()
            .enumerate()
            .map(|(index, row)| row.cells.get(self.lengths(row).start + index).map(|cell| &**cell));
        let first = diagonal.clone().next().flatten();
        let is_square_or_triangle = || !(2..rows.len()).contains(&self.lengths(&rows[0]).len());
        diagonal.clone().all(|cell| cell.is_some_and(is_void))
            || (rows.len() > 3
                && is_square_or_triangle()
                && first.is_some_and(is_value)
                && diagonal.into_iter().all(|cell| cell == first))
    }

    /// The columns of a row that hold lengths.
    pub fn lengths(&self, row: &Row) -> Range<usize> {
        let mut end = row.width().min(self.end.unwrap_or(usize::MAX));
        let mut start = end.min(self.margin + self.labels);
        while self.is_spaced && self.labels > 0 && start < end && is_text(row.cell(start)) {
            start += 1;
        }
        if self.ends_in_words && self.end.is_none() && start < end && is_name(row.cell(end - 1)) {
            end -= 1;
            while start < end && is_text(row.cell(end - 1)) {
                end -= 1;
            }
        }
        start..end
    }

    /// The name of a row, if rows have names.
    pub fn name(&self, row: &Row) -> Option<String> {
        let lengths = self.lengths(row);
        let columns = match (self.has_names_last, self.is_spaced) {
            (true, true) => lengths.end..row.width(),
            (true, false) => lengths.end..lengths.end + 1,
            _ if self.labels == 0 => return None,
            // After a number, the name is what follows it.
            (_, true) if is_value(row.cell(self.margin)) && is_text(row.cell(self.margin + 1)) => {
                self.margin + 1..lengths.start
            }
            (_, true) if self.labels == 1 => self.margin..lengths.start,
            _ => self.margin + self.name..self.margin + self.name + 1,
        };
        let words: Vec<_> = columns.map(|column| row.text(column)).collect();
        Some(unguarded(&words.join(" ")).into_owned())
    }

    /// The names of the columns, perhaps after the heading of the rows' names.
    pub fn headings(&self, body: &Body) -> Vec<String> {
        let Some(header) = &body.header else { return Vec::new() };
        let widest = body.sample.iter().map(Row::width).max().unwrap_or(0);
        let is_aligned = self.labels > 1 && header.width() >= widest;
        let cells = &header.cells[..header.width().min(self.end.unwrap_or(usize::MAX))];
        let names =
            cells.iter().skip(if is_aligned { self.margin + self.labels } else { header.indent() });
        names.map(|name| unguarded(name).into_owned()).collect()
    }
}

/// Whether a cell has words, unlike a time of 1:05, which is a fault within a matrix.
fn is_worded(cell: &str) -> bool {
    is_text(cell) && cell.contains(char::is_alphabetic)
}
