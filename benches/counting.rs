//! Big-integer counts, the census of strict tests, and the rate of listing tours.

use std::convert::Infallible;
use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use tsp3opt::combinatorics::{Counts, Direction};
use tsp3opt::ptest::{Census, Enumeration, PTours};

fn counts(criterion: &mut Criterion) {
    criterion.bench_function("counts n=1000000 p=200", |bencher| {
        bencher.iter(|| Counts::new(black_box(1_000_000), 200, Direction::Undirected))
    });
}

fn census(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("census");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for p in [8, 9, 10] {
        group.bench_function(BenchmarkId::from_parameter(p), |bencher| {
            bencher.iter(|| Census::take(black_box(p)))
        });
    }
}

fn tours(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("tours n=12 p=5");
    for enumeration in [Enumeration::Distinct, Enumeration::Constructive, Enumeration::Congruence] {
        let tours = PTours::new(12, 5, enumeration).expect("a size within the limits");
        let consume = |tour: &[u32]| {
            black_box(tour);
            Ok::<_, Infallible>(())
        };
        group.bench_function(format!("{enumeration:?}"), |bencher| {
            bencher.iter(|| tours.try_for_each(consume))
        });
    }
}

criterion_group!(benches, counts, census, tours);
criterion_main!(benches);
