//! One row of cells, and what a cell looks like.

use std::borrow::Cow;

use crate::input::text::{
    Numbers, clock, is_angle, is_missing_link, is_number, measure, position, whole_number,
};

#[derive(Clone, Default)]
pub struct Row<'a> {
    /// Its line in a text, or its number from 1 in any other source.
    pub line: usize,
    /// Its row from 1, as a spreadsheet would show it: a cell that runs over lines counts once.
    pub number: usize,
    /// Where it begins in its table.
    pub offset: usize,
    pub cells: Vec<Cow<'a, str>>,
    /// The numbers of a source that stores them as such, with NaN where a cell is text.
    pub stored: Cow<'a, [f64]>,
    /// Whether it begins with `#`, as a comment does, but also a name such as "#7".
    pub hashed: bool,
}

/// Where a row begins: as [`Row`] has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    pub offset: usize,
    pub line: usize,
    pub number: usize,
}

impl Row<'_> {
    pub fn start(&self) -> Start {
        Start { offset: self.offset, line: self.line, number: self.number }
    }

    /// The cells that hold anything, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.cells.iter().map(|cell| &**cell).enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    #[inline]
    pub fn stored_number(&self, column: usize) -> Option<f64> {
        self.stored.get(column).copied().filter(|value| value.is_finite())
    }

    #[inline(always)]
    pub fn number(&self, column: usize, numbers: &mut Numbers) -> Option<f64> {
        match self.stored_number(column) {
            None => numbers.read(self.cell(column), self.line),
            stored => stored,
        }
    }

    pub fn whole_number(&self, column: usize) -> Option<i64> {
        match self.stored_number(column) {
            Some(value) => (value as i64 as f64 == value).then_some(value as i64),
            None => whole_number(self.cell(column)),
        }
    }

    /// A cell as text, even in rows that leave their stored numbers unspelled.
    #[inline]
    pub fn text(&self, column: usize) -> Cow<'_, str> {
        self.stored_number(column)
            .map_or(self.cell(column).into(), |value| value.to_string().into())
    }

    /// The number of cells up to the last that holds anything.
    #[inline]
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The number of empty cells that it begins with.
    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    /// How many numbers it holds, with measures, angles and dictionaries; a position is two.
    pub fn numbers(&self) -> usize {
        self.cells.iter().map(|cell| numbers_in(cell)).sum()
    }

    /// Whether it holds this many numbers. Unlike counting them, this is quick for a long row.
    pub fn has_numbers(&self, least: usize) -> bool {
        let mut count = 0;
        self.cells.iter().any(|cell| {
            count += numbers_in(cell);
            count >= least
        })
    }

    /// A `#` begins a comment, unless it begins a name such as "#7" in a row with numbers.
    #[inline]
    pub fn is_comment(&self) -> bool {
        let begins_name = || {
            let rest = self.cell(0).trim_start_matches('#');
            rest.starts_with(|c| c != ' ') && self.has_numbers(2)
        };
        self.hashed && !begins_name()
    }

    /// Whether it is the word that programs and people put after their data.
    #[inline]
    pub fn is_end_marker(&self) -> bool {
        const MARKERS: [&str; 4] = ["EOF", "END", "ENDOFFILE", "ENDOFDATA"];
        let letters = || {
            self.cells
                .iter()
                .flat_map(|cell| cell.bytes())
                .filter(|byte| !b" <>[]*.".contains(byte))
        };
        let spells =
            |marker: &str| letters().map(|byte| byte.to_ascii_uppercase()).eq(marker.bytes());
        self.cell(0).starts_with(['E', 'e', '<', '[', '*']) && MARKERS.into_iter().any(spells)
    }

    /// Whether it only rules or fences a table, as in Markdown or a database's printout.
    pub(super) fn is_ruling(&self) -> bool {
        let is_drawn = |cell: &str| cell.bytes().all(|byte| b"-=_~*:+| ".contains(&byte));
        let is_long = |cell: &str| {
            ["---", "===", "___", "~~~", "***", ":-", "-:"].iter().any(|run| cell.contains(run))
        };
        let mut cells = self.filled().map(|(_, cell)| cell);
        cells.clone().all(|cell| cell.starts_with("```"))
            // A lone dash is a missing link.
            || (cells.clone().all(|cell| is_drawn(cell) && cell != "-") && cells.any(is_long))
    }
}

/// How many numbers a cell holds.
pub fn numbers_in(cell: &str) -> usize {
    /// A longer cell is prose, or a row that was cut at the wrong separator.
    const LONGEST: usize = 300;
    match cell {
        _ if cell.len() > LONGEST => usize::from(cell.starts_with('{')),
        _ if !cell.bytes().any(|byte| byte.is_ascii_digit()) => 0,
        _ if is_value(cell) || is_angle(cell) || cell.starts_with('{') => 1,
        _ => 2 * usize::from(position(cell).is_some()),
    }
}

/// Whether a cell is a number, perhaps with a unit, or a duration.
pub fn is_value(cell: &str) -> bool {
    is_number(cell) || measure(cell).is_some() || clock(cell).is_some()
}

/// Whether a cell is words, rather than something that a matrix could hold.
pub fn is_text(cell: &str) -> bool {
    !(cell.is_empty() || is_value(cell) || is_missing_link(cell))
}

/// Whether the first cell of a row may be its name. Unlike other text, that may be X or NA.
pub fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphanumeric) && !is_value(cell)
}
