//! `tsp3opt verify`, and `tsp3opt solve --certificate`.

use std::fs;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{COMB, by_cut, cells, certificate, duals, prism_length};

struct Desk(TempDir);

struct Outcome {
    code: i32,
    out: String,
    errors: String,
}

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Desk {
    /// A folder with `prism.json`, and four named points on a line in `line.csv`.
    fn new() -> Self {
        let desk = Desk(TempDir::new().unwrap());
        let cells = cells(6, |a, b| if a == b { 0.0 } else { prism_length(a, b) });
        desk.write(
            "prism.json",
            &json!({"matrix": cells.chunks(6).collect::<Vec<_>>()}).to_string(),
        );
        desk.write("line.csv", "name,x,y\nMill,0,0\nInn,1,0\nFarm,2,0\nPond,3,0\n");
        desk
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).unwrap();
    }

    fn read(&self, file: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(file)).ok()
    }

    fn pipe(&self, input: &str, line: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
        command.args(line.split(' ')).current_dir(&self.0).write_stdin(input);
        let output = command.output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        Outcome { code: output.status.code().unwrap(), out, errors }
    }

    fn run(&self, line: &str) -> Outcome {
        self.pipe("", line)
    }
}

#[test]
fn the_exit_code_is_the_verdict() {
    let (desk, text) = (Desk::new(), by_cut(COMB));
    desk.write("good", &text);
    desk.write("bad", &text.replace("bound 4", "bound 5"));
    desk.write("short", &text[..text.len() - 20]);

    let good = desk.run("verify prism.json good");
    assert_eq!(good.code, 0, "{}", good.errors);
    assert!(
        good.out.contains("route    closed\nlength   4\nverdict  holds: the tour is optimal\n")
    );
    let bad = desk.run("verify prism.json bad");
    assert_eq!(bad.code, 3);
    assert!(
        bad.out.contains("does not hold: bad, line 8: this subproblem is closed"),
        "{}",
        bad.out
    );
    assert_eq!(desk.run("verify line.csv good").code, 3);

    let unreadable = [
        ("prism.json short", "short, line 7: the file stops"),
        ("prism.json line.csv", "line.csv, line 1: expected `tsp3opt-certificate`"),
        ("prism.json absent", "absent: cannot be read"),
        ("absent good", "absent"),
    ];
    for (files, message) in unreadable {
        let outcome = desk.run(&format!("verify {files} --json"));
        assert_eq!((outcome.code, outcome.out.as_str()), (1, ""));
        assert!(outcome.errors.contains(message), "{}", outcome.errors);
    }
    assert_eq!(desk.run("verify - -").code, 2);
}

#[test]
fn the_json_keys_are_stable() {
    let (desk, text) = (Desk::new(), by_cut(COMB));
    let report = |text: &str| {
        let mut report = desk.pipe(text, "verify prism.json - --json").json();
        assert!(report.as_object_mut().unwrap().remove("seconds").unwrap().is_number());
        // The prism has links of length 0.
        let warnings = report.as_object_mut().unwrap().remove("warnings").unwrap();
        assert_eq!(warnings[0]["kind"], "stand-in-length");
        report
    };
    let holds = json!({
        "name": "prism", "nodes": 6, "holds": true, "open": false, "start": null, "end": null,
        "length": 4, "lower_bound": 4, "share": null, "cuts": 1, "subproblems": 1,
        "tour": [1, 2, 3, 4, 5, 6],
    });
    assert_eq!(report(&text), holds);
    let cause = "the tour's length 4 is above the bound 3";
    let fails = json!({"name": "prism", "nodes": 6, "holds": false, "line": 5, "cause": cause});
    assert_eq!(report(&text.replace("bound 4", "bound 3")), fails);
}

#[test]
fn the_route_is_the_one_asked_for_or_else_is_said() {
    let desk = Desk::new();
    let tree = format!("{}\nclosed", duals(&[0.5, 0.5, 0.5, 0.5, -0.5], &[]));
    desk.write("proof", &certificate(4, 3, &tree).replace("route closed", "route open 1 any"));
    let unasked = desk.run("verify line.csv proof");
    assert!(unasked.out.contains("open, from Mill to any node (as the certificate states)"));
    assert!(unasked.out.ends_with("Mill → Inn → Farm → Pond\n"), "{}", unasked.out);
    for (flags, code) in
        [("--open --start Mill", 0), ("--open", 3), ("--start Mill", 3), ("--end Pond", 3)]
    {
        assert_eq!(desk.run(&format!("verify line.csv proof {flags}")).code, code, "{flags}");
    }
}

#[test]
fn the_share_of_a_rounded_proof_is_rounded_up() {
    let desk = Desk::new();
    desk.write("diamond.csv", "x,y\n1,0\n2,1\n1,2\n0,1\n");
    let tree = format!("{}\nclosed", duals(&[707_106_781.0; 4], &[]));
    desk.write("proof", &certificate(4, 4 * 1_414_213_562, &tree).replace("scale 0", "scale 9"));
    // (4√2 − 5.656854245) ÷ 4√2 = 7.94 × 10⁻¹⁰
    let out = desk.run("verify diamond.csv proof").out;
    assert!(out.contains("no tour is shorter by more than 8.0e-10 of the length"), "{out}");
}

#[test]
fn what_solve_writes_verify_accepts() {
    let desk = Desk::new();
    for flags in ["", " --method exact", " --open", " --start Inn --end Pond", " --start Farm"] {
        let solved = desk.run(&format!("solve line.csv --json --certificate proof{flags}")).json();
        assert_eq!(solved["certificate"], "proof");
        let route = flags.replace(" --method exact", "");
        let verified = desk.run(&format!("verify line.csv proof --json{route}")).json();
        assert_eq!(verified["holds"], true, "{verified}");
        assert_eq!((&verified["length"], &verified["open"]), (&solved["length"], &solved["open"]));
    }
    let out = desk.run("solve prism.json --certificate proof").out;
    assert!(out.contains("proof    certificate written to proof\n"), "{out}");
    assert!(desk.run("solve prism.json --json").json().get("certificate").is_none());
}

#[test]
fn swapped_files_are_told_apart() {
    let desk = Desk::new();
    desk.write("small.tsp", &desk.run("generate --n 9").out);
    desk.run("solve small.tsp --certificate proof");
    let outcome = desk.run("verify proof small.tsp");
    assert_eq!(outcome.code, 1);
    assert!(outcome.errors.contains("proof, line 1: this is a certificate"), "{}", outcome.errors);
}

#[test]
fn a_run_without_a_proof_says_that_it_wrote_none() {
    let desk = Desk::new();
    desk.write("large.tsp", &desk.run("generate --n 500").out);
    let unproved = "solve large.tsp --effort quick --certificate proof";
    let outcome = desk.run(&format!("{unproved} --json"));
    assert_eq!((outcome.code, outcome.json().get("certificate")), (0, Some(&Value::Null)));
    let warning = "no certificate written: the tour is not proved optimal; try --method exact";
    assert_eq!(outcome.errors, format!("warning: {warning}\n"));
    assert!(desk.run(unproved).out.contains("proof    no certificate written"));
    assert_eq!(desk.read("proof"), None);

    desk.write("proof", "older");
    desk.write("apart.json", r#"{"matrix": [[0, 1, null], [1, 0, null], [null, null, 0]]}"#);
    for (line, code) in [(unproved, 0), ("solve apart.json --certificate proof", 1)] {
        let outcome = desk.run(&format!("{line} --quiet"));
        assert_eq!(outcome.code, code);
        assert!(outcome.errors.contains("; proof is not from this run"), "{}", outcome.errors);
        assert_eq!(desk.read("proof").as_deref(), Some("older"));
    }
}

#[test]
fn a_certificate_that_could_not_be_written_is_refused_first() {
    let desk = Desk::new();
    desk.write("first.tour", "1 2 3 4\n");
    desk.write("two.jsonl", &desk.run("generate --n 5 --count 2").out);
    let refusals = [
        ("line.csv --certificate ./line.csv", 1, "is an input"),
        ("line.csv --initial first.tour --certificate first.tour", 1, "is an input"),
        ("line.csv --certificate absent/proof", 1, "cannot be written"),
        ("line.csv --certificate ./a.tour --output a.tour", 2, "same file"),
        ("line.csv --certificate -", 2, "needs a file"),
        ("line.csv --certificate proof --method 3opt", 2, "needs --method auto or exact"),
        ("line.csv prism.json --certificate proof", 2, "for one network"),
        ("two.jsonl --certificate proof", 2, "for one network"),
    ];
    for (flags, code, message) in refusals {
        let outcome = desk.run(&format!("solve {flags}"));
        assert_eq!((outcome.code, outcome.out.as_str()), (code, ""), "{flags}");
        assert!(outcome.errors.contains(message), "{}", outcome.errors);
    }
    assert_eq!(desk.read("proof"), None);
}

#[test]
fn a_proof_with_revisits_is_verified_with_them() {
    let desk = Desk::new();
    let spokes = "[[0,1,2,3,4], [1,0,9,9,9], [2,9,0,9,9], [3,9,9,0,9], [4,9,9,9,0]]";
    desk.write("spokes.json", &format!(r#"{{"matrix": {spokes}}}"#));
    for (flags, length) in [("--revisit", 20), ("--revisit --open", 13)] {
        desk.run(&format!("solve spokes.json --certificate walk {flags}"));
        assert_eq!(desk.run("verify spokes.json walk --revisit --json").json()["length"], length);
        assert_eq!(desk.run("verify spokes.json walk").code, 3);
    }
    desk.run("solve spokes.json --certificate tour");
    assert_eq!(desk.run("verify spokes.json tour").code, 0);
    assert_eq!(desk.run("verify spokes.json tour --revisit").code, 3);
}

#[test]
fn a_length_just_past_the_cap_is_not_rounded_down_to_it() {
    let desk = Desk::new();
    let rows =
        "0 10 100.3 30 10\n10 0 10 1e12 30\n100.3 10 0 10 30\n30 1e12 10 0 10\n10 30 30 10 0\n";
    desk.write("capped.txt", rows);
    assert_eq!(desk.run("solve capped.txt --method exact --certificate proof -q").out, "50\n");
    let outcome = desk.run("verify capped.txt proof");
    assert_eq!(outcome.code, 0, "{}", outcome.out);
}
