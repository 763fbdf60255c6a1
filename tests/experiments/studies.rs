//! The studies against brute force, and against `solve` on the same networks.

use std::num::NonZeroUsize;

use serde_json::Value;
use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::solve::{Method, Options, Search, solve};

use crate::command::{command, printed, refusal, rows};
use crate::tours::AllTours;

#[test]
fn distinct_comes_close_to_the_true_numbers_of_3_optimal_tours() {
    let generator = Generator::new(Kind::Matrix, 8, 1).unwrap();
    let has_one = |&index: &u64| AllTours::of(&generator.network(index)).p_optimal(3).len() == 1;
    let truly_one = (1..=300).filter(has_one).count() as u64;
    let rows = rows("distinct --n 8 --networks 300 --kind matrix");
    let networks: Vec<u64> = rows.iter().map(|row| row["networks"].as_u64().unwrap()).collect();
    assert_eq!(networks.iter().sum::<u64>(), 300);
    // The rule can stop before a rare tour comes up, but no trial can find a tour too many.
    assert!(
        truly_one < 285 && (truly_one..truly_one + 15).contains(&networks[0]),
        "{truly_one} {networks:?}"
    );
}

#[test]
fn calibration_counts_the_misses_of_solve() {
    let generator = Generator::new(Kind::Matrix, 8, 1).unwrap();
    let mut options = Options::new(Method::Thesis(Search::ACCELERATED));
    options.threads = NonZeroUsize::new(1);
    let (mut missed, mut trials) = (Vec::new(), 0);
    for index in 1..=1000 {
        let network = generator.network(index);
        let solution = solve(&network, &options, &()).unwrap();
        trials += solution.trials;
        if solution.length.as_f64() as i64 > AllTours::of(&network).optimum() {
            missed.push(index);
        }
    }
    let rows = rows("calibration --n 8 --networks 1000 --kind matrix --method accelerated,auto");
    let (thesis, auto) = (&rows[0], &rows[rows.len() - 1]);
    assert_eq!((&thesis["rule"], &thesis["nominal"]["value"]), (&"thesis".into(), &0.001.into()));
    assert_eq!(
        (&thesis["misses"], &thesis["first_miss"]),
        (&missed.len().into(), &missed[0].into())
    );
    assert_eq!(thesis["trials"]["value"], trials as f64 / 1000.0);
    assert_eq!((&auto["method"], &auto["misses"]), (&"auto".into(), &0.into()));
}

#[test]
fn calibration_counts_the_networks_that_reach_the_cap() {
    let rows = rows("calibration --n 10 --networks 4 --method 3opt --trials 2");
    assert!(rows.iter().all(|row| row["capped"] == 4 && row["trials"]["value"] == 2.0));
}

#[test]
fn only_the_rules_that_skip_for_good_lose_3_optimality() {
    let rows = rows("skipping --n 30 --networks 6 --trials 5");
    let share = |skip: &str, flag: Option<u64>| {
        let row = rows.iter().find(|row| row["skip"] == skip && row["flag"].as_u64() == flag);
        row.unwrap()["three_optimal"]["value"].as_f64().unwrap()
    };
    assert_eq!([share("none", None), share("seen", None)], [1.0, 1.0]);
    assert!(share("inserted", Some(1)) < share("inserted", Some(5)));
    assert!(share("deleted", Some(8)) < share("deleted", Some(1)));
}

#[test]
fn tables_show_the_thesis_and_intervals() {
    let timing = rows("timing --n 20 --networks 2 --trials 2");
    assert_eq!([&timing[0]["thesis"]["value"], &timing[1]["thesis"]["value"]], [0.62, 0.19]);
    assert!(timing[0]["literal"]["interval"].is_array());
    assert!(printed("experiment distinct --n 13 --networks 5").contains("184  "));
}

#[test]
fn wrong_settings_are_refused() {
    for (flags, cause) in [
        ("distinct --n 4", "5 ≤ n ≤ 1000"),
        ("distinct --networks 0", "1 to"),
        ("timing --trials 0", "at least one trial"),
        ("timing --method auto", "--method"),
        ("nonsense", "nonsense"),
    ] {
        assert!(
            refusal(&mut command(&format!("experiment {flags}")), 2).contains(cause),
            "{flags}"
        );
    }
}

#[test]
fn the_keys_of_each_table_are_pinned() {
    let tables = [
        ("distinct", "n networks share thesis_networks thesis_share tours"),
        ("timing", "literal method n pruned speedup thesis thesis_speedup"),
        ("skipping", "flag n skip speedup thesis three_optimal time"),
        ("p-prime", "above_3 beyond_thesis figure first_largest largest mean n networks thesis"),
        ("calibration", "capped first_miss method miss_rate misses n nominal rule trials"),
    ];
    let keys = |object: &Value| {
        object.as_object().unwrap().keys().map(String::as_str).collect::<Vec<_>>().join(" ")
    };
    for (name, expected) in tables {
        assert_eq!(keys(&rows(&format!("{name} --n 8 --networks 2"))[0]), expected);
    }
    assert_eq!(keys(&rows("distinct --n 8 --networks 2")[0]["share"]), "interval value");
}
