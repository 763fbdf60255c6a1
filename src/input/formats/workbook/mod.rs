//! The sheets of an xlsx, xls or ods workbook, as cells.
//!
//! Each format is read as a stream of its filled cells, so that memory follows the data and not the
//! distance between them. What bears on their meaning comes too: number formats, merged cells,
//! hidden rows, and formulas that have no saved value. `calamine` does so only for xlsx: of the
//! other two it fills in the whole rectangle, and tells none of those things.

mod common;
mod ods;
mod ods_styles;
mod xls;
mod xlsx;
mod xlsx_marks;
mod xml;

use std::sync::Arc;

use crate::input::bytes::archive::Workbook;
use crate::input::cells::{CellRange, Pool, Table, Worksheet};
use crate::input::error::{ReadError, ReadErrorKind, Result};
use crate::input::instance::Instance;
use crate::input::options::ReadOptions;
use crate::input::readings;
use crate::message::{Message, Setting, Warning, WarningKind, quoted};

/// A sheet with fewer numbers than this is taken for notes.
const FEWEST_NUMBERS: usize = 6;

/// Reads the sheet that the options name, or else the first that holds a network.
pub fn read(bytes: &[u8], kind: Workbook, options: &ReadOptions) -> Result<Instance> {
    options.range.as_deref().map(CellRange::chosen).transpose()?;
    let mut sheets = sheets(bytes, kind, options.sheet.as_deref())?;
    let is_one_of_several = sheets.len() > 1;
    let is_filled = |(_, sheet): &(String, Worksheet)| {
        sheet.has_numbers(FEWEST_NUMBERS) || sheet.unsaved.len() >= FEWEST_NUMBERS
    };
    if sheets.iter().any(is_filled) {
        sheets.retain(is_filled);
    }
    let (mut best, mut readable, mut faults) = (None::<(String, Instance)>, Vec::new(), Vec::new());
    for (name, sheet) in sheets {
        log::info!("sheet {}", quoted(&name));
        match readings::read(Table::Worksheet(sheet), options) {
            Ok(instance) => {
                readable.push(name.clone());
                if best
                    .as_ref()
                    .is_none_or(|(_, best)| is_far_fetched(best) && !is_far_fetched(&instance))
                {
                    best = Some((name, instance));
                }
            }
            Err(error) if error.kind() == ReadErrorKind::TooLarge => return Err(error),
            Err(error) if best.is_none() => faults.push(error.in_sheet(&name)),
            Err(_) => {}
        }
    }
    let Some((name, mut instance)) = best else {
        return Err(faults
            .into_iter()
            .next()
            .unwrap_or_else(|| ReadError::malformed("it is empty")));
    };
    let used = format!("sheet {}", quoted(&name));
    if is_one_of_several {
        instance.note(&used);
    }
    let others = readable.iter().filter(|&other| *other != name).take(8);
    let others = others.map(|other| Message::new(Setting::text("sheet", other)));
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

/// Whether a sheet's network is only some columns of numbers among other things, as a sheet of
/// settings has them.
fn is_far_fetched(instance: &Instance) -> bool {
    let has = |kind| instance.typed_warnings().iter().any(|warning| warning.kind() == kind);
    has(WarningKind::LeftOut) && has(WarningKind::UnheadedCoordinates)
}

/// The sheet that is `wanted`, by name or number, or else all that are shown and hold anything.
pub fn sheets(
    bytes: &[u8],
    kind: Workbook,
    wanted: Option<&str>,
) -> Result<Vec<(String, Worksheet)>> {
    let mut pool = Pool::default();
    let sheets = match kind {
        Workbook::Xlsx => xlsx::read(bytes, wanted, &mut pool),
        Workbook::Xls => xls::read(bytes, wanted, &mut pool),
        Workbook::Ods => ods::read(bytes, wanted, &mut pool),
    };
    let (pool, mut finished) = (Arc::new(pool), Vec::new());
    for (name, sheet) in sheets? {
        let sheet = sheet.finish(pool.clone())?;
        finished.extend((sheet.len() + sheet.unsaved.len() > 0).then_some((name, sheet)));
    }
    Ok(finished)
}
