//! Reads the rows of a list of links.

use super::attributes;
use super::columns::{Columns, is_count, propose};
use crate::input::cells::headings::is_total;
use crate::input::cells::{Row, Table};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::links::Links;
use crate::input::options::{Direction, Format, ReadOptions};
use crate::input::readings::body::{Body, Skips, Spelling, Wanted, is_terminator};
use crate::input::readings::head::Head;
use crate::input::readings::points::describe;
use crate::input::readings::ragged::Ragged;
use crate::input::text::{Numbers, canonical, is_missing_link, unguarded};
use crate::message::{Message, Setting, quoted};

pub fn read(body: &Body, columns: &Columns, options: &ReadOptions) -> Result<Instance> {
    let (links, spelling) = add_all(body, columns, &Links::default(), options)?;
    Ok(spelling.note_in(links.into_instance(options)?))
}

/// Adds the links of a table that its source states to be a list of them.
pub fn read_stated(table: &Table, known: &Links, options: &ReadOptions) -> Result<Links> {
    let options = ReadOptions { format: Some(Format::Links), ..options.clone() };
    let read = || {
        let (body, columns) = propose(&Head::read(table.rows(), &options)?, &options).plan?;
        Ok(add_all(&body, &columns, known, &options)?.0)
    };
    read().map_err(|error| table.locate(error))
}

fn add_all(
    body: &Body,
    columns: &Columns,
    known: &Links,
    options: &ReadOptions,
) -> Result<(Links, Spelling)> {
    if let Some(column) = columns.length.filter(|_| columns.has_only_zeros) {
        let cause = format!(
            "column {} holds only zeros, and no other has lengths",
            describe(&columns.headings, column)
        );
        let advice = Message::new(Setting::columns(&[column])).then(" takes them all the same");
        return Err(ReadError::ambiguous(cause).remark(advice));
    }
    let values: Vec<&str> =
        body.sample.iter().filter_map(|row| Some(row.cell(columns.length?))).collect();
    let mut warnings = Vec::new();
    let ((mut links, mut skips, rows), spelling) =
        body.with_numbers(&values, Wanted::Lengths, options, &mut warnings, |numbers| {
            gather(body, columns, known.clone(), options, numbers)
        })?;
    if body.count.is_none_or(|(count, _)| count != rows) {
        body.check_count(links.size())?;
    }
    for row in body.above.iter().filter(|row| !is_count(row, links.size(), rows)) {
        skips.add(row, "a title");
    }
    links
        .warnings
        .extend(warnings.into_iter().chain(skips.into_warnings()).chain(columns.warning.clone()));
    let headed = columns
        .length
        .filter(|_| !columns.headings.is_empty())
        .map(|at| describe(&columns.headings, at));
    links.measure = columns.key.as_deref().map(quoted).or(headed);
    Ok((links, spelling))
}

/// The links, the rows that were skipped, and the number of the others.
fn gather<'a>(
    body: &Body<'a>,
    columns: &Columns,
    mut links: Links,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<(Links, Skips<'a>, usize)> {
    let (mut rows, mut row) = (body.rows.unspelled(), Row::default());
    let (mut skips, mut count) = (Skips::new(body, &[]), 0);
    let width = if columns.headings.is_empty() {
        body.sample[0].cells.len()
    } else {
        columns.headings.len()
    };
    let mut ragged = Ragged::new(body, width);
    while rows.next_into(&mut row)? {
        let is_header = row.cells == columns.headings;
        if row.is_comment() || row.is_end_marker() || is_header || is_terminator(&row, rows) {
            let fills_a_row = row.hashed && row.cells.len() == width && row.has_numbers(1);
            if is_header || fills_a_row || row.has_numbers(2) {
                skips.add(&row, if is_header { "a second header" } else { "a comment" });
            }
            continue;
        }
        let found = row.width();
        let is_shifted = rows.separator().is_some()
            && ((found > width && !ragged.admits(&row)) || (rows.is_spaced() && found < width));
        let added = match is_shifted {
            true => Err(ReadError::malformed(format!(
                "this row has {found} cells, and a link has {width}; a name with a separator in it needs quotation marks"
            ))),
            false => add(&row, columns, &mut links, options, numbers),
        };
        added.map_err(|error| error.at(row.line))?;
        count += 1;
    }
    links.warnings.extend(ragged.into_warning());
    Ok((links, skips, count))
}

fn add(
    row: &Row,
    columns: &Columns,
    links: &mut Links,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<()> {
    let column_name = |column| describe(&columns.headings, column);
    let mut ends = [0; 2];
    for (end, column) in ends.iter_mut().zip(columns.ends) {
        *end = match (row.whole_number(column), row.cell(column)) {
            (Some(number), _) => links.numbered(number),
            (_, "") if is_total(row.cell(columns.ends[0])) => {
                Err(ReadError::malformed("this is a row of totals, not a link; remove it"))
            }
            (_, "") => {
                Err(ReadError::malformed(format!("column {} is empty", column_name(column))))
            }
            _ => links.node(&canonical(&unguarded(&row.text(column)))),
        }?;
    }
    let [from, to] = ends;
    let mut length_in = |column: usize| {
        let entry =
            |key: &String| attributes::entries(row.cell(column)).find(|entry| entry.0 == key);
        let (cell, length) = match columns.key.as_ref().map(entry) {
            Some(Some((_, value))) => (value, numbers.read(value, row.line)),
            Some(None) => ("", None),
            None => (row.cell(column), row.number(column, numbers)),
        };
        let is_missing = is_missing_link(cell)
            || options.missing.as_deref() == Some(cell)
            || (from == to && cell.is_empty());
        length.or(is_missing.then_some(f64::INFINITY)).ok_or_else(|| {
            ReadError::malformed(match cell {
                "" => Message::new("this link has no length; if it stands for no link, give ")
                    .then(Setting::text("missing", "")),
                _ => format!(
                    "{} in column {} is not a length; write plain numbers, all in one unit",
                    quoted(cell),
                    column_name(column)
                )
                .into(),
            })
        })
    };
    let length = columns.length.map(&mut length_in).transpose()?;
    if let Some(column) = columns.reverse {
        // To pgRouting, a negative cost says that there is no way.
        let open = |length: f64| if length < 0.0 { f64::INFINITY } else { length };
        links.add([to, from], Some(open(length_in(column)?)), Some(Direction::OneWay))?;
        return links.add([from, to], length.map(open), Some(Direction::OneWay));
    }
    let (ends, direction) =
        match columns.one_way.map(|column| row.text(column).to_lowercase()).as_deref() {
            None => ([from, to], None),
            Some("true" | "t" | "yes" | "y" | "1" | "->" | "→") => {
                ([from, to], Some(Direction::OneWay))
            }
            // OpenStreetMap's mark for a street that is one-way against its listing.
            Some("-1") => ([to, from], Some(Direction::OneWay)),
            Some("false" | "f" | "no" | "n" | "0" | "" | "null" | "<->") => {
                ([from, to], Some(Direction::BothWays))
            }
            Some(word) => {
                return Err(ReadError::malformed(format!(
                    "{} does not say whether the link is one-way; write yes or no",
                    quoted(word)
                )));
            }
        };
    links.add(ends, length, direction)
}
