//! Half of a symmetric matrix.

use std::collections::TryReserveError;
use std::ops::Range;

/// Which cells are listed, row by row.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub upper: bool,
    pub diagonal: bool,
}

impl Triangle {
    pub fn cells(self, size: usize) -> usize {
        size * (size + 1) / 2 - if self.diagonal { 0 } else { size }
    }

    pub fn columns(self, row: usize, size: usize) -> Range<usize> {
        let diagonal = usize::from(self.diagonal);
        if self.upper { row + 1 - diagonal..size } else { 0..row + diagonal }
    }

    /// Turns the listed cells into the full matrix, in place.
    pub fn unfold(self, size: usize, cells: &mut Vec<f64>) -> Result<(), TryReserveError> {
        let mut end = cells.len();
        cells.try_reserve_exact(size * size - end)?;
        cells.resize(size * size, 0.0);
        for row in (0..size).rev() {
            let columns = self.columns(row, size);
            let start = end - columns.len();
            cells.copy_within(start..end, row * size + columns.start);
            end = start;
        }
        self.mirror(size, cells);
        Ok(())
    }

    /// Copies this triangle of a full matrix over the other, in bands of rows that suit the cache.
    pub fn mirror(self, size: usize, cells: &mut [f64]) {
        const BAND: usize = 16;
        for top in (0..size).step_by(BAND) {
            for column in top..size {
                for row in top..column.min(top + BAND) {
                    let (upper, lower) = (row * size + column, column * size + row);
                    let (from, to) = if self.upper { (upper, lower) } else { (lower, upper) };
                    cells[to] = cells[from];
                }
            }
        }
    }
}
