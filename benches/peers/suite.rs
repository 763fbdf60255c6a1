//! The rounds on fourteen TSPLIB instances, from 318 nodes to 85,900.

use anyhow::Result;

use crate::bench::Bench;
use crate::solver::{LKH_DEFAULTS, Solver};
use crate::table::Table;

pub const SMALLER: [&str; 9] =
    ["lin318", "pcb442", "att532", "rat783", "pr1002", "fl1577", "pr2392", "pcb3038", "fnl4461"];
const LARGER: [&str; 5] = ["rl5915", "pla7397", "usa13509", "d18512", "pla85900"];

pub fn against_linkern(bench: &mut Bench) -> Result<()> {
    let mut table = Table::begin(&[
        "linkern",
        "tsp3opt in its time",
        "two threads, half its time",
        "tsp3opt, no flags",
        "`--effort quick`",
        "0.1.0 in its time",
        "0.1.0, no flags",
    ]);
    for name in SMALLER.iter().chain(&LARGER) {
        let problem = bench.published(&format!("{name}.tsp"))?;
        let linkern = bench.median(&Solver::Linkern(""), &problem)?;
        let mut runs = vec![linkern];
        for (threads, share) in [(1, 1.0), (2, 0.5)] {
            let ours = linkern.map(|peer| Solver::ours_for(threads, share * peer.seconds));
            runs.push(ours.map_or(Ok(None), |ours| bench.median(&ours, &problem))?);
        }
        for flags in ["", "--effort quick"] {
            runs.push(bench.median(&Solver::ours(1, flags), &problem)?);
        }
        let in_time = linkern.map(|peer| format!("--time-limit {}", peer.seconds));
        for flags in [in_time.as_deref(), Some("")] {
            let release = flags.map(|flags| Solver::release(1, flags));
            runs.push(release.map_or(Ok(None), |release| bench.median(&release, &problem))?);
        }
        table.row(&problem, &runs);
    }
    table.end();
    Ok(())
}

pub fn against_fast_tsp(bench: &mut Bench) -> Result<()> {
    let columns = [
        ("fast-tsp, 0.2 s", Solver::FastTsp(0.2)),
        ("tsp3opt, 0.2 s", Solver::ours_for(1, 0.2)),
        ("fast-tsp, 2 s", Solver::FastTsp(2.0)),
        ("tsp3opt, 2 s", Solver::ours_for(1, 2.0)),
    ];
    compare_on_smaller(bench, &columns)
}

pub fn to_the_optimum(bench: &mut Bench) -> Result<()> {
    let ours = Solver::ours(1, "--effort thorough");
    let columns = [
        ("LKH", Solver::Lkh(LKH_DEFAULTS)),
        ("GA-EAX", Solver::Eax),
        ("`--effort thorough`", ours),
    ];
    compare_on_smaller(bench, &columns)
}

fn compare_on_smaller(bench: &mut Bench, columns: &[(&str, Solver)]) -> Result<()> {
    let mut table = Table::begin(&columns.iter().map(|column| column.0).collect::<Vec<_>>());
    for name in SMALLER {
        let problem = bench.published(&format!("{name}.tsp"))?;
        let runs = columns.iter().map(|(_, solver)| bench.median(solver, &problem));
        table.row(&problem, &runs.collect::<Result<Vec<_>>>()?);
    }
    table.end();
    Ok(())
}
