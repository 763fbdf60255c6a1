//! A route as a table: the user's own rows in visiting order.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use super::rows;
use crate::input::Instance;
use crate::input::text::{guarded, is_number};
use crate::network::Node;

/// Writes one row for each node in visiting order, followed by `visit`, `node`, `leg_to_next` and
/// `running_total`. A [walk](Instance::walk) also has a row, without a `visit`, for each node that it
/// passes through. If the lengths have a [unit](Instance::unit), `leg_time` and `leg_distance` follow, in
/// seconds and metres.
///
/// The rows are the input's own if [`keep_rows`](crate::input::ReadOptions::keep_rows) was set,
/// else names and coordinates. Semicolons and decimal commas follow the input. Text that a
/// spreadsheet would run as a formula, under any separator, gets an apostrophe before it.
pub fn write_csv(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    write_table(&mut out, instance, order, if instance.style.semicolons { ';' } else { ',' })
}

/// Writes what [`write_csv`] does, with tabs between the cells.
pub fn write_tsv(mut out: impl Write, instance: &Instance, order: &[Node]) -> io::Result<()> {
    write_table(&mut out, instance, order, '\t')
}

fn write_table(
    out: &mut dyn Write,
    instance: &Instance,
    order: &[Node],
    separator: char,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    let mut opening = if instance.style.marked { "\u{feff}" } else { "" };
    rows::for_each(instance, order, &mut |cells| {
        out.write_all(std::mem::take(&mut opening).as_bytes())?;
        for (count, cell) in (1..).zip(cells) {
            out.write_all(field(&cell.text, separator).as_bytes())?;
            out.write_all(&[if count == cells.len() { b'\n' } else { separator as u8 }])?;
        }
        Ok(())
    })?;
    out.flush()
}

/// A cell in quotation marks if any spreadsheet could split it, or a reader take it for a comment.
fn field(cell: &str, separator: char) -> Cow<'_, str> {
    let mut cell = guarded(cell);
    // A workbook or JSON may hold a zero byte, which would make this no text file.
    if cell.contains('\0') {
        cell = cell.replace('\0', "\u{fffd}").into();
    }
    let splits = cell.contains([',', ';', '\t', '|']) && !is_number(&cell);
    if splits || cell.contains([separator, '"', '#', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\"")).into()
    } else {
        cell
    }
}
