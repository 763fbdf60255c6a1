//! The baseline of `calls.py`: the seconds that a call from Rust takes, on average over the
//! networks of points in a JSON file.

use std::hint::black_box;
use std::time::Instant;

use tsp3opt::{Network, Options};

fn main() -> anyhow::Result<()> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        println!("benches/python/calls.py runs this: see docs/benchmarks.md");
        return Ok(());
    };
    let networks: Vec<Vec<[f64; 2]>> = serde_json::from_slice(&std::fs::read(path)?)?;
    let mean_seconds = || -> anyhow::Result<f64> {
        let started = Instant::now();
        for points in &networks {
            black_box(Options::default().solve(&Network::from_xy(points)?)?.order());
        }
        Ok(started.elapsed().as_secs_f64() / networks.len() as f64)
    };
    mean_seconds()?;
    let plain = mean_seconds()?;
    // The quickest that Rust can be: no other thread is ever woken.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    println!("{plain} {}", pool.install(mean_seconds)?);
    Ok(())
}
