//! TSPLIB's published optima.

use std::path::Path;

use tsp3opt::formats::{ReadOptions, Records, read_tour};
use tsp3opt::network::Network;
use tsp3opt::proof::{CheckMethod, Verdict};
use tsp3opt::tour::Tour;

use crate::p_optimality::check;

const TSPLIB: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/tsplib");

/// Each instance's file name, network and optimum.
fn instances() -> impl Iterator<Item = (String, Network, f64)> {
    let optima = std::fs::read_to_string(Path::new(TSPLIB).join("optima.tsv")).unwrap();
    let rows: Vec<String> = optima.lines().skip(1).map(String::from).collect();
    rows.into_iter().map(|row| {
        let (file, optimum) = row.split_once('\t').unwrap();
        let records = Records::open(&Path::new(TSPLIB).join(file), &ReadOptions::default());
        (file.to_owned(), records.single().unwrap().network, optimum.parse().unwrap())
    })
}

fn optimal_tour(file: &str, network: &Network) -> Option<Tour> {
    let bytes = std::fs::File::open(Path::new(TSPLIB).join(file).with_extension("opt.tour"));
    Some(read_tour(bytes.ok()?, file, network).unwrap())
}

#[test]
#[ignore = "needs ../shared"]
fn optimal_tours_are_4_optimal() {
    let mut checked = 0;
    for (file, network, _) in instances() {
        let Some(tour) = optimal_tour(&file, &network) else { continue };
        assert_eq!(
            check(&network, &tour, 4, CheckMethod::Pruned).verdict,
            Verdict::POptimal,
            "{file}"
        );
        checked += 1;
    }
    assert!(checked >= 19);
}
