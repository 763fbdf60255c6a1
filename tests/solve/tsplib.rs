//! The thesis's methods on published instances.

use std::process::Command;

use serde_json::Value;

use crate::run::{BINARY, Ran};

fn solve(name: &str, flags: &str) -> Value {
    let path = format!("{}/../shared/tsplib/{name}.tsp", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(BINARY);
    Ran::from(command.args(["solve", &path, "--json"]).args(flags.split(' ')).output().unwrap())
        .json()
}

#[test]
#[ignore = "needs ../shared"]
fn default_stopping_finds_the_published_optima() {
    for (name, optimum) in [("dantzig42", 699), ("hk48", 11461), ("berlin52", 7542)] {
        for method in ["3opt", "accelerated"] {
            let line = solve(name, &format!("--method {method}"));
            assert_eq!(
                (line["length"].as_i64(), line["stop"].as_str()),
                (Some(optimum), Some("rule"))
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_cap_on_work_ends_a_run_that_the_rule_would_not() {
    let [two, three] = [2, 3].map(|n| solve("pr1002", &format!("--method 3opt --threads {n}")));
    assert_eq!((two["stop"].as_str(), two["p_optimal"].as_u64()), (Some("trials"), Some(3)));
    assert_eq!(two, three);
}
