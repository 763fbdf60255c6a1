//! The rounds beside release 0.1.0 and LKH: one-way costs, large networks, short limits, and the
//! thorough effort.

use anyhow::{Context, Result};
use tsp3opt::network::random::Kind;

use crate::bench::Bench;
use crate::collection::{LARGE, ONE_WAY, is_chosen};
use crate::large::{MILLION, random, with_memory};
use crate::problem::Problem;
use crate::solver::{LKH_FOR_LARGE, Solver};
use crate::suite::SMALLER;
use crate::table::{Table, print_head};

/// The length of the shortest tour through n uniform points is near this times √(n × area).
const BEARDWOOD: f64 = 0.7132;

pub fn one_way(bench: &mut Bench) -> Result<()> {
    let mut table = Table::begin(&["LKH", "release 0.1.0", "tsp3opt"]);
    let solvers = [Solver::Lkh("TIME_LIMIT = 5"), Solver::release(1, ""), Solver::ours(1, "")];
    for (problem, _) in ONE_WAY.read()? {
        let problem = problem.unpacked(bench.scratch.path())?;
        table.row(&problem, &bench.means(&solvers, &problem)?);
    }
    table.end();
    Ok(())
}

pub fn large(bench: &mut Bench) -> Result<()> {
    let mut table = Table::begin(&["release 0.1.0", "tsp3opt", "two threads"]);
    let solvers = [Solver::release(1, ""), Solver::ours(1, ""), Solver::ours(2, "")];
    for problem in large_suite(bench)? {
        table.row(&problem, &bench.means(&solvers, &problem)?);
    }
    table.end();
    Ok(())
}

pub fn large_against_lkh(bench: &mut Bench) -> Result<()> {
    let mut table = Table::begin(&["LKH", "tsp3opt in its time"]);
    for problem in large_suite(bench)? {
        let [Some(peer)] = bench.means(&[Solver::Lkh(LKH_FOR_LARGE)], &problem)? else { continue };
        let [ours] = bench.means(&[Solver::ours_for(1, peer.seconds)], &problem)?;
        table.row(&problem, &[Some(peer), ours]);
    }
    table.end();
    Ok(())
}

pub fn thorough(bench: &mut Bench) -> Result<()> {
    let mut table = Table::begin(&["release 0.1.0", "tsp3opt"]);
    let solvers = [Solver::release, Solver::ours].map(|solver| solver(1, "--effort thorough"));
    for name in SMALLER.into_iter().filter(|name| is_chosen(name)) {
        let problem = bench.published(&format!("{name}.tsp"))?;
        table.row(&problem, &bench.means(&solvers, &problem)?);
    }
    table.end();
    Ok(())
}

fn large_suite(bench: &Bench) -> Result<Vec<Problem>> {
    let mut problems: Vec<Problem> =
        LARGE.read()?.into_iter().map(|(problem, _)| problem).collect();
    if is_chosen("pla85900") {
        problems.push(bench.published("pla85900.tsp")?);
    }
    problems.sort_by_key(|problem| problem.network.size());
    problems.into_iter().map(|problem| problem.unpacked(bench.scratch.path())).collect()
}

/// Shares of the time that release 0.1.0 takes for its quickest effort.
pub fn short_limits(bench: &mut Bench) -> Result<()> {
    let mut problem = Problem::write(random(Kind::Uniform, MILLION)?, bench.scratch.path())?;
    let points = problem.network.points().context("no points")?.1;
    let side = |axis: usize| points.iter().map(|point| point[axis]).fold(0.0, f64::max);
    problem.optimum = Some(BEARDWOOD * (MILLION as f64 * side(0) * side(1)).sqrt());
    let [Some(quick)] = bench.means(&[Solver::release(2, "--effort quick")], &problem)? else {
        return Ok(());
    };
    print_head(&["limit, s", "release 0.1.0", "tsp3opt", "its MB"]);
    for share in [0.25, 0.5, 1.0, 2.0] {
        let limit = format!("--time-limit {}", share * quick.seconds);
        let solvers = [Solver::release(2, &limit), Solver::ours(2, &limit)];
        print!("| {:.2} |", share * quick.seconds);
        for run in bench.means(&solvers, &problem)?.into_iter().flatten() {
            print!(" {:.1} in {:.2} s |", problem.excess(run.length), run.seconds);
        }
        println!(" {:.0} |", with_memory(&solvers[1], &problem)?.1);
    }
    println!();
    Ok(())
}
