//! The speed of each proof of p-optimality. Words on the command line choose rows by name.
//!
//! The networks come from the TSPLIB folder that `TSPLIB_DIR` names, by default `../shared/tsplib`.
//! Times are medians by the wall clock, on all cores, and leave out reading the files.

use std::fs::File;
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use tsp3opt::formats::{ReadOptions, Records, read_tour};
use tsp3opt::network::Network;
use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::proof::{Check, CheckMethod, CheckOptions, Checker, Verdict};
use tsp3opt::solve::{Effort, Limit, Method, Options, Search, Solution, solve};
use tsp3opt::tour::Tour;

/// A measurement is repeated until it has taken this long.
const PATIENCE: Duration = Duration::from_millis(500);

/// A name, and a function that gives the figure.
type Row = (&'static str, fn() -> String);

const ROWS: &[Row] = &[
    ("check pr1002, p = 5", || milliseconds(time_to_prove("pr1002", 5, CheckMethod::Pruned))),
    ("check pr1002, p = 6", || milliseconds(time_to_prove("pr1002", 6, CheckMethod::Pruned))),
    ("check kroA100, p = 8", || milliseconds(time_to_prove("kroA100", 8, CheckMethod::Pruned))),
    ("check berlin52, p = 5, against the literal search", against_literal),
    ("check 100000 nodes, p = 3", large_check),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|w| !w.starts_with('-')).collect();
    if !path("optima.tsv").exists() {
        return eprintln!("set TSPLIB_DIR to a folder of TSPLIB files with an optima.tsv");
    }
    for (name, measure) in ROWS.iter().filter(|row| words.iter().all(|w| row.0.contains(w))) {
        println!("{name:56}{}", measure());
    }
}

fn against_literal() -> String {
    let [pruned, literal] =
        [CheckMethod::Pruned, CheckMethod::Literal].map(|how| time_to_prove("berlin52", 5, how));
    let (ratio, times) = (literal / pruned, [pruned, literal].map(milliseconds));
    format!("{ratio:.0} times: {} against {}", times[0], times[1])
}

fn large_check() -> String {
    let network = uniform(100_000).network(0);
    let mut options = Options::new(Method::Auto);
    options.effort = Some(Effort::Quick);
    // The thesis's search, given the quick tour as its one start, makes it 3-optimal.
    let start = solved(&network, &options).tour;
    options = Options::new(Method::Thesis(Search::ThreeOpt { literal: false }));
    options.limit = Limit::Exactly(NonZeroU64::MIN);
    options.initial = Some(start);
    let tour = Tour::new(solved(&network, &options).tour).expect("it is a tour");
    let (seconds, check) = median(|| check(&network, &tour, 3, CheckMethod::Pruned));
    assert_eq!(check.verdict, Verdict::POptimal);
    milliseconds(seconds)
}

fn time_to_prove(name: &str, p: usize, method: CheckMethod) -> f64 {
    let (network, file) = (network(name), format!("{name}.opt.tour"));
    let bytes = File::open(path(&file)).expect("TSPLIB has this tour");
    let tour = read_tour(bytes, &file, &network).expect("the tour is valid");
    let (seconds, check) = median(|| check(&network, &tour, p, method));
    assert_eq!(check.verdict, Verdict::POptimal);
    seconds
}

fn check(network: &Network, tour: &Tour, p: usize, method: CheckMethod) -> Check {
    let mut options = CheckOptions::default();
    (options.p, options.method) = (p, method);
    Checker::new(options).check(network, tour, &()).expect("the tour is valid")
}

fn solved(network: &Network, options: &Options) -> Solution {
    solve(network, options, &()).expect("the network has a tour")
}

/// The median time in seconds, and the last result.
fn median<T>(run: impl Fn() -> T) -> (f64, T) {
    let (first, mut times) = (Instant::now(), Vec::new());
    loop {
        let (started, result) = (Instant::now(), run());
        times.push(started.elapsed());
        if first.elapsed() >= PATIENCE {
            times.sort();
            return (times[times.len() / 2].as_secs_f64(), result);
        }
    }
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.2} ms", seconds * 1e3)
}

fn uniform(nodes: usize) -> Generator {
    Generator::new(Kind::Uniform, nodes, 1).expect("the size is valid")
}

fn path(file: &str) -> PathBuf {
    let usual = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/tsplib");
    std::env::var_os("TSPLIB_DIR").map_or(usual.into(), PathBuf::from).join(file)
}

fn network(name: &str) -> Network {
    let records = Records::open(&path(&format!("{name}.tsp")), &ReadOptions::default());
    records.single().expect("the file is valid").network
}
