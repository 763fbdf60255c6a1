//! The iterations of the dual simplex method.
//!
//! Numerical trouble is met in three ways. A pivot that the row and the column disagree on is not
//! made, and the basis is factored afresh. A singular basis trades its dependent columns for rows.
//! A reduced cost of slightly the wrong sign, or a long run of ties, shifts costs for this solve.

use super::basis::{BasicVariable, Basis};
use super::factor::{Factor, Pair, Singular};
use super::lines::{Entry, Lines};
use super::matrix::Matrix;
use super::ratio::{self, Breakpoint, DUAL_TOLERANCE, RatioTest};
use super::variable::{BasisStatus, Variable};

const SMALLEST_PIVOT: f64 = 1e-8;
/// The row's and the column's pivot may differ by this share.
const AGREEMENT: f64 = 1e-7;
/// A reduced cost that is wrong by more than this flips its variable.
const LARGEST_SHIFT: f64 = 20.0 * DUAL_TOLERANCE;
/// After so many pivots in a row that gain nothing, ties are broken by shifting costs.
const STALL: usize = 100;

/// When a solve ends early.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SimplexLimits {
    /// The objective only rises, and is of no interest above this.
    pub objective: f64,
    pub pivots: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SolveStatus {
    Optimal,
    /// The duals show that the objective is above its limit, or that there is no solution.
    AboveLimit,
    /// Out of pivots. The objective is a lower bound, and another solve goes on from here.
    PivotLimit,
}

/// What the ratio test needs of a variable, kept together for the cache.
#[derive(Clone, Copy, Default)]
struct Price {
    reduced: f64,
    direction: f64,
}

#[derive(Clone, Default)]
pub(super) struct Simplex {
    pub variables: Vec<Variable>,
    pub matrix: Matrix,
    pub objective: f64,
    pub pivots: u64,
    factor: Factor,
    basis: Basis,
    prices: Vec<Price>,
    /// The costs as shifted.
    costs: Vec<f64>,
    /// The leaving row of the inverse, and that row times the matrix.
    inverse_row: Vec<Entry>,
    pivot_row: Vec<Entry>,
    /// If there is no solution: the multiple of `inverse_row` that lifts the duals above the limit.
    ray: f64,
    sums: Vec<f64>,
    touched: Vec<u32>,
    breakpoints: Vec<Breakpoint>,
    solved: Vec<(u32, Pair)>,
}

impl Simplex {
    /// Counts about one for each entry of a matrix that was looked at.
    pub fn work(&self) -> u64 {
        self.factor.work as u64
    }

    /// Factors the basis that the variables' statuses describe, mending it if it is singular.
    pub fn factorise(&mut self, height: usize) {
        let first_row = self.variables.len() - height;
        let is_basic = |&index: &usize| self.variables[index].status.is_basic();
        let mut basic = Vec::with_capacity(height);
        basic.extend((0..self.variables.len()).rev().filter(is_basic));
        for surplus in basic.split_off(height.min(basic.len())) {
            self.set_status(surplus, BasisStatus::AtLower);
        }
        let mut columns = Lines::default();
        columns.entries.reserve(self.matrix.entries());
        let order = loop {
            columns.clear();
            basic.iter().for_each(|&index| columns.push(self.matrix.column(index).iter().copied()));
            (basic.len()..height).for_each(|_| columns.push([]));
            let Singular(trades) = match self.factor.renew(&columns) {
                Ok(order) => break order,
                Err(singular) => singular,
            };
            for (column, row) in trades {
                match basic.get_mut(column) {
                    Some(index) => {
                        self.set_status(
                            std::mem::replace(index, first_row + row),
                            BasisStatus::AtLower,
                        );
                    }
                    None => basic.push(first_row + row),
                }
            }
            basic.iter().for_each(|&index| self.set_status(index, BasisStatus::BASIC));
        };
        self.basis.basics.clear();
        for (slot, index) in order.into_iter().map(|column| basic[column]).enumerate() {
            let weight = match self.variables[index].status {
                BasisStatus::Basic(weight) if weight > 0.0 => f64::from(weight),
                _ => self.find_inverse_row(slot),
            };
            self.basis.basics.push(BasicVariable::new(index, &self.variables[index], weight));
        }
    }

    fn set_status(&mut self, index: usize, status: BasisStatus) {
        self.variables[index].status = status;
        self.matrix.set_movable(index, self.variables[index].direction() != 0.0);
    }

    /// Returns the row's squared length.
    fn find_inverse_row(&mut self, slot: usize) -> f64 {
        self.factor.solve_transposed(&[Entry::new(slot, 1.0)], &mut self.inverse_row);
        self.inverse_row.iter().map(|entry| entry.value * entry.value).sum()
    }

    /// The dual value of each row.
    pub fn duals(&mut self, height: usize) -> Vec<f64> {
        let cost = |(slot, basic): (usize, &BasicVariable)| {
            Some(Entry::new(slot, self.costs[basic.variable? as usize]))
        };
        let mut side = Vec::with_capacity(height);
        side.extend(self.basis.basics.iter().enumerate().filter_map(cost));
        let (mut sparse, mut duals) = (Vec::with_capacity(height), vec![0.0; height]);
        self.factor.solve_transposed(&side, &mut sparse);
        sparse.iter().for_each(|entry| duals[entry.at()] = entry.value);
        self.inverse_row.iter().take_while(|_| self.ray != 0.0).for_each(|entry| {
            duals[entry.at()] += self.ray * entry.value;
        });
        duals
    }

    /// Works out the reduced costs and the values afresh, and makes the basis dual feasible.
    fn recompute(&mut self, height: usize) {
        let duals = self.duals(height);
        self.prices.clear();
        self.objective = 0.0;
        for (index, variable) in self.variables.iter_mut().enumerate() {
            let (column, mut reduced) = (self.matrix.column(index), 0.0);
            if variable.direction() != 0.0 {
                let priced: f64 = column.iter().map(|e| e.value * duals[e.at()]).sum();
                reduced = self.costs[index] - priced;
                if reduced * variable.direction() < -LARGEST_SHIFT {
                    variable.flip();
                } else if reduced * variable.direction() < 0.0 {
                    self.costs[index] -= std::mem::take(&mut reduced);
                }
            }
            self.prices.push(Price { reduced, direction: variable.direction() });
            if !variable.status.is_basic() {
                self.objective += self.costs[index] * (variable.bound() - variable.origin);
                if variable.bound() != 0.0 {
                    self.factor.load(0, column, variable.bound());
                }
            }
        }
        self.factor.solve(&mut self.solved);
        self.basis.basics.iter_mut().for_each(|basic| basic.value = 0.0);
        self.basis.suspect_all();
        self.basis.shift(&self.solved, 1.0);
        for basic in &mut self.basis.basics {
            let Some(index) = basic.variable else { continue };
            let variable = &self.variables[index as usize];
            (basic.lower, basic.upper) = (variable.lower, variable.upper);
            self.objective += self.costs[index as usize] * (basic.value - variable.origin);
        }
        self.factor.work += self.matrix.entries() + 4 * self.variables.len();
    }

    /// Copies the values and the weights to the variables.
    fn publish(&mut self) {
        self.variables.iter_mut().for_each(|variable| variable.value = variable.bound());
        for basic in &self.basis.basics {
            let Some(index) = basic.variable else { continue };
            let variable = &mut self.variables[index as usize];
            (variable.value, variable.status) =
                (basic.value, BasisStatus::Basic(basic.weight as f32));
        }
    }

    fn refresh(&mut self, height: usize) {
        self.publish();
        self.factorise(height);
        self.recompute(height);
    }

    /// The basis must have been factored since the matrix last changed.
    pub fn run(&mut self, height: usize, limits: SimplexLimits) -> SolveStatus {
        self.costs.clear();
        self.costs.extend(self.variables.iter().map(|variable| variable.cost));
        self.sums.resize(self.variables.len(), 0.0);
        self.touched.resize(self.variables.len() + 1, 0);
        self.ray = 0.0;
        self.recompute(height);
        let ending = self.iterate(height, limits);
        self.publish();
        ending
    }

    fn iterate(&mut self, height: usize, limits: SimplexLimits) -> SolveStatus {
        let mut stalled = 0;
        for _ in 0..limits.pivots {
            if self.factor.is_worn() {
                self.refresh(height);
            }
            if self.objective > limits.objective {
                return SolveStatus::AboveLimit;
            }
            let Some(slot) = self.basis.choose_leaving() else { return SolveStatus::Optimal };
            let leaving = self.basis.basics[slot];
            let sign = if leaving.value > leaving.upper { 1.0 } else { -1.0 };
            self.basis.basics[slot].weight = self.find_inverse_row(slot);
            self.find_pivot_row(sign);
            let range = |index: usize| self.variables[index].upper - self.variables[index].lower;
            let before = self.objective;
            match ratio::choose(&mut self.breakpoints, leaving.violation(), range) {
                RatioTest::Enter { place, flips } => {
                    if !self.pivot(slot, sign, place, flips) {
                        self.refresh(height);
                    }
                }
                RatioTest::Unbounded { .. } if self.factor.updates() > 0 => self.refresh(height),
                RatioTest::Unbounded { slope } => {
                    self.ray = sign * (2.0 * (limits.objective - self.objective) + 1.0) / slope;
                    self.objective += self.ray.abs() * slope;
                    return SolveStatus::AboveLimit;
                }
            }
            stalled = if self.objective > before { 0 } else { stalled + 1 };
            if stalled == STALL {
                stalled = 0;
                self.break_ties();
            }
        }
        SolveStatus::PivotLimit
    }

    /// Also lists the variables whose moving would bring the leaving one back, as breakpoints.
    fn find_pivot_row(&mut self, sign: f64) {
        let (sums, touched, mut count) = (&mut self.sums[..], &mut self.touched[..], 0);
        for row in &self.inverse_row {
            let line = self.matrix.movable_part(row.at());
            for entry in line {
                let sum = &mut sums[entry.at()];
                touched[count] = entry.index;
                count += usize::from(sum.to_bits() == 0);
                // The lowest bit tells a sum that has cancelled from one that was never touched.
                *sum = f64::from_bits((*sum + row.value * entry.value).to_bits() | 1);
            }
            self.factor.work += 4 + line.len();
        }
        self.factor.work += 4 * count;
        let blank = Breakpoint { variable: 0, pivot: 0.0, room: 0.0 };
        self.breakpoints.resize(count, blank);
        self.pivot_row.clear();
        let mut found = 0;
        self.pivot_row.extend(touched[..count].iter().map(|&index| {
            let variable = index as usize;
            let value = f64::from_bits(std::mem::take(&mut sums[variable]).to_bits() & !1);
            let Price { reduced, direction } = self.prices[variable];
            let pivot = sign * direction * value;
            self.breakpoints[found] = Breakpoint { variable, pivot, room: direction * reduced };
            found += usize::from(pivot > SMALLEST_PIVOT);
            Entry { index, value }
        }));
        self.breakpoints.truncate(found);
    }

    /// Returns false, having made only the flips, if the factors have lost their accuracy.
    fn pivot(&mut self, slot: usize, sign: f64, place: usize, flips: usize) -> bool {
        self.flip(flips);
        let Breakpoint { variable: entering, pivot: by_row, .. } = self.breakpoints[place];
        let Price { mut reduced, direction } = self.prices[entering];
        self.factor.load(0, self.matrix.column(entering), 1.0);
        self.factor.load(1, &self.inverse_row, 1.0);
        self.factor.solve(&mut self.solved);
        let by_row = sign * direction * by_row;
        let found = self.solved.binary_search_by(|&(other, _)| slot.cmp(&(other as usize)));
        let pivot = found.map_or(by_row, |at| self.solved[at].1[0]);
        let agrees = found.is_ok() && (pivot - by_row).abs() <= AGREEMENT * by_row.abs();
        if !agrees && self.factor.updates() > 0 {
            return false;
        }
        if reduced * direction < 0.0 {
            self.costs[entering] -= std::mem::take(&mut reduced);
        }
        let dual_step = reduced / by_row;
        for entry in &self.pivot_row {
            self.prices[entry.at()].reduced -= dual_step * entry.value;
        }

        let basic = self.basis.basics[slot];
        let leaving = basic.variable.expect("a retired slot has no violation") as usize;
        let step = (basic.value - if sign > 0.0 { basic.upper } else { basic.lower }) / pivot;
        self.objective += reduced * step;
        self.basis.follow(&self.solved, step, pivot, basic.weight);
        let variable = &mut self.variables[entering];
        variable.value = variable.bound() + step;
        self.basis
            .exchange(slot, BasicVariable::new(entering, variable, basic.weight / (pivot * pivot)));
        self.set_status(entering, BasisStatus::BASIC);
        self.set_status(
            leaving,
            if sign > 0.0 { BasisStatus::AtUpper } else { BasisStatus::AtLower },
        );
        self.prices[entering] = Price::default();
        self.prices[leaving] =
            Price { reduced: -dual_step, direction: self.variables[leaving].direction() };
        self.factor.update(slot, pivot);
        self.pivots += 1;
        agrees
    }

    /// Flips the variables of the first `count` breakpoints.
    fn flip(&mut self, count: usize) {
        for point in &self.breakpoints[..count] {
            let (change, price) =
                (self.variables[point.variable].flip(), &mut self.prices[point.variable]);
            price.direction = -price.direction;
            self.objective += price.reduced * change;
            self.factor.load(0, self.matrix.column(point.variable), change);
        }
        if count > 0 {
            self.factor.solve(&mut self.solved);
            self.basis.shift(&self.solved, 1.0);
        }
    }

    /// Moves each reduced cost near zero away from it, by a different amount.
    fn break_ties(&mut self) {
        for (index, price) in self.prices.iter_mut().enumerate() {
            if price.reduced.abs() < LARGEST_SHIFT {
                let spread =
                    ((index as u64 + self.pivots) as f64 * std::f64::consts::SQRT_2).fract();
                let shift = price.direction * LARGEST_SHIFT * (1.0 + 9.0 * spread);
                let variable = &self.variables[index];
                price.reduced += shift;
                self.costs[index] += shift;
                self.objective += shift * (variable.bound() - variable.origin);
            }
        }
    }
}
