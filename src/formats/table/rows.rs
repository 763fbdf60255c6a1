//! Cuts a table into rows and cells. Cells borrow from the text, and may be parted by white space.

use std::borrow::Cow;

use crate::formats::error::{ReadError, Result};
use crate::formats::limits::MAX_COLUMNS;
use crate::formats::text::{is_missing_link, is_number, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

#[derive(Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Where the row begins in the text.
    pub offset: usize,
    pub cells: Vec<Cow<'a, str>>,
    /// Whether it begins with `#`, as a comment does, but also a name such as "#7".
    pub hashed: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The number of cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether it only rules or fences a table, as in Markdown or a database's printout.
    fn is_ruling(&self) -> bool {
        let is_rule =
            |cell: &str| cell.bytes().all(|byte| b"-=:+| ".contains(&byte)) && cell.contains("---");
        let mut cells = self.cells.iter().filter(|cell| !cell.is_empty());
        cells.all(|cell| is_rule(cell) || cell.starts_with("```"))
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }
}

/// Whether a cell is words, rather than something that a matrix could hold.
pub fn is_text(cell: &str) -> bool {
    !(cell.is_empty() || is_number(cell) || is_missing_link(cell))
}

/// Whether the first cell of a row may be its name. Unlike other text, that may be X or NA.
pub fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphanumeric) && !is_number(cell)
}

/// Whether a cell is a spreadsheet's error value, such as `#N/A` or `#REF!`, in any language.
fn is_failed_formula(cell: &str) -> bool {
    let is_code = !cell.contains(|c: char| c.is_lowercase() || c == ' ');
    is_code && (cell.ends_with(['!', '?']) || ["#N/A", "#N/B", "#N/D", "#NV"].contains(&cell))
}

#[derive(Clone, Copy)]
pub struct Rows<'a> {
    text: &'a str,
    pub separator: Separator,
    offset: usize,
    line: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Rows { text, separator, offset: 0, line: 1 }
    }

    /// The rows from the one that begins at this offset and line.
    pub fn from(self, offset: usize, line: usize) -> Self {
        Rows { offset, line, ..self }
    }

    /// Reads the next row that is neither empty nor a ruling, and says whether there was one.
    pub fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.offset < self.text.len() {
            (row.line, row.offset) = (self.line, self.offset);
            let hashed = self.text[self.offset..].trim_start_matches(' ').starts_with('#');
            row.cells.clear();
            self.split(row).map_err(|error| error.at(row.line))?;
            row.hashed = hashed && !is_failed_formula(row.cell(0));
            self.line += 1;
            if row.width() > 0 && !row.is_ruling() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self, row: &mut Row<'a>) -> Result<()> {
        let bytes = self.text.as_bytes();
        let (first, second) = match self.separator {
            Separator::Byte(byte) => (byte, byte),
            Separator::Blanks => (b' ', b'\t'),
        };
        let keeps_empty = self.separator != Separator::Blanks;
        let is_remark = bytes[self.offset..].starts_with(b"# ");
        let mut at = self.offset;
        loop {
            while bytes.get(at) == Some(&b' ') {
                at += 1;
            }
            let quoted =
                if bytes.get(at) == Some(&b'"') && !is_remark { self.quoted(at)? } else { None };
            let was_quoted = quoted.is_some();
            let from = quoted.as_ref().map_or(at, |&(_, end)| end);
            let stops = |&byte: &u8| byte == first || byte == second || byte == b'\n';
            let end =
                bytes[from..].iter().position(stops).map_or(bytes.len(), |length| from + length);
            let cell = quoted.map_or_else(|| trim(&self.text[at..end]).into(), |(cell, _)| cell);
            at = end + 1;
            if !keeps_empty && cell == "#" && !row.cells.is_empty() {
                at = memchr::memchr(b'\n', &bytes[end..])
                    .map_or(bytes.len(), |length| end + length)
                    + 1;
                break;
            }
            if keeps_empty || !cell.is_empty() || was_quoted {
                if row.cells.len() == MAX_COLUMNS {
                    return Err(ReadError::past_limit("a row", MAX_COLUMNS, "cells"));
                }
                row.cells.push(cell);
            }
            if bytes.get(end).is_none_or(|&byte| byte == b'\n') {
                break;
            }
        }
        self.offset = at;
        Ok(())
    }

    /// The cell in the quotes that open here, and where they end; `None` if they are part of a
    /// longer cell, as in `"Eck" café`.
    fn quoted(&mut self, open: usize) -> Result<Option<(Cow<'a, str>, usize)>> {
        let bytes = self.text.as_bytes();
        let unclosed = || ReadError::malformed("a quotation mark opens here and is not closed");
        let mut close = open + 1;
        loop {
            close += memchr::memchr(b'"', &bytes[close..]).ok_or_else(unclosed)?;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            close += 2;
        }
        let next = match self.separator {
            Separator::Byte(_) => bytes[close + 1..].iter().find(|&&byte| byte != b' '),
            Separator::Blanks => bytes.get(close + 1).filter(|byte| !byte.is_ascii_whitespace()),
        };
        if next.is_some_and(|&byte| byte != b'\n' && self.separator != Separator::Byte(byte)) {
            return Ok(None);
        }
        let inner = &self.text[open + 1..close];
        if inner.contains('\n') {
            // A cell may run over lines, but two stray marks must not swallow the rows between them.
            let separates = |c: char| match self.separator {
                Separator::Byte(byte) => c == char::from(byte),
                Separator::Blanks => c.is_whitespace(),
            };
            if inner
                .lines()
                .any(|line| line.split(separates).filter(|cell| is_number(trim(cell))).count() >= 2)
            {
                return Err(unclosed());
            }
            self.line += inner.matches('\n').count();
        }
        let cell = if inner.contains('"') {
            trim(inner).replace("\"\"", "\"").into()
        } else {
            trim(inner).into()
        };
        Ok(Some((cell, close + 1)))
    }
}
