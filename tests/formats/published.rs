//! TSPLIB's published lengths, and inputs with independently computed optima.

use std::fs::{self, File};
use std::path::Path;

use tsp3opt::formats::read_tour;

use super::command_line::tsp3opt;
use super::*;

const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared");

fn table(path: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(Path::new(SHARED).join(path)).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

fn tsplib(file: &str) -> Instance {
    let path = Path::new(SHARED).join("tsplib").join(file);
    Records::open(&path, &ReadOptions::default()).single().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn every_instance_reads_and_every_optimal_tour_has_its_length() {
    let (rows, mut tours) = (table("tsplib/optima.tsv"), 0);
    assert!(rows.len() > 19);
    for row in rows {
        let Instance { network, warnings, .. } = tsplib(&row[0]);
        assert_eq!(warnings, [""; 0], "{}", row[0]);
        let path = Path::new(SHARED).join("tsplib").join(&row[0]).with_extension("opt.tour");
        if let Ok(file) = File::open(path) {
            let tour = read_tour(file, &row[0], &network).unwrap();
            assert_eq!(network.length_of(tour.nodes()).unwrap().to_string(), row[1], "{}", row[0]);
            tours += 1;
        }
    }
    assert_eq!(tours, 19);
}

#[test]
#[ignore = "needs ../shared"]
fn canonical_tours_have_their_lengths() {
    let cases = [
        ("pcb442.tsp", 221_440),
        ("gr666.tsp", 423_710),
        ("att532.tsp", 309_636),
        ("xray14012_1.tsp", 15_429_419),
        ("xray14012_2.tsp", 12_943_295),
    ];
    for (file, length) in cases {
        let network = tsplib(file).network;
        let order: Vec<Node> = Node::all(network.size()).collect();
        assert_eq!(network.length_of(&order).unwrap().as_f64(), f64::from(length), "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_input_gives_its_expected_result() {
    let rows = table("inputs/expected.tsv");
    assert!(rows.len() > 30);
    assert_all(rows.iter().map(|row| {
        let arguments = format!("solve {} {} --json", row[0], row[1]);
        let output = tsp3opt(&Path::new(SHARED).join("inputs"), &arguments).output().unwrap();
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        match (row[2].parse::<f64>(), report["length"].as_f64(), output.status.code()) {
            (Ok(optimum), Some(length), Some(0)) if (length - optimum).abs() <= 1e-7 * optimum => {
                Ok(())
            }
            (Err(_), None, Some(1)) => Ok(()),
            _ => Err(format!("{arguments}: {output:?}")),
        }
    }));
}

/// Whether a run meets an entry of an expected.tsv, such as `2446 or doubt:vehicles`.
fn meets(expected: &str, output: &std::process::Output) -> bool {
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let says = |word| String::from_utf8_lossy(&output.stderr).contains(word);
    expected.split(" or ").any(|wanted| match (wanted.split_once(':'), output.status.code()) {
        (Some(("refuse", word)), Some(1)) | (Some(("doubt", word)), Some(0 | 1)) => says(word),
        (None, Some(0)) => match (wanted.parse::<i64>(), report["length"].as_i64()) {
            (Ok(whole), Some(length)) => whole == length,
            _ => {
                (wanted.parse::<f64>().unwrap() - report["length"].as_f64().unwrap()).abs() <= 1e-6
            }
        },
        _ => false,
    })
}

fn assert_folder_meets_its_expectations(folder: &str, least: usize) {
    let rows = table(&format!("{folder}/expected.tsv"));
    assert!(rows.len() >= least);
    assert_all(rows.iter().map(|row| {
        let arguments = format!("solve {} {} --json", row[0], row[1]);
        let output = tsp3opt(&Path::new(SHARED).join(folder), &arguments).output().unwrap();
        if meets(&row[2], &output) { Ok(()) } else { Err(format!("{arguments}: {output:?}")) }
    }));
}

#[test]
#[ignore = "needs ../shared"]
fn every_awkward_file_gives_its_expected_result() {
    assert_folder_meets_its_expectations("awkward", 41);
}

#[test]
#[ignore = "needs ../shared"]
fn every_untidy_file_gives_its_expected_result() {
    assert_folder_meets_its_expectations("untidy", 36);
}
