//! The runs of several solvers in turn, and the figures drawn from them.

use anyhow::{Context, Result, ensure};
use tsp3opt::network::random::{Generator, Kind};

use super::prover::{Attempt, Prover};
use crate::bench::{Bench, setting};
use crate::collection::is_chosen;
use crate::problem::Problem;

/// One solver's attempts. There are none for a peer that is not there.
#[derive(Default)]
pub struct Series(pub Vec<Attempt>);

/// Runs each solver on each problem and seed. They take turns, so that a slow spell of the machine
/// falls on all alike.
pub fn in_turns<const N: usize>(
    provers: [Prover; N],
    problems: &[Problem],
    cap: Option<u64>,
) -> Result<[Series; N]> {
    let mut all = provers.map(|_| Series::default());
    for problem in problems {
        for seed in 1..=setting("SEEDS", 1)? {
            let mut attempts = Vec::new();
            for (prover, series) in
                provers.iter().zip(&mut all).filter(|(p, _)| p.program().is_some())
            {
                let key = format!("{prover:?} on {}, seed {seed}", problem.name);
                let attempt = prover.run(problem, seed, cap).context(key.clone())?;
                let proved = if attempt.is_proved { "proved" } else { "not proved" };
                eprintln!("{key}: {proved} in {:.3} s", attempt.seconds);
                series.0.push(attempt);
                attempts.push(attempt);
            }
            let shortest = attempts.iter().filter_map(|a| a.length).reduce(f64::min);
            let is_sound = |a: &Attempt| !a.is_proved || a.length == shortest;
            ensure!(attempts.iter().all(is_sound), "a proved tour of {} is beaten", problem.name);
        }
    }
    Ok(all)
}

impl Series {
    pub fn mean(&self, figure: impl Fn(&Attempt) -> Option<f64>) -> Option<f64> {
        let sum: Option<f64> = self.0.iter().map(figure).sum();
        sum.filter(|_| !self.0.is_empty()).map(|sum| sum / self.0.len() as f64)
    }

    pub fn seconds(&self) -> Option<f64> {
        self.mean(|attempt| Some(attempt.seconds))
    }

    /// The mean time, marked if the cap cut any run short.
    pub fn time(&self) -> String {
        let is_capped = self.0.iter().any(|attempt| attempt.length.is_none());
        format!("{}{}", if is_capped { "> " } else { "" }, cell(self.seconds(), 3))
    }

    pub fn proved(&self) -> String {
        let proved = self.0.iter().filter(|attempt| attempt.is_proved).count();
        if self.0.is_empty() { cell(None, 0) } else { format!("{proved} of {}", self.0.len()) }
    }
}

pub fn ratio(a: Option<f64>, b: Option<f64>) -> Option<f64> {
    Some(a? / b?)
}

pub fn cell(figure: Option<f64>, decimals: usize) -> String {
    figure.map_or("none".into(), |figure| format!("{figure:.decimals$}"))
}

pub fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

pub fn published(bench: &Bench, names: &[&str]) -> Result<Vec<Problem>> {
    let chosen = names.iter().filter(|name| is_chosen(name));
    chosen.map(|name| bench.published(&format!("{name}.tsp"))).collect()
}

/// So many uniform networks, unless `NETWORKS` says otherwise.
pub fn uniform_networks(bench: &Bench, size: usize, count: u64) -> Result<Vec<Problem>> {
    let generator = Generator::new(Kind::Uniform, size, 1968)?;
    let write = |index| Problem::write(generator.network(index), bench.scratch.path());
    (1..=setting("NETWORKS", count)?).map(write).collect()
}
