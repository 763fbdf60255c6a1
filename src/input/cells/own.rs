//! The user's own rows and style, kept to be written again in visiting order.

use std::borrow::Cow;

use super::row::{Row, is_text, is_value};
use super::table::Table;
use super::window::Window;
use super::worksheet::Original;
use crate::input::options::DecimalMark;
use crate::input::text::number;
use crate::network::Node;

/// How the user's table was written, and so how their spreadsheet will want ours.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub semicolons: bool,
    pub decimal_commas: bool,
    /// Whether UTF-8 needs a byte-order mark to be recognised.
    pub marked: bool,
}

/// How many cells a row has, and which may hold the spaces that also part them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spacing {
    pub width: usize,
    pub name: Option<usize>,
}

impl Spacing {
    /// Puts together again a name that was cut at its spaces.
    #[inline]
    pub fn rejoin(self, cells: &mut Vec<Cow<str>>) {
        if let Some(column) = self.name.filter(|&at| cells.len() > self.width && at < self.width) {
            // Words after the last number are a remark, and no part of the name.
            let is_remark = cells[column + 1..self.width].iter().all(|cell| is_value(cell))
                && is_text(&cells[self.width])
                && !is_value(&cells[cells.len() - 1]);
            if is_remark && column + 1 < self.width {
                let remark = cells[self.width..].join(" ");
                return drop(cells.splice(self.width.., [remark.into()]));
            }
            let words = column..=column + cells.len() - self.width;
            let name = cells[words.clone()].join(" ");
            cells.splice(words, [name.into()]);
        }
    }
}

pub struct OwnCell<'a> {
    pub text: Cow<'a, str>,
    /// Its value, if a spreadsheet may hold it as a number without changing what it says.
    pub number: Option<f64>,
    /// What a workbook had there.
    pub original: Option<Original<'a>>,
}

impl<'a> OwnCell<'a> {
    pub fn new(text: Cow<'a, str>, number: Option<f64>) -> Self {
        OwnCell { text, number, original: None }
    }
}

/// A table of places, and where each node's row begins in it.
#[derive(Clone, Debug)]
pub struct OwnRows {
    pub table: Table,
    pub window: Window,
    pub offsets: Vec<usize>,
    pub spacing: Spacing,
    /// One for each column that is the user's own.
    pub headings: Vec<String>,
    pub axes: Vec<usize>,
    pub label: Option<usize>,
}

impl OwnRows {
    pub fn cells(&self, node: Node, style: Style) -> Vec<OwnCell<'_>> {
        let mut row = Row::default();
        let mut rows = self.table.rows_in(&self.window).from(self.offsets[node.index()], 1);
        rows.next_into(&mut row).expect("the row was read before");
        self.spacing.rejoin(&mut row.cells);
        row.cells.resize(self.headings.len(), Cow::default());
        let mark = if style.decimal_commas { DecimalMark::Comma } else { DecimalMark::Point };
        let cells = std::mem::take(&mut row.cells).into_iter().enumerate();
        let own = cells.map(|(column, text)| {
            let original = match &self.table {
                Table::Worksheet(sheet) => {
                    sheet.original(row.offset, self.window.range.columns.start + column)
                }
                _ => None,
            };
            let stored = row.stored_number(column);
            let is_number = self.axes.contains(&column)
                || (row.stored.is_empty() && self.label != Some(column) && is_plain(&text));
            let number = stored.or_else(|| number(&text, mark).filter(|_| is_number));
            let text = if stored.is_some() && style.decimal_commas {
                text.replace('.', ",").into()
            } else {
                text
            };
            OwnCell { text, number, original }
        });
        own.collect()
    }
}

/// Whether digits are a quantity, unlike a postcode with a zero in front or a long serial number.
fn is_plain(word: &str) -> bool {
    /// A spreadsheet keeps no more digits.
    const DIGITS: usize = 15;
    let digits = word.strip_prefix('-').unwrap_or(word);
    let whole = digits.split(['.', ',']).next().unwrap_or_default();
    digits.bytes().filter(|byte| !byte.is_ascii_digit()).count() <= usize::from(whole != digits)
        && (1..=DIGITS).contains(&whole.len())
        && (whole == "0" || !whole.starts_with('0'))
}
