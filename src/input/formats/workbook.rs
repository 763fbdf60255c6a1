//! The sheets of an xlsx, xls or ods workbook, as cells.

use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{Data, ExcelDateTime, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsx};

use crate::input::bytes::archive::{Workbook, damaged};
use crate::input::cells::{Sheet, Table};
use crate::input::error::{ReadError, ReadErrorKind, Result};
use crate::input::instance::Instance;
use crate::input::limits::MAX_COLUMNS;
use crate::input::options::ReadOptions;
use crate::input::readings;
use crate::message::{Message, Setting, Warning, WarningKind, quoted};

/// A sheet with fewer numbers than this is taken for notes.
const FEWEST_NUMBERS: usize = 6;

/// Reads the sheet that the options name, or else the first that holds a network.
pub fn read(bytes: &[u8], kind: Workbook, options: &ReadOptions) -> Result<Instance> {
    let mut sheets = sheets(bytes, kind, options.sheet.as_deref())?;
    let is_one_of_several = sheets.len() > 1;
    if sheets.iter().any(|(_, sheet)| sheet.count_numbers() >= FEWEST_NUMBERS) {
        // Numbers may be stored as text, so only a short sheet is passed over unread.
        sheets.retain(|(_, sheet)| {
            sheet.count_numbers() >= FEWEST_NUMBERS || sheet.has_digits(FEWEST_NUMBERS)
        });
    }
    let (mut read, mut faults) = (Vec::new(), Vec::new());
    for (name, sheet) in sheets {
        log::info!("sheet {}", quoted(&name));
        match readings::read(Table::Stored(sheet), options) {
            Ok(instance) if read.is_empty() => read.push((name, Some(instance))),
            Ok(_) => read.push((name, None)),
            Err(error) if error.kind() == ReadErrorKind::TooLarge => return Err(error),
            Err(error) if read.is_empty() => faults.push(error.in_sheet(&name)),
            Err(_) => {}
        }
    }
    let mut read = read.into_iter();
    let Some((name, Some(mut instance))) = read.next() else {
        return Err(faults
            .into_iter()
            .next()
            .unwrap_or_else(|| ReadError::malformed("it is empty")));
    };
    let used = format!("sheet {}", quoted(&name));
    if is_one_of_several {
        instance.note(&used);
    }
    let others = read.take(8).map(|(other, _)| Message::new(Setting::text("sheet", &other)));
    if let Some(others) = others.reduce(|list, other| list.then(" or ").then(other)) {
        let message =
            Message::new(format!("{used} was used; ")).then(others).then(" reads another");
        instance.warn(Warning::new(WarningKind::OtherSheet, message));
    }
    if let Some(fault) = faults.first() {
        let message = Message::new(format!("{used} was used, after ")).then(fault.cause().clone());
        let warning = Warning::new(WarningKind::SkippedSheet, message).at(fault.place().clone());
        instance.warn(warning.settled_by(Some(Setting::text("sheet", &name))));
    }
    instance.amend_warnings(|warning| {
        warning.place.sheet.get_or_insert_with(|| name.clone());
    });
    instance.style.marked = true;
    Ok(instance)
}

/// The sheet that is `wanted`, by name or number, or else all that are shown and hold anything.
pub fn sheets(bytes: &[u8], kind: Workbook, wanted: Option<&str>) -> Result<Vec<(String, Sheet)>> {
    let read = || match kind {
        Workbook::Xlsx => {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            chosen(book.sheets_metadata(), wanted)?
                .into_iter()
                .map(|name| {
                    // Cell by cell, because one stray cell far away would make a range vast.
                    let (mut cells, mut builder) =
                        (book.worksheet_cells_reader(&name).map_err(damaged)?, Builder::new());
                    while let Some(cell) = cells.next_cell().map_err(damaged)? {
                        builder.add(cell.get_position(), &cell.get_value().clone().into())?;
                    }
                    Ok((name, builder.finish()?))
                })
                .collect()
        }
        Workbook::Xls => of_ranges(Xls::new(Cursor::new(bytes)).map_err(damaged)?, wanted),
        Workbook::Ods => of_ranges(Ods::new(Cursor::new(bytes)).map_err(damaged)?, wanted),
    };
    // A damaged workbook must be an error, even one that trips the parser up.
    let mut sheets: Vec<(String, Sheet)> =
        catch_unwind(read).unwrap_or_else(|_| Err(damaged("it is damaged")))?;
    sheets.retain(|(_, sheet)| sheet.len() > 0);
    Ok(sheets)
}

fn of_ranges<'a, B: Reader<Cursor<&'a [u8]>, Error: std::fmt::Display>>(
    mut book: B,
    wanted: Option<&str>,
) -> Result<Vec<(String, Sheet)>> {
    let names = chosen(book.sheets_metadata(), wanted)?.into_iter();
    names
        .map(|name| Ok((name.clone(), of_range(&book.worksheet_range(&name).map_err(damaged)?)?)))
        .collect()
}

fn of_range(range: &Range<Data>) -> Result<Sheet> {
    let ((top, left), mut builder) = (range.start().unwrap_or_default(), Builder::new());
    for (row, column, value) in range.used_cells() {
        builder.add((top + row as u32, left + column as u32), value)?;
    }
    builder.finish()
}

fn chosen(sheets: &[calamine::Sheet], wanted: Option<&str>) -> Result<Vec<String>> {
    let Some(wanted) = wanted else {
        let is_shown = |sheet: &&calamine::Sheet| {
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
        };
        return Ok(sheets.iter().filter(is_shown).map(|sheet| sheet.name.clone()).collect());
    };
    let by_name = sheets
        .iter()
        .find(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
    let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_number).map(|sheet| vec![sheet.name.clone()]).ok_or_else(|| {
        let names: Vec<String> = sheets.iter().take(12).map(|sheet| quoted(&sheet.name)).collect();
        let fault = format!(" names {}, and the sheets are {}", quoted(wanted), names.join(", "));
        ReadError::malformed(Message::new(Setting::named("sheet")).then(fault))
    })
}

/// Makes rows of cells that come in reading order.
struct Builder {
    sheet: Sheet,
    row: Option<u32>,
}

impl Builder {
    fn new() -> Self {
        let mut sheet = Sheet::new("row");
        sheet.is_laid_out = true;
        Builder { sheet, row: None }
    }

    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        if *value == Data::Empty {
            return Ok(());
        }
        if let Some(last) = self.row.replace(row).filter(|&last| last != row) {
            self.sheet.end_row(last as usize + 1)?;
            if last > row {
                return Err(damaged("its rows are out of order"));
            }
        }
        if !(self.sheet.open_width()..MAX_COLUMNS).contains(&(column as usize)) {
            return Err(damaged("its cells are out of order"));
        }
        (self.sheet.open_width()..column as usize).for_each(|_| self.sheet.push_word(""));
        match value {
            Data::Int(whole) => self.sheet.push_number(*whole as f64),
            Data::Float(real) => self.sheet.push_number(*real),
            Data::DateTime(moment) => self.sheet.push_word(&as_shown(moment)),
            Data::String(text) => self.sheet.push_word(text),
            other => self.sheet.push_word(&other.to_string()),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Sheet> {
        self.row.map_or(Ok(()), |last| self.sheet.end_row(last as usize + 1))?;
        Ok(self.sheet)
    }
}

/// A date or a time as text, so that the count of days behind it is never taken for a length.
fn as_shown(moment: &ExcelDateTime) -> String {
    /// The first day after the year 9999.
    const LAST_DAY: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if moment.is_duration() || !(1.0..LAST_DAY).contains(&days) {
        let seconds = (days * 86_400.0).round() as i64;
        return format!(
            "{}:{:02}:{:02}",
            seconds / 3600,
            (seconds / 60 % 60).abs(),
            (seconds % 60).abs()
        );
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let time = (days.fract() != 0.0).then(|| format!("T{hour:02}:{minute:02}:{second:02}"));
    format!("{year}-{month:02}-{day:02}{}", time.unwrap_or_default())
}
