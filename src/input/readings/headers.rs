//! Headers of several rows.

use std::borrow::Cow;

use crate::input::cells::{Row, is_text, numbers_in};
use crate::input::text::{is_missing_link, measure};

/// Whether a cell names a unit, or a type as databases and data frames print it.
pub fn is_unit(cell: &str) -> bool {
    const WORDS: &str = "deg degree degrees grad dd decimal wgs84 text str string varchar char chr object \
                         int integer bigint double float real numeric number dbl f i u";
    let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    cell.starts_with(['(', '[', '<', '°'])
        || measure(&format!("1 {cell}")).is_some()
        || WORDS.split(' ').any(|word| {
            cell.split(' ').any(|own| own.eq_ignore_ascii_case(word))
                || (stem != cell && stem == word)
        })
}

/// Whether a row between the header and the data heads columns too, rather than being data that
/// lack their numbers.
pub fn is_subheader(row: &Row, data: &Row) -> bool {
    let is_word = |cell: &str| {
        (cell.contains(char::is_alphabetic) || is_unit(cell)) && !cell.starts_with('#')
    };
    let (over_numbers, over_words): (Vec<_>, Vec<_>) =
        row.filled().partition(|&(at, _)| numbers_in(data.cell(at)) > 0);
    let is_distinct =
        over_numbers.len() > 1 && over_numbers.windows(2).all(|pair| pair[0].1 != pair[1].1);
    let is_gap = |cell: &str| is_missing_link(cell) && !is_distinct;
    let has_name = over_words.iter().any(|&(at, _)| at == data.indent() && is_text(data.cell(at)));
    row.filled().all(|(_, cell)| is_word(cell) && !is_gap(cell))
        && !row.hashed
        && (!has_name
            || is_distinct
            || (!over_numbers.is_empty() && over_numbers.iter().all(|(_, cell)| is_unit(cell))))
}

/// Completes a header from another of its rows. A column of the data that has no heading takes that
/// row's. Equal headings are told apart by it, where a cell spans the empty ones to its right.
pub fn complete<'a>(header: &mut Row<'a>, other: &Row<'a>, data: &Row) {
    let own = header.cells.clone();
    let is_grouping = other.line < header.line;
    header.cells.resize(own.len().max(other.width().min(data.cells.len())), Cow::default());
    let mut group = "";
    for (column, heading) in header.cells.iter_mut().enumerate() {
        let cell = other.cell(column);
        group = if cell.is_empty() && is_grouping { group } else { cell };
        if heading.is_empty() && !data.cell(column).is_empty() {
            *heading = cell.to_owned().into();
        } else if is_grouping
            && !group.is_empty()
            && !heading.is_empty()
            && own.len() <= 256
            && own.iter().filter(|&it| it == heading).count() > 1
        {
            *heading = format!("{group} {heading}").into();
        }
    }
}
