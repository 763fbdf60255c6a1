//! `tsp3opt check`: its JSON keys, exit codes, words and files.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

const BERLIN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/berlin.tsp");
/// The corners of a rectangle and the middles of its long sides, in order around it.
const SIX: &str = "TYPE: TSP\nNAME: six\nDIMENSION: 6\nEDGE_WEIGHT_TYPE: EUC_2D\n\
    NODE_COORD_SECTION\n1 0 0\n2 40 0\n3 80 0\n4 80 30\n5 40 30\n6 0 30\nEOF\n";
const AROUND: &str = "1 2 3 4 5 6";
const CROSSED: &str = "1 2 4 3 5 6";
const ONE_WAY: &str = "0,5,1,9\n9,0,5,1\n9,1,0,5\n1,9,9,0\n";

struct Ran {
    code: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Value {
        let mut line: Value = serde_json::from_str(&self.out).expect(&self.err);
        assert!(line.as_object_mut().unwrap().remove("seconds").unwrap().is_f64());
        line
    }

    #[track_caller]
    fn expect(&self, code: i32, words: &[&str]) {
        let said = format!("{}{}", self.out, self.err);
        assert_eq!(self.code, code, "{said}");
        words.iter().for_each(|words| assert!(said.contains(words), "no {words:?} in {said}"));
    }
}

fn run(folder: &TempDir, arguments: &[&str], input: &str) -> Ran {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
    let output = command.current_dir(folder).args(arguments).write_stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Ran { code: output.status.code().unwrap(), out, err }
}

fn check_in(folder: &TempDir, network: &str, tour: &str, flags: &str) -> Ran {
    fs::write(folder.path().join("network"), network).unwrap();
    let arguments = ["check", "network", "-"].into_iter().chain(flags.split_whitespace());
    run(folder, &arguments.collect::<Vec<_>>(), tour)
}

fn check(network: &str, tour: &str, flags: &str) -> Ran {
    check_in(&TempDir::new().unwrap(), network, tour, flags)
}

#[test]
fn a_proof_exits_0() {
    let ran = check(SIX, AROUND, "--json");
    // C(6,2) partitions with one 2-test, and C(6,3) with four 3-tests.
    let expected = json!({
        "name": "six", "nodes": 6, "method": "pruned", "length": 220, "p": 3, "p_optimal": true,
        "p_proved": 3, "optimal": false, "lower_bound": null, "trials": null,
        "enumeration_trials": "95", "improvement": null, "within": null, "warnings": [],
    });
    assert_eq!((ran.code, ran.json()), (0, expected));
    check(SIX, AROUND, "").expect(0, &["220", "3-optimal (proved)", "95 trials"]);
    check(SIX, AROUND, "--p 6").expect(0, &["verdict  optimal (proved)"]);
    check(SIX, AROUND, "--p 18446744073709551615").expect(0, &["verdict  optimal (proved)"]);
}

#[test]
fn a_shorter_tour_exits_3() {
    let ran = check(SIX, CROSSED, "--json");
    let expected = json!({
        "gain": 20, "deleted": [[2, 4], [3, 5]], "inserted": [[2, 3], [4, 5]], "length": 220,
        "tour": [1, 2, 3, 4, 5, 6],
    });
    assert_eq!((ran.code, &ran.json()["p_optimal"]), (3, &json!(false)));
    assert_eq!(ran.json()["improvement"], expected);
    let words = ["not 3-optimal", "2 – 4 (50)", "4 – 5 (40)", "gain     20", AROUND];
    check(SIX, CROSSED, "").expect(3, &words);
}

#[test]
fn running_out_of_time_exits_4() {
    let ran = check(SIX, AROUND, "--json --time-limit 0");
    assert_eq!(ran.code, 4);
    assert_eq!([&ran.json()["p_optimal"], &ran.json()["p_proved"]], [&Value::Null; 2]);
    check(SIX, AROUND, "--time-limit 0").expect(4, &["undecided"]);
}

#[test]
fn literal_trials_are_those_that_count_prints() {
    let count = run(&TempDir::new().unwrap(), &["count", "--n", "6", "--p", "5", "--json"], "");
    let count: Value = serde_json::from_str(&count.out).unwrap();
    for (flag, key) in [("literal", "c_nondegenerate"), ("congruence", "e_nondegenerate")] {
        let line = check(SIX, AROUND, &format!("--p 5 --{flag} --json")).json();
        assert_eq!(line["method"], flag);
        assert_eq!(line["trials"].to_string(), count["cumulative"][key]);
        assert_eq!(line["enumeration_trials"], count["cumulative"][key]);
    }
}

#[test]
fn the_bound_says_how_far_off_a_tour_can_be() {
    check(SIX, CROSSED, "--bound").expect(3, &["220, so the tour is at most 9.10 % above"]);
    let line = check(SIX, AROUND, "--bound --json").json();
    assert_eq!([&line["lower_bound"], &line["optimal"]], [&json!(220), &json!(true)]);
}

#[test]
fn reads_the_tours_of_other_solvers() {
    let tours = [
        "NAME : six.220.tour\nCOMMENT : Length = 220\nTYPE : TOUR\nDIMENSION : 6\nTOUR_SECTION\n\
         1\n2\n3\n4\n5\n6\n-1\nEOF\n",
        "6\n0 1 2 3 4 5 \n",
        "6 6\n0 1 40\n1 2 40\n2 3 30\n3 4 40\n4 5 40\n5 0 30\n",
        "3 2 1 0 5 4",
        r#"{"length": 220, "tour": [1, 2, 3, 4, 5, 6]}"#,
    ];
    tours.iter().for_each(|tour| check(SIX, tour, "").expect(0, &["length   220"]));
}

#[test]
fn a_faulty_tour_exits_1_and_names_the_node() {
    check(SIX, "1 2 3 5 6", "").expect(1, &["node 4"]);
    check(SIX, "1 2 3 3 5 6", "").expect(1, &["node 3"]);
    check(SIX, AROUND, "--open --start 2").expect(1, &["does not start at node 2"]);
    let sparse = "0,1,inf,1\n1,0,1,1\ninf,1,0,1\n1,1,1,0\n";
    check(sparse, "1 3 2 4", "").expect(1, &["missing link from node 1 to node 3"]);
}

#[test]
fn help_is_grouped_and_ends_with_examples() {
    let help = run(&TempDir::new().unwrap(), &["check", "--help"], "");
    help.expect(0, &["Proof:", "Results:", "Exit status:", "Examples:"]);
    assert!(help.out.trim_end().lines().last().unwrap().starts_with("  tsp3opt "));
}

#[test]
fn wrong_usage_exits_2() {
    check(SIX, AROUND, "--p 1").expect(2, &["2 or more"]);
    check(ONE_WAY, "1 2 3 4", "--literal").expect(2, &["symmetric"]);
    run(&TempDir::new().unwrap(), &["check", "-", "-"], "").expect(2, &["only once"]);
}

#[test]
fn says_what_a_proof_means_under_constraints() {
    // Reversing 2 3 replaces three one-way links, though only two would change in a two-way network.
    check(ONE_WAY, "1 2 3 4", "--p 2").expect(0, &["2-optimal (proved)", "one-way"]);
    check(ONE_WAY, "1 2 3 4", "--p 3").expect(3, &["2 → 3 (5)", "3 → 2 (1)", "gain     12"]);
    let open = check(SIX, AROUND, "--open --p 2 --json").json();
    assert!(open["proof_note"].as_str().unwrap().contains("end of the route"));
    assert_eq!((&open["length"], &open["improvement"]["gain"]), (&json!(190), &json!(10)));
}

#[test]
fn the_shorter_tour_is_saved_and_reads_back() {
    let folder = TempDir::new().unwrap();
    for file in ["better.tour", "better.json", "better.csv"] {
        check_in(&folder, SIX, CROSSED, &format!("--output {file}")).expect(3, &[]);
        run(&folder, &["check", "network", file], "").expect(0, &["length   220"]);
    }
    let saved = fs::read_to_string(folder.path().join("better.json")).unwrap();
    assert_eq!(saved, "{\"name\":\"six\",\"length\":220,\"tour\":[1,2,3,4,5,6]}\n");
    let arguments = ["check", "network", "better.tour", "--output", "better.tour"];
    run(&folder, &arguments, "").expect(1, &["is an input"]);
}

#[test]
fn the_default_solve_proves_berlin_optimal_and_check_agrees() {
    let folder = TempDir::new().unwrap();
    let solved = run(&folder, &["solve", BERLIN, "--output", "berlin.tour"], "");
    solved.expect(0, &["quality  optimal (proved)"]);
    run(&folder, &["check", BERLIN, "berlin.tour", "--p", "5"], "").expect(0, &["5-optimal"]);
    run(&folder, &["check", BERLIN, "berlin.tour", "--p", "50"], "").expect(0, &["no tour is"]);
}

#[test]
fn a_table_on_the_globe_is_its_own_tour() {
    let table = "x,y\n13.4,52.5\n13.5,52.6\n13.3,52.4\n";
    check(table, table, "--metric great-circle").expect(0, &["optimal (proved)"]);
}

#[test]
fn an_exchange_has_its_true_size_where_proofs_are_withheld() {
    let vast = "0 3e17 1e17 3e17\n3e17 0 3e17 3e17\n3e17 3e17 0 3e17\n3e17 3e17 3e17 0\n";
    check(vast, "1 2 3 4", "--format matrix").expect(3, &["an exchange of 3 links"]);
}
