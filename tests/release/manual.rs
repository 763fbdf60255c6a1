//! Help, completions, the manual page and colour.

use std::process::Command;

use crate::{BINARY, printed};

const SUBCOMMANDS: [&str; 10] = [
    "solve",
    "check",
    "verify",
    "count",
    "tests",
    "tours",
    "rule",
    "generate",
    "experiment",
    "completions",
];

fn tsp3opt(arguments: &[&str]) -> String {
    printed(Command::new(BINARY).args(arguments))
}

#[test]
fn each_help_ends_with_examples() {
    for subcommand in SUBCOMMANDS {
        let help = tsp3opt(&[subcommand, "--help"]);
        let (_, examples) = help.rsplit_once("Examples:\n").expect(subcommand);
        assert!(examples.contains(&format!("tsp3opt {subcommand}")), "{examples}");
        assert!(examples.lines().all(|line| line.starts_with("  ")), "{examples}");
    }
}

#[test]
fn the_short_help_fits_a_screen_and_the_long_one_has_the_rest() {
    for subcommand in ["solve", "check", "verify"] {
        let help = printed(Command::new(BINARY).args([subcommand, "-h"]).env("COLUMNS", "80"));
        assert!(help.lines().count() <= 24, "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
        assert!(help.contains("--json") && !help.contains("--encoding"), "{help}");
        assert!(tsp3opt(&[subcommand, "--help"]).contains("--encoding"));
    }
}

#[test]
fn a_file_without_a_subcommand_gets_a_tip() {
    let output = Command::new(BINARY).arg("data/stops.csv").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("'tsp3opt solve data/stops.csv'"));
}

#[test]
fn each_shell_completes_subcommands_and_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = tsp3opt(&["completions", shell]);
        assert!(SUBCOMMANDS.iter().chain(&["time-limit"]).all(|word| script.contains(word)));
    }
}

#[test]
fn the_manual_page_has_every_subcommand_and_flag() {
    let page = tsp3opt(&["completions", "man"]).replace("\\-", "-");
    for subcommand in SUBCOMMANDS {
        assert!(page.contains(&format!(".SH \"TSP3OPT {}\"", subcommand.to_uppercase())));
        let help = tsp3opt(&[subcommand, "--help"]);
        let firsts = help.lines().filter_map(|line| line.split_whitespace().next());
        for flag in firsts.filter(|word| word.starts_with("--")) {
            assert!(page.contains(flag), "{subcommand} {flag}");
        }
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut command = Command::new(BINARY);
        command.args(["solve", "no-such-file"]).env_clear();
        let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
        output.stderr.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
