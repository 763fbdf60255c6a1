//! Time per tour of the thesis's searches from random starts, pruned against literal.
//!
//! The networks come from the TSPLIB folder that `TSPLIB_DIR` names, by default `../shared/tsplib`.
//! Where a file is absent, a uniform random network of the same size takes its place.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use tsp3opt::formats::{ReadOptions, Records};
use tsp3opt::network::Network;
use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::solve::{Limit, Method, Options, Search, Skip, solve};

const NETWORKS: [(&str, usize); 3] = [("hk48", 48), ("kroA100", 100), ("rat783", 783)];
const PRUNED: Search = Search::ThreeOpt { literal: false };

fn network(name: &str, nodes: usize) -> Network {
    let usual = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/tsplib");
    let folder = std::env::var_os("TSPLIB_DIR").map_or(usual.into(), PathBuf::from);
    let path = folder.join(name).with_extension("tsp");
    if !path.exists() {
        let generator = Generator::new(Kind::Uniform, nodes, 1).expect("the size is valid");
        return generator.network(0).with_name(format!("uniform{nodes}"));
    }
    Records::open(&path, &ReadOptions::default()).single().expect("the file is valid").network
}

/// One run of `trials` trials, setup and tally included.
fn time(network: &Network, search: Search, threads: usize, trials: u64) -> Duration {
    let mut options = Options::new(Method::Thesis(search));
    options.limit = Limit::Exactly(NonZeroU64::new(trials).expect("criterion asks for some"));
    options.threads = NonZeroUsize::new(threads);
    let started = Instant::now();
    let solution = solve(network, &options, &()).expect("the network has a tour");
    assert_eq!(solution.trials, trials);
    started.elapsed()
}

fn per_tour(criterion: &mut Criterion) {
    let accelerated = |skip, literal| Search::Accelerated { flag: 3, skip, literal };
    let cases = [
        ("3opt", PRUNED, 1),
        ("3opt, two threads", PRUNED, 2),
        ("3opt, literal", Search::ThreeOpt { literal: true }, 1),
        ("inserted", accelerated(Skip::Inserted, false), 1),
        ("inserted, literal", accelerated(Skip::Inserted, true), 1),
        ("deleted", accelerated(Skip::Deleted, false), 1),
        ("seen", accelerated(Skip::Seen, false), 1),
    ];
    let mut group = criterion.benchmark_group("per tour");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(2));
    for (name, nodes) in NETWORKS {
        let network = network(name, nodes);
        for (case, search, threads) in cases {
            group.bench_function(BenchmarkId::new(case, network.name()), |bencher| {
                bencher.iter_custom(|trials| time(&network, search, threads, trials));
            });
        }
    }
    group.finish();
}

criterion_group!(benches, per_tour);
criterion_main!(benches);
