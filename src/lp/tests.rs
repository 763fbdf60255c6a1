//! The simplex method alone, against the `microlp` crate and against the duality theorem.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rand::Rng;
use rand::seq::index::sample;

use super::{BasisStatus, Entry, Program, SimplexLimits, SolveStatus, Variable};
use crate::seed::{Random, stream};

const NO_LIMIT: SimplexLimits = SimplexLimits { objective: 1e7, pivots: 100_000 };

/// A program, and a plain copy of its matrix.
#[derive(Default)]
struct Model {
    program: Program,
    rows: Vec<Vec<f64>>,
    /// A point that the rows are drawn around, so that most programs have a solution.
    centre: Vec<f64>,
    /// Small whole numbers, which make ties and cancellations.
    is_whole: bool,
}

impl Model {
    fn number(&self, random: &mut Random) -> f64 {
        let number = random.random_range(-3.0..3.0_f64);
        if self.is_whole { number.round() } else { number }
    }

    fn add_columns(&mut self, count: usize, random: &mut Random) {
        let width = self.centre.len();
        let mut columns = Vec::new();
        for _ in 0..count {
            let bounds = [-self.number(random).abs(), self.number(random).abs()];
            columns.push(Variable::new(bounds, self.number(random), BasisStatus::AtLower));
            self.centre.push(if self.rows.is_empty() {
                bounds[random.random_range(0..2)]
            } else {
                0.0
            });
        }
        for row in 0..self.rows.len() {
            for _ in 0..count {
                let value = if random.random_bool(0.15) { self.number(random) } else { 0.0 };
                self.rows[row].push(value);
            }
        }
        self.program
            .add_columns(&columns, |row, entries| entries.extend(sparse(&self.rows[row][width..])));
    }

    fn add_rows(&mut self, count: usize, random: &mut Random) {
        for _ in 0..count {
            let width = self.centre.len();
            let mut row = vec![0.0; width];
            for column in sample(random, width, width.min(5)) {
                row[column] = self.number(random);
            }
            if let Some(last) = self.rows.last().filter(|_| random.random_bool(0.1)) {
                row = last.iter().map(|value| 2.0 * value).collect();
            }
            let value = dot(&row, &self.centre);
            let bounds = [[value; 2], [value - 1.0, value + 100.0], [value - 2.0, value]];
            let variable =
                Variable::new(bounds[random.random_range(0..3)], 0.0, BasisStatus::BASIC);
            self.program.add_row(variable, sparse(&row));
            self.rows.push(row);
        }
    }

    /// Basic columns and rows that are not basic go too, so the basis has to be mended.
    fn remove_some(&mut self, random: &mut Random) {
        let columns: Vec<bool> =
            (0..self.centre.len()).map(|at| at == 0 || random.random_bool(0.93)).collect();
        let rows: Vec<bool> = self.rows.iter().map(|_| random.random_bool(0.8)).collect();
        self.program.retain(&columns, &rows);
        keep(&mut self.rows, &rows);
        self.rows.iter_mut().chain([&mut self.centre]).for_each(|row| keep(row, &columns));
    }

    fn change_bounds_and_costs(&mut self, random: &mut Random) {
        let column = random.random_range(0..self.centre.len());
        let lower = self.number(random).min(1.0);
        self.program
            .set_column_bounds(column, [lower, lower + f64::from(random.random_range(0..3))]);
        if !self.rows.is_empty() {
            self.program.set_row_bounds(random.random_range(0..self.rows.len()), [-20.0, 1.0]);
        }
        let costs: Vec<f64> = self.centre.iter().map(|_| self.number(random)).collect();
        self.program.set_costs(costs.into_iter().map(|cost| (cost, 0.0)));
    }

    fn independent_optimum(&self) -> Option<f64> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let columns = self.program.columns().iter();
        let variables: Vec<_> =
            columns.map(|c| problem.add_var(c.cost, (c.lower, c.upper))).collect();
        for (row, bounds) in self.rows.iter().zip(self.program.rows()) {
            let terms: Vec<_> =
                sparse(row).map(|entry| (variables[entry.at()], entry.value)).collect();
            problem.add_constraint(&terms, ComparisonOp::Ge, bounds.lower - 1e-9);
            problem.add_constraint(&terms, ComparisonOp::Le, bounds.upper + 1e-9);
        }
        match problem.solve() {
            Ok(outcome) => Some(outcome.solution().unwrap().objective()),
            Err(microlp::Error::Infeasible) => None,
            Err(error) => panic!("{error}"),
        }
    }

    /// The lower bound that the duals give, whatever they are.
    fn dual_bound(&mut self) -> f64 {
        let duals = self.program.duals();
        let least =
            |variable: &Variable, price: f64| (price * variable.lower).min(price * variable.upper);
        let reduced =
            |at: usize| self.rows.iter().zip(&duals).map(|(row, dual)| row[at] * dual).sum::<f64>();
        let columns =
            self.program.columns().iter().enumerate().map(|(at, c)| least(c, c.cost - reduced(at)));
        columns
            .chain(self.program.rows().iter().zip(&duals).map(|(row, &dual)| least(row, dual)))
            .sum()
    }

    /// Solves it, checks the answer by duality, and returns the optimum if there is one.
    fn solve(&mut self) -> Option<f64> {
        if self.program.solve(NO_LIMIT) != SolveStatus::Optimal {
            assert!(self.dual_bound() > NO_LIMIT.objective);
            return None;
        }
        let values: Vec<f64> = self.program.columns().iter().map(|column| column.value).collect();
        let all = values.iter().copied().chain(self.rows.iter().map(|row| dot(row, &values)));
        for (value, variable) in all.zip(self.program.columns().iter().chain(self.program.rows())) {
            assert!(variable.lower - 1e-6 <= value && value <= variable.upper + 1e-6);
        }
        let cost = self.program.columns().iter().map(|column| column.cost * column.value).sum();
        assert_near(self.program.objective(), cost);
        assert_near(self.dual_bound(), cost);
        Some(cost)
    }

    fn random(width: usize, height: usize, random: &mut Random) -> Self {
        let mut model = Model { is_whole: random.random(), ..Model::default() };
        model.add_columns(width, random);
        model.add_rows(height, random);
        model
    }
}

fn sparse(row: &[f64]) -> impl Iterator<Item = Entry> {
    row.iter().enumerate().filter(|entry| *entry.1 != 0.0).map(|(at, &value)| Entry::new(at, value))
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn keep<T>(items: &mut Vec<T>, marks: &[bool]) {
    let mut marks = marks.iter();
    items.retain(|_| marks.next() == Some(&true));
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-4 * (1.0 + expected.abs()), "{found} for {expected}");
}

#[test]
fn agrees_with_another_solver_through_every_kind_of_edit() {
    let mut outcomes = [0; 2];
    for seed in 0..150 {
        let random = &mut stream(seed, 0);
        let mut model =
            Model::random(random.random_range(1..40), random.random_range(0..25), random);
        for _ in 0..8 {
            let (found, expected) = (model.solve(), model.independent_optimum());
            assert_eq!(found.is_some(), expected.is_some(), "seed {seed}");
            assert_near(found.unwrap_or_default(), expected.unwrap_or_default());
            outcomes[usize::from(found.is_some())] += 1;
            match random.random_range(0..4) {
                0 => model.add_columns(3, random),
                1 => model.add_rows(3, random),
                2 => model.remove_some(random),
                _ => model.change_bounds_and_costs(random),
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn a_solve_of_many_updates_and_factorings_ends_at_the_optimum() {
    let mut most = 0;
    for seed in 0..4 {
        let mut model = Model::random(400, 250, &mut stream(seed, 1));
        assert_near(model.solve().unwrap(), model.independent_optimum().unwrap());
        most = most.max(model.program.pivots());
    }
    assert!(most > super::factor::MOST_UPDATES as u64);
}

#[test]
fn a_warm_start_takes_far_fewer_pivots() {
    let random = &mut stream(1, 2);
    let mut model = Model::random(300, 200, random);
    model.solve().unwrap();
    let cold = model.program.pivots();
    model.add_rows(2, random);
    model.solve().unwrap();
    assert!((1..cold / 4).contains(&(model.program.pivots() - cold)));
}

#[test]
fn a_solve_that_ends_early_gives_a_lower_bound_and_can_go_on() {
    let mut model = Model::random(120, 80, &mut stream(2, 3));
    let optimum = model.independent_optimum().unwrap();
    assert_eq!(
        model.program.solve(SimplexLimits { pivots: 10, ..NO_LIMIT }),
        SolveStatus::PivotLimit
    );
    let early = model.dual_bound();
    assert_near(model.program.objective(), early);
    let objective = (early + optimum) / 2.0;
    assert_eq!(
        model.program.solve(SimplexLimits { objective, ..NO_LIMIT }),
        SolveStatus::AboveLimit
    );
    assert!(objective < model.dual_bound() && model.dual_bound() <= optimum + 1e-6);
    assert_near(model.solve().unwrap(), optimum);
}

#[test]
fn any_statuses_at_all_are_mended_into_a_basis() {
    for seed in 0..50 {
        let random = &mut stream(seed, 4);
        let mut model = Model::random(30, 20, random);
        let optimum = model.solve().unwrap();
        let statuses = [BasisStatus::AtLower, BasisStatus::AtUpper, BasisStatus::BASIC];
        let mut scramble = |variable: &Variable| Variable {
            status: statuses[random.random_range(0..3)],
            ..*variable
        };
        let mut program = Program::default();
        program.add_columns(
            &model.program.columns().iter().map(&mut scramble).collect::<Vec<_>>(),
            |_, _| {},
        );
        for (row, variable) in model.rows.iter().zip(model.program.rows()) {
            program.add_row(scramble(variable), sparse(row));
        }
        model.program = program;
        assert_near(model.solve().unwrap(), optimum);
    }
}

/// Rows of a Hilbert matrix are nearly dependent, so pivots lose most of their digits.
#[test]
fn nearly_dependent_rows_are_met_to_the_tolerance() {
    for size in 4..16 {
        let mut model = Model::default();
        let column =
            |at: i32| Variable::new([0.0, 1.0], f64::from(at % 3 - 1), BasisStatus::AtLower);
        model.program.add_columns(&(0..2 * size).map(column).collect::<Vec<_>>(), |_, _| {});
        for row in 0..size {
            let row: Vec<f64> = (0..2 * size).map(|at| 1.0 / f64::from(row + at + 1)).collect();
            let value = row.iter().sum::<f64>() / 2.0;
            model.program.add_row(Variable::new([value; 2], 0.0, BasisStatus::BASIC), sparse(&row));
            model.rows.push(row);
        }
        assert!(model.solve().unwrap() <= f64::from(size % 3) + 1e-6);
    }
}
