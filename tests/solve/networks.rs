//! Seeded networks of the kinds that break searches.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::network::{Metric, Network};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1968), failure_persistence: None, ..Config::default() }
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Euclidean,
    /// Tight clusters far apart, so that links outrun the neighbour lists.
    Clustered,
    /// Many equal points and equal links.
    Lattice,
    NonMetric,
    FewLengths,
    Negative,
}

pub fn any_kind() -> impl Strategy<Value = Kind> {
    use Kind::*;
    prop::sample::select(vec![Euclidean, Clustered, Lattice, NonMetric, FewLengths, Negative])
}

pub fn network(kind: Kind, size: usize, seed: u64) -> Network {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut below = |limit: u32| f64::from(random.random_range(0..limit));
    match kind {
        Kind::Euclidean => points(size, || below(10_000_000)),
        Kind::Clustered => points(size, || below(2) * 1e9 + below(10_000_000)),
        Kind::Lattice => points(size, || below(5) * 10.0),
        Kind::NonMetric => matrix(size, true, || below(1_000_000_000)),
        Kind::FewLengths => matrix(size, true, || below(4)),
        Kind::Negative => matrix(size, true, || below(1_000_000) - 700_000.0),
    }
}

fn points(size: usize, mut coordinate: impl FnMut() -> f64) -> Network {
    let points = (0..size).map(|_| [coordinate(), coordinate(), 0.0]).collect();
    Network::from_points(Metric::RoundedEuclidean, points).unwrap()
}

pub fn matrix(size: usize, symmetric: bool, mut length: impl FnMut() -> f64) -> Network {
    let mut cells = vec![0.0; size * size];
    for a in 0..size {
        for b in 0..a {
            cells[a * size + b] = length();
            cells[b * size + a] = if symmetric { cells[a * size + b] } else { length() };
        }
    }
    Network::from_matrix(size, cells).unwrap()
}
