//! Warnings and errors as values: their kinds, places and options, in the library and in JSON.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;
use tsp3opt::message::{Message, Place, Setting, Warning, WarningKind};

use super::command_line::tsp3opt;
use super::*;

const DEGREES: &str = "52.52,13.41\n52.39,13.06\n52.41,12.53\n52.12,11.63\n";
const NEGATIVE: &str = ",A,B,C,D\nA,0,4,-9,7\nB,4,0,2,5\nC,6,2,0,3\nD,7,5,3,0\n";

/// The JSON lines of a command that reads `input`, and its standard error.
fn run(folder: &TempDir, arguments: &str, input: impl AsRef<[u8]>) -> (Vec<Value>, String) {
    fs::write(folder.path().join("input"), input).unwrap();
    let output = tsp3opt(folder.path(), arguments).arg("--json").output().unwrap();
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    (lines.map(Result::unwrap).collect(), String::from_utf8(output.stderr).unwrap())
}

fn warned(line: &Value) -> Vec<&str> {
    let warnings = line["warnings"].as_array().unwrap();
    warnings.iter().map(|warning| warning["kind"].as_str().unwrap()).collect()
}

#[test]
fn each_warning_has_its_kind_and_place_and_its_option_settles_it() {
    let geo =
        "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 52.92 13.81\n2 48.74 11.98\n3 50.99 6.96\n";
    let tiny = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 0 1\n";
    let cases: [(&[u8], &str, Value, &str); _] = [
        (DEGREES.as_bytes(), "degrees-as-plane", json!(null), "--metric great-circle"),
        (geo.as_bytes(), "degrees-as-minutes", json!(null), "--metric great-circle"),
        (tiny.as_bytes(), "coarse-rounding", json!(null), "--metric euclidean"),
        (NEGATIVE.as_bytes(), "stand-in-length", json!({"nodes": [1, 3]}), "--missing -9"),
        (
            b"from,to,km\n30,10,4\n10,20,5\n20,30,-1\n30,20,2\n10,30,4\n20,10,5\n",
            "stand-in-length",
            json!({"nodes": [20, 30]}),
            "--missing -1",
        ),
        (b"0 1 2\n1 0 3\n2 3 0\n", "other-format", json!(null), "--format points"),
        (b"name;x;y\nA;1.500;2\nB;3;4\nC;5;1\n", "decimal-mark", json!(null), "--decimal comma"),
        (
            b"from,to,km,time\nA,B,1,2\nB,C,3,4\nC,A,5,6\n",
            "other-lengths",
            json!({"columns": [3]}),
            "--columns time",
        ),
        (
            b"1 40\n2 17\n3 95\n4 3\n5 61\n6 28\n",
            "doubtful-coordinates",
            json!({"columns": [1, 2]}),
            "--columns 1,2",
        ),
        (workbooks::BOOKS[0], "other-sheet", json!({"sheet": "Monday"}), "--sheet Minutes"),
        (b"name,x,y\nA,0,0\nB,3,0\nname,x,y\nC,3,4\n", "skipped-row", json!({"line": 4}), ""),
        (
            b"name,lat,lon\nA,52.5,13.4\nB,52.6,13.3\nC,0,0\nD,52.4,13.5\n",
            "stray-stop",
            json!({"nodes": [3]}),
            "",
        ),
        (br#"{"points": [[0, 0], [3, 4]], "vehicles": 3}"#, "unused-data", json!({"line": 1}), ""),
    ];
    let folder = TempDir::new().unwrap();
    for (input, kind, place, flag) in cases {
        let (lines, said) = run(&folder, "solve input", input);
        assert_eq!(warned(&lines[0]), [kind], "{said}");
        let warning = &lines[0]["warnings"][0];
        let option =
            flag.split_once(' ').map(|(name, value)| json!({"name": name[2..], "value": value}));
        let message = said.strip_prefix("warning: ").unwrap().trim_end();
        let expected = json!({"kind": kind, "message": message, "place": place, "option": option});
        assert_eq!(warning, &expected);
        let (again, said) = run(&folder, &format!("solve input {flag}"), input);
        assert_eq!(warned(&again[0]).contains(&kind), flag.is_empty(), "{flag}: {said}");
    }
}

#[test]
fn every_command_lists_its_warnings_even_when_quiet() {
    let folder = TempDir::new().unwrap();
    for arguments in [
        "solve input -q --method exact -o best.json --certificate proof",
        "check input best.json",
        "verify input proof",
    ] {
        assert_eq!(warned(&run(&folder, arguments, DEGREES).0[0]), ["degrees-as-plane"]);
    }
    fs::write(folder.path().join("start"), "A\nC\nB\nD\n").unwrap();
    let (lines, said) = run(&folder, "solve input -q --missing -9 --initial start", NEGATIVE);
    assert_eq!((warned(&lines[0]), &*said), (vec!["initial-tour-mended"], ""));

    let large = tsp3opt(folder.path(), "generate --n 300").output().unwrap().stdout;
    let (lines, _) = run(&folder, "solve input --effort quick --certificate proof", large);
    assert_eq!(warned(&lines[0]), ["no-certificate"]);
    assert_eq!(lines[0]["warnings"][0]["option"], json!({"name": "method", "value": "exact"}));
}

#[test]
fn in_a_batch_each_network_has_its_own_warnings_though_it_fails() {
    let batch = "{\"points\": [[0, 0], [3, 4]]}\n\
                 {\"points\": [[0, 0], [3, 4]], \"vehicles\": 3}\n\
                 {\"matrix\": [[0, -2, 1], [null, 0, null], [1, 1, 0]]}\n";
    let (lines, _) = run(&TempDir::new().unwrap(), "solve input", batch);
    let kinds: Vec<_> = lines.iter().map(warned).collect();
    assert_eq!(kinds, [&[][..], &["unused-data"], &["stand-in-length"]]);
    assert!(lines[2]["error"].is_string());
    assert_eq!(lines[2]["warnings"][0]["place"], json!({"line": 3, "nodes": [1, 2]}));
}

#[test]
fn an_error_has_a_place_and_an_option() {
    let text = "0,1,2,3\n1,0,--open,4\n2,5,0,6\n3,4,6,0\n";
    let error = read_with(text, &ReadOptions::default()).unwrap_err();
    assert_eq!(error.place(), &Place::line(2));
    assert_eq!(error.option(), Some(&Setting::text("missing", "--open")));
    assert_eq!(error.message().to_string(), error.to_string());
    assert_eq!(
        error.message().worded(|setting| format!("<{}>", setting.name())),
        "sample, line 2: \"--open\" in column 3 of the matrix is not a number; \
         if it stands for no link, give <missing>"
    );
    let error = read_with("[[0, 0],\n[1, 2], [3]]", &ReadOptions::default()).unwrap_err();
    assert_eq!((error.place().row, error.option()), (Some(3), None), "{error}");
}

#[test]
fn a_heading_that_looks_like_a_flag_silences_no_warning() {
    let manhattan = options(|options| options.metric = Some(tsp3opt::network::Metric::Manhattan));
    let instance = read_with("name,--metric,size\nA,0,0\nB,3,0\nC,3,4\n", &manhattan).unwrap();
    assert_eq!(kinds(&instance), ["unheaded-coordinates"]);
}

#[test]
fn a_front_end_can_add_a_warning() {
    let mut instance = read("0 0\n3 0\n3 4\n5 5\n");
    let message = Message::new("\u{1b}A is odd; give ").then(Setting::switch("open"));
    instance.warn(Warning::new(WarningKind::StrayStop, message).at(Place::node(Node::new(0))));
    assert_eq!(instance.warnings, [r"\u{1b}A is odd; give --open"]);
    assert_eq!(instance.typed_warnings()[0].option(), Some(&Setting::switch("open")));
}

#[test]
fn the_manual_lists_the_kinds() {
    let manual = include_str!("../../docs/warnings.md");
    let rows = manual.lines().skip_while(|line| !line.starts_with("| `kind` | what")).skip(2);
    let listed = rows.map_while(|row| row.strip_prefix("| `")?.split('`').next());
    let names: Vec<_> = WarningKind::ALL.iter().map(|kind| kind.name()).collect();
    assert_eq!(listed.collect::<Vec<_>>(), names);
}
