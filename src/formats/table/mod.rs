//! Points and matrices in CSV, TSV or plain columns.

mod columns;
mod dialect;
mod head;
mod matrix;
mod paired;
mod points;
mod rows;

use std::borrow::Cow;

use super::error::{ReadError, Result};
use super::headings::ROUTE_COLUMNS;
use super::text::Numbers;
use super::{DecimalMark, Format, Instance, ReadOptions};
use head::{Head, Plan};
pub(super) use points::OwnRows;
use rows::{Row, Separator};

/// How the user's table was written, and so how their spreadsheet will want ours.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    pub semicolons: bool,
    pub decimal_commas: bool,
    /// Whether UTF-8 needs a byte-order mark to be recognised.
    pub marked: bool,
}

pub(super) fn read(text: String, options: &ReadOptions) -> Result<Instance> {
    let is_open_to_guess = options.columns.is_empty() && options.format != Some(Format::Matrix);
    let paired = is_open_to_guess.then(|| paired::find(&text)).flatten();
    let rows = paired.as_ref().map_or_else(|| dialect::detect(&text), |paired| paired.rows);
    let separator = rows.separator;
    let head = Head::read(rows)?;
    let (body, plan) = match paired {
        Some(paired) => head.plan_paired(&paired)?,
        None => head.plan(options)?,
    };
    let mut warnings = body.warnings.clone();
    let mark = options.decimal.or_else(|| dialect::decimal_mark(&body, &plan, &mut warnings));
    let (mut instance, mark) = Numbers::with(mark, |numbers| match &plan {
        Plan::Points(columns) => points::read(&body, columns, options, numbers),
        Plan::Matrix(layout) => matrix::read(&body, layout, numbers),
    })?;
    let size = instance.network.size();
    if let Some((count, line)) = body.count.filter(|&(count, _)| count != size) {
        let cause = format!("the count is {count} and {size} nodes were found");
        return Err(ReadError::malformed(cause).at(line));
    }
    instance.warnings.splice(0..0, warnings);
    instance.style.decimal_commas = mark == DecimalMark::Comma;
    instance.style.semicolons = separator == Separator::Byte(b';') || mark == DecimalMark::Comma;
    if mark == DecimalMark::Comma {
        instance.note("decimal commas");
    }
    if let Some(rows) = &mut instance.rows {
        rows.text = text;
    }
    Ok(instance)
}

/// A cell with its line.
type Cell<'a> = (usize, Cow<'a, str>);

/// The cells of a table's column `node`; `None` for any other text.
pub(super) fn node_column(text: &str) -> Result<Option<Vec<Cell<'_>>>> {
    let (mut rows, mut row) = (dialect::detect(text), Row::default());
    let is_node = |cell: &Cow<str>| cell.eq_ignore_ascii_case(ROUTE_COLUMNS[1]);
    let column = loop {
        match rows.next_into(&mut row) {
            Ok(true) if row.numbers() == 0 => match row.cells.iter().rposition(is_node) {
                Some(column) => break column,
                None => continue,
            },
            _ => return Ok(None),
        }
    };
    let mut nodes = Vec::new();
    while rows.next_into(&mut row)? {
        nodes.push((row.line, row.cells.get(column).cloned().unwrap_or_default()));
    }
    Ok(Some(nodes))
}
