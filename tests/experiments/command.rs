//! Driving the real binary.

use assert_cmd::Command;
use serde_json::Value;

pub fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tsp3opt"));
    command.args(line.split(' '));
    command
}

pub fn printed_from(line: &str, input: &str) -> String {
    let outcome = command(line).write_stdin(input).assert().success();
    String::from_utf8(outcome.get_output().stdout.clone()).unwrap()
}

pub fn printed(line: &str) -> String {
    printed_from(line, "")
}

pub fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The rows of an experiment's table.
pub fn rows(experiment: &str) -> Vec<Value> {
    let lines = objects(&printed(&format!("experiment {experiment} --json")));
    lines.iter().flat_map(|line| line["rows"].as_array().unwrap().clone()).collect()
}

/// The message of a command that exits with `code` and prints no result.
pub fn refusal(command: &mut Command, code: i32) -> String {
    String::from_utf8(command.assert().code(code).stdout("").get_output().stderr.clone()).unwrap()
}
