//! The help of every subcommand, against the manual.

use crate::run::tsp3opt;

const MANUAL: &str = include_str!("../../docs/command-line.md");

/// The help of a command, and of each subcommand below it.
fn helps(command: &str) -> Vec<String> {
    let help = tsp3opt(&format!("{command} --help"), "").out;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.strip_prefix("  ")?.split(' ').next());
    let names = names.filter(|&name| !name.is_empty() && name != "help");
    let mut helps: Vec<String> =
        names.flat_map(|name| helps(&format!("{command} {name}"))).collect();
    helps.push(help);
    helps
}

fn flags(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| !letter.is_ascii_alphabetic() && letter != '-');
    words.filter(|word| word.starts_with("--") && word.ends_with(char::is_alphabetic))
}

#[test]
fn each_help_ends_with_examples() {
    let helps = helps("");
    assert!(helps.len() > 10);
    for help in helps {
        let (_, examples) = help.rsplit_once("\nExamples:\n").expect(&help);
        assert!(examples.lines().all(|line| line.contains("tsp3opt ")), "{help}");
    }
}

#[test]
fn the_manual_and_the_help_name_the_same_flags() {
    let help = helps("").concat();
    for (text, other) in [(help.as_str(), MANUAL), (MANUAL, help.as_str())] {
        let unknown: Vec<_> = flags(text).filter(|&flag| flags(other).all(|f| f != flag)).collect();
        assert_eq!(unknown, [""; 0]);
    }
}
