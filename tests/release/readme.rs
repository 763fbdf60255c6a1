//! Runs the README's commands, and follows the manual's links.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{BINARY, printed};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn blocks(language: &str) -> Vec<String> {
    let readme = fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap();
    readme.split("```").filter_map(|block| block.strip_prefix(language)).map(String::from).collect()
}

/// A folder with the samples in it, and a shell there that knows the binary.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Desk(tempfile::tempdir().unwrap());
        printed(Command::new("cp").arg("-R").arg(Path::new(ROOT).join("data")).arg(desk.0.path()));
        desk
    }

    fn run(&self, line: &str) -> String {
        let line = line.replace("cargo run --release --", "tsp3opt");
        let script = format!("tsp3opt() {{ \"$BINARY\" \"$@\"; }}; set -o pipefail; {line}");
        printed(
            Command::new("bash").args(["-c", &script]).env("BINARY", BINARY).current_dir(&self.0),
        )
    }
}

#[test]
fn the_commands_run() {
    let (desk, blocks) = (Desk::new(), blocks("sh\n"));
    let lines = blocks.iter().flat_map(|block| block.lines());
    // `.ci/run` runs the first two, and `tests/roads` those that need a server.
    let elsewhere = ["cargo install", "cargo test", "--router"];
    let lines = lines.filter(|line| !elsewhere.iter().any(|words| line.contains(words)));
    assert!(lines.map(|line| desk.run(line)).filter(|output| !output.is_empty()).count() >= 5);
}

#[test]
fn the_output_shown_is_the_real_one() {
    let (desk, blocks) = (Desk::new(), blocks("console\n"));
    let without_times = |text: &str| -> Vec<String> {
        let words: Vec<&str> = text.split_whitespace().chain([""]).collect();
        let is_time = |pair: &&[&str]| ["s", "ms"].contains(&pair[1].trim_end_matches([',', ')']));
        words.windows(2).filter(|pair| !is_time(pair)).map(|pair| pair[0].to_owned()).collect()
    };
    let shown: Vec<&str> = blocks.iter().flat_map(|block| block.split("$ ").skip(1)).collect();
    assert!(!shown.is_empty());
    for (command, output) in shown.iter().map(|text| text.split_once('\n').unwrap()) {
        assert_eq!(without_times(&desk.run(command)), without_times(output), "{command}");
    }
}

#[test]
fn every_link_leads_somewhere_and_every_page_is_listed() {
    let readme = Path::new(ROOT).join("README.md");
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|file| file.unwrap().path());
    let pages: Vec<_> =
        docs.filter(|path| path.extension().is_some_and(|end| end == "md")).collect();
    for page in &pages {
        let link = format!("(docs/{})", page.file_name().unwrap().display());
        assert!(fs::read_to_string(&readme).unwrap().contains(&link), "{link}");
    }
    for page in pages.iter().chain([&readme]) {
        for link in fs::read_to_string(page).unwrap().split("](").skip(1) {
            let file = link.split([')', '#']).next().unwrap();
            let exists = file.starts_with("http") || page.with_file_name(file).exists();
            assert!(exists, "{} links to {file}", page.display());
        }
    }
}
