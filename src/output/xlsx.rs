//! A route as an Excel workbook of one sheet.

use std::collections::HashMap;
use std::io::{self, Write};

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, Formula, Workbook, Worksheet, XlsxError,
};

use super::rows;
use crate::input::Instance;
use crate::input::cells::number_format::NumberFormat;
use crate::input::cells::{CellRange, Original, OwnCell, Value};
use crate::network::Node;

/// The most rows that a sheet of Excel's has, with its header.
pub const MAX_XLSX_ROWS: usize = 1 << 20;
const MAX_XLSX_COLUMNS: usize = 1 << 14;
/// The most characters in a cell, as UTF-16 counts them.
const MAX_XLSX_TEXT: usize = 32_767;
/// Excel keeps 15 digits of a number, so a longer id must be text.
const LARGEST_NUMBER: f64 = 1e15;
/// A column is made as wide as its first rows need, within these widths: Excel shows a date that
/// does not fit as `####`.
const WIDTHS: (usize, usize) = (10, 40);
const MEASURED_ROWS: usize = 200;

/// Writes the rows that [`write_csv`](crate::output::write_csv) does. A cell that came from a
/// workbook keeps its value, its type and its number format. Text stays text, be it a postcode with
/// a zero in front or what looks like a formula.
///
/// It fails, and writes nothing, if the rows or a text are more than Excel can hold.
pub fn write_xlsx(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    out.write_all(&workbook(instance, order)?)
}

fn workbook(instance: &Instance, order: &[Node]) -> io::Result<Vec<u8>> {
    let (mut sheet, mut formats) = (Worksheet::new(), HashMap::new());
    let (mut row, mut widths) = (0, Vec::new());
    rows::for_each(instance, order, &mut |cells| {
        if row == MAX_XLSX_ROWS || cells.len() > MAX_XLSX_COLUMNS {
            return Err(io::Error::other(
                "the route does not fit in a sheet of Excel's; write CSV",
            ));
        }
        widths.resize(widths.len().max(cells.len()), WIDTHS.0);
        for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
            if row < MEASURED_ROWS {
                widths[column] = widths[column].max(cell.text.chars().take(WIDTHS.1).count() + 2);
            }
            write_cell(&mut sheet, (row as u32, column as u16), cell, &mut formats).map_err(|error| match error {
                XlsxError::MaxStringLengthExceeded => io::Error::other(format!(
                    "the text for cell {} is longer than the {MAX_XLSX_TEXT} characters that Excel holds; write CSV",
                    CellRange::cell(row, column)
                )),
                error => io::Error::other(error),
            })?;
        }
        row += 1;
        Ok(())
    })?;
    finish(sheet, &widths).map_err(io::Error::other)
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &OwnCell,
    formats: &mut HashMap<NumberFormat, Format>,
) -> Result<(), XlsxError> {
    const FAILURES: [&str; 7] =
        ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    let Some(Original { value, text, format }) = cell.original else {
        return match cell.number.filter(|value| value.abs() < LARGEST_NUMBER) {
            Some(value) => sheet.write_number(row, column, value).map(drop),
            None => sheet.write_string(row, column, &*cell.text).map(drop),
        };
    };
    let format = formats.entry(format.clone()).or_insert_with(|| match format {
        NumberFormat::BuiltIn(index) => Format::new().set_num_format_index(*index),
        NumberFormat::Code(code) => Format::new().set_num_format(code),
    });
    match value {
        Value::Number(value) => sheet.write_number_with_format(row, column, value, format),
        Value::Truth(truth) => sheet.write_boolean_with_format(row, column, truth, format),
        // An error is written as the formula that is that error and nothing else.
        Value::Failure(_) if FAILURES.contains(&text) => sheet.write_formula_with_format(
            row,
            column,
            Formula::new(text).set_result(text),
            format,
        ),
        Value::Text(_) | Value::Failure(_) => {
            sheet.write_string_with_format(row, column, text, format)
        }
    }
    .map(drop)
}

fn finish(mut sheet: Worksheet, widths: &[usize]) -> Result<Vec<u8>, XlsxError> {
    sheet.set_name("route")?;
    for (column, &width) in (0..).zip(widths) {
        sheet.set_column_width(column, width as f64)?;
    }
    let mut book = Workbook::new();
    // One route is always one file, whenever it is written.
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1980, 1, 1)?),
    );
    book.push_worksheet(sheet);
    book.save_to_buffer()
}
