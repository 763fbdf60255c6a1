//! tsp3opt beside whichever peers the environment points to. See docs/benchmarks.md.
//!
//! `cargo bench --bench peers -- ROUND...` runs some rounds only. Tables go to standard output.

mod bench;
mod large;
mod plot;
mod problem;
mod small;
mod solver;
mod suite;
mod table;

use anyhow::{Result, ensure};

use bench::Bench;

type Round = fn(&mut Bench) -> Result<()>;

const ROUNDS: [(&str, Round); 10] = [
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
];

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with("--")).collect();
    let names = ROUNDS.map(|(name, _)| name);
    for name in &wanted {
        ensure!(
            names.contains(&name.as_str()),
            "no round {name:?}; there are {}",
            names.join(", ")
        );
    }
    let mut bench = Bench::from_environment()?;
    for (name, round) in ROUNDS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("## {name}\n");
            round(&mut bench)?;
        }
    }
    Ok(())
}
