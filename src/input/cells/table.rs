//! A table from any source, and a cursor over its rows.

use super::delimited::{Dialect, Glue, Separator, Splitter};
use super::row::Row;
use super::sheet::{Header, Sheet};
use super::{dialect, printed};
use crate::input::error::{ReadError, Result};
use crate::message::Place;

#[derive(Clone, Debug)]
pub enum Table {
    Text(String, Dialect),
    Stored(Sheet),
}

impl Table {
    /// CSV, TSV or plain columns.
    pub fn of_text(mut text: String) -> Self {
        if let Some(dialect) = dialect::declared(&text) {
            log::info!("delimiter: {}, as the first line declares", dialect.separator);
            text.replace_range(.."sep=;".len(), "");
            return Table::Text(text, dialect);
        }
        let text = printed::unwrapped(&text).unwrap_or(text);
        let dialect = dialect::detect(&text);
        log::info!("delimiter: {}, by the first rows", dialect.separator);
        if dialect.glue != Glue::Nothing {
            log::debug!("cells are not cut within: {:?}", dialect.glue);
        }
        Table::Text(text, dialect)
    }

    pub fn rows(&self) -> Rows<'_> {
        match self {
            Table::Text(text, dialect) => Rows::Text(Splitter::new(text, *dialect)),
            Table::Stored(sheet) => Rows::Stored { sheet, next: 0, spelled: true },
        }
    }

    /// Makes an error that counts lines count this table's rows.
    pub fn locate(&self, error: ReadError) -> ReadError {
        match self {
            Table::Text(..) => error,
            Table::Stored(sheet) => error.counted_as(sheet.noun),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Text(Splitter<'a>),
    Stored { sheet: &'a Sheet, next: usize, spelled: bool },
}

impl<'a> Rows<'a> {
    /// Reads the next row that holds anything, and says whether there was one.
    #[inline]
    pub fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool> {
        match self {
            Rows::Text(splitter) => splitter.next_into(row),
            Rows::Stored { sheet, next, spelled } => {
                while *next < sheet.len() {
                    sheet.read_row(*next, *spelled, row);
                    *next += 1;
                    if !sheet.is_laid_out || row.width() > 0 {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// The rows from the one that begins at this offset and line.
    pub fn from(self, offset: usize, line: usize) -> Self {
        match self {
            Rows::Text(splitter) => Rows::Text(Splitter { offset, line, ..splitter }),
            Rows::Stored { sheet, spelled, .. } => Rows::Stored { sheet, next: offset, spelled },
        }
    }

    /// Rows for a reader that asks for numbers and text through [`Row`]'s methods. Spelling out
    /// every stored number would take longer than all the rest of reading.
    pub fn unspelled(self) -> Self {
        match self {
            Rows::Stored { sheet, next, .. } => Rows::Stored { sheet, next, spelled: false },
            text => text,
        }
    }

    pub fn separator(&self) -> Option<Separator> {
        match self {
            Rows::Text(splitter) => Some(splitter.dialect.separator),
            Rows::Stored { .. } => None,
        }
    }

    /// Whether white space parts the cells, so that a name may be cut and no cell is empty.
    pub fn is_spaced(&self) -> bool {
        self.separator() == Some(Separator::Blanks)
    }

    /// Whether people laid it out, so that it may have titles, counts and comments.
    pub fn is_laid_out(&self) -> bool {
        !matches!(self, Rows::Stored { sheet, .. } if !sheet.is_laid_out)
    }

    pub fn stated_header(&self) -> Option<&'a Header> {
        match self {
            Rows::Text(_) => None,
            Rows::Stored { sheet, .. } => sheet.header.as_ref(),
        }
    }

    /// The place of the row with this number.
    pub fn place(&self, number: usize) -> Place {
        if self.noun() == "line" { Place::line(number) } else { Place::row(number) }
    }

    /// What messages call a row.
    pub fn noun(&self) -> &'static str {
        match self {
            Rows::Text(_) => "line",
            Rows::Stored { sheet, .. } => sheet.noun,
        }
    }
}
