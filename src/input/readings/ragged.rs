//! Rows that are longer than the others.

use super::body::Body;
use super::profile::{SEARCHED_COLUMNS, is_numeric, is_wordy, mostly};
use crate::input::cells::{Row, is_text, is_value};
use crate::input::text::any_number;
use crate::message::{Warning, WarningKind};

/// The rows that have cells past the last column: remarks, unless a separator within a cell has
/// shifted the others.
pub struct Ragged<'r, 'a> {
    body: &'r Body<'a>,
    width: usize,
    /// What the rows of the usual width have in each column, once that is needed.
    columns: Vec<Content>,
    lines: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Fractions,
    Numbers,
    Words,
    Unknown,
}

impl<'r, 'a> Ragged<'r, 'a> {
    pub fn new(body: &'r Body<'a>, width: usize) -> Self {
        Ragged { body, width, columns: Vec::new(), lines: Vec::new() }
    }

    /// Whether the cells of a row that is too long are in their columns all the same.
    #[cold]
    pub fn admits(&mut self, row: &Row) -> bool {
        let is_fraction = |cell: &str| any_number(cell).is_some() && cell.contains(['.', ',']);
        if self.columns.is_empty() {
            let mut usual: Vec<Row> = self.body.sample.clone();
            if usual.iter().any(|row| row.width() <= self.width) {
                usual.retain(|row| row.width() <= self.width);
            }
            let content = |column| match () {
                () if mostly(&usual, column, is_fraction) => Content::Fractions,
                () if is_numeric(&usual, column) => Content::Numbers,
                () if is_wordy(&usual, column) => Content::Words,
                () => Content::Unknown,
            };
            self.columns = (0..self.width.min(SEARCHED_COLUMNS)).map(content).collect();
        }
        let cells = || self.columns.iter().copied().zip(&row.cells);
        let is_in_place = cells().all(|(content, cell)| match content {
            Content::Fractions | Content::Numbers => !is_text(cell),
            Content::Words | Content::Unknown => !is_value(cell),
        });
        // A number may have been pushed out of the last column.
        let keeps_fractions = self.columns.contains(&Content::Fractions)
            && !self.body.rows.is_spaced()
            && cells().all(|(content, cell)| (content == Content::Fractions) == is_fraction(cell));
        let is_admitted = is_in_place && (!is_value(row.cell(self.width)) || keeps_fractions);
        self.lines.extend(is_admitted.then_some(row.line));
        is_admitted
    }

    pub fn into_warning(self) -> Option<Warning> {
        let others = match self.lines.len().checked_sub(1)? {
            0 => "has".into(),
            more => format!("and {more} more have"),
        };
        let fact =
            format!("{others} cells past the table's {} columns, which were not used", self.width);
        Some(self.body.row_warning(WarningKind::ExtraCells, self.lines[0], &fact))
    }
}
