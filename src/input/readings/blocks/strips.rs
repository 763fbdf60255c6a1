//! Cuts a table at its empty columns.

use std::ops::Range;

use crate::input::cells::{Table, Window, numbers_in};

/// No table has a wider gap within it.
const WIDEST_GAP: usize = 8;

/// Some columns side by side, and the rows that they fill.
#[derive(Clone, Default)]
struct Strip {
    columns: Range<usize>,
    /// The first row, and the most rows that one column fills.
    top: usize,
    height: usize,
    has_numbers: bool,
}

/// The runs of filled columns that have numbers. If it `joins`, runs that fill the same rows are
/// taken for one table with an empty column in it.
pub fn strips(table: &Table, window: &Window, joins: bool) -> Vec<Range<usize>> {
    if table.rows().is_spaced() {
        return vec![window.range.columns.clone()];
    }
    let mut columns: Vec<Strip> = Vec::new();
    let mut count = |row: usize, column: usize, is_number: bool| {
        columns.resize(columns.len().max(column + 1), Strip::default());
        let strip = &mut columns[column];
        if strip.height == 0 {
            (strip.columns, strip.top) = (column..column + 1, row);
        }
        (strip.height, strip.has_numbers) = (strip.height + 1, strip.has_numbers || is_number);
    };
    // A text that is alone in its row is a title or a note, and may stand over a gap.
    let (mut last_row, mut lone) = (None, None);
    table.for_each_cell(window, &mut |row, column, text| {
        let is_number = numbers_in(&text) > 0;
        if last_row.replace(row) != Some(row) {
            lone = (!is_number).then_some(column);
            if lone.is_some() {
                return;
            }
        }
        lone.take().into_iter().for_each(|first| count(row, first, false));
        count(row, column, is_number);
    });
    columns.retain(|strip| strip.height > 0);
    columns.dedup_by(|next, strip| next.columns.start == strip.columns.end && strip.take_in(next));
    columns.dedup_by(|next, strip| joins && strip.goes_on_in(next) && strip.take_in(next));
    columns.into_iter().filter(|strip| strip.has_numbers).map(|strip| strip.columns).collect()
}

impl Strip {
    /// Whether the next strip is as high as this, or is one column under the same header.
    fn goes_on_in(&self, next: &Strip) -> bool {
        let is_as_high = 4 * self.height.min(next.height) >= 3 * self.height.max(next.height);
        next.columns.start - self.columns.end <= WIDEST_GAP
            && ((is_as_high && self.top.abs_diff(next.top) <= 2)
                || (next.columns.len() == 1 && next.height > 1 && self.top == next.top))
    }

    fn take_in(&mut self, next: &Strip) -> bool {
        (self.columns.end, self.top) = (next.columns.end, self.top.min(next.top));
        (self.height, self.has_numbers) =
            (self.height.max(next.height), self.has_numbers || next.has_numbers);
        true
    }
}
