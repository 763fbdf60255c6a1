//! What the first rows show of a column.

use std::collections::HashSet;

use crate::input::cells::{Row, Rows, is_text, is_value};
use crate::input::text::{any_number, is_angle, is_missing_link, whole_number};

/// Columns past this many are not searched for anything but a matrix or a heading.
pub const SEARCHED_COLUMNS: usize = 64;

pub fn filled<'a>(sample: &'a [Row], column: usize) -> impl Iterator<Item = &'a str> + Clone {
    sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
}

/// Whether more than half of the cells that a column fills pass a test.
pub fn mostly(sample: &[Row], column: usize, test: impl Fn(&str) -> bool) -> bool {
    let cells = filled(sample, column);
    2 * cells.clone().filter(|cell| test(cell)).count() > cells.count()
}

pub fn is_numeric(sample: &[Row], column: usize) -> bool {
    mostly(sample, column, |cell| is_value(cell) || is_angle(cell))
}

pub fn is_wordy(sample: &[Row], column: usize) -> bool {
    mostly(sample, column, is_text)
}

/// Whether most of the cells that a column fills differ from one another.
pub fn tells_apart(sample: &[Row], column: usize) -> bool {
    let cells = filled(sample, column);
    2 * cells.clone().collect::<HashSet<_>>().len() > cells.count()
}

pub fn values(sample: &[Row], column: usize) -> Vec<f64> {
    filled(sample, column).filter_map(any_number).collect()
}

pub fn whole_numbers(sample: &[Row], column: usize) -> Option<Vec<i64>> {
    sample.iter().map(|row| whole_number(row.cell(column))).collect()
}

/// Whether a column counts the rows: in any order, or in order but for a few gaps and slips, or
/// with the first row again, or a row of -1, at the end.
pub fn counts_rows(sample: &[Row], column: usize) -> bool {
    let Some(mut numbers) = whole_numbers(sample, column) else { return false };
    if let [first, _, .., last] = sample
        && (first.cells == last.cells
            || (sample.len() > 4 && last.cells.iter().all(|cell| cell == "-1")))
    {
        numbers.pop();
    }
    let steps = |numbers: &[i64]| {
        numbers.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count()
    };
    let (count, in_order) = (numbers.len(), steps(&numbers));
    numbers.sort_unstable();
    numbers.dedup();
    let is_nearly =
        count >= 5 && 10 * in_order >= 7 * (count - 1) && 10 * numbers.len() >= 9 * count;
    steps(&numbers) + 1 == count || is_nearly
}

/// Whether a column holds consecutive numbers in an order that the first rows do not reveal.
pub fn is_permutation(rows: Rows, column: usize) -> bool {
    let (mut rows, mut row, mut seen) = (rows.unspelled(), Row::default(), HashSet::new());
    while rows.next_into(&mut row).unwrap_or(false) {
        let is_data = !row.is_comment() && !row.is_end_marker();
        if is_data && !row.whole_number(column).is_some_and(|number| seen.insert(number)) {
            return false;
        }
    }
    let range = seen.iter().max().zip(seen.iter().min());
    range.is_some_and(|(high, low)| high.abs_diff(*low) == seen.len() as u64 - 1)
}

/// Whether a cell holds no length, as those on a diagonal do.
pub fn is_void(cell: &str) -> bool {
    cell.is_empty() || is_missing_link(cell) || any_number(cell) == Some(0.0)
}

/// Whether the diagonal that begins in this column holds no length.
pub fn is_hollow(rows: &[Row], column: usize) -> bool {
    let is_empty = |cell: &str| is_void(cell) || cell == "-1";
    (column..)
        .zip(rows)
        .all(|(column, row)| row.cells.get(column).is_some_and(|cell| is_empty(cell)))
}
