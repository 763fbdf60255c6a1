use serde_json::json;
use tsp3opt::network::random::{Generator, Kind, SIDE};
use tsp3opt::network::{Network, Node};

use crate::command::{command, objects, printed, printed_from, refusal};

/// Results are published by seed and number, so a change here must raise the lines' version.
#[test]
fn networks_and_their_json_keys_never_change() {
    let second =
        |kind| objects(&printed(&format!("generate --n 3 --count 2 --kind {kind}"))).remove(1);
    let uniform = json!({
        "name": "uniform-n3-s1-2", "version": 1, "n": 3, "kind": "uniform", "seed": 1, "index": 2,
        "metric": "EUC_2D", "points": [[956419, 986551], [864105, 436555], [888137, 137141]],
    });
    assert_eq!(second("uniform"), uniform);
    let points = json!([[743792, 409385], [940979, 984166], [846119, 351827]]);
    assert_eq!(second("clustered")["points"], points);
    let matrix = json!([[0, 956420, 986552], [956420, 0, 864106], [986552, 864106, 0]]);
    assert_eq!(second("matrix")["matrix"], matrix);
}

#[test]
fn a_network_depends_on_its_seed_and_number_alone() {
    let whole = printed("generate --n 10 --count 7 --seed 5");
    assert!(whole.starts_with(&printed("generate --n 10 --count 3 --seed 5")));
    for parts in [1, 3, 10] {
        let shard =
            |part| printed(&format!("generate --n 10 --count 7 --seed 5 --shard {part}/{parts}"));
        assert_eq!((1..=parts).map(shard).collect::<String>(), whole);
    }
    let other_seed = objects(&printed("generate --n 10 --count 7 --seed 6"));
    assert!(objects(&whole).iter().all(|a| other_seed.iter().all(|b| a["points"] != b["points"])));
}

#[test]
fn tsplib_and_json_hold_the_same_network() {
    for kind in Kind::ALL {
        let solved = |flag: &str| {
            let network = printed(&format!("generate --n 9 --kind {kind}{flag}"));
            let solution =
                objects(&printed_from("solve - --method exact --json", &network)).remove(0);
            ["name", "length", "tour"].map(|key| solution[key].clone())
        };
        assert_eq!(solved(""), solved(" --json"));
    }
}

#[test]
fn a_folder_gets_a_file_for_each_network() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("new");
    command("generate --n 5 --count 3 --folder").arg(&folder).assert().success().stdout("");
    assert_eq!(folder.read_dir().unwrap().count(), 3);
    let first = std::fs::read_to_string(folder.join("uniform-n5-s1-1.tsp")).unwrap();
    assert_eq!(first, printed("generate --n 5"));
}

#[test]
fn the_kinds_have_the_spread_they_claim() {
    let network = |kind| Generator::new(kind, 400, 1).unwrap().network(1);
    let lengths = |network: &Network, from: Node| -> Vec<f64> {
        let others = Node::all(400).filter(|&to| to != from);
        others.map(|to| network.distance(from, to).unwrap().as_f64() / SIDE as f64).collect()
    };
    let mean = |kind, of: fn(Vec<f64>) -> f64| {
        let network = network(kind);
        Node::all(400).map(|from| of(lengths(&network, from))).sum::<f64>() / 400.0
    };
    let average = |lengths: Vec<f64>| lengths.iter().sum::<f64>() / lengths.len() as f64;
    let nearest = |lengths: Vec<f64>| lengths.into_iter().fold(f64::INFINITY, f64::min);
    // Two random points of a unit square lie 0.5214 apart on average.
    assert!((mean(Kind::Uniform, average) - 0.5214).abs() < 0.03);
    assert!((mean(Kind::Matrix, average) - 0.5).abs() < 0.01);
    assert!(mean(Kind::Clustered, nearest) < 0.6 * mean(Kind::Uniform, nearest));
}

#[test]
fn wrong_sizes_and_shards_are_refused() {
    for (flags, cause) in [
        ("--n 2", "3 ≤ n"),
        ("--n 20001 --kind matrix", "n ≤ 20000"),
        ("--n 5 --count 0", "--count"),
        ("--n 5 --shard 0/4", "1 ≤ I ≤ N"),
        ("--n 5 --shard 5/4", "1 ≤ I ≤ N"),
    ] {
        assert!(refusal(&mut command(&format!("generate {flags}")), 2).contains(cause), "{flags}");
    }
}
