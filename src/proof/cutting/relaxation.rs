//! The linear relaxation of the tour problem on some links: its columns, rows and basis.
//!
//! Row `a` says that node `a` has degree 2, and the later rows are cuts. Row i reads
//! Σ aᵢⱼ xⱼ − sᵢ = bᵢ, where the slack sᵢ is 0 for a degree and at least 0 for a cut.

use super::cut::{Cut, CutSet};
use super::inverse::{Inverse, gather};
use crate::network::{Length, Node, NodeMap};

/// Values closer than this are taken as equal. It steers the search, and no proof rests on it.
pub(super) const TOLERANCE: f64 = 1e-6;

/// A link that a tour may use.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub ends: [Node; 2],
    pub length: Length,
    /// The length with a little noise, which keeps the simplex method from circling among ties.
    pub cost: f64,
    pub reduced: f64,
    /// Stale while the column is basic.
    pub value: f64,
    /// Whether branching or a bound has settled if the link is used.
    pub settled: Option<bool>,
    /// Its place in the basis.
    pub place: Option<usize>,
    /// The cuts in which it counts 1, and −1.
    pub plus: CutSet,
    pub minus: CutSet,
}

impl Column {
    /// The distance of its value from 0 or 1.
    pub fn doubt(&self) -> f64 {
        self.value.min(1.0 - self.value)
    }

    /// The column times a vector with an entry for each row, of whose cuts only `live` are not 0.
    #[inline(always)]
    pub fn times<T>(&self, vector: &[T], nodes: usize, live: CutSet) -> T
    where
        T: Copy + std::ops::Add<Output = T> + std::ops::Sub<Output = T>,
    {
        let ends = vector[self.ends[0].index()] + vector[self.ends[1].index()];
        let sum = (self.plus & live).fold(ends, |sum, cut| sum + vector[nodes + cut]);
        (self.minus & live).fold(sum, |sum, cut| sum - vector[nodes + cut])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variable {
    Link(usize),
    Slack(usize),
}

#[derive(Clone)]
pub(super) struct Relaxation {
    pub nodes: usize,
    pub columns: Vec<Column>,
    /// By row: bᵢ, the dual value, and whether the slack is basic.
    pub demands: Vec<i32>,
    pub duals: Vec<f64>,
    pub is_loose: Vec<bool>,
    /// The cuts whose handle holds each node.
    pub handles: NodeMap<CutSet>,
    /// By place in the basis.
    pub basis: Vec<Variable>,
    pub values: Vec<f64>,
    pub inverse: Inverse,
}

impl Relaxation {
    /// Without links or cuts.
    pub fn new(nodes: usize) -> Self {
        Relaxation {
            nodes,
            columns: Vec::new(),
            demands: vec![2; nodes],
            duals: vec![0.0; nodes],
            is_loose: vec![true; nodes],
            handles: NodeMap::filled(nodes, CutSet::NONE),
            basis: (0..nodes).map(Variable::Slack).collect(),
            values: vec![-2.0; nodes],
            inverse: Inverse::negative_identity(nodes),
        }
    }

    #[inline]
    pub fn bounds(&self, variable: Variable) -> [f64; 2] {
        match variable {
            Variable::Link(index) => {
                self.columns[index].settled.map_or([0.0, 1.0], |used| [f64::from(used); 2])
            }
            Variable::Slack(row) => [0.0, if row < self.nodes { 0.0 } else { f64::INFINITY }],
        }
    }

    /// Makes `direction` the inverse times the variable's column: how the basic values fall as
    /// the variable rises.
    pub fn solve_for(&self, variable: Variable, direction: &mut [f64]) {
        direction.fill(0.0);
        let mut add = |row, factor| self.inverse.add_column_to(direction, row, factor);
        match variable {
            Variable::Link(index) => {
                let column = &self.columns[index];
                column.ends.iter().for_each(|end| add(end.index(), 1.0));
                column.plus.for_each(|cut| add(self.nodes + cut, 1.0));
                column.minus.for_each(|cut| add(self.nodes + cut, -1.0));
            }
            Variable::Slack(row) => add(row, -1.0),
        }
    }

    /// The column that a link would have. Only links that have a column are teeth.
    #[inline]
    pub fn column(&self, ends: [Node; 2], length: Length) -> Column {
        let (plus, minus) = (self.handles[ends[0]] ^ self.handles[ends[1]], CutSet::NONE);
        let cost = length.0 as f64;
        Column {
            ends,
            length,
            cost,
            reduced: 0.0,
            value: 0.0,
            settled: None,
            place: None,
            plus,
            minus,
        }
    }

    pub fn add_link(&mut self, ends: [Node; 2], length: Length, settled: Option<bool>) {
        let mut column = Column { settled, ..self.column(ends, length) };
        // Over a whole tour the noise stays below a quarter of a unit.
        let noise = (self.columns.len() as f64 * std::f64::consts::SQRT_2).fract();
        column.cost += 0.25 * noise / self.nodes as f64;
        column.reduced = column.cost - column.times(&self.duals, self.nodes, CutSet::ALL);
        column.value = f64::from(settled.unwrap_or(column.reduced < 0.0));
        self.columns.push(column);
        if column.value == 1.0 {
            let mut direction = vec![0.0; self.basis.len()];
            self.solve_for(Variable::Link(self.columns.len() - 1), &mut direction);
            self.values.iter_mut().zip(direction).for_each(|(value, fall)| *value -= fall);
        }
    }

    /// Forgets the links that are settled as unused.
    pub fn drop_unused(&mut self) {
        let is_kept = |column: &Column| column.place.is_some() || column.settled != Some(false);
        let mut count = 0;
        let renumber = |column| {
            count += usize::from(is_kept(column));
            count
        };
        let counts: Vec<usize> = self.columns.iter().map(renumber).collect();
        for variable in &mut self.basis {
            if let Variable::Link(index) = variable {
                *index = counts[*index] - 1;
            }
        }
        self.columns.retain(is_kept);
    }

    /// Adds a cut in the place of a loose one, or as a new row. Does nothing if there is no room.
    /// The columns' values must be up to date.
    pub fn add_cut(&mut self, cut: &Cut) {
        let Some((row, place)) = self.room_for_cut() else { return };
        let own: CutSet = [row - self.nodes].into_iter().collect();
        self.handles
            .iter_mut()
            .zip(cut.handle.iter())
            .for_each(|(cuts, &is_in)| cuts.set(own, is_in));
        let mut weights = vec![0.0; self.columns.len()];
        for (column, weight) in self.columns.iter_mut().zip(&mut weights) {
            let leaves = cut.handle[column.ends[0]] != cut.handle[column.ends[1]];
            column.plus.set(own, leaves);
            column.minus.set(own, false);
            *weight = f64::from(leaves);
        }
        for &tooth in &cut.teeth {
            self.columns[tooth].plus.set(own, false);
            self.columns[tooth].minus.set(own, true);
            weights[tooth] = -1.0;
        }
        let mut sparse = Vec::new();
        gather(&weights, &mut sparse);
        let supply: f64 =
            sparse.iter().map(|&(index, weight)| weight * self.columns[index].value).sum();
        (self.demands[row], self.values[place]) = (cut.demand, supply - f64::from(cut.demand));
        let basic = |&(index, weight): &(usize, f64)| Some((self.columns[index].place?, weight));
        self.inverse.set_slack_row(place, row, &sparse.iter().filter_map(basic).collect());
    }

    /// A row whose slack is basic, and that slack's place in the basis.
    fn room_for_cut(&mut self) -> Option<(usize, usize)> {
        let loose = self.basis.iter().enumerate().filter_map(|(place, &variable)| match variable {
            Variable::Slack(row) if row >= self.nodes => Some((row, place)),
            _ => None,
        });
        let loosest = loose.max_by(|a, b| self.values[a.1].total_cmp(&self.values[b.1]));
        let row = self.demands.len();
        let is_full = row == self.nodes + CutSet::CAPACITY;
        let least = if is_full { -TOLERANCE } else { TOLERANCE };
        let loosest = loosest.filter(|&(_, place)| self.values[place] > least);
        if loosest.is_some() || is_full {
            return loosest;
        }
        self.demands.push(0);
        self.duals.push(0.0);
        self.is_loose.push(true);
        self.basis.push(Variable::Slack(row));
        self.values.push(0.0);
        self.inverse.grow();
        Some((row, row))
    }

    /// Copies the basic values to their columns.
    pub fn publish_values(&mut self) {
        for (&variable, &value) in self.basis.iter().zip(&self.values) {
            if let Variable::Link(index) = variable {
                self.columns[index].value = value;
            }
        }
    }

    /// The cost of the basic solution, which the dual simplex method only ever raises.
    pub fn objective(&mut self) -> f64 {
        self.publish_values();
        self.columns.iter().map(|column| column.cost * column.value).sum()
    }
}
