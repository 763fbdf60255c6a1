//! The `solve` command on one network.

use serde_json::{Value, json};

use crate::run::{tsp3opt, tsplib};

const STOPS: &str = "name,x,y\nMill,0,0\nInn,4,3\nFarm,4,0\nPond,0,3\nGate,2,0\n";

fn report(flags: &str, input: &str) -> String {
    let ran = tsp3opt(&format!("solve - {flags}"), input);
    assert_eq!((ran.code, ran.err.as_str()), (0, ""));
    ran.out
}

fn json(flags: &str, input: &str) -> Value {
    tsp3opt(&format!("solve - --json {flags}"), input).json()
}

#[test]
fn the_json_keys_and_values_are_pinned() {
    let flags = "--method 3opt --start Farm --top 2 --seed 9";
    assert!(report(&format!("--json {flags}"), STOPS).contains("\"seconds\":"));
    let mut line = json(flags, STOPS);
    assert!(line["input"].take().as_str().unwrap().starts_with("5 "));
    assert!((line["miss_probability"].take().as_f64().unwrap() - 1.0 / 1024.0).abs() < 1e-12);
    assert!((1e-15..1e-7).contains(&line["within"].take().as_f64().unwrap()));
    let expected = json!({
        "name": "stdin", "nodes": 5, "input": null, "open": false, "method": "3opt", "seed": 9,
        "length": 14.0, "trials": 10, "distinct": 1, "stop": "rule", "miss_probability": null,
        "p_optimal": 3, "optimal": false, "lower_bound": null, "tour": [3, 2, 4, 1, 5],
        "labels": ["Farm", "Inn", "Pond", "Mill", "Gate"],
        "tours": [{"length": 14.0, "count": 10, "tour": [3, 2, 4, 1, 5],
                   "labels": ["Farm", "Inn", "Pond", "Mill", "Gate"]}],
        "within": null, "warnings": [],
    });
    assert_eq!(line, expected);
}

#[test]
fn the_default_method_proves_a_small_network_and_then_stops() {
    for flags in ["", "--time-limit 1e9", "--effort thorough", "--method exact"] {
        let line = json(flags, &tsplib(25));
        assert_eq!((&line["stop"], &line["optimal"]), (&json!("proved"), &json!(true)), "{flags}");
        assert_eq!((&line["lower_bound"], &line["p_optimal"]), (&line["length"], &json!(25)));
        assert!(line["miss_probability"].is_null() && line.get("tours").is_none());
    }
    let text = report("", STOPS);
    assert!(text.contains("optimal (proved)") && text.contains("Mill → Pond → Inn"), "{text}");
    assert_eq!(report("--quiet", STOPS), "14\n");
}

#[test]
fn listed_tours_go_by_name_where_nodes_have_names() {
    let flags = "--method 3opt --start Farm --top 2";
    assert!(report(flags, STOPS).ends_with("10  Farm → Inn → Pond → Mill → Gate\n"));
    let (flags, unnamed) = ("--method 3opt --top 2", "0 0\n4 3\n4 0\n0 3\n2 0\n");
    assert!(report(flags, unnamed).ends_with("10  1 4 2 3 5\n"));
    assert!(json(flags, unnamed)["tours"][0].get("labels").is_none());
}

#[test]
fn each_way_of_stopping_is_named() {
    let network = tsplib(300);
    let cases = [
        ("--effort quick", "effort"),
        ("--target 1e12", "target"),
        ("--time-limit 0", "time"),
        ("--method 3opt --time-limit 0.05", "time"),
        ("--method accelerated --trials 3", "trials"),
        ("--method popt --p 2 --max-trials 3", "trials"),
    ];
    for (flags, stop) in cases {
        assert_eq!(json(flags, &network)["stop"], stop, "{flags}");
    }
    assert!(json("--effort quick", &network)["p_optimal"].is_null());
    assert!(json("", &network)["p_optimal"].as_u64() >= Some(3));
}

#[test]
fn the_report_says_what_is_not_known() {
    let text = report("--method 3opt --max-trials 3 --bound", &tsplib(120));
    let phrases =
        ["3-optimal (proved)", "rule was not met", "not a guarantee", "% above the optimum"];
    assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{text}");
    assert!(report("--method accelerated --trials 1", &tsplib(20)).contains("nothing proved"));
    let text = report("--effort quick --bound", &tsplib(1200));
    assert!(text.contains("only the bound is proved") && text.contains("\nbound "), "{text}");
}

#[test]
fn the_report_says_where_a_proof_changes_its_meaning() {
    assert!(report("--method 3opt --open", STOPS).contains("moving an end of the route"));
    let one_way = "0 1 9 8 7\n5 0 1 9 6\n9 7 0 1 8\n6 9 4 0 1\n1 8 9 3 0\n";
    let line = json("--method 3opt", one_way);
    assert_eq!((&line["length"], &line["tour"]), (&json!(5), &json!([1, 2, 3, 4, 5])));
    assert!(line["proof_note"].as_str().unwrap().contains("one-way"));
}

#[test]
fn a_withheld_proof_has_its_reason_in_solve_and_in_check() {
    let cell = |a: u64, b: u64| if a == b { 0 } else { 10_u64.pow(18) + 128 * a * b };
    let rows: Vec<Vec<u64>> = (0..6).map(|a| (0..6).map(|b| cell(a, b)).collect()).collect();
    let (folder, vast) = (tempfile::tempdir().unwrap(), json!({ "matrix": rows }).to_string());
    let tour = folder.path().join("best.tour").display().to_string();

    let line = json(&format!("--output {tour}"), &vast);
    assert_eq!((&line["withheld"], &line["optimal"]), (&json!("magnitude"), &json!(false)));
    let text = report("--method exact", &vast);
    assert!(text.contains("nothing proved: the lengths are too large"), "{text}");
    assert!(!text.contains("memory"), "{text}");

    let [text, line] = ["", "--json"].map(|flag| tsp3opt(&format!("check - {tour} {flag}"), &vast));
    assert!(text.out.contains("undecided: the lengths are too large"), "{}", text.out);
    assert_eq!((line.code, &line.lines()[0]["withheld"]), (4, &json!("magnitude")));
}

#[test]
fn a_proved_tour_is_not_said_to_be_above_the_optimum() {
    let text = report("--bound", "0 0\n1 3\n7 2\n5 9\n2 8\n9 6\n");
    assert!(text.contains("and the tour is optimal") && !text.contains('%'), "{text}");
}

#[test]
fn a_saved_tour_can_start_the_next_run() {
    let (folder, network) = (tempfile::tempdir().unwrap(), tsplib(150));
    let path = folder.path().join("best.tour").display().to_string();
    let first = json(&format!("--method 3opt --trials 5 --output {path}"), &network);
    let again = json(&format!("--method 3opt --trials 1 --seed 5 --initial {path}"), &network);
    assert_eq!(first["tour"], again["tour"]);

    let endless = format!("solve - --method 3opt --trials 1000000000 --output {path}/below.tour");
    assert_eq!(tsp3opt(&endless, &network).code, 1);
}

#[test]
fn a_flag_that_cannot_apply_is_wrong_usage() {
    let faults = [
        ("--trials 5", "--method 3opt"),
        ("--literal", "--literal does not apply"),
        ("--method 3opt --effort quick", "--method auto"),
        ("--method 3opt --p 4", "--method popt"),
        ("--method popt --skip seen", "--method accelerated"),
        ("--method exact --top 2", "--top does not apply"),
        ("--method accelerated --skip seen --flag 2", "--skip seen"),
        ("--method accelerated --flag 0", "at least one"),
        ("--method popt --p 1", "at least 2"),
        ("--method popt --p 10 --literal", "limited to p = 9"),
        ("--method 3opt --trials 0", "--trials"),
        ("--method 3opt --tolerance 0", "between 0 and 1"),
        ("--method 3opt --estimate frequency --goal all", "--goal optimum"),
        ("--time-limit -1", "number of seconds"),
        ("--time-limit nan", "number of seconds"),
        ("--target nan", "not a number"),
        ("--threads 0", "from 1 to"),
        ("--save-every 5", "--output"),
        ("--initial -", "only once"),
    ];
    for (flags, hint) in faults {
        let ran = tsp3opt(&format!("solve - {flags}"), "");
        assert_eq!((ran.code, ran.out.as_str()), (2, ""), "{flags}");
        assert!(ran.err.contains(hint), "{flags}: {}", ran.err);
    }
}

#[test]
fn bad_input_exits_with_1_and_prints_no_result() {
    let ran = tsp3opt("solve no-such-file.tsp --json", "");
    assert_eq!((ran.code, ran.out.as_str()), (1, ""));
    assert!(ran.err.contains("no-such-file.tsp"));
}

#[test]
fn a_length_on_the_globe_has_its_unit() {
    let text = report("", "lat,lon\n0,0\n0,90\n90,0\n");
    assert!(text.contains("length   30022.6717 km\n"), "{text}");
}
