//! `count`, `tests` and `tours` as scripts see them.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
    command.args(line.split(' '));
    command
}

pub fn printed(line: &str) -> String {
    let output = command(line).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn objects(line: &str) -> Vec<Value> {
    printed(line).lines().map(|object| serde_json::from_str(object).unwrap()).collect()
}

#[test]
fn count_json_keeps_its_keys() {
    let expected = json!({
        "n": 6, "p": 4, "directed": false, "a": "15", "b": "144", "c": "375", "e": "540",
        "u": "48", "v": "25", "classes": "9", "redundant": "360",
        "degenerate": "2", "degenerate_classes": "1",
        "c_nondegenerate": "345", "e_nondegenerate": "480",
        "cumulative": {
            "a": "44", "c": "470", "e": "675", "c_nondegenerate": "440", "e_nondegenerate": "615"
        },
        "r": 2, "alpha": "15", "w": "2",
        "g": ["0", "0", "9", "6", "0"], "f1": ["0", "0", "0", "10", "5", "0"],
        "f2": ["0", "0", "6", "8", "1"], "f3": ["0", "3", "9", "3", "0"],
    });
    assert_eq!(objects("count --n 6 --p 4 --json"), std::slice::from_ref(&expected));
    let rows = objects("count --n 6 --json");
    assert_eq!((rows.len(), &rows[4]), (7, &expected));
    assert_eq!(objects("count --n 6 --p 4 --directed --json")[0]["a"], "30");
}

#[test]
fn count_says_when_it_did_not_enumerate() {
    assert_eq!(objects("count --n 20 --p 9 --json")[0]["c_nondegenerate"], Value::Null);
    assert!(printed("count --n 20 --p 9").contains("not enumerated"));
    assert!(!printed("count --n 20 --p 8").contains("not enumerated"));
}

#[test]
fn footnotes_give_what_the_thesis_printed() {
    for (line, fragments) in [
        ("count --n 10 --p 6", &["469980 [1]", "e(10,6) = 457380", "373 [", "363", "498"][..]),
        ("count --n 10", &["469980", "e(10,6) = 457380", "45 classes"]),
        ("count --table 2.12", &["7485 [", "E*(10,4) = 7440"]),
    ] {
        let text = printed(line);
        assert!(fragments.iter().all(|fragment| text.contains(fragment)), "{text}");
    }
    assert!(!printed("count --table 2.3").contains('['));
}

#[test]
fn tests_are_listed_filtered_and_counted_alike() {
    let degenerate =
        json!({"test": "(1 2' 3 4')", "class_size": 2, "degenerate": true, "sequential": false});
    assert_eq!(objects("tests --p 4 --classes --degenerate --json"), [degenerate]);
    for (flags, count) in [
        ("", 208),
        (" --classes", 44),
        (" --degenerate", 30),
        (" --nondegenerate", 178),
        (" --classes --degenerate", 6),
        (" --classes --nondegenerate", 38),
    ] {
        assert_eq!(printed(&format!("tests --p 5{flags}")).lines().count(), count);
        assert_eq!(printed(&format!("tests --p 5{flags} --count")), format!("{count}\n"));
    }
}

#[test]
fn a_given_test_is_explained() {
    // The example that opens section 2.5.
    let explained = &objects("tests (1,4',3,2') --json")[0];
    assert_eq!(explained["class"], json!(["(1 2' 3 4')", "(1' 2 3' 4)"]));
    assert_eq!(explained["deleted"], json!([[1, 2], [3, 4], [5, 6], [7, 8]]));
    assert_eq!(explained["inserted"], json!([[1, 7], [2, 8], [3, 5], [4, 6]]));
    assert_eq!(explained["split"][0]["inserted"], json!([[1, 7], [2, 8]]));
    assert!(printed("tests (1,4',3,2')").contains("delete (3,4) (5,6), insert (3,5) (4,6)"));
}

#[test]
fn the_plot_has_a_diagram_for_each_test() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    let output = command("tests --p 5 --classes --degenerate --plot").arg(&path).output().unwrap();
    assert!(output.status.success());
    let svg = std::fs::read_to_string(path).unwrap();
    assert_eq!(svg.matches(r#"class="test""#).count(), 6);
    assert_eq!(svg.matches(r#"class="inserted""#).count(), 30);
}

#[test]
fn tours_are_printed_and_counted() {
    assert_eq!(printed("tours --n 5 --p 5"), "(1 3 5 2 4)\n");
    assert_eq!(objects("tours --n 5 --p 5 --json"), [json!({"tour": [1, 3, 5, 2, 4]})]);
    for (flag, count) in [("", 91), (" --constructive", 875), (" --congruence", 1260)] {
        assert_eq!(printed(&format!("tours --n 7 --p 4{flag}")).lines().count(), count);
        assert_eq!(printed(&format!("tours --n 7 --p 4{flag} --count")), format!("{count}\n"));
    }
}

#[test]
fn endless_streams_stop_quietly_when_the_reader_leaves() {
    for line in [
        "tours --n 16 --p 16",
        "tours --n 1000 --p 16 --json",
        "tours --n 1000 --p 16 --constructive",
        "tours --n 1000 --p 16 --congruence",
        "tests --p 16 --classes --degenerate --json",
    ] {
        let mut child =
            command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}");
    }
}

#[test]
fn refusals_name_the_limit() {
    for (line, code, limit) in [
        ("count --n 2", 2, "n ≥ 3"),
        ("count --n 5 --p 6", 2, "p ≤ 5"),
        ("count --n 5000", 2, "n ≤ 1000"),
        ("count --n 5000 --p 1001", 2, "p ≤ 1000"),
        ("count --table 2.13", 2, "2.3 to 2.12"),
        ("tests --p 17", 2, "p ≤ 16"),
        ("tests --p 1001 --count", 2, "p ≤ 1000"),
        ("tests --p 11 --degenerate --count", 2, "p ≤ 10"),
        ("tests --p 7 --plot many.svg", 2, "at most 400"),
        ("tests (1,2,3')", 1, "not strict"),
        ("tours --n 2 --p 2", 2, "n ≥ 3"),
        ("tours --n 5 --p 60", 2, "p ≤ 5"),
        ("tours --n 50 --p 17", 2, "p ≤ 16"),
        ("tours --n 1000001 --p 2", 2, "n ≤ 1000000"),
    ] {
        let output = command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{line}");
        assert!(message.contains(limit) && output.stdout.is_empty(), "{line}: {message}");
    }
}
