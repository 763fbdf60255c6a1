//! Rows of numbers from a table or JSON, and the distance matrix that they make.

mod names;
mod totals;

pub use totals::is_about;

use super::triangle::Triangle;
use super::{Instance, checks, doubts};
use crate::input::error::{ReadError, Result};
use crate::input::options::ReadOptions;
use crate::message::{Message, Setting, Warning, WarningKind};
use crate::network::{MAX_MATRIX_NODES, Network};

/// A cell that holds nothing.
pub const BLANK: f64 = f64::NAN;

#[derive(Default)]
pub struct Grid {
    /// The rows one after another, each without the blanks at its ends.
    pub cells: Vec<f64>,
    pub rows: Vec<GridRow>,
    /// The rows' names, if they have any.
    pub labels: Vec<String>,
    /// The columns' names, perhaps after the heading of the rows' names.
    pub headings: Vec<String>,
    /// Whether a link is said to be infinite. A dash may merely fill half of a table; this may not.
    pub has_infinity: bool,
    /// Whether no cell can be blank, so that none need be searched for.
    is_filled: bool,
}

#[derive(Clone, Copy)]
pub struct GridRow {
    /// The blanks before the first number.
    pub indent: u32,
    pub length: u32,
    pub line: Option<u32>,
}

impl Grid {
    /// Rows of these widths, without blanks.
    pub fn of_rows(cells: Vec<f64>, widths: Vec<usize>) -> Self {
        let row = |width: usize| GridRow { indent: 0, length: width as u32, line: None };
        Grid {
            cells,
            rows: widths.into_iter().map(row).collect(),
            is_filled: true,
            ..Grid::default()
        }
    }

    /// Ends the row whose cells were pushed from `start` on.
    pub fn end_row(&mut self, start: usize, line: Option<usize>) {
        while self.cells.len() > start && self.cells.pop_if(|cell| cell.is_nan()).is_some() {}
        let indent = self.cells[start..].iter().take_while(|cell| cell.is_nan()).count();
        self.cells.drain(start..start + indent);
        let length = (self.cells.len() - start) as u32;
        self.rows.push(GridRow {
            indent: indent as u32,
            length,
            line: line.map(|line| line as u32),
        });
    }

    pub fn slices(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.rows.iter().scan(&self.cells[..], |rest, row| rest.split_off(..row.length as usize))
    }

    /// Makes the cells infinite that stand for no link. Returns whether -1 showed that it does.
    fn mark_missing(&mut self, options: &ReadOptions) -> bool {
        let size = self.rows.len();
        if options.missing.as_deref() == Some("") && self.triangle().is_none() {
            let mut cells = Vec::new();
            for (row, filled) in self.rows.iter().zip(self.slices()) {
                let start = cells.len();
                cells.resize(start + row.indent as usize, f64::INFINITY);
                cells.extend(filled.iter().map(|cell| cell.min(f64::INFINITY)));
                cells.resize(cells.len().max(start + size), f64::INFINITY);
            }
            self.cells = cells;
            for row in &mut self.rows {
                (row.length, row.indent) = ((row.indent + row.length).max(size as u32), 0);
            }
        }
        let is_everywhere = |cell: &dyn Fn(usize, &[f64]) -> Option<f64>| {
            size > 1 && self.slices().enumerate().all(|(row, cells)| cell(row, cells) == Some(-1.0))
        };
        let is_shown = is_everywhere(&|row, cells| cells.get(row).copied())
            || is_everywhere(&|row, cells| {
                cells.first().copied().filter(|_| cells.len() == size - row)
            });
        for missing in options.missing_number().into_iter().chain(is_shown.then_some(-1.0)) {
            self.cells
                .iter_mut()
                .filter(|cell| **cell == missing)
                .for_each(|cell| *cell = f64::INFINITY);
        }
        is_shown
    }

    pub fn into_instance(mut self, options: &ReadOptions) -> Result<Instance> {
        if self.rows.len() > MAX_MATRIX_NODES {
            return Err(ReadError::past_limit("the matrix", MAX_MATRIX_NODES, "rows"));
        }
        self.refuse_totals()?;
        let mut warnings = Vec::from_iter(self.drop_first_totals());
        let minus_one_is_missing = self.mark_missing(options);
        let (size, triangle) = match self.triangle() {
            Some((size, triangle)) => {
                self.refuse_blanks(|_, _| true)?;
                if !triangle.diagonal && self.labels.is_empty() && self.begins_with_counter() {
                    let warning = "the first number of each row was taken as a length, though it \
                                   counts the rows; if it numbers them, remove that column";
                    warnings.push(Warning::new(WarningKind::CounterAsLength, warning));
                }
                triangle.unfold(size, &mut self.cells)?;
                (size, Some(triangle))
            }
            None => (self.rows.len(), self.square(&mut warnings)?),
        };
        let labels = self.names(size, triangle, &mut warnings)?;
        let name = |row: usize| labels.get(row).cloned().unwrap_or(format!("node {}", row + 1));
        warnings.extend(doubts::stand_in_length(size, &self.cells, name));
        let mut network = Network::from_matrix(size, self.cells)?;
        let numbers: Option<Vec<i64>> = labels.iter().map(|label| label.parse().ok()).collect();
        match numbers.filter(|numbers| checks::first_repeat(numbers).is_none()) {
            _ if labels.is_empty() => {}
            Some(numbers) => network = network.with_numbers(numbers)?,
            None => network = network.with_labels(labels)?,
        }
        let mut instance = Instance::from(network);
        instance.warn_of(warnings);
        if minus_one_is_missing {
            instance.note("-1 for no link");
        }
        if let Some(triangle) = triangle {
            instance.note(if triangle.upper { "upper triangle" } else { "lower triangle" });
        }
        Ok(instance)
    }

    fn fault(&self, row: usize, cause: String) -> ReadError {
        let error = ReadError::malformed(format!("row {} of the matrix {cause}", row + 1));
        self.rows[row].line.into_iter().fold(error, |error, line| error.at(line as usize))
    }

    /// The size of the matrix and the half that is given, if the rows grow or shrink by one.
    fn triangle(&self) -> Option<(usize, Triangle)> {
        let count = self.rows.len();
        let lengths = || self.rows.iter().map(|row| row.length as usize);
        [(false, 0), (true, 0), (false, 1), (true, 1)].into_iter().find_map(|(upper, shortest)| {
            let expected =
                (0..count).map(|row| shortest + if upper { count - 1 - row } else { row });
            if count == 0 || !lengths().eq(expected) {
                return None;
            }
            let inner =
                self.slices().filter_map(|row| if upper { row.first() } else { row.last() });
            let diagonal =
                shortest == 1 && inner.into_iter().all(|&cell| cell == 0.0 || cell.is_infinite());
            Some((count + usize::from(shortest == 1 && !diagonal), Triangle { upper, diagonal }))
        })
    }

    /// Whether the rows begin with 1, 2, 3, 4 and so on, or likewise from 0.
    fn begins_with_counter(&self) -> bool {
        let counts_from = |first: u32| {
            (first..).zip(self.slices()).all(|(number, row)| row.first() == Some(&number.into()))
        };
        self.rows.len() > 3 && (counts_from(0) || counts_from(1))
    }

    fn refuse_blanks(&self, matters: impl Fn(usize, usize) -> bool) -> Result<()> {
        for (row, cells) in self.slices().enumerate().filter(|_| !self.is_filled) {
            let columns = (self.rows[row].indent as usize..).zip(cells);
            if let Some((column, _)) =
                columns.into_iter().find(|(at, cell)| cell.is_nan() && matters(row, *at))
            {
                return Err(self.blank(row, column));
            }
        }
        Ok(())
    }

    fn blank(&self, row: usize, column: usize) -> ReadError {
        let advice = Message::new("write inf for a missing link, or give ")
            .then(Setting::text("missing", ""));
        self.fault(row, format!("has nothing in column {}", column + 1)).remark(advice)
    }

    /// Completes a full matrix. If one half is mere filling, mirrors the other and returns it.
    fn square(&mut self, warnings: &mut Vec<Warning>) -> Result<Option<Triangle>> {
        let size = self.rows.len();
        let widest =
            self.rows.iter().take(size.saturating_sub(1)).map(|row| row.indent + row.length).max();
        if let Some(width) =
            widest.map(|width| width as usize).filter(|width| (3..size).contains(width))
        {
            return Err(self.fault(width, format!("is more than its {width} columns call for")));
        }
        // Only the diagonal may be blank, which shortens the first and last rows.
        let first_is_short = self.rows.first().is_some_and(|row| row.indent == 1);
        for (index, row) in self.rows.iter().enumerate() {
            let width = (row.indent + row.length) as usize;
            if row.indent as usize > usize::from(index == 0) {
                return Err(self.blank(index, usize::from(index == 0)));
            }
            if width != size && (index + 1 != size || width + 1 != size) {
                return Err(
                    self.fault(index, format!("has {width} numbers, and there are {size} rows"))
                );
            }
        }
        self.refuse_blanks(|row, column| row != column)?;
        if first_is_short {
            self.cells.insert(0, 0.0);
        }
        self.cells.resize(size * size, 0.0);
        let is_filled = |half: Triangle, filling: f64| {
            (0..size).all(|row| {
                half.columns(row, size).all(|column| self.cells[row * size + column] == filling)
            })
        };
        for (upper, filling) in
            [(true, 0.0), (false, 0.0), (true, f64::INFINITY), (false, f64::INFINITY)]
        {
            let [given, other] = [upper, !upper].map(|upper| Triangle { upper, diagonal: false });
            let may_fill = size > 2 && (filling == 0.0 || !self.has_infinity);
            if may_fill && is_filled(other, filling) && !is_filled(given, filling) {
                let what = if filling == 0.0 { "zeros" } else { "missing links" };
                let message =
                    format!("one triangle holds only {what}, so the other was used both ways");
                warnings.push(Warning::new(WarningKind::MirroredTriangle, message));
                given.mirror(size, &mut self.cells);
                return Ok(Some(given));
            }
        }
        Ok(None)
    }
}
