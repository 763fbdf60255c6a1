//! A Markdown table of excess and time, printed a row at a time.

use crate::problem::Problem;
use crate::solver::Run;

pub struct Table {
    /// For each column, the excess and seconds of each row that has them.
    columns: Vec<Vec<(f64, f64)>>,
}

pub fn print_head(headings: &[&str]) {
    println!("| {} |\n|{}", headings.join(" | "), "---|".repeat(headings.len()));
}

impl Table {
    pub fn begin(headings: &[&str]) -> Self {
        print_head(&[&["instance"], headings].concat());
        Table { columns: vec![Vec::new(); headings.len()] }
    }

    pub fn row(&mut self, problem: &Problem, runs: &[Option<Run>]) {
        print!("| {} |", problem.name);
        for (column, run) in self.columns.iter_mut().zip(runs) {
            let Some(run) = run else {
                print!(" none |");
                continue;
            };
            let excess = problem.excess(run.length);
            column.push((excess, run.seconds));
            // A tour that is a hair too long must not read as optimal.
            match excess {
                0.0 => print!(" 0"),
                0.0..0.0005 => print!(" <0.001"),
                _ => print!(" {excess:.3}"),
            }
            print!(" in {:.2} s |", run.seconds);
        }
        println!();
    }

    pub fn end(self) {
        print!("| **mean, total** |");
        for column in &self.columns {
            let (excess, seconds) = column.iter().fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
            match column.len() {
                0 => print!(" not run |"),
                count => print!(" **{:.3} in {seconds:.1} s** |", excess / count as f64),
            }
        }
        println!("\n");
    }
}
