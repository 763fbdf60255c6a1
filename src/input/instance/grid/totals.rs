//! Rows and columns of totals, which a spreadsheet adds to a matrix.

use super::{Grid, GridRow};
use crate::input::cells::headings::is_total;
use crate::input::error::Result;
use crate::message::{Warning, WarningKind, quoted};

impl Grid {
    /// The cells of a column, with zero for those that hold no length.
    fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        let cell = move |(row, cells): (&GridRow, &[f64])| {
            column.checked_sub(row.indent as usize).and_then(|at| cells.get(at).copied())
        };
        self.rows
            .iter()
            .zip(self.slices())
            .map(cell)
            .map(|cell| cell.filter(|x| x.is_finite()).unwrap_or(0.0))
    }

    /// Whether the last row holds the sums of the columns above it.
    pub fn ends_in_totals(&self) -> bool {
        /// So many sums are no chance.
        const COMPARED: usize = 16;
        let Some(last) = self.rows.last().filter(|last| self.rows.len() > 3 && last.length > 2)
        else {
            return false;
        };
        let above = self.rows.len() - 1;
        let is_sum = |column| {
            let (sum, total) = (self.column(column).take(above).sum(), self.column(column).last());
            total.is_some_and(|total| is_about(total, sum))
        };
        self.column(0).last() != Some(0.0) && (0..COMPARED.min(last.length as usize)).all(is_sum)
    }

    /// Leaves out the first row and column of a square if they sum up the others, as in a pivot table.
    pub(super) fn drop_first_totals(&mut self) -> Option<Warning> {
        let size = self.rows.len();
        let sums_up = |row: &[f64]| {
            row.len() == size
                && row[0] > 0.0
                && is_about(row[0], row[1..].iter().filter(|x| x.is_finite()).sum())
        };
        (size > 3 && self.slices().all(sums_up)).then_some(())?;
        let mut places = 0..;
        self.cells.retain(|_| places.next().is_some_and(|at| at >= size && at % size > 0));
        self.rows.remove(0);
        self.rows.iter_mut().for_each(|row| row.length -= 1);
        self.labels.drain(..self.labels.len().min(1));
        self.headings.drain(..self.headings.len().saturating_sub(size - 1));
        Some(Warning::new(
            WarningKind::LeftOut,
            "the first row and column of the matrix were left out: they hold its totals",
        ))
    }

    pub(super) fn refuse_totals(&self) -> Result<()> {
        let Some((last, others)) = self.rows.split_last() else { return Ok(()) };
        let is_named = |name: Option<&String>| name.is_some_and(|name| is_total(name));
        let width = others.iter().map(|row| (row.indent + row.length) as usize).max().unwrap_or(0);
        let has_corner = self.cells.last().is_some_and(|&cell| cell > 0.0 && cell.is_finite());
        let is_extra =
            width == others.len() && last.length as usize <= width && self.triangle().is_none();
        let is_crossed = is_named(self.headings.last()) && has_corner && self.triangle().is_none();
        if self.ends_in_totals() || (is_named(self.labels.last()) && (is_extra || is_crossed)) {
            let name = self.labels.last().filter(|name| !name.is_empty());
            let name = name.map(|name| format!("({}) ", quoted(name))).unwrap_or_default();
            return Err(self.fault(others.len(), format!("{name}is a row of totals; remove it")));
        }
        let ends_in_sum = |row: &[f64]| {
            row.split_last().is_some_and(|(&last, rest)| {
                is_about(last, rest.iter().filter(|x| x.is_finite()).sum())
            })
        };
        if width == self.rows.len() + 1
            && (width > 4 || is_named(self.headings.last()))
            && self.slices().all(ends_in_sum)
        {
            return Err(self.fault(0, "ends in a column of totals; remove it".into()));
        }
        Ok(())
    }
}

/// Whether a total is a sum, but for the rounding of what a spreadsheet shows.
pub fn is_about(total: f64, sum: f64) -> bool {
    (total - sum).abs() <= 1e-3 * sum.abs()
}
