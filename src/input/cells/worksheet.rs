//! A sheet of a workbook. Only its filled cells are held, however far apart they lie.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::delimited::is_failed_formula;
use super::number_format::{NumberFormat, Quantity, as_shown};
use super::range::CellRange;
use super::row::Row;
use crate::input::error::{ReadError, Result};
use crate::input::limits::{MAX_CELLS, MAX_COLUMNS, MAX_TEXT_BYTES};
use crate::input::text::trim;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// A text of the [`Pool`].
    Text(u32),
    Truth(bool),
    /// The text of a formula's error, such as `#N/A`.
    Failure(u32),
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    row: u32,
    column: u16,
    format: u16,
    value: Value,
}

/// The texts and number formats that the sheets of a workbook share, each known by its position.
#[derive(Debug, Default)]
pub struct Pool {
    texts: String,
    ends: Vec<u32>,
    formats: Vec<(NumberFormat, Quantity)>,
    /// Whether dates count from 1904, as early Macintoshes had it.
    pub counts_from_1904: bool,
}

impl Pool {
    pub const DAYS_TO_1904: f64 = 1462.0;

    pub fn add_text(&mut self, text: &str) -> Result<u32> {
        if self.texts.len() + text.len() > MAX_TEXT_BYTES {
            return Err(ReadError::past_limit(
                "the text of the cells",
                MAX_TEXT_BYTES >> 20,
                "MiB",
            ));
        }
        self.texts.try_reserve(text.len())?;
        self.texts.push_str(text);
        self.ends.try_reserve(1)?;
        self.ends.push(self.texts.len() as u32);
        Ok(self.ends.len() as u32 - 1)
    }

    pub fn count_texts(&self) -> usize {
        self.ends.len()
    }

    pub fn count_formats(&self) -> usize {
        self.formats.len()
    }

    pub fn add_format(&mut self, format: NumberFormat) -> usize {
        let quantity = format.quantity();
        self.formats.push((format, quantity));
        self.formats.len() - 1
    }

    pub fn quantity(&self, format: usize) -> Quantity {
        self.formats.get(format).map_or(Quantity::Number, |&(_, quantity)| quantity)
    }

    fn text(&self, index: u32) -> &str {
        let start = (index as usize).checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.texts[start as usize..self.ends[index as usize] as usize]
    }
}

/// A cell as the workbook has it, to be written again.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub value: Value,
    /// Of a text or a failure, with its spaces.
    pub text: &'a str,
    pub format: &'a NumberFormat,
}

#[derive(Clone, Debug, Default)]
pub struct Worksheet {
    pool: Arc<Pool>,
    /// In reading order, once it is finished.
    cells: Vec<Cell>,
    /// Where in the cells each row that has any begins, and where the last ends.
    starts: Vec<u32>,
    pub merged: Vec<CellRange>,
    pub hidden_rows: Vec<Range<usize>>,
    /// The rows and columns of the formulas that have no saved value. They are empty cells.
    pub unsaved: Vec<(usize, usize)>,
}

impl Worksheet {
    /// Adds a cell, in any order. Rows and columns count from 0.
    pub fn add(
        &mut self,
        (row, column): (usize, usize),
        mut value: Value,
        format: usize,
        pool: &Pool,
    ) -> Result<()> {
        match &mut value {
            Value::Text(text) if trim(pool.text(*text)).is_empty() => return Ok(()),
            Value::Number(days)
                if pool.counts_from_1904 && pool.quantity(format) == Quantity::Date =>
            {
                *days += Pool::DAYS_TO_1904
            }
            _ => {}
        }
        if matches!(value, Value::Number(number) if !number.is_finite()) {
            return Err(ReadError::malformed(format!(
                "cell {} is damaged",
                CellRange::cell(row, column)
            )));
        }
        if self.cells.len() == MAX_CELLS {
            return Err(ReadError::past_limit("the sheet", MAX_CELLS, "cells"));
        }
        let column = u16::try_from(column)
            .map_err(|_| ReadError::past_limit("a row", MAX_COLUMNS, "cells"))?;
        let row = u32::try_from(row)
            .map_err(|_| ReadError::past_limit("the sheet", u32::MAX as usize, "rows"))?;
        self.cells.try_reserve(1)?;
        self.cells.push(Cell { row, column, format: format.try_into().unwrap_or(0), value });
        Ok(())
    }

    /// Orders the cells. One that is merged down several rows of numbers stands in each of them.
    pub fn finish(mut self, pool: Arc<Pool>) -> Result<Self> {
        self.order();
        let mut copies = Vec::new();
        for CellRange { rows, columns } in self.merged.iter().filter(|it| it.rows.len() > 1) {
            let Some(&first) = self
                .find(self.rows_from(rows.start), columns.start)
                .filter(|cell| cell.row as usize == rows.start)
            else {
                continue;
            };
            for cells in (self.rows_from(rows.start + 1)..self.rows_from(rows.end))
                .map(|index| self.row(index))
            {
                if cells.iter().any(|cell| matches!(cell.value, Value::Number(_))) {
                    copies.try_reserve(1)?;
                    copies.push(Cell { row: cells[0].row, ..first });
                }
            }
        }
        if !copies.is_empty() {
            self.cells.append(&mut copies);
            self.order();
        }
        Ok(Worksheet { pool, ..self })
    }

    fn order(&mut self) {
        let place = |cell: &Cell| (cell.row, cell.column);
        if !self.cells.is_sorted_by(|a, b| place(a) < place(b)) {
            self.cells.sort_by_key(place);
            self.cells.dedup_by_key(|cell| place(cell));
        }
        let ends = self.cells.chunk_by(|a, b| a.row == b.row).scan(0, |end, row| {
            *end += row.len() as u32;
            Some(*end)
        });
        self.starts = [0].into_iter().chain(ends).collect();
    }

    /// Empties the cells at these places.
    pub fn empty(&mut self, mut places: Vec<(usize, usize)>) {
        places.sort_unstable();
        self.cells
            .retain(|cell| places.binary_search(&(cell.row as usize, cell.column.into())).is_err());
    }

    /// The number of rows that hold anything.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn row(&self, index: usize) -> &[Cell] {
        &self.cells[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// The index of the first row that holds anything, from this row of the sheet on.
    fn rows_from(&self, row: usize) -> usize {
        self.starts[..self.len()]
            .partition_point(|&start| (self.cells[start as usize].row as usize) < row)
    }

    /// Those of some rows that hold anything.
    pub fn filled_rows(&self, rows: Range<usize>) -> impl Iterator<Item = usize> + Clone {
        (self.rows_from(rows.start)..self.rows_from(rows.end))
            .map(|index| self.row(index)[0].row as usize)
    }

    fn find(&self, index: usize, column: usize) -> Option<&Cell> {
        (index < self.len()).then(|| self.within(index, &(column..column + 1)).first())?
    }

    fn within(&self, index: usize, columns: &Range<usize>) -> &[Cell] {
        let cells = self.row(index);
        if *columns == CellRange::ALL.columns {
            return cells;
        }
        let before = |end: usize| cells.partition_point(|cell| usize::from(cell.column) < end);
        &cells[before(columns.start)..before(columns.end)]
    }

    /// Whether any number is where the doubles skip whole numbers that 64 bits can hold.
    pub fn has_long_numbers(&self) -> bool {
        let long = (1_u64 << f64::MANTISSA_DIGITS) as f64..=i64::MAX as f64;
        self.cells
            .iter()
            .any(|cell| matches!(cell.value, Value::Number(it) if long.contains(&it.abs())))
    }

    /// Whether so many cells are numbers, or texts that begin as numbers do.
    pub fn has_numbers(&self, least: usize) -> bool {
        let is_number = |cell: &&Cell| {
            self.text(cell, false).starts_with(|c: char| c.is_ascii_digit() || c == '-')
        };
        self.cells.iter().filter(is_number).nth(least - 1).is_some()
    }

    /// Whether the rows of a range are so long and so empty that they are not worth spelling out.
    pub fn is_scattered(&self, range: &CellRange) -> bool {
        const SLACK: usize = 100_000;
        let rows = self.rows_from(range.rows.start)..self.rows_from(range.rows.end);
        let ends = rows.filter_map(|index| self.within(index, &range.columns).last());
        ends.map(|last| usize::from(last.column) - range.columns.start).sum::<usize>()
            > 16 * self.cells.len() + SLACK
    }

    /// The row, the column and the text of each cell in a range.
    pub fn cells_in<'a>(
        &'a self,
        range: &'a CellRange,
    ) -> impl Iterator<Item = (usize, usize, Cow<'a, str>)> {
        let rows = self.rows_from(range.rows.start)..self.rows_from(range.rows.end);
        let cells = rows.flat_map(|index| self.within(index, &range.columns));
        cells.map(|cell| (cell.row as usize, cell.column.into(), self.text(cell, true)))
    }

    pub fn original(&self, index: usize, column: usize) -> Option<Original<'_>> {
        let &Cell { value, format, .. } = self.find(index, column)?;
        let text = match value {
            Value::Text(text) | Value::Failure(text) => self.pool.text(text),
            _ => "",
        };
        let format = self.pool.formats.get(usize::from(format));
        Some(Original { value, text, format: format.map_or(&NumberFormat::GENERAL, |it| &it.0) })
    }

    #[inline]
    fn text(&self, cell: &Cell, spelled: bool) -> Cow<'_, str> {
        match cell.value {
            Value::Number(value) => match self.pool.quantity(cell.format.into()) {
                Quantity::Number if spelled => value.to_string().into(),
                Quantity::Number => "0".into(),
                quantity => as_shown(value, quantity).into(),
            },
            Value::Text(text) | Value::Failure(text) => trim(self.pool.text(text)).into(),
            Value::Truth(truth) => if truth { "true" } else { "false" }.into(),
        }
    }

    /// Unless numbers are `spelled`, each has the text "0", and its value is in [`Row::stored`].
    pub fn read_row<'a>(
        &'a self,
        index: usize,
        columns: &Range<usize>,
        spelled: bool,
        row: &mut Row<'a>,
    ) {
        let number = self.row(index)[0].row as usize + 1;
        (row.line, row.number, row.offset) = (number, number, index);
        let stored = row.stored.to_mut();
        stored.clear();
        row.cells.clear();
        for cell in self.within(index, columns) {
            let column = usize::from(cell.column) - columns.start;
            if column > stored.len() {
                stored.resize(column, f64::NAN);
                row.cells.resize(column, Cow::default());
            }
            stored.push(match cell.value {
                Value::Number(value)
                    if self.pool.quantity(cell.format.into()) == Quantity::Number =>
                {
                    value
                }
                _ => f64::NAN,
            });
            row.cells.push(self.text(cell, spelled));
        }
        row.hashed = row.cell(0).starts_with('#') && !is_failed_formula(row.cell(0));
    }
}
