//! Cuts a text into rows and cells. Cells borrow from the text, and may be parted by white space.

use std::borrow::Cow;
use std::fmt;

use super::row::Row;
use crate::input::error::{ReadError, Result};
use crate::input::limits::MAX_COLUMNS;
use crate::input::text::{is_number, join_angles, length_before, measure, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Separator::Byte(b'\t') => f.write_str("tab"),
            Separator::Byte(byte) => write!(f, "\"{}\"", char::from(byte)),
            Separator::Blanks => f.write_str("white space"),
        }
    }
}

/// What stays one cell though it has separators in it and no quotation marks around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glue {
    Nothing,
    /// `(3, 4)` and `{'weight': 7}`.
    Brackets,
    /// `12 km`.
    Units,
    /// `N 44 13.254`.
    Angles,
}

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub separator: Separator,
    pub glue: Glue,
}

#[derive(Clone, Copy)]
pub struct Splitter<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub offset: usize,
    pub line: usize,
    /// The lines so far that begin no row.
    pub folded: usize,
}

/// Whether a cell is a spreadsheet's error value, such as `#N/A` or `#REF!`, in any language.
pub fn is_failed_formula(cell: &str) -> bool {
    let is_code = !cell.contains(|c: char| c.is_lowercase() || c == ' ');
    is_code && (cell.ends_with(['!', '?']) || ["#N/A", "#N/B", "#N/D", "#NV"].contains(&cell))
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Splitter { text, dialect, offset: 0, line: 1, folded: 0 }
    }

    /// Reads the next row that is neither empty nor a ruling, and says whether there was one.
    pub fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.offset < self.text.len() {
            (row.line, row.offset) = (self.line, self.offset);
            row.number = self.line.wrapping_sub(self.folded);
            let opening = self.text.as_bytes()[self.offset..].iter().find(|&&byte| byte != b' ');
            row.cells.clear();
            self.split(row).map_err(|error| error.at(row.line))?;
            row.hashed = opening == Some(&b'#') && !is_failed_formula(row.cell(0));
            self.line += 1;
            if row.cell(0).as_bytes().first().is_some_and(u8::is_ascii_alphanumeric)
                || !row.is_ruling()
            {
                if self.dialect.glue != Glue::Nothing {
                    self.rejoin(row);
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn rejoin(&self, row: &mut Row<'a>) {
        match self.dialect.glue {
            Glue::Nothing | Glue::Brackets => {}
            Glue::Units => row.cells.dedup_by(|unit, size| {
                let joined =
                    unit.starts_with(char::is_alphabetic).then(|| format!("{size} {unit}"));
                joined
                    .filter(|word| measure(word).is_some())
                    .map(|word| *size = word.into())
                    .is_some()
            }),
            Glue::Angles => {
                let emptied = join_angles(&mut row.cells).unwrap_or_default();
                // Other separators keep their columns, to stay under the header's.
                if self.dialect.separator == Separator::Blanks {
                    emptied.into_iter().rev().for_each(|at| drop(row.cells.remove(at)));
                }
            }
        }
    }

    fn split(&mut self, row: &mut Row<'a>) -> Result<()> {
        let bytes = self.text.as_bytes();
        let (first, second) = match self.dialect.separator {
            Separator::Byte(byte) => (byte, byte),
            Separator::Blanks => (b' ', b'\t'),
        };
        let keeps_empty = self.dialect.separator != Separator::Blanks;
        let is_remark = bytes[self.offset..].starts_with(b"# ");
        let mut has_brackets = self.dialect.glue == Glue::Brackets;
        let mut at = self.offset;
        loop {
            // Most cells begin with a digit, and need none of the care below.
            if bytes.get(at).is_some_and(u8::is_ascii_digit) && row.cells.len() < MAX_COLUMNS {
                let end = at + length_before(&bytes[at..], [first, second, b'\n']);
                row.cells.push(trim(&self.text[at..end]).into());
                at = end + 1;
                match bytes.get(end) {
                    None | Some(b'\n') => break,
                    Some(_) => continue,
                }
            }
            while bytes.get(at) == Some(&b' ') {
                at += 1;
            }
            let (mut quoted, mut from) = (None, at);
            match bytes.get(at) {
                Some(b'"') if !is_remark => {
                    (quoted, from) =
                        self.quoted(at)?.map_or((None, at), |(cell, end)| (Some(cell), end));
                }
                Some(b'(' | b'[' | b'{') if has_brackets => match bracketed(&bytes[at..]) {
                    Some(length) => from += length,
                    None => has_brackets = false,
                },
                _ => {}
            }
            let was_quoted = quoted.is_some();
            let end = from + length_before(&bytes[from..], [first, second, b'\n']);
            let cell = quoted.unwrap_or_else(|| trim(&self.text[at..end]).into());
            at = end + 1;
            if !keeps_empty && cell == "#" && !row.cells.is_empty() {
                at = line_end(bytes, end) + 1;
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
        let (bytes, separator) = (self.text.as_bytes(), self.dialect.separator);
        let unclosed = || ReadError::malformed("a quotation mark opens here and is not closed");
        let (mut close, mut has_marks, mut breaks) = (open + 1, false, 0);
        loop {
            close += length_before(&bytes[close..], [b'"', b'\n']);
            match bytes[close..] {
                [] => return Err(unclosed()),
                [b'\n', ..] => (close, breaks) = (close + 1, breaks + 1),
                [_, b'"', ..] => (close, has_marks) = (close + 2, true),
                _ => break,
            }
        }
        let next = match separator {
            Separator::Byte(_) => bytes[close + 1..].iter().find(|&&byte| byte != b' '),
            Separator::Blanks => bytes.get(close + 1).filter(|byte| !byte.is_ascii_whitespace()),
        };
        if next.is_some_and(|&byte| byte != b'\n' && separator != Separator::Byte(byte)) {
            return Ok(None);
        }
        let inner = &self.text[open + 1..close];
        if breaks > 0 && self.swallows_rows(open, close) {
            return Err(unclosed());
        }
        (self.line, self.folded) = (self.line + breaks, self.folded + breaks);
        let cell =
            if has_marks { trim(inner).replace("\"\"", "\"").into() } else { trim(inner).into() };
        Ok(Some((cell, close + 1)))
    }

    /// Whether two quotation marks on different lines are strays: without them, two of those lines
    /// are rows of one shape, with their numbers in the same columns.
    fn swallows_rows(&self, open: usize, close: usize) -> bool {
        /// Lines longer than this are prose, or rows of a matrix that the first cells give away.
        const COMPARED: usize = 64;
        let bytes = self.text.as_bytes();
        let start = memchr::memrchr(b'\n', &bytes[..open]).map_or(0, |end| end + 1);
        let separates = |c: char| match self.dialect.separator {
            Separator::Byte(byte) => c == char::from(byte),
            Separator::Blanks => c.is_whitespace(),
        };
        let shape = |line: &str| -> Vec<Option<bool>> {
            let cells = line.split(separates).take(COMPARED).map(|cell| cell.trim_matches('"'));
            let cells = cells
                .filter(|cell| !cell.is_empty() || self.dialect.separator != Separator::Blanks);
            // Prose has a space after its commas.
            cells.map(|cell| is_number(trim(cell)).then_some(cell.starts_with(' '))).collect()
        };
        let shapes: Vec<_> =
            self.text[start..line_end(bytes, close)].lines().take(COMPARED).map(shape).collect();
        let is_row = |shape: &[Option<bool>]| {
            shape.iter().flatten().count() >= 2 || matches!(shape, [None, None, Some(false)])
        };
        shapes.windows(2).any(|pair| pair[0] == pair[1] && is_row(&pair[0]))
    }
}

fn line_end(bytes: &[u8], from: usize) -> usize {
    memchr::memchr(b'\n', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}

/// The length of the group that a bracket opens, if it closes within the line.
pub fn bracketed(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    let closes = |&byte: &u8| {
        depth += usize::from(b"([{".contains(&byte));
        depth -= usize::from(b")]}".contains(&byte));
        depth == 0
    };
    bytes.iter().take_while(|&&byte| byte != b'\n').position(closes).map(|last| last + 1)
}
