//! Reads the rows of a matrix.

use super::head::{Body, is_comment, skipped};
use super::rows::{Row, Separator, is_name, is_text};
use crate::formats::DecimalMark;
use crate::formats::Instance;
use crate::formats::error::{ReadError, Result};
use crate::formats::grid::{BLANK, Grid, Guess};
use crate::formats::text::{Numbers, is_missing_link, number, quoted, unguarded};
use crate::network::MAX_MATRIX_NODES;

pub struct Layout {
    /// The empty columns to the left of the table.
    margin: usize,
    /// Whether each row begins with its name.
    labelled: bool,
}

impl Layout {
    pub fn labelled(body: &Body) -> Self {
        let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        Layout { margin: body.sample.iter().map(indent).min().unwrap_or(0), labelled: true }
    }

    pub fn of(body: &Body) -> Self {
        let (margin, rows) = (Self::labelled(body).margin, &body.sample);
        let named = 2 * rows.iter().filter(|row| is_name(row.cell(margin))).count() > rows.len();
        let numbered = rows.len() > 2 && !is_hollow(rows, margin) && is_hollow(rows, margin + 1);
        Layout { margin, labelled: named || numbered }
    }

    /// A row's name and its other cells. Between spaces, a name may run over several words.
    fn split<'r>(
        &self,
        row: &'r Row,
        separator: Separator,
    ) -> (String, impl Iterator<Item = &'r str> + use<'r>) {
        let cells = row.cells.get(self.margin..).unwrap_or_default();
        let more =
            cells.iter().skip(1).take_while(|cell| separator == Separator::Blanks && is_text(cell));
        let words = if self.labelled { cells.len().min(1 + more.count()) } else { 0 };
        (unguarded(&cells[..words].join(" ")).to_owned(), cells[words..].iter().map(|cell| &**cell))
    }
}

/// Whether the diagonal that begins in this column holds no length.
pub fn is_hollow(rows: &[Row], column: usize) -> bool {
    let is_zero = |cell: &str| number(&cell.replace(',', "."), DecimalMark::Point) == Some(0.0);
    (column..).zip(rows).all(|(column, row)| {
        row.cells
            .get(column)
            .is_some_and(|cell| cell.is_empty() || is_zero(cell) || is_missing_link(cell))
    })
}

/// Whether the first rows look like a matrix.
pub fn guess(body: &Body, layout: &Layout) -> Result<Guess> {
    let mut grid = Grid::default();
    for row in &body.sample {
        let start = grid.cells.len();
        for cell in layout.split(row, body.rows.separator).1 {
            let value =
                number(cell, DecimalMark::Point).or_else(|| number(cell, DecimalMark::Comma));
            grid.cells.push(value.unwrap_or(if cell.is_empty() { BLANK } else { f64::INFINITY }));
        }
        grid.end_row(start, None);
    }
    // A misprint in a matrix is one word; a table of points may have a column of them.
    let wordy = |row: &&Row| layout.split(row, body.rows.separator).1.any(is_text);
    if 2 * body.sample.iter().filter(wordy).count() > body.sample.len() {
        return Ok(Guess::Points);
    }
    grid.guess()
}

pub fn read(body: &Body, layout: &Layout, numbers: &mut Numbers) -> Result<Instance> {
    let (mut rows, mut row) = (body.rows, Row::default());
    let (mut grid, mut warnings) = (Grid::default(), Vec::new());
    while rows.next_into(&mut row)? {
        if is_comment(&row) || (row.cells.len() == 1 && row.cell(0) == "EOF") {
            warnings.extend((row.numbers() >= 2).then(|| skipped(&row, "a comment")));
            continue;
        }
        let fault = |cause: String| ReadError::malformed(cause).at(row.line);
        if grid.rows.len() == MAX_MATRIX_NODES {
            return Err(ReadError::past_limit("the matrix", MAX_MATRIX_NODES, "rows").at(row.line));
        }
        if let Some(stray) = row.cells.iter().take(layout.margin).find(|cell| !cell.is_empty()) {
            return Err(fault(format!("{} stands to the left of the matrix", quoted(stray))));
        }
        let (label, cells) = layout.split(&row, rows.separator);
        let start = grid.cells.len();
        for cell in cells {
            grid.cells.push(match numbers.read(cell, row.line) {
                Some(length) => length,
                None if cell.is_empty() => BLANK,
                None if is_missing_link(cell) => f64::INFINITY,
                None => {
                    let column = grid.cells.len() - start + 1;
                    return Err(fault(format!(
                        "{} in column {column} of the matrix is not a number",
                        quoted(cell)
                    )));
                }
            });
        }
        grid.end_row(start, Some(row.line));
        grid.labels.extend(layout.labelled.then_some(label));
    }
    if let Some(header) = &body.header {
        let names = header.cells[..header.width()].iter().skip_while(|cell| cell.is_empty());
        grid.headings = names.map(|name| unguarded(name).to_owned()).collect();
    }
    let mut instance = grid.into_instance()?;
    instance.warnings.append(&mut warnings);
    Ok(instance)
}
