//! Excel's workbooks since 2007. `calamine` streams their cells and styles.

use std::collections::HashMap;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::common::{Tab, chosen};
use super::xlsx_marks::Marks;
use crate::input::bytes::archive::damaged;
use crate::input::cells::number_format::{NumberFormat, Quantity, days_of_date};
use crate::input::cells::{Pool, Value, Worksheet};
use crate::input::error::Result;

pub fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    pool: &mut Pool,
) -> Result<Vec<(String, Worksheet)>> {
    let read = || {
        // This comes first, since it keeps the archive within its limit.
        let mut marks = Marks::open(bytes)?;
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        pool.counts_from_1904 = book.has_1904_epoch();
        let tabs = book.sheets_metadata().iter().map(|sheet| Tab {
            name: sheet.name.clone(),
            is_shown: sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
        });
        let tabs: Vec<Tab> = tabs.collect();
        let sheet = |at: usize| {
            let name = &tabs[at].name;
            let mut sheet = cells(&mut book, name, pool)?;
            marks.add_to(&mut sheet, name, pool)?;
            Ok((name.clone(), sheet))
        };
        chosen(&tabs, wanted)?.into_iter().map(sheet).collect()
    };
    // A damaged workbook must be an error, even one that trips the parser up.
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(damaged("it is damaged")))
}

/// The cells of a sheet.
fn cells(book: &mut Xlsx<Cursor<&[u8]>>, name: &str, pool: &mut Pool) -> Result<Worksheet> {
    let (mut cells, mut sheet) =
        (book.worksheet_cells_reader(name).map_err(damaged)?, Worksheet::default());
    if pool.count_formats() == 0 {
        for style in cells.styles() {
            pool.add_format(style.number_format.as_ref().map_or(NumberFormat::GENERAL, |format| {
                let built_in = NumberFormat::of(format.format_id.unwrap_or(0) as usize, None);
                let is_own = built_in == NumberFormat::GENERAL
                    && !format.format_code.eq_ignore_ascii_case("general");
                if is_own { NumberFormat::of(0, Some(&format.format_code)) } else { built_in }
            }));
        }
        pool.add_format(NumberFormat::GENERAL);
    }
    let (date_format, mut shared) = (pool.add_format(NumberFormat::BuiltIn(22)), HashMap::new());
    while let Some((cell, mut format)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let value = match *cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Float(real) => Value::Number(real),
            DataRef::Int(whole) => Value::Number(whole as f64),
            DataRef::DateTime(moment) => Value::Number(moment.as_f64()),
            DataRef::DateTimeIso(ref text) if let Some(days) = days_of_date(text) => {
                if pool.quantity(format) == Quantity::Number {
                    format = date_format;
                }
                Value::Number(days - if pool.counts_from_1904 { Pool::DAYS_TO_1904 } else { 0.0 })
            }
            DataRef::Bool(truth) => Value::Truth(truth),
            DataRef::Error(ref failure) => Value::Failure(pool.add_text(&failure.to_string())?),
            // A long text that many cells share is held once.
            DataRef::SharedString(text) if text.len() > 64 => {
                Value::Text(match shared.get(&text.as_ptr()) {
                    Some(&index) => index,
                    None => *shared.entry(text.as_ptr()).or_insert(pool.add_text(text)?),
                })
            }
            DataRef::SharedString(text) => Value::Text(pool.add_text(text)?),
            DataRef::String(ref text)
            | DataRef::DateTimeIso(ref text)
            | DataRef::DurationIso(ref text) => Value::Text(pool.add_text(text)?),
        };
        let (row, column) = cell.get_position();
        sheet.add((row as usize, column as usize), value, format, pool)?;
    }
    Ok(sheet)
}
