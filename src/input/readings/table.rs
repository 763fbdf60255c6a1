//! Reads a table from any source.

use super::weigh::{Read, is_allowed, weigh};
use super::{blocks, matrix, one_line, points};
use crate::input::cells::{Separator, Sheet, Table, Window};
use crate::input::error::Result;
use crate::input::instance::Instance;
use crate::input::instance::places::Meaning;
use crate::input::options::{DecimalMark, Format, ReadOptions};
use crate::input::text::{Numbers, content_lines};
use crate::network::Network;

pub fn read(mut table: Table, options: &ReadOptions) -> Result<Instance> {
    match table {
        Table::Stored(sheet) => return stored(sheet, options),
        _ if options.range.is_some() => table.align_columns(),
        Table::Text(ref text, ..) if let Some(rows) = one_line::rows(text, options) => {
            log::info!("the numbers of one line were cut into rows");
            let (sheet, warning) = rows?;
            let format = options
                .format
                .or((sheet.slices().all(|row| row.len() == 2)).then_some(Format::Points));
            let mut instance = stored(sheet, &ReadOptions { format, ..options.clone() })?;
            instance.warn_first_of(warning);
            let (lost, _) = Numbers::with(Some(DecimalMark::Point), |numbers| {
                numbers.check_all(text, content_lines(text).last().map_or(1, |(line, _)| line));
                Ok(numbers.lost.take())
            })?;
            instance.network = lost.into_iter().fold(instance.network, Network::with_lost_digits);
            return Ok(instance);
        }
        _ => {}
    }
    let (read, window) = blocks::read(&table, options)?;
    Ok(finish(read, table, window))
}

fn stored(sheet: Sheet, options: &ReadOptions) -> Result<Instance> {
    if !sheet.has_words() && sheet.header.is_none() {
        // An array's shape can leave nothing to weigh, and a batch has many arrays.
        let first = sheet.slices().next().unwrap_or_default();
        if first.len() > 3 && first.len() == sheet.len() && is_allowed(Format::Matrix, options) {
            log::info!("read as a matrix: it is a square of numbers");
            return matrix::read_stated(sheet, options);
        }
        let is_fractional = first.len() == 2 && sheet.len() > 2 && first[0].fract() != 0.0;
        if sheet.len() == 0 || (is_fractional && is_allowed(Format::Points, options)) {
            log::info!("read as points: each row is a pair of numbers");
            return points::read_plain(&sheet, Meaning::Unstated, options);
        }
    }
    let table = Table::Stored(sheet);
    let read = weigh(table.rows(), options).map_err(|error| table.locate(error))?;
    Ok(finish(read, table, Window::WHOLE))
}

fn finish(Read { mut instance, kept, .. }: Read, table: Table, window: Window) -> Instance {
    instance.style.semicolons =
        instance.style.decimal_commas || table.rows().separator() == Some(Separator::Byte(b';'));
    if instance.style.decimal_commas {
        instance.note("decimal commas");
    }
    instance.rows = kept.map(|kept| kept.with_table(table, window, instance.is_geographic()));
    instance
}
