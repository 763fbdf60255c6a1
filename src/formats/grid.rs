//! Rows of numbers from a table or JSON, and the distance matrix that they make.

use std::collections::HashMap;

use super::error::{ReadError, Result};
use super::text::quoted;
use super::triangle::Triangle;
use super::{Instance, checks, doubts};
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
}

#[derive(Clone, Copy)]
pub struct GridRow {
    /// The blanks before the first number.
    pub indent: u32,
    pub length: u32,
    pub line: Option<u32>,
}

/// What the first rows suggest that a grid is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    Points,
    Matrix,
    /// Three rows of three that could also be points in space.
    SmallMatrix,
}

pub const SMALL_MATRIX: &str =
    "three rows of three were taken as a distance matrix; --format points reads them as x, y, z";

impl Grid {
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

    /// Tells a matrix from points by its shape and its diagonal. The grid may be only a beginning.
    pub fn guess(&self) -> Result<Guess> {
        let lengths: Vec<usize> =
            self.slices().map(<[f64]>::len).filter(|&n| n > 0).take(4).collect();
        let steps = |step: isize| {
            lengths.windows(2).all(|pair| pair[1] as isize - pair[0] as isize == step)
        };
        if lengths.len() >= 3 && ((steps(1) && lengths[0] == 1) || steps(-1)) {
            return Ok(Guess::Matrix);
        }
        let width =
            self.rows.iter().take(4).map(|row| row.indent + row.length).max().unwrap_or(0) as usize;
        let rows = self.rows.iter().zip(self.slices()).take(width).enumerate();
        let diagonal: Vec<f64> = rows
            .map(|(index, (row, cells))| {
                let cell = index.checked_sub(row.indent as usize).and_then(|at| cells.get(at));
                cell.copied().filter(|cell| cell.is_finite()).unwrap_or(0.0)
            })
            .collect();
        let hollow = diagonal.iter().all(|&cell| cell == 0.0);
        let square = width == self.rows.len();
        let zeros = || self.cells.iter().filter(|&&cell| cell == 0.0).count();
        match width {
            2 if self.cells.len() == 4 && square && hollow && zeros() <= 2 => {
                Err(ReadError::ambiguous(
                    "two rows of two may be points or distances; give --format points or --format matrix",
                ))
            }
            3 if square && hollow && zeros() <= 3 => Ok(Guess::SmallMatrix),
            4.. if diagonal.len() > 1 && diagonal.iter().all(|&cell| cell == diagonal[0]) => {
                Ok(Guess::Matrix)
            }
            _ => Ok(Guess::Points),
        }
    }

    pub fn into_instance(mut self) -> Result<Instance> {
        if self.rows.len() > MAX_MATRIX_NODES {
            return Err(ReadError::past_limit("the matrix", MAX_MATRIX_NODES, "rows"));
        }
        let mut warnings = Vec::new();
        let (size, triangle) = match self.triangle() {
            Some((size, triangle)) => {
                self.refuse_blanks(|_, _| true)?;
                triangle.unfold(size, &mut self.cells);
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
        instance.warnings = warnings;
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

    fn refuse_blanks(&self, matters: impl Fn(usize, usize) -> bool) -> Result<()> {
        for (row, cells) in self.slices().enumerate() {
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
        self.fault(
            row,
            format!("has nothing in column {}; write inf for a missing link", column + 1),
        )
    }

    /// Completes a full matrix. If one half is mere filling, mirrors the other and returns it.
    fn square(&mut self, warnings: &mut Vec<String>) -> Result<Option<Triangle>> {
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
                warnings.push(format!(
                    "one triangle holds only {what}, so the other was used both ways"
                ));
                given.mirror(size, &mut self.cells);
                return Ok(Some(given));
            }
        }
        Ok(None)
    }

    /// The nodes' names. Puts the columns in the order of the rows, if their names say otherwise.
    fn names(
        &mut self,
        size: usize,
        triangle: Option<Triangle>,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<String>> {
        let (mut labels, mut headings) =
            (std::mem::take(&mut self.labels), std::mem::take(&mut self.headings));
        if headings.len() == size + 1 && labels.first().is_some_and(|first| *first != headings[0]) {
            headings.remove(0);
        }
        if labels.is_empty() {
            return match headings.len() {
                count if count == size || count == 0 => Ok(headings),
                count => Err(ReadError::malformed(format!(
                    "{count} names head a matrix of {size} nodes"
                ))),
            };
        }
        if labels.len() < size {
            // A triangle without its diagonal has no row for its first or last node.
            if triangle.is_some_and(|half| half.upper) {
                labels.push(headings.pop().unwrap_or_default());
            } else {
                let before = headings.iter().take_while(|&heading| *heading != labels[0]).last();
                labels.insert(0, before.cloned().unwrap_or_default());
            }
            return Ok(labels);
        }
        let columns: HashMap<String, usize> =
            headings.iter().map(|name| name.to_lowercase()).zip(0..).collect();
        let found: Vec<Option<usize>> =
            labels.iter().map(|name| columns.get(&name.to_lowercase()).copied()).collect();
        if headings.len() > size && found.iter().any(Option::is_some) {
            return Err(ReadError::malformed(format!(
                "{} names head a matrix of {size} rows",
                headings.len()
            )));
        }
        let Some(row) = (0..size).find(|&row| columns.len() == size && found[row] != Some(row))
        else {
            return Ok(labels);
        };
        let mut order: Vec<usize> = found.iter().flatten().copied().collect();
        order.sort_unstable();
        if order.iter().copied().eq(0..size) && triangle.is_none() {
            for cells in self.cells.chunks_mut(size) {
                let ordered: Vec<f64> =
                    found.iter().flatten().map(|&column| cells[column]).collect();
                cells.copy_from_slice(&ordered);
            }
        } else if !order.is_empty() {
            let cause = format!(
                "is named {}, and its column {}",
                quoted(&labels[row]),
                quoted(&headings[row])
            );
            if found.iter().enumerate().any(|(row, column)| column.is_some_and(|at| at != row)) {
                return Err(self.fault(row, cause));
            }
            warnings.push(format!("row {} of the matrix {cause}", row + 1));
        }
        Ok(labels)
    }
}
