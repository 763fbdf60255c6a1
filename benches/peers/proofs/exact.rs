//! `--method exact` beside Concorde.

use std::slice;

use anyhow::Result;

use super::prover::Prover;
use super::series::{Series, cell, in_turns, print_row, published, ratio, uniform_networks};
use crate::bench::{Bench, setting};
use crate::collection::{ONE_WAY, is_chosen};
use crate::problem::Problem;
use crate::table::print_head;

const SUITE: [&str; 15] = [
    "si175", "kroA200", "tsp225", "ts225", "a280", "lin318", "pcb442", "att532", "ali535", "pa561",
    "gr666", "rat783", "dsj1000", "pr1002", "pr2392",
];
const EXACT: &str = "--method exact --threads 1";
const PAIR: [Prover; 2] = [Prover::Concorde, Prover::Ours(EXACT)];

pub fn suite(bench: &mut Bench) -> Result<()> {
    let two_threads = Prover::Ours("--method exact --threads 2");
    let provers = [PAIR[0], PAIR[1], two_threads, Prover::Certified(EXACT)];
    print_head(&[
        "instance",
        "Concorde, s",
        "`exact`, s",
        "ratio",
        "proved",
        "peak MB",
        "two threads, s",
        "gain",
        "subproblems",
        "with `--certificate`, s",
        "`verify`, s",
        "certificate, kB",
    ]);
    let (mut ratios, mut gains, mut solving, mut verifying) = (vec![], vec![], 0.0, Some(0.0));
    for problem in published(bench, &SUITE)? {
        let cap = Some(setting("CAP", 120)?);
        let [peer, ours, two, certified] = in_turns(provers, slice::from_ref(&problem), cap)?;
        let (share, gain) =
            (ratio(ours.seconds(), peer.seconds()), ratio(ours.seconds(), two.seconds()));
        let subproblems = certified.mean(|attempt| Some(attempt.certificate?.subproblems));
        let verify = certified.mean(|attempt| Some(attempt.certificate?.seconds));
        print_row(&[
            problem.name,
            peer.time(),
            ours.time(),
            cell(share, 3),
            ours.proved(),
            cell(ours.0.iter().map(|attempt| attempt.megabytes).reduce(f64::max), 0),
            two.time(),
            cell(gain, 2),
            cell(subproblems, 0),
            certified.time(),
            cell(verify, 3),
            cell(certified.mean(|attempt| Some(attempt.certificate?.bytes / 1e3)), 0),
        ]);
        ratios.extend(share);
        gains.extend(gain.filter(|_| subproblems > Some(1.0)));
        solving += ours.seconds().unwrap_or_default();
        verifying = verifying.zip(verify).map(|(total, more)| total + more);
    }
    let summary = [
        ("ratio to Concorde, geometric mean", geometric_mean(&ratios)),
        ("ratio to Concorde, worst", ratios.iter().copied().reduce(f64::max)),
        ("gain of two threads where it branches, geometric mean", geometric_mean(&gains)),
        ("gain of two threads where it branches, least", gains.iter().copied().reduce(f64::min)),
        (
            "`verify` as a share of `exact`, in total",
            verifying.filter(|_| solving > 0.0).map(|v| v / solving),
        ),
    ];
    println!();
    print_head(&["over the suite", "figure"]);
    summary.iter().for_each(|&(name, figure)| print_row(&[name.into(), cell(figure, 3)]));
    println!();
    Ok(())
}

fn geometric_mean(figures: &[f64]) -> Option<f64> {
    let logarithms = figures.iter().map(|figure| figure.ln()).reduce(|a, b| a + b)?;
    Some((logarithms / figures.len() as f64).exp())
}

pub fn uniform(bench: &mut Bench) -> Result<()> {
    print_head(&["nodes", "Concorde, mean s", "`exact`, mean s", "ratio", "proved"]);
    for (size, count) in [(200, 20), (500, 8)] {
        let problems = uniform_networks(bench, size, count)?;
        print_pair(size.to_string(), &in_turns(PAIR, &problems, Some(setting("CAP", 120)?))?);
    }
    println!();
    Ok(())
}

/// A run that meets the cap counts as the cap.
pub fn one_way(bench: &mut Bench) -> Result<()> {
    let mut tsplib = bench.all_published(".atsp")?;
    tsplib.retain(|problem| is_chosen(&problem.name));
    print_head(&["instance", "Concorde, doubled, s", "`exact`, s", "ratio", "proved"]);
    let mut all = [Series::default(), Series::default()];
    for problem in tsplib.into_iter().chain(synthetic()?) {
        let pair = in_turns(PAIR, slice::from_ref(&problem), Some(setting("CAP", 30)?))?;
        print_pair(problem.name, &pair);
        all.iter_mut().zip(pair).for_each(|(all, series)| all.0.extend(series.0));
    }
    print_pair("**mean**".into(), &all);
    println!();
    Ok(())
}

/// The files that `best.tsv` marks as proved.
fn synthetic() -> Result<Vec<Problem>> {
    let proved = ONE_WAY.read()?.into_iter().filter(|&(_, is_proved)| is_proved);
    Ok(proved.map(|(problem, _)| problem).collect())
}

fn print_pair(name: String, [peer, ours]: &[Series; 2]) {
    let share = cell(ratio(ours.seconds(), peer.seconds()), 3);
    print_row(&[name, peer.time(), ours.time(), share, ours.proved()]);
}
