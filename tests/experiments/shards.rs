use serde_json::json;

use crate::command::{command, objects, printed, printed_from, refusal};

const DISTINCT: &str = "experiment distinct --n 9,13 --networks 30";

fn shard(part: u32) -> String {
    printed(&format!("{DISTINCT} --shard {part}/3"))
}

/// Why files named a, b, c, … with these contents do not merge.
fn complaint(contents: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut report = command("experiment report");
    for (name, content) in ('a'..).zip(contents) {
        std::fs::write(folder.path().join(name.to_string()), content).unwrap();
        report.arg(name.to_string());
    }
    refusal(report.current_dir(&folder), 1)
}

#[test]
fn shards_in_any_order_give_the_unsharded_table() {
    for experiment in [
        DISTINCT,
        "experiment p-prime --n 7,14 --networks 40 --kind matrix",
        "experiment calibration --n 12 --networks 3",
    ] {
        let shard = |part| printed(&format!("{experiment} --threads 1 --shard {part}/4"));
        let shards: String = [3, 1, 4, 2].map(shard).concat();
        for flag in ["", " --json"] {
            let merged = printed_from(&format!("experiment report -{flag}"), &shards);
            assert_eq!(merged, printed(&format!("{experiment} --threads 3{flag}")));
        }
    }
}

#[test]
fn timed_shards_merge_but_for_their_times() {
    let experiment = "experiment skipping --n 15 --networks 5 --trials 4";
    let shards = [1, 2].map(|part| printed(&format!("{experiment} --shard {part}/2"))).concat();
    let shares = |text: String| -> Vec<_> {
        let line = objects(&text).remove(0);
        line["rows"].as_array().unwrap().iter().map(|row| row["three_optimal"].clone()).collect()
    };
    let merged = printed_from("experiment report - --json", &shards);
    assert_eq!(shares(merged), shares(printed(&format!("{experiment} --json"))));
}

#[test]
fn a_line_carries_its_version_and_parameters() {
    let line = objects(&shard(2)).remove(1);
    let keys: Vec<&String> = line.as_object().unwrap().keys().collect();
    assert_eq!(keys, ["n", "parameters", "program", "rows", "shard", "tally", "version"]);
    assert_eq!(
        [&line["version"], &line["shard"], &line["n"]],
        [&json!(1), &json!("2/3"), &json!(13)]
    );
    let parameters = json!({
        "experiment": "distinct", "kind": "uniform", "seed": 1, "trials": 10000, "literal": true,
        "samples": [{"n": 9, "networks": 30}, {"n": 13, "networks": 30}], "methods": [],
    });
    assert_eq!(line["parameters"], parameters);
}

#[test]
fn each_fault_is_named() {
    let [one, two, three] = &[1, 2, 3].map(shard);
    let first_line = two.split_inclusive('\n').next().unwrap();
    let other_seed = &printed(&format!("{DISTINCT} --shard 2/3 --seed 9"));
    let other_split = &printed(&format!("{DISTINCT} --shard 2/4"));
    let newer = &two.replace(r#""version":1"#, r#""version":2"#);
    let edited = &two.replace(r#""count":10"#, r#""count":11"#);
    let network = &printed("generate --n 5 --json");
    let cases: [(&[&str], &str); 12] = [
        (&[one, three], "shard 2/3 is missing"),
        (&[one], "shards 2/3 to 3/3 are missing"),
        (&[one, two, three, two], "d:1: shard 2/3 is repeated; it is also at b:1"),
        (&[one, first_line, three], "b:1: shard 2/3 is truncated; it has no line for n = [13]"),
        (&[one, &two[..two.len() - 9], three], "b:2: truncated in the middle"),
        (&[one, "", three], "b is empty"),
        (
            &[other_seed, one, three],
            "a:1: mismatched shard 2/3: it has seed 9 where the others have 1",
        ),
        (&[one, other_split, three], "b:1: mismatched shard 2/4: it has number of shards 4"),
        (&[one, newer, three], "b:1: mismatched format version 2"),
        (&[one, edited, three], "b:1: not a line of an experiment's shard: its tally does not fit"),
        (&[network], "a:1: not a line of an experiment's shard"),
        (&["NAME : berlin52\n"], "a:1: not a line of an experiment's shard"),
    ];
    for (contents, expected) in cases {
        let message = complaint(contents);
        assert!(message.contains(expected), "wanted {expected:?} in {message}");
    }
}

#[test]
fn no_cut_of_a_shard_is_mistaken_for_the_whole() {
    let whole = printed("experiment p-prime --n 6,7 --networks 5 --json");
    for end in 0..whole.trim_end().len() {
        let mut merger = tsp3opt::experiment::Merger::default();
        merger.read("cut", &whole.as_bytes()[..end]).unwrap();
        let message = merger.finish().unwrap_err().to_string();
        assert!(message.contains("truncated"), "cut at {end}: {message}");
    }
}
