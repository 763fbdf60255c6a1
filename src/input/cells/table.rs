//! A table from any source.

use std::borrow::Cow;

use super::delimited::{Dialect, Glue, Separator, Splitter};
use super::range::CellRange;
use super::row::Row;
use super::rows::{Rows, Source};
use super::sheet::Sheet;
use super::window::Window;
use super::worksheet::Worksheet;
use super::{dialect, printed};
use crate::input::error::{ReadError, Result};
use crate::message::Setting;

#[derive(Clone, Debug)]
pub enum Table {
    /// With the number of lines at the top that a spreadsheet shows as no row.
    Text(String, Dialect, usize),
    /// What a program stored: one record a row, and nothing else.
    Stored(Sheet),
    Worksheet(Worksheet),
}

impl Table {
    /// CSV, TSV or plain columns.
    pub fn of_text(mut text: String) -> Self {
        if let Some(dialect) = dialect::declared(&text) {
            log::info!("delimiter: {}, as the first line declares", dialect.separator);
            text.replace_range(.."sep=;".len(), "");
            return Table::Text(text, dialect, 1);
        }
        let text = printed::unboxed(&text).unwrap_or(text);
        let text = printed::unwrapped(&text).unwrap_or(text);
        let (text, dialect) = dialect::detect(text);
        log::info!("delimiter: {}, by the first rows", dialect.separator);
        if dialect.glue != Glue::Nothing {
            log::debug!("cells are not cut within: {:?}", dialect.glue);
        }
        Table::Text(text, dialect, 0)
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows::new(match self {
            Table::Text(text, dialect, folded) => {
                Source::Text(Splitter { folded: *folded, ..Splitter::new(text, *dialect) })
            }
            Table::Stored(sheet) => Source::Stored(sheet),
            Table::Worksheet(sheet) => Source::Worksheet(sheet),
        })
    }

    pub fn rows_in<'a>(&'a self, window: &'a Window) -> Rows<'a> {
        if *window == Window::WHOLE { self.rows() } else { self.rows().within(window) }
    }

    /// Makes the columns of a printed table those that the eye counts, for a range to name them.
    pub fn align_columns(&mut self) {
        if let Table::Text(text, dialect, _) = self {
            let aligned = match dialect.separator {
                Separator::Blanks => printed::with_corner(text),
                Separator::Byte(b'|') => printed::without_frame(text),
                Separator::Byte(_) => None,
            };
            aligned.into_iter().for_each(|aligned| *text = aligned);
        }
    }

    /// The window on a range that the user chose.
    pub fn window(&self, range: CellRange) -> Result<Window> {
        let mut window = Window { range, ..Window::WHOLE };
        let (all, mut row) = (window.clone(), Row::default());
        let mut rows = self.rows_in(&all);
        loop {
            let outcome = rows.next_into(&mut row);
            if row.number > window.range.rows.end || !outcome? {
                break;
            } else if row.number > window.range.rows.start {
                window.start.get_or_insert(row.start());
                window.end = row.offset + 1;
            }
        }
        match window.start {
            Some(_) => Ok(window),
            None => {
                Err(ReadError::malformed("there is nothing in it").within(Setting::given("range")))
            }
        }
    }

    /// Hands over the row, the column and the text of each filled cell, but for comments.
    pub fn for_each_cell(&self, window: &Window, visit: &mut dyn FnMut(usize, usize, Cow<str>)) {
        if let Table::Worksheet(sheet) = self {
            return sheet
                .cells_in(&window.range)
                .for_each(|(row, column, text)| visit(row, column, text));
        }
        let (mut rows, mut row) = (self.rows_in(window), Row::default());
        while rows.next_into(&mut row) == Ok(true) {
            if !row.is_comment() && !row.is_end_marker() {
                let cells = (window.range.columns.start..).zip(row.cells.drain(..));
                cells
                    .filter(|(_, text)| !text.is_empty())
                    .for_each(|(column, text)| visit(row.number - 1, column, text));
            }
        }
    }

    /// Makes an error that counts lines count this table's rows.
    pub fn locate(&self, error: ReadError) -> ReadError {
        error.counted_as(self.rows().noun())
    }
}
