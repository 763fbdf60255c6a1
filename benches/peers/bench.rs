//! The benchmark's settings, and the medians that it has measured so far.

use std::collections::{BTreeMap, HashMap};
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::problem::Problem;
use crate::solver::{Run, Solver};

/// A count from the environment.
pub fn setting(variable: &'static str, default: u64) -> Result<u64> {
    let count = env::var(variable).map(|count| count.parse::<NonZeroU64>().context(variable));
    count.map_or(Ok(default), |count| Ok(count?.get()))
}

pub struct Bench {
    library: PathBuf,
    /// By file name.
    optima: BTreeMap<String, f64>,
    seeds: u64,
    pub scratch: TempDir,
    /// Rounds share runs, so that a slow peer is not run twice.
    medians: HashMap<String, Option<Run>>,
}

impl Bench {
    pub fn from_environment() -> Result<Self> {
        let library = env::var_os("TSPLIB_DIR").unwrap_or("../shared/tsplib".into());
        let library = std::path::absolute(library)?;
        let listed = fs::read_to_string(library.join("optima.tsv")).unwrap_or_default();
        let entry = |line: &str| {
            let mut cells = line.split('\t');
            Some((cells.next()?.to_owned(), cells.next()?.parse().ok()?))
        };
        Ok(Bench {
            optima: listed.lines().filter_map(entry).collect(),
            library,
            seeds: setting("SEEDS", 3)?,
            scratch: TempDir::new()?,
            medians: HashMap::new(),
        })
    }

    pub fn published(&self, file: &str) -> Result<Problem> {
        let optimum = self.optima.get(file).with_context(|| {
            format!("set TSPLIB_DIR to a folder that holds {file} and an optima.tsv that lists it")
        })?;
        Problem::read(self.library.join(file), Some(*optimum))
    }

    pub fn all_published(&self, extension: &str) -> Result<Vec<Problem>> {
        let files = self.optima.keys().filter(|file| file.ends_with(extension));
        let problems = files.map(|file| self.published(file)).collect::<Result<Vec<_>>>()?;
        Some(problems)
            .filter(|all| !all.is_empty())
            .context("set TSPLIB_DIR to a folder of instances")
    }

    /// The mean length and time of each solver over the seeds. They take turns, so that a slow spell
    /// of the machine falls on all alike. `None` for a peer that is not there.
    pub fn means<const N: usize>(
        &self,
        solvers: &[Solver; N],
        problem: &Problem,
    ) -> Result<[Option<Run>; N]> {
        let mut means = [None; N];
        for seed in 1..=self.seeds {
            for (solver, mean) in
                solvers.iter().zip(&mut means).filter(|(s, _)| s.program().is_some())
            {
                let key = format!("{solver:?} on {}, seed {seed}", problem.name);
                let run =
                    solver.run(problem, seed, TempDir::new()?.path(), &[]).context(key.clone())?;
                eprintln!("{key}: {} in {:.3} s", run.length, run.seconds);
                let sum = mean.get_or_insert(Run { length: 0.0, seconds: 0.0 });
                (sum.length, sum.seconds) = (sum.length + run.length, sum.seconds + run.seconds);
            }
        }
        let count = self.seeds as f64;
        Ok(means.map(|sum| {
            sum.map(|sum| Run { length: sum.length / count, seconds: sum.seconds / count })
        }))
    }

    /// The median length and the median time over the seeds. `None` for a peer that is not there
    /// or gave no tour on any seed; a failure of tsp3opt is an error.
    pub fn median(&mut self, solver: &Solver, problem: &Problem) -> Result<Option<Run>> {
        let key = format!("{solver:?} on {}", problem.name);
        if solver.program().is_none() || self.medians.contains_key(&key) {
            return Ok(self.medians.get(&key).copied().flatten());
        }
        let mut runs = Vec::new();
        for seed in 1..=self.seeds {
            match solver.run(problem, seed, TempDir::new()?.path(), &[]) {
                Ok(run) => {
                    eprintln!("{key}, seed {seed}: {} in {:.3} s", run.length, run.seconds);
                    runs.push(run);
                }
                Err(error) if matches!(solver, Solver::Tsp3opt(_)) => {
                    return Err(error.context(key));
                }
                Err(error) => eprintln!("{key}, seed {seed}: {error:#}"),
            }
        }
        let middle = |value: fn(&Run) -> f64| {
            let mut values: Vec<f64> = runs.iter().map(value).collect();
            values.sort_by(f64::total_cmp);
            values.get(values.len() / 2).copied()
        };
        let median = middle(|run| run.length).zip(middle(|run| run.seconds));
        let median = median.map(|(length, seconds)| Run { length, seconds });
        self.medians.insert(key, median);
        Ok(median)
    }
}
