//! Inequalities (3.1) and (3.2), and the `rule` command.

use num_bigint::BigUint;
use serde_json::json;
use tsp3opt::solve::{Goal, Rule};

use crate::run::tsp3opt;

fn table(goal: Goal) -> Vec<u64> {
    (1..=8).map(|distinct| Rule::new(goal, 0.001).unwrap().trials_needed(distinct)).collect()
}

#[test]
fn the_tables_are_those_of_the_thesis_with_two_slips_corrected() {
    assert_eq!(table(Goal::All), [11, 20, 29, 39, 48, 58, 68, 78]);
    assert_eq!(table(Goal::Optimum), [10, 18, 25, 31, 38, 45, 52, 59]);
}

#[test]
fn the_trials_needed_are_the_fewest_by_exact_arithmetic() {
    for goal in [Goal::Optimum, Goal::All] {
        for odds in [2_u64, 4, 8, 10, 1000, 1024, 1 << 29, 1_000_000_000_000] {
            let rule = Rule::new(goal, 1.0 / odds as f64).unwrap();
            for nu in 1..40_u64 {
                let chances = if goal == Goal::All { nu + 1 } else { 1 };
                let is_met = |mu: u64| {
                    let power = |base: u64| BigUint::from(base).pow(mu as u32);
                    power(nu) * chances * odds <= power(nu + 1)
                };
                let mu = rule.trials_needed(nu);
                assert!(is_met(mu) && !is_met(mu - 1), "{goal:?}, 1 in {odds}, {nu}");
                let most = rule.most_distinct(mu);
                assert!(most == mu || (most >= nu && !rule.is_met(most + 1, mu)));
            }
        }
    }
}

#[test]
fn the_command_answers_from_either_count_or_both() {
    let expected = json!({
        "distinct": 1, "trials": 3, "miss_probability": 0.125, "goal": "optimum",
        "tolerance": 0.125, "trials_needed": 3, "met": true,
    });
    let mut row = tsp3opt("rule --distinct 1 --tolerance 0.125 --json", "").json();
    let miss = std::mem::replace(&mut row["miss_probability"], json!(0.125));
    assert!((miss.as_f64().unwrap() - 0.125).abs() < 1e-12);
    assert_eq!(row, expected);

    assert_eq!(tsp3opt("rule --trials 50 --goal all --json", "").json()["distinct"], 5);
    assert_eq!(tsp3opt("rule --distinct 2 --trials 17 --json", "").json()["met"], false);
    assert_eq!(tsp3opt("rule --json", "").lines().len(), 8);
    let table = tsp3opt("rule", "").out;
    assert!(table.contains("the thesis prints 17") && table.contains("not a guarantee"));
}

#[test]
fn impossible_samples_and_tolerances_are_wrong_usage() {
    let faults = ["--distinct 0", "--distinct 5 --trials 4", "--tolerance 1", "--tolerance nan"];
    for flags in faults {
        assert_eq!(tsp3opt(&format!("rule {flags}"), "").code, 2, "{flags}");
    }
}
