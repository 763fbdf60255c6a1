//! Reads the rows of a matrix.

use super::layout::Layout;
use crate::input::cells::{Row, Sheet};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::grid::{BLANK, Grid};
use crate::input::options::ReadOptions;
use crate::input::readings::body::{Body, Skips, Wanted};
use crate::input::text::{Numbers, is_infinity, is_missing_link};
use crate::message::{Message, Setting, quoted};
use crate::network::MAX_MATRIX_NODES;

/// The cells of each row that show the decimal mark and the unit.
const SAMPLE_CELLS: usize = 32;
/// The most titles above a list of names.
const MOST_TITLES: usize = 2;

pub fn read(body: &Body, layout: &Layout, options: &ReadOptions) -> Result<Instance> {
    let cells =
        body.sample.iter().flat_map(|row| row.cells[layout.lengths(row)].iter().take(SAMPLE_CELLS));
    let (values, mut warnings) = (cells.map(|cell| &**cell).collect::<Vec<_>>(), Vec::new());
    let ((mut grid, comments), spelling) =
        body.with_numbers(&values, Wanted::Lengths, options, &mut warnings, |numbers| {
            gather(body, layout, options, numbers)
        })?;
    grid.headings = layout.headings(body);
    let is_unnamed = grid.labels.is_empty() && grid.headings.is_empty();
    let mut instance = grid.into_instance(options)?;
    let size = instance.network.size();
    body.check_count(size)?;
    let (mut titles, mut names) = (body.above.clone(), body.above.clone());
    names.retain(|row| !row.cell(row.width() - 1).ends_with(':'));
    if is_unnamed && size > 1 && (size..=size + MOST_TITLES).contains(&names.len()) {
        let listed = names.split_off(names.len() - size);
        let joint = if body.rows.is_spaced() { " " } else { ", " };
        let name = |row: &Row| row.cells[row.indent()..row.width()].join(joint);
        instance.network = instance.network.with_labels(listed.iter().map(name).collect())?;
        titles = names;
    }
    let mut skips = Skips::new(body, &titles);
    comments.iter().for_each(|row| skips.add(row, "a comment"));
    instance.warn_first_of(warnings.into_iter().chain(skips.into_warnings()));
    Ok(spelling.note_in(instance))
}

/// The grid, and the comments that may have been meant as rows.
fn gather<'a>(
    body: &Body<'a>,
    layout: &Layout,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<(Grid, Vec<Row<'a>>)> {
    let (mut rows, mut row) = (body.rows.unspelled(), Row::default());
    let (mut grid, mut comments) = (Grid::default(), Vec::new());
    while rows.next_into(&mut row)? {
        if row.is_comment() || row.is_end_marker() {
            comments.extend(
                (comments.len() < MAX_MATRIX_NODES && row.has_numbers(2)).then(|| row.clone()),
            );
            continue;
        }
        let fault = |cause: String| ReadError::malformed(cause).at(row.line);
        if grid.rows.len() == MAX_MATRIX_NODES {
            return Err(ReadError::past_limit("the matrix", MAX_MATRIX_NODES, "rows").at(row.line));
        }
        if let Some(stray) = (0..layout.margin).find(|&column| !row.cell(column).is_empty()) {
            return Err(fault(format!(
                "{} stands to the left of the matrix",
                quoted(&row.text(stray))
            )));
        }
        let (start, columns) = (grid.cells.len(), layout.lengths(&row));
        grid.cells.try_reserve(columns.len())?;
        for (column, cell) in columns.clone().zip(&row.cells[columns]) {
            grid.cells.push(match row.number(column, numbers) {
                Some(length) => length,
                None if cell.is_empty() => BLANK,
                None if is_missing_link(cell) || options.is_missing_word(cell) => {
                    grid.has_infinity |= is_infinity(cell);
                    f64::INFINITY
                }
                None => {
                    let (word, column) = (quoted(cell), grid.cells.len() - start + 1);
                    let advice = match cell.contains(|c: char| c.is_ascii_digit()) {
                        true => "write plain numbers, all in one unit".into(),
                        false => Message::new("if it stands for no link, give ")
                            .then(Setting::text("missing", cell)),
                    };
                    let cause = format!("{word} in column {column} of the matrix is not a number");
                    return Err(fault(cause).remark(advice));
                }
            });
        }
        grid.end_row(start, Some(row.line));
        grid.labels.extend(layout.name(&row));
    }
    Ok((grid, comments))
}

/// Reads numbers that their source states to be a matrix.
pub fn read_stated(sheet: Sheet, options: &ReadOptions) -> Result<Instance> {
    let widths: Vec<usize> = sheet.slices().map(<[f64]>::len).collect();
    Grid::of_rows(sheet.into_numbers(), widths).into_instance(options)
}
