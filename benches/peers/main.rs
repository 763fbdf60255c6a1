//! tsp3opt beside whichever peers the environment points to. See docs/benchmarks.md.
//!
//! `cargo bench --bench peers -- ROUND...` runs some rounds only; a name before a `/` stands for all
//! its parts.
//! Tables go to standard output.

mod bench;
mod collection;
mod families;
mod large;
mod plot;
mod problem;
mod proofs;
mod small;
mod solver;
mod suite;
mod table;

use anyhow::{Result, ensure};

use bench::Bench;

type Round = fn(&mut Bench) -> Result<()>;

const ROUNDS: [(&str, Round); 23] = [
    ("linkern", suite::against_linkern),
    ("fast-tsp", suite::against_fast_tsp),
    ("thorough", suite::to_the_optimum),
    ("plot", plot::excess_against_time),
    ("small", small::published),
    ("batch", small::random_batch),
    ("one-way", small::one_way),
    ("usa", large::usa),
    ("million", large::million),
    ("scaling", large::scaling),
    ("families/one-way", families::one_way),
    ("families/large", families::large),
    ("families/lkh", families::large_against_lkh),
    ("families/short", families::short_limits),
    ("families/thorough", families::thorough),
    ("proofs/suite", proofs::exact::suite),
    ("proofs/uniform", proofs::exact::uniform),
    ("proofs/one-way", proofs::exact::one_way),
    ("proofs/default-100", proofs::default::uniform_100),
    ("proofs/default-200", proofs::default::uniform_200),
    ("proofs/default-road", proofs::default::roads),
    ("proofs/default-large", proofs::default::large),
    ("proofs/bound", proofs::default::bound),
];

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with("--")).collect();
    let names = ROUNDS.map(|(name, _)| name);
    let selects =
        |wanted: &str, name: &str| [Some(name), name.split('/').next()].contains(&Some(wanted));
    for wanted in &wanted {
        ensure!(
            names.iter().any(|name| selects(wanted, name)),
            "no round {wanted:?}; there are {}",
            names.join(", ")
        );
    }
    let mut bench = Bench::from_environment()?;
    for (name, round) in ROUNDS {
        if wanted.is_empty() || wanted.iter().any(|wanted| selects(wanted, name)) {
            println!("## {name}\n");
            round(&mut bench)?;
        }
    }
    Ok(())
}
