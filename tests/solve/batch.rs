//! The `solve` command on many networks.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::run::{BINARY, Ran, tsp3opt, tsplib};

fn stream(nodes: usize, count: usize) -> String {
    tsp3opt(&format!("generate --n {nodes} --count {count} --json"), "").out
}

#[test]
fn results_are_in_input_order_and_the_same_as_alone() {
    let input = stream(90, 1) + &stream(8, 6) + &stream(40, 2);
    for method in ["auto", "3opt --max-trials 50"] {
        let flags = format!("solve - --json --method {method}");
        let alone: Vec<_> = input.lines().map(|line| tsp3opt(&flags, line).json()).collect();
        for threads in [1, 4] {
            let batch = tsp3opt(&format!("{flags} --threads {threads}"), &input);
            assert_eq!((batch.code, batch.lines()), (0, alone.clone()));
        }
    }
}

#[test]
fn a_bad_network_keeps_its_place_and_the_rest_are_solved() {
    let input = stream(8, 1) + "{\"name\":\"bad\",\"points\":[[1,2],[3]]}\n" + &stream(9, 1);
    let ran = tsp3opt("solve - --json", &input);
    let lines = ran.lines();
    assert_eq!((ran.code, lines.len()), (1, 3));
    assert_eq!(
        lines[1].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["error", "name", "warnings"]
    );
    assert_eq!((lines[1]["name"].as_str(), lines[2]["nodes"].as_u64()), (Some("bad"), Some(9)));

    let summary = tsp3opt("solve - --tsv", &input).out;
    let rows: Vec<Vec<&str>> = summary.lines().map(|row| row.split('\t').collect()).collect();
    let header = "name nodes method length trials distinct stop optimal p_optimal lower_bound \
                  seconds error";
    assert_eq!(rows[0].join(" "), header);
    assert!(rows.len() == 4 && rows.iter().all(|row| row.len() == 12));
    assert_eq!(rows[1][3], lines[0]["length"].to_string());
    assert_eq!((rows[2][0], rows[2][3], rows[3][11]), ("bad", "-", "-"));
}

#[test]
fn several_files_are_a_batch() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ten.tsp").display().to_string();
    std::fs::write(&path, tsplib(10)).unwrap();
    let ran = tsp3opt(&format!("solve {path} {path}.absent - --json"), &stream(7, 2));
    let nodes: Vec<_> = ran.lines().iter().map(|line| line["nodes"].as_u64()).collect();
    assert_eq!((ran.code, nodes), (1, vec![Some(10), None, Some(7), Some(7)]));
    assert_eq!(tsp3opt(&format!("solve {path} {path} --output {path}.tour"), "").code, 2);
}

#[test]
fn each_line_is_answered_before_the_next_comes_and_a_closed_pipe_is_quiet() {
    let mut command = Command::new(BINARY);
    command.args(["solve", "-", "--json"]).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, receiver) = mpsc::channel();
    let reader = thread::spawn(move || {
        BufReader::new(output).lines().take(2).for_each(|line| sender.send(line.unwrap()).unwrap());
    });
    for nodes in [8, 9] {
        input.write_all(stream(nodes, 1).as_bytes()).unwrap();
        let answer = receiver.recv_timeout(Duration::from_secs(60)).unwrap();
        assert!(answer.contains(&format!("\"nodes\":{nodes},")), "{answer}");
    }
    reader.join().unwrap();

    input.write_all(stream(8, 1).as_bytes()).unwrap();
    drop(input);
    let ran = Ran::from(child.wait_with_output().unwrap());
    assert_eq!((ran.code, ran.err.as_str()), (0, ""));
}
