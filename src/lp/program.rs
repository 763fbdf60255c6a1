//! A linear program to edit and solve again: minimise the cost of the columns and rows, each
//! between its bounds. The basis outlives every edit, so each solve starts warm.

use super::lines::{Entry, Lines};
use super::simplex::{Simplex, SimplexLimits, SolveStatus};
use super::variable::Variable;

#[derive(Clone, Default)]
pub(crate) struct Program {
    rows: Lines,
    width: usize,
    simplex: Simplex,
    /// Whether the simplex method has the matrix as it now is, and a factored basis.
    is_prepared: bool,
}

impl Program {
    pub fn columns(&self) -> &[Variable] {
        &self.simplex.variables[..self.width]
    }

    pub fn rows(&self) -> &[Variable] {
        &self.simplex.variables[self.width..]
    }

    pub fn entries(&self) -> usize {
        self.rows.entries.len()
    }

    /// Adds a row, given its entries by column.
    pub fn add_row(&mut self, row: Variable, entries: impl IntoIterator<Item = Entry>) {
        self.rows.push(entries);
        self.simplex.variables.push(row);
        self.is_prepared = false;
    }

    /// Adds columns. `fill` is called for each row in turn, to push its entries in the new
    /// columns, which it numbers from 0.
    pub fn add_columns(
        &mut self,
        columns: &[Variable],
        mut fill: impl FnMut(usize, &mut Vec<Entry>),
    ) {
        let (old, mut added) = (std::mem::take(&mut self.rows), Vec::new());
        self.rows.entries.reserve(old.entries.len() + 8 * columns.len());
        for row in 0..old.count() {
            fill(row, &mut added);
            self.rows.entries.extend_from_slice(old.line(row));
            self.rows.push(added.drain(..).map(|e| Entry::new(self.width + e.at(), e.value)));
        }
        self.simplex.variables.splice(self.width..self.width, columns.iter().copied());
        self.width += columns.len();
        self.is_prepared = false;
    }

    /// Keeps the columns and rows that are marked, in their order. The basis suffers least if the
    /// rows that go are basic and the columns are not.
    pub fn retain(&mut self, columns: &[bool], rows: &[bool]) {
        self.width = 0;
        let renumber = |&is_kept: &bool| {
            self.width += usize::from(is_kept);
            is_kept.then(|| self.width as u32 - 1)
        };
        let renumbered: Vec<Option<u32>> = columns.iter().map(renumber).collect();
        self.rows.retain(rows, &renumbered);
        let mut marks = columns.iter().chain(rows);
        self.simplex.variables.retain(|_| marks.next() == Some(&true));
        self.is_prepared = false;
    }

    pub fn set_column_bounds(&mut self, column: usize, bounds: [f64; 2]) {
        self.set_bounds(column, bounds);
    }

    pub fn set_row_bounds(&mut self, row: usize, bounds: [f64; 2]) {
        self.set_bounds(self.width + row, bounds);
    }

    fn set_bounds(&mut self, index: usize, [lower, upper]: [f64; 2]) {
        let variable = &mut self.simplex.variables[index];
        (variable.lower, variable.upper) = (lower, upper);
        if self.is_prepared {
            self.simplex.matrix.set_movable(index, variable.direction() != 0.0);
        }
    }

    /// Gives each column, and then each row, a new cost and origin.
    pub fn set_costs(&mut self, costs: impl Iterator<Item = (f64, f64)>) {
        for (variable, cost) in self.simplex.variables.iter_mut().zip(costs) {
            (variable.cost, variable.origin) = cost;
        }
    }

    pub fn solve(&mut self, limits: SimplexLimits) -> SolveStatus {
        let simplex = &mut self.simplex;
        if !std::mem::replace(&mut self.is_prepared, true) {
            let is_movable = |index: usize| simplex.variables[index].direction() != 0.0;
            simplex.matrix.assign(&self.rows, self.width, is_movable);
            simplex.factorise(self.rows.count());
        }
        simplex.run(self.rows.count(), limits)
    }

    /// As of the last solve; no solution costs less.
    pub fn objective(&self) -> f64 {
        self.simplex.objective
    }

    /// The dual value of each row. No row or column may have come or gone since the last solve.
    pub fn duals(&mut self) -> Vec<f64> {
        assert!(self.is_prepared, "the program has changed since it was solved");
        self.simplex.duals(self.rows.count())
    }

    /// The work of all solves so far: about one for each entry of a matrix that was looked at.
    pub fn work(&self) -> u64 {
        self.simplex.work()
    }

    #[cfg(test)]
    pub fn pivots(&self) -> u64 {
        self.simplex.pivots
    }
}
