//! Files that release 0.1.0 wrote must open whole. `0.1.0/make.sh` says how they were made.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tsp3opt::formats::{ReadOptions, Records, read_tour};

const KINDS: [&str; 3] = ["uniform", "clustered", "matrix"];
const STUDIES: [&str; 5] = ["distinct", "timing", "skipping", "p-prime", "calibration"];

/// A network's file, the flags it was solved with, and the formats its tour was saved in.
const SOLVED: [(&str, &str, &[&str]); 3] = [
    ("stops.csv", "", &["tour", "json", "csv", "tsv", "geojson"]),
    ("one-way.csv", "--start Quay --end Mill", &["tour", "json", "csv", "tsv"]),
    ("numbered.tsp", "", &["tour", "json", "csv", "tsv", "checked.json"]),
];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compatibility/0.1.0").join(name)
}

fn fixture(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap()
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
    command.current_dir(path("")).args(arguments.split_whitespace());
    command
}

#[track_caller]
fn printed(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Each tour file of a network, and the report that was saved beside them.
fn tours_of(network: &str, formats: &[&str]) -> (Vec<String>, Value) {
    let (stem, _) = network.split_once('.').unwrap();
    let files = formats.iter().map(|format| format!("tours/{stem}.{format}")).collect();
    (files, objects(&fixture(&format!("tours/{stem}.json"))).remove(0))
}

#[test]
fn each_tour_file_gives_the_order_that_was_saved() {
    for (file, _, formats) in SOLVED {
        let network = Records::open(&path(file), &ReadOptions::default()).single().unwrap().network;
        let (tours, report) = tours_of(file, formats);
        for name in tours {
            let tour = read_tour(fs::File::open(path(&name)).unwrap(), &name, &network).unwrap();
            let numbers: Value = tour.nodes().iter().map(|&node| network.number(node)).collect();
            assert_eq!(numbers, report["tour"], "{name}");
        }
    }
}

#[test]
fn each_tour_file_can_be_checked_and_can_start_a_search() {
    for (file, flags, formats) in SOLVED {
        let (tours, report) = tours_of(file, formats);
        for tour in tours {
            for call in [format!("check {file} {tour}"), format!("solve {file} --initial {tour}")] {
                let line = objects(&printed(&mut command(&format!("{call} {flags} --json"))));
                let [now, then] = [&line[0], &report].map(|line| line["length"].as_f64().unwrap());
                assert!((now - then).abs() < 1e-9, "{call}: {now}");
            }
        }
    }
}

#[test]
fn generated_networks_keep_their_optima() {
    for kind in KINDS {
        let optima = fixture(&format!("generated/{kind}.optima"));
        assert_eq!(printed(&mut command(&format!("solve generated/{kind}.jsonl -q"))), optima);
        let first = printed(&mut command(&format!("solve generated/{kind}.tsp -q")));
        assert_eq!(first.lines().next(), optima.lines().next());
    }
}

#[test]
fn generate_gives_the_same_networks() {
    for kind in KINDS {
        let generate = format!("generate --n 8 --kind {kind} --seed 7");
        assert_eq!(printed(&mut command(&generate)), fixture(&format!("generated/{kind}.tsp")));
        let lines = printed(&mut command(&format!("{generate} --count 3")));
        assert_eq!(lines, fixture(&format!("generated/{kind}.jsonl")));
    }
}

/// The shards as if another release had written them.
fn written_by(release: &str, shards: &str) -> String {
    let stamp = r#""program":"0.1.0""#;
    assert!(shards.lines().all(|line| line.contains(stamp)));
    shards.replace(stamp, &format!(r#""program":"{release}""#))
}

#[test]
fn the_shards_of_one_release_merge_whatever_its_number() {
    for study in STUDIES {
        let shards = fixture(&format!("shards/{study}.jsonl"));
        let expected = objects(&fixture(&format!("shards/{study}.merged.jsonl")));
        for release in ["0.1.0", "0.0.1"] {
            let mut report = command("experiment report - --json");
            let merged = objects(&printed(report.write_stdin(written_by(release, &shards))));
            assert_eq!(merged.len(), expected.len());
            for (now, then) in merged.iter().zip(&expected) {
                assert_eq!(now["program"], release);
                for key in ["parameters", "shard", "n", "rows", "tally"] {
                    assert_eq!(now[key], then[key], "{study}: {key}");
                }
            }
        }
    }
}

#[test]
fn the_shards_of_two_releases_do_not_mix() {
    let shards = fixture("shards/distinct.jsonl");
    let (first, rest) = shards.split_at(shards.match_indices('\n').nth(1).unwrap().0 + 1);
    let mut report = command("experiment report -");
    let refused = report.write_stdin(written_by("0.0.1", first) + rest).assert().code(1);
    let message = String::from_utf8_lossy(&refused.get_output().stderr);
    assert!(message.contains(r#"shard 1/3: it has program "0.0.1""#), "{message}");
}
