//! The rounds on the largest networks. Peak memory is read with GNU `time`.

use std::fs;

use anyhow::{Context, Result};
use tempfile::TempDir;
use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::network::{Metric, Network, Point};

use crate::bench::Bench;
use crate::problem::Problem;
use crate::solver::{Run, Solver};
use crate::table::{Table, print_head};

pub const MILLION: usize = 1_000_000;

pub fn usa(bench: &mut Bench) -> Result<()> {
    let problem = bench.published("usa13509.tsp")?;
    let mut table = Table::begin(&["`--effort thorough --time-limit 120`, two threads"]);
    let ours = Solver::ours(2, "--effort thorough --time-limit 120");
    table.row(&problem, &[bench.median(&ours, &problem)?]);
    table.end();
    Ok(())
}

pub fn million(bench: &mut Bench) -> Result<()> {
    let problem = Problem::write(random(Kind::Uniform, MILLION)?, bench.scratch.path())?;
    print_head(&["solver", "length", "seconds", "MB"]);
    let Some(peer) = bench.median(&Solver::Linkern("-t 60"), &problem)? else { return Ok(()) };
    println!("| `linkern -t 60` | {} | {:.1} | |", peer.length, peer.seconds);
    let to_target = format!("--target {}", peer.length);
    for flags in [to_target, format!("--time-limit {:.1}", peer.seconds / 3.0)] {
        let ours = Solver::ours(1, &flags);
        let run = bench.median(&ours, &problem)?.context("no run")?;
        let (_, megabytes) = with_memory(&ours, &problem)?;
        println!("| `{flags}` | {} | {:.1} | {megabytes:.0} |", run.length, run.seconds);
    }
    println!();
    Ok(())
}

pub fn scaling(bench: &mut Bench) -> Result<()> {
    print_head(&["points", "100,000", "1,000,000", "time", "memory"]);
    type Maker = fn(usize) -> Result<Network>;
    let makers: [(&str, Maker); 4] = [
        ("uniform", |size| random(Kind::Uniform, size)),
        ("clustered", |size| random(Kind::Clustered, size)),
        ("grid", grid),
        ("each place ten times", repeated),
    ];
    for (name, make) in makers {
        let measure = |size| {
            let problem = Problem::write(make(size)?, bench.scratch.path())?;
            let (run, megabytes) = with_memory(&Solver::ours(1, "--effort quick"), &problem)?;
            anyhow::Ok((run.seconds, megabytes))
        };
        let (small, large) = (measure(MILLION / 10)?, measure(MILLION)?);
        let [first, second] = [small, large].map(|(s, mb)| format!("{s:.2} s, {mb:.0} MB"));
        let (time, memory) = (large.0 / small.0, large.1 / small.1);
        println!("| {name} | {first} | {second} | {time:.1}× | {memory:.1}× |");
    }
    println!();
    Ok(())
}

pub fn with_memory(solver: &Solver, problem: &Problem) -> Result<(Run, f64)> {
    let folder = TempDir::new()?;
    let run = solver.run(problem, 1, folder.path(), &["time", "-f", "%M", "-o", "memory"]);
    let run = run.context("running under GNU time")?;
    let kibibytes: f64 = fs::read_to_string(folder.path().join("memory"))?.trim().parse()?;
    Ok((run, kibibytes * 1024.0 / 1e6))
}

pub fn random(kind: Kind, size: usize) -> Result<Network> {
    Ok(Generator::new(kind, size, 1)?.network(1))
}

fn grid(size: usize) -> Result<Network> {
    let side = size.isqrt();
    let point = |index| [(index % side) as f64 * 100.0, (index / side) as f64 * 100.0, 0.0];
    in_plane("grid", (0..size).map(point).collect())
}

fn repeated(size: usize) -> Result<Network> {
    let places = random(Kind::Uniform, size / 10)?;
    in_plane("repeated", places.points().context("no points")?.1.repeat(10))
}

fn in_plane(name: &str, points: Vec<Point>) -> Result<Network> {
    Ok(Network::from_points(Metric::RoundedEuclidean, points)?.with_name(name))
}
