//! A cursor over the rows of a table.

use std::ops::Range;

use super::delimited::{Separator, Splitter};
use super::row::Row;
use super::sheet::{Header, Sheet};
use super::window::Window;
use super::worksheet::Worksheet;
use crate::input::error::Result;
use crate::message::Place;

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Text(Splitter<'a>),
    Stored(&'a Sheet),
    Worksheet(&'a Worksheet),
}

#[derive(Clone, Copy)]
pub struct Rows<'a> {
    source: Source<'a>,
    window: Option<&'a Window>,
    /// The next row of a source that is no text.
    next: usize,
    spelled: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        Rows { source, window: None, next: 0, spelled: true }
    }

    pub(super) fn within(mut self, window: &'a Window) -> Self {
        if let Some(start) = window.start {
            self = self.from(start.offset, start.line);
            if let Source::Text(splitter) = &mut self.source {
                splitter.folded = start.line - start.number;
            }
        }
        Rows { window: Some(window), ..self }
    }

    /// Reads the next row that holds anything, and says whether there was one.
    #[inline(always)]
    pub fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool> {
        match (self.window, &mut self.source) {
            (None, Source::Text(splitter)) => splitter.next_into(row),
            _ => self.next_within(row),
        }
    }

    #[inline(never)]
    fn next_within(&mut self, row: &mut Row<'a>) -> Result<bool> {
        let Some(window) = self.window else { return self.next_in(&(0..usize::MAX), row) };
        while self.offset() < window.end && self.next_in(&window.range.columns, row)? {
            if row.width() > 0
                && row.offset < window.end
                && window.skipped.binary_search(&row.offset).is_err()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn next_in(&mut self, columns: &Range<usize>, row: &mut Row<'a>) -> Result<bool> {
        match &mut self.source {
            Source::Text(splitter) => {
                let has_row = splitter.next_into(row)?;
                row.cells.truncate(columns.end);
                row.cells.drain(..columns.start.min(row.cells.len()));
                return Ok(has_row);
            }
            Source::Stored(sheet) if self.next < sheet.len() => {
                sheet.read_row(self.next, self.spelled, row)
            }
            Source::Worksheet(sheet) if self.next < sheet.len() => {
                sheet.read_row(self.next, columns, self.spelled, row)
            }
            _ => return Ok(false),
        }
        self.next += 1;
        Ok(true)
    }

    fn offset(&self) -> usize {
        if let Source::Text(splitter) = &self.source { splitter.offset } else { self.next }
    }

    /// The rows from the one that begins at this offset and line.
    pub fn from(mut self, offset: usize, line: usize) -> Self {
        if let Source::Text(splitter) = &mut self.source {
            (splitter.offset, splitter.line) = (offset, line);
        }
        Rows { next: offset, ..self }
    }

    /// Rows for a reader that asks for numbers and text through [`Row`]'s methods. Spelling out
    /// every stored number would take longer than all the rest of reading.
    pub fn unspelled(self) -> Self {
        Rows { spelled: false, ..self }
    }

    pub fn separator(&self) -> Option<Separator> {
        if let Source::Text(splitter) = &self.source {
            Some(splitter.dialect.separator)
        } else {
            None
        }
    }

    /// Whether white space parts the cells, so that a name may be cut and no cell is empty.
    pub fn is_spaced(&self) -> bool {
        self.separator() == Some(Separator::Blanks)
    }

    /// Whether people laid it out, so that it may have titles, counts and comments.
    pub fn is_laid_out(&self) -> bool {
        !matches!(self.source, Source::Stored(_))
    }

    pub fn stated_header(&self) -> Option<&'a Header> {
        if let Source::Stored(sheet) = self.source { sheet.header.as_ref() } else { None }
    }

    /// The place of the row with this number.
    pub fn place(&self, number: usize) -> Place {
        if self.noun() == "line" { Place::line(number) } else { Place::row(number) }
    }

    /// What messages call a row.
    pub fn noun(&self) -> &'static str {
        match self.source {
            Source::Text(_) => "line",
            Source::Stored(sheet) => sheet.noun,
            Source::Worksheet(_) => "row",
        }
    }
}
