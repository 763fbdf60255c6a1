//! TSPLIB's instances against their published optima.

use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;

use tsp3opt::formats::{ReadOptions, Records};
use tsp3opt::solve::Effort;

use crate::{at, checked};

/// Checks each instance of these sizes against its optimum, and returns how many there were.
fn within(percent: f64, effort: Effort, extension: &str, sizes: RangeInclusive<usize>) -> usize {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tsplib");
    let optima = fs::read_to_string(folder.join("optima.tsv")).unwrap();
    let rows = optima.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let mut count = 0;
    for row in rows.filter(|row| row[0].ends_with(extension)) {
        let records = Records::open(&folder.join(row[0]), &ReadOptions::default());
        let network = records.single().unwrap().network;
        if sizes.contains(&network.size()) {
            let length = checked(&network, &at(effort)).length.as_f64();
            let excess = 100.0 * (length / row[1].parse::<f64>().unwrap() - 1.0);
            assert!((0.0..=percent).contains(&excess), "{}: {excess} %", row[0]);
            count += 1;
        }
    }
    count
}

#[test]
#[ignore = "needs ../shared"]
fn the_default_finds_each_optimum_up_to_200_nodes() {
    assert!(within(0.0, Effort::Normal, ".tsp", 1..=200) >= 20);
}

#[test]
#[ignore = "needs ../shared"]
fn the_default_comes_close_up_to_1100_nodes() {
    assert!(within(0.2, Effort::Normal, ".tsp", 201..=1100) >= 12);
}

#[test]
#[ignore = "needs ../shared"]
fn the_default_comes_close_with_one_way_costs() {
    assert_eq!(within(0.5, Effort::Normal, ".atsp", 1..=400), 8);
}
