//! The rounds on networks of at most a few hundred nodes.

use std::collections::BTreeMap;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;
use tsp3opt::network::random::{Generator, Kind};

use crate::bench::Bench;
use crate::problem::Problem;
use crate::solver::{LKH_DEFAULTS, Run, Solver, tsp3opt};
use crate::table::{Table, print_head};

const BATCH: u64 = 1000;
/// The solvers take this many turns, so that a slow spell of the machine falls on all alike.
const TURNS: usize = 5;

pub fn published(bench: &mut Bench) -> Result<()> {
    let mut problems = bench.all_published(".tsp")?;
    problems.retain(|problem| problem.network.size() <= 200);
    tabulate(bench, &problems, "tsp3opt, no flags", "")
}

pub fn one_way(bench: &mut Bench) -> Result<()> {
    let problems = bench.all_published(".atsp")?;
    tabulate(bench, &problems, "`--effort thorough`", "--effort thorough")
}

fn tabulate(bench: &mut Bench, problems: &[Problem], heading: &str, flags: &str) -> Result<()> {
    let mut table = Table::begin(&[heading]);
    for problem in problems {
        table.row(problem, &[bench.median(&Solver::ours(1, flags), problem)?]);
    }
    table.end();
    Ok(())
}

/// Uniform networks of 100 nodes. A miss is a tour longer than the proved optimum.
pub fn random_batch(bench: &mut Bench) -> Result<()> {
    let generator = Generator::new(Kind::Uniform, 100, 1968)?;
    let write = |index| Problem::write(generator.network(index), bench.scratch.path());
    let problems = (1..=BATCH).map(write).collect::<Result<Vec<_>>>()?;
    let optima = in_one_process(&problems, "--time-limit 60")?;
    ensure!(optima.iter().all(|&(_, is_proved)| is_proved), "an optimum was not proved");
    let solvers = [
        ("LKH", Solver::Lkh(LKH_DEFAULTS)),
        ("linkern", Solver::Linkern("")),
        ("tsp3opt", Solver::ours(1, "")),
    ];
    // By row, each run and the optimum of its network.
    let mut rows = BTreeMap::<String, Vec<(Run, f64)>>::new();
    let optima: Vec<f64> = optima.iter().map(|(run, _)| run.length).collect();
    for turn in 0..TURNS {
        for (name, solver) in solvers.iter().filter(|(_, solver)| solver.program().is_some()) {
            let row = rows.entry(format!("{name}, a process for each")).or_default();
            for (problem, &optimum) in problems.iter().zip(&optima).skip(turn).step_by(TURNS) {
                row.push((solver.run(problem, 1, TempDir::new()?.path(), &[])?, optimum));
            }
        }
        for threads in [1, 2] {
            let results = in_one_process(&problems, &format!("--threads {threads}"))?;
            let proved = results.iter().filter(|result| result.1).count();
            let name =
                format!("tsp3opt, one batch, `--threads {threads}` ({proved} proved optimal)");
            let runs = results.iter().map(|result| result.0);
            rows.entry(name).or_default().extend(runs.zip(optima.iter().copied()));
        }
    }
    print_head(&["solver", "ms a network", "misses"]);
    for (name, runs) in rows {
        let seconds: f64 = runs.iter().map(|(run, _)| run.seconds).sum();
        let misses = runs.iter().filter(|(run, optimum)| run.length != *optimum).count();
        let misses = misses * problems.len() / runs.len();
        println!("| {name} | {:.2} | {misses} |", 1e3 * seconds / runs.len() as f64);
    }
    println!();
    Ok(())
}

/// Each run, and whether its tour is proved optimal.
fn in_one_process(problems: &[Problem], flags: &str) -> Result<Vec<(Run, bool)>> {
    let mut command = Command::new(tsp3opt());
    command.args(["solve", "--json"]).args(flags.split_whitespace());
    let start = Instant::now();
    let output = command.args(problems.iter().map(|problem| &problem.path)).output()?;
    let seconds = start.elapsed().as_secs_f64() / problems.len() as f64;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let run = |(line, problem): (&str, &Problem)| {
        let result: Value = serde_json::from_str(line)?;
        let tour: Vec<usize> = serde_json::from_value(result["tour"].clone()).context("no tour")?;
        Ok((Run { length: problem.measure(&tour)?, seconds }, result["optimal"] == true))
    };
    String::from_utf8(output.stdout)?.lines().zip(problems).map(run).collect()
}
