//! Says what the reading of a block leaves out, and what a workbook does not show.

use crate::input::cells::{CellRange, Table, Window, Worksheet, numbers_in};
use crate::input::error::ReadError;
use crate::message::{Message, Place, Warning, WarningKind, quoted};

/// Things past this many are counted, not named.
const SHOWN: usize = 5;

/// The cells on one side of the block, or in one row within it.
struct Zone {
    side: Side,
    range: CellRange,
    /// Its first cells.
    text: String,
    has_numbers: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Above,
    Left,
    Right,
    Below,
    Within(usize),
}

/// A warning that names the cells of the frame that are not in the block, but for titles.
pub fn left_out(table: &Table, frame: &Window, block: &Window) -> Option<Warning> {
    let CellRange { rows, columns } = &block.range;
    let all = Window { skipped: Vec::new(), ..block.clone() };
    let (mut kept, mut row, mut skipped) = (table.rows_in(&all), Default::default(), Vec::new());
    while skipped.len() < block.skipped.len() && kept.next_into(&mut row) == Ok(true) {
        skipped.extend(block.skipped.binary_search(&row.offset).is_ok().then_some(row.number - 1));
    }
    let mut zones: Vec<Zone> = Vec::new();
    table.for_each_cell(frame, &mut |row, column, text| {
        let side = match skipped.binary_search(&row) {
            _ if column < columns.start && row >= rows.start => Side::Left,
            _ if column >= columns.end && row >= rows.start => Side::Right,
            _ if row < rows.start => Side::Above,
            _ if row >= rows.end => Side::Below,
            Ok(count) => Side::Within(count.min(SHOWN)),
            Err(_) => return,
        };
        let cell = CellRange::cell(row, column);
        let at = zones.iter().position(|zone| zone.side == side).unwrap_or_else(|| {
            zones.push(Zone { side, range: cell.clone(), text: String::new(), has_numbers: false });
            zones.len() - 1
        });
        let zone = &mut zones[at];
        if zone.range.rows.start == row && zone.text.len() < 60 {
            zone.text.extend([if zone.text.is_empty() { "" } else { " " }, &text]);
        }
        (zone.range, zone.has_numbers) =
            (zone.range.around(&cell), zone.has_numbers || numbers_in(&text) > 0);
    });
    zones.retain(|zone| zone.side != Side::Above || zone.has_numbers);
    let first = zones.first()?.range.rows.start + 1;
    let is_spaced = table.rows().is_spaced();
    let describe = |Zone { side, range, text, .. }: &Zone| match (is_spaced, range.rows.len()) {
        _ if *side == Side::Within(SHOWN) => {
            format!("{} more rows within it", skipped.len() - SHOWN)
        }
        (true, 1) => format!("line {} ({})", range.rows.end, quoted(text)),
        (true, _) => {
            format!("lines {} to {} ({})", range.rows.start + 1, range.rows.end, quoted(text))
        }
        _ => format!("{range} ({})", quoted(text)),
    };
    let zones: Vec<String> = zones.iter().map(describe).collect();
    let message = Message::new("the table was read as by ")
        .then(block.range.setting())
        .then(format!("; left out: {}", zones.join(", ")));
    let warning = Warning::new(WarningKind::LeftOut, message).at(table.rows().place(first));
    Some(if skipped.is_empty() { warning } else { warning.settled_by(None) })
}

/// The first few of some names, and the number of the others.
fn listed(names: impl Iterator<Item = String> + Clone) -> String {
    let list = names.clone().take(SHOWN).collect::<Vec<_>>().join(", ");
    match names.count().saturating_sub(SHOWN) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

/// Warnings about the rows that were read though they are hidden, and about unsaved formulas.
pub fn unseen(sheet: &Worksheet, frame: &CellRange, block: &CellRange) -> Vec<Warning> {
    let hidden = sheet.hidden_rows.iter().flat_map(|rows| {
        sheet
            .filled_rows(rows.start.max(block.rows.start)..rows.end.min(block.rows.end))
            .map(|row| row + 1)
    });
    let hidden_rows = hidden.clone().next().map(|first| {
        let (noun, verbs) = if hidden.clone().nth(1).is_some() { ("rows", "are hidden, and were") } else { ("row", "is hidden, and was") };
        let rows = listed(hidden.map(|row| row.to_string()));
        let message = format!("{noun} {rows} {verbs} read too; to leave out what a filter hides, copy the rest to a new sheet");
        Warning::new(WarningKind::HiddenRows, message).at(Place::row(first))
    });
    let formulas = unsaved(sheet, frame).map(|(row, message)| {
        Warning::new(WarningKind::UnsavedFormulas, message).at(Place::row(row))
    });
    hidden_rows.into_iter().chain(formulas).collect()
}

/// Adds to an error the formulas that may be its cause.
pub fn with_unsaved(error: ReadError, sheet: &Worksheet, frame: &CellRange) -> ReadError {
    unsaved(sheet, frame).into_iter().fold(error, |error, (_, remark)| error.remark(remark))
}

fn unsaved(sheet: &Worksheet, frame: &CellRange) -> Option<(usize, String)> {
    let places = sheet.unsaved.iter().filter(|&&(row, column)| frame.contains(row, column));
    let cells =
        listed(places.clone().map(|&(row, column)| CellRange::cell(row, column).to_string()));
    let advice = "open the workbook in a spreadsheet and save it again";
    Some((
        places.clone().next()?.0 + 1,
        format!("a formula with no saved value counts as an empty cell, in {cells}; {advice}"),
    ))
}
