//! Reads the rows of a table of places.

use super::columns::Columns;
use super::kept::Kept;
use super::survey::describe;
use crate::input::cells::headings::is_total;
use crate::input::cells::{Row, Rows, Separator};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::places::{Meaning, Places};
use crate::input::options::ReadOptions;
use crate::input::readings::body::{Body, Skips, Wanted, is_terminator};
use crate::input::readings::ragged::Ragged;
use crate::input::text::{Axis, Notation, Numbers, Unit, angle, position, unguarded};
use crate::message::{Warning, WarningKind, quoted};
use crate::network::{LostDigits, Point};

const SHOWN_GAPS: usize = 20;

/// The places of a table, with the line and, if they are kept, the offset of each one's row.
struct Gathered<'a> {
    places: Places,
    lines: Vec<u32>,
    offsets: Vec<usize>,
    skips: Skips<'a>,
    /// Rows that hold a line or an area.
    shapes: usize,
    widest: usize,
    ragged: Option<Warning>,
}

pub fn read(
    body: &Body,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<(Instance, Option<Kept>)> {
    let (axes, mut warnings) = (&columns.axes, Vec::new());
    let values: Vec<&str> =
        body.sample.iter().flat_map(|row| axes.columns.iter().map(|&at| row.cell(at))).collect();
    let wanted = if axes.meaning == Meaning::LatitudeLongitude {
        Wanted::Degrees
    } else {
        Wanted::Coordinates
    };
    let (Gathered { mut places, mut lines, mut offsets, skips, shapes, widest, ragged }, spelling) =
        body.with_numbers(&values, wanted, options, &mut warnings, |numbers| {
            gather(body, columns, options.keep_rows, numbers)
        })?;
    let is_ended = columns.label.is_none() && places.drop_terminator();
    if let Some(&line) = lines.last().filter(|_| is_ended) {
        let fact = "was skipped as an end marker";
        warnings.push(body.row_warning(WarningKind::SkippedRow, line as usize, fact));
    }
    let is_closed = places.drop_return_to_first();
    lines.truncate(places.points.len());
    offsets.truncate(places.points.len());
    // A count may or may not take in the row that comes again.
    body.check_count(lines.len() + usize::from(is_closed))
        .or_else(|_| body.check_count(lines.len()))?;
    warnings.extend(skips.into_warnings().into_iter().chain(ragged));
    if shapes > 0 {
        let message = format!("lines and areas were skipped: {shapes}");
        warnings.push(Warning::new(WarningKind::SkippedFeatures, message));
    }
    // Without its name, a sum of few rows could be chance.
    let is_named_total = places.last_label().is_some_and(is_total);
    let fewest = if is_named_total { 2 } else { 4 };
    if let Some(&line) = lines.last().filter(|_| places.ends_in_sums(fewest)) {
        if is_named_total {
            let cause = "this is a row of totals, not a place; remove it";
            return Err(ReadError::malformed(cause).at(line as usize));
        }
        let fact = "was taken as a node, though it holds the columns' sums";
        warnings.push(body.row_warning(WarningKind::DoubtfulRow, line as usize, fact));
    }
    let mut instance =
        places.into_instance(options.metric, |error, index| error.at(lines[index] as usize))?;
    let is_settled = |warning: &Warning| {
        warning.kind() == WarningKind::DegreesAsPlane && options.metric.is_some()
    };
    warnings.extend(axes.warning.clone().filter(|warning| !is_settled(warning)));
    instance.warn_first_of(warnings);
    if let [column] = axes.columns[..] {
        instance.position_heading = columns.headings.get(column).cloned();
    }
    if axes.is_remarkable {
        let names: Vec<_> =
            axes.columns.iter().map(|&at| describe(&columns.headings, at)).collect();
        instance.note(&format!(
            "column{} {}",
            if names.len() > 1 { "s" } else { "" },
            names.join(" and ")
        ));
    }
    if is_closed {
        instance.note("the last row repeats the first");
    }
    let instance = spelling.note_in(instance);
    let is_kept = options.keep_rows && body.rows.is_laid_out();
    Ok((instance, is_kept.then(|| Kept { offsets, columns: columns.clone(), widest })))
}

fn gather<'a>(
    body: &Body<'a>,
    columns: &Columns,
    keeps_rows: bool,
    numbers: &mut Numbers,
) -> Result<Gathered<'a>> {
    let (mut rows, mut row) = (body.rows.unspelled(), Row::default());
    let (mut places, mut skips) = (Places::default(), Skips::new(body, &body.above));
    let (mut lines, mut offsets, mut shapes, mut widest) = (Vec::new(), Vec::new(), 0, 0);
    places.meaning = columns.axes.meaning;
    let (is_laid_out, axes) = (rows.is_laid_out(), &columns.axes.columns);
    let mut ragged = Ragged::new(body, columns.spacing.width);
    while rows.next_into(&mut row)? {
        if is_laid_out {
            let is_comment = row.hashed && (row.is_comment() || axes.contains(&0));
            let is_header = !columns.headings.is_empty()
                && row.cells == columns.headings
                && !row.has_numbers(1);
            if is_comment || is_header {
                let fills_a_row = row.cells.len() == columns.spacing.width && !rows.is_spaced();
                if is_header || fills_a_row || row.has_numbers(1) {
                    skips.add(&row, if is_comment { "a comment" } else { "a second header" });
                }
                continue;
            }
            if row.is_end_marker() || is_terminator(&row, rows) {
                // A stop may be called End, and lack its position.
                let may_be_stop = columns.label == Some(0) && row.cells.len() > 1;
                if may_be_stop && row.cell(0).eq_ignore_ascii_case("end") {
                    skips.add(&row, "an end marker");
                }
                continue;
            }
        }
        if row.cells.len() > columns.spacing.width {
            columns.spacing.rejoin(&mut row.cells);
            widest = widest.max(row.width());
            if rows.separator().is_some()
                && row.width() > columns.spacing.width
                && ragged.admits(&row)
            {
                row.cells.truncate(columns.spacing.width);
            }
        }
        let point = match point(&row, columns, &rows, numbers) {
            Ok(point) => point,
            Err(_) if axes.len() == 1 && is_shape(row.cell(axes[0])) => {
                shapes += 1;
                continue;
            }
            Err(error) => return Err(with_later_gaps(error.at(row.line), &row, rows, axes)),
        };
        let label = columns.label.map(|column| row.text(column)).unwrap_or_default();
        let label = if is_laid_out { unguarded(&label) } else { (*label).into() };
        places.push(point, &label, columns.id.and_then(|column| row.whole_number(column)))?;
        lines.push(row.line as u32);
        if keeps_rows {
            offsets.push(row.offset);
            widest = widest.max(row.width());
        }
    }
    Ok(Gathered { places, lines, offsets, skips, shapes, widest, ragged: ragged.into_warning() })
}

/// Whether a cell is the well-known text of a line or an area.
fn is_shape(cell: &str) -> bool {
    let kind = cell.split([' ', '(']).next().unwrap_or_default();
    ["LINESTRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON"]
        .iter()
        .any(|shape| kind.eq_ignore_ascii_case(shape))
}

/// Adds to the error of a row without a position the later rows that have none, so that all can
/// be mended at once.
fn with_later_gaps(error: ReadError, faulty: &Row, mut rest: Rows, axes: &[usize]) -> ReadError {
    let has_gap = |row: &Row| !row.hashed && axes.iter().any(|&at| row.cell(at).is_empty());
    let (mut row, mut lines, noun) = (Row::default(), Vec::new(), rest.noun());
    while has_gap(faulty) && lines.len() <= SHOWN_GAPS && rest.next_into(&mut row) == Ok(true) {
        lines.extend((has_gap(&row) && !row.is_end_marker()).then(|| row.line.to_string()));
    }
    lines.iter_mut().skip(SHOWN_GAPS).for_each(|line| *line = "…".into());
    match &lines[..] {
        [] => error,
        [line] => error.remark(format!("likewise {noun} {line}")),
        _ => error.remark(format!("likewise {noun}s {}", lines.join(", "))),
    }
}

#[inline]
fn point(row: &Row, columns: &Columns, rows: &Rows, numbers: &mut Numbers) -> Result<Point> {
    // A cell too many, or between spaces one too few, shifts the others into the wrong columns.
    let (found, width, axes) = (row.width(), columns.spacing.width, &columns.axes);
    let is_aligned =
        rows.separator().is_none() && (rows.is_laid_out() || !columns.headings.is_empty());
    if (found > width && !is_aligned) || (found < columns.needed && rows.is_spaced()) {
        let hint = match rows.separator() {
            Some(Separator::Byte(b',')) => {
                "; a name or a number with a comma needs quotation marks"
            }
            _ => "",
        };
        let model = if columns.headings.is_empty() { "first row" } else { "header" };
        return Err(ReadError::malformed(format!(
            "this row has {found} cells and the {model} has {width}{hint}"
        )));
    }
    let fault = |column: usize, wanted: &str| {
        let (cell, column) = (row.cell(column), describe(&columns.headings, column));
        ReadError::malformed(match cell {
            "" | "null" if !rows.is_laid_out() => {
                format!("a coordinate is missing, in column {column}")
            }
            "" => format!("column {column} is empty; fill it in or remove the row"),
            _ => format!("{} in column {column} is not {wanted}", quoted(cell)),
        })
    };
    let in_degrees = axes.meaning == Meaning::LatitudeLongitude;
    if let [column] = axes.columns[..] {
        let wanted = if in_degrees { "a latitude and a longitude" } else { "a position" };
        let ([first, second, third], notation) =
            position(row.cell(column)).ok_or_else(|| fault(column, wanted))?;
        if first.abs() + second.abs() + third.abs() >= LostDigits::LEAST {
            numbers.check_all(row.cell(column), row.line);
        }
        let is_reversed = in_degrees && (axes.is_reversed || notation == Notation::WellKnown);
        return Ok(if is_reversed { [second, first, third] } else { [first, second, third] });
    }
    let mut point = [0.0; 3];
    for (at, &column) in axes.columns.iter().enumerate() {
        let axis = if at == 0 { Axis::Latitude } else { Axis::Longitude };
        let value = row
            .number(column, numbers)
            .or_else(|| angle(row.cell(column), axis).filter(|_| in_degrees));
        point[at] = value.ok_or_else(|| match numbers.unit {
            Some(Unit::Named(unit)) => {
                fault(column, &format!("a number of {unit}, as the others are"))
            }
            _ => fault(column, "a number"),
        })?;
    }
    Ok(point)
}
