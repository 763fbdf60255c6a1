//! The first rows of a table of places, and its columns as flags and messages name them.

use crate::input::cells::Row;
use crate::input::error::{ReadError, Result};
use crate::input::readings::body::Body;
use crate::input::readings::profile::SEARCHED_COLUMNS;
use crate::input::text::{is_number, is_same_name};
use crate::message::{Message, Setting, quoted};

/// The first rows of a table, with their names put together again.
pub struct Survey<'r, 'a> {
    pub body: &'r Body<'a>,
    pub sample: &'r [Row<'a>],
    /// Empty where the table has no header.
    pub headings: &'r [String],
    pub width: usize,
    /// The column whose cells were put together from several.
    pub joined: Option<usize>,
}

/// A column as a message names it.
pub fn describe(headings: &[String], column: usize) -> String {
    match headings.get(column).filter(|heading| !heading.is_empty() && !is_number(heading)) {
        Some(heading) => quoted(heading),
        None => (column + 1).to_string(),
    }
}

/// The column that `--columns` names, by its number from 1 or by its heading.
pub fn chosen(wanted: &str, headings: &[String], width: usize) -> Result<usize> {
    let by_name = headings.iter().position(|name| is_same_name(name, wanted));
    let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.filter(|&column| column < width).or(by_name).ok_or_else(|| {
        let fault = format!(" names {}, and there is no such column", quoted(wanted));
        ReadError::malformed(Message::new(Setting::named("columns")).then(fault))
    })
}

impl Survey<'_, '_> {
    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    pub fn is_named(&self, column: usize) -> bool {
        // R calls columns without names V1, V2 or X1, X2.
        let heading = self.heading(column);
        !heading.is_empty() && !is_number(heading.strip_prefix(['V', 'X']).unwrap_or(heading))
    }

    pub fn searched(&self) -> std::ops::Range<usize> {
        // Without headings, a wide table is a matrix or needs --columns.
        0..self.width.min(if self.headings.is_empty() {
            SEARCHED_COLUMNS / 4
        } else {
            SEARCHED_COLUMNS
        })
    }

    pub fn list(&self, columns: &[usize], joint: &str) -> String {
        let mut names: Vec<_> =
            columns.iter().take(8).map(|&at| describe(self.headings, at)).collect();
        names.extend((columns.len() > 8).then(|| "…".into()));
        names.join(joint)
    }

    pub fn several(&self, columns: &[usize]) -> ReadError {
        let list = self.list(columns, ", ");
        ReadError::ambiguous(format!("the coordinates could be in any of the columns {list}"))
            .remark(Message::new("choose them with ").then(Setting::named("columns")))
    }
}
