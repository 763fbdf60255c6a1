//! A rectangle of cells, as spreadsheets name it: `B3:I10`.

use std::fmt;
use std::ops::Range;

use crate::input::error::{ReadError, Result};
use crate::message::{Message, Setting, quoted};

/// Rows and columns, both counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellRange {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl CellRange {
    pub const ALL: CellRange = CellRange { rows: 0..usize::MAX, columns: 0..usize::MAX };

    pub fn cell(row: usize, column: usize) -> Self {
        CellRange { rows: row..row + 1, columns: column..column + 1 }
    }

    /// `B3:I10`, whole columns as `B:I`, whole rows as `3:10`, or `B3:I` down to the end.
    pub fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':')?;
        let ((top, left), (bottom, right)) = (reference(first.trim())?, reference(last.trim())?);
        let span = |first: Option<usize>, last: Option<usize>| match (first, last) {
            (Some(first), Some(last)) => first.min(last)..first.max(last) + 1,
            _ => first.unwrap_or(0)..last.map_or(usize::MAX, |last| last + 1),
        };
        Some(CellRange { rows: span(top, bottom), columns: span(left, right) })
    }

    /// The range that the user asked for.
    pub fn chosen(text: &str) -> Result<Self> {
        Self::parse(text).ok_or_else(|| {
            let cause =
                format!("{} is no range of cells, such as B3:I10, B:I or 3:10", quoted(text));
            let advice = text
                .contains('!')
                .then(|| Message::new(Setting::named("sheet")).then(" names the sheet"));
            advice
                .into_iter()
                .fold(ReadError::malformed(cause), ReadError::remark)
                .within(Setting::given("range"))
        })
    }

    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.rows.contains(&row) && self.columns.contains(&column)
    }

    /// The least range that holds both.
    pub fn around(&self, other: &Self) -> Self {
        let span = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        CellRange {
            rows: span(&self.rows, &other.rows),
            columns: span(&self.columns, &other.columns),
        }
    }

    /// The option that reads it.
    pub fn setting(&self) -> Setting {
        Setting::text("range", &self.to_string())
    }
}

impl fmt::Display for CellRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let CellRange { rows, columns } = self;
        match (columns.end, rows.len(), columns.len()) {
            (usize::MAX, ..) => write!(f, "{}:{}", rows.start + 1, rows.end),
            (_, 1, 1) => write!(f, "{}{}", letters(columns.start), rows.end),
            _ => {
                let (left, right) = (letters(columns.start), letters(columns.end - 1));
                write!(f, "{left}{}:{right}{}", rows.start + 1, rows.end)
            }
        }
    }
}

/// The row and the column of `B3` or `$B$3`. One of them may be absent.
pub fn reference(text: &str) -> Option<(Option<usize>, Option<usize>)> {
    let text = text.strip_prefix('$').unwrap_or(text);
    let (letters, digits) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let place = |sum: usize, letter: u8| 26 * sum + usize::from(letter.to_ascii_uppercase() - b'@');
    let column = (letters.len() <= 4).then(|| letters.bytes().fold(0, place))?.checked_sub(1);
    let row = match digits.strip_prefix('$').unwrap_or(digits) {
        "" => return column.map(|column| (None, Some(column))),
        digits => digits.parse::<u32>().ok()?.checked_sub(1)?,
    };
    Some((Some(row as usize), column))
}

/// A, B, …, Z, AA.
fn letters(column: usize) -> String {
    let before = if column >= 26 { letters(column / 26 - 1) } else { String::new() };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
