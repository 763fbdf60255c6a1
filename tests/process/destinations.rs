//! Every flag that writes a file, on descriptors, pipes and symbolic links.

use crate::desk::Desk;

/// Each takes a path next, and prints the same on every run.
const WRITERS: [&str; 5] = [
    "tsp3opt solve stops.csv -q --output",
    "tsp3opt solve stops.csv -q --plot",
    "checked --output",
    "checked --plot",
    "tsp3opt tests --p 3 --plot",
];
const CHECKED: &str = r#"checked() {
    tsp3opt check stops.csv <(echo 1 4 2 3 5) --json "$@" | sed 's/"seconds":[^,]*,//'
}"#;

/// Runs the script for each writer, which it calls `write`. `expected` makes what the script must
/// print out of the file's content and the writer's own report.
#[track_caller]
fn assert_each(script: &str, expected: impl Fn(&str, &str) -> String) {
    for writer in WRITERS {
        let desk = Desk::new();
        let run =
            |script| desk.run(&format!("{CHECKED}\nwrite() {{ {writer} \"$1\"; }}\n{script}"));
        let report = run("write plain");
        assert_eq!(run(script), expected(&desk.read("plain"), &report), "{writer}");
    }
}

#[test]
fn standard_output_gets_the_file_and_then_the_report() {
    for path in ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"] {
        let script = format!("ln -s /dev/stdout link; write {path} > f; write {path} >> f; cat f");
        assert_each(&script, |file, report| [file, report].concat().repeat(2));
    }
    assert_each("write /dev/stdout", |file, report| [file, report].concat());
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let around = |file: &str, _: &str| format!("before\n{file}after\n");
    for open in ["echo before > log; exec 3>> log", "exec 3> log; echo before >&3"] {
        assert_each(&format!("{open}; write /dev/fd/3 > report; echo after >&3; cat log"), around);
    }
    let errors = "{ echo before >&2; write /dev/stderr > report; echo after >&2; } 2> log; cat log";
    assert_each(errors, around);
    let shells = "exec 3>> log; echo before >&3; write /proc/$$/fd/3 > report; echo after >&3";
    assert_each(&format!("{shells}; cat log"), around);
}

#[test]
fn a_pipe_gets_the_file_once_and_stays_a_pipe() {
    let named = "mkfifo pipe; cat pipe & write pipe > report; wait; test -p pipe";
    assert_each(named, |file, _| file.into());
    assert_each("write >(cat) > report", |file, _| file.into());
}

#[test]
fn a_chain_of_links_is_followed_whether_or_not_it_dangles() {
    // Each link is relative to its own folder.
    let script = "mkdir -p a/b; ln -s a/second first; ln -s b/end a/second
        write first > report; cat a/b/end; echo old > a/b/end
        write first > report; cat a/b/end; test -L first -a -L a/second; ls -A a/b";
    assert_each(script, |file, _| format!("{file}{file}end\n"));
}

#[test]
fn generate_follows_links_to_its_folder_and_in_it() {
    let desk = Desk::new();
    let network = desk.run("tsp3opt generate --n 5");
    let script = "ln -s made/later link; tsp3opt generate --n 5 --folder link/; cat made/later/*
        name=$(echo link/*); rm $name; ln -s ../kept $name
        tsp3opt generate --n 5 --folder link; cat made/kept; test -L link -a -L $name";
    assert_eq!(desk.run(script), network.repeat(2));
}

#[test]
fn what_leads_nowhere_is_refused_before_the_search() {
    let desk = Desk::new();
    desk.run("ln -s here there; ln -s there here; ln -s no/folder astray; ln -s a.tour a.svg");
    desk.write("log", "kept");
    for (flags, code, words) in [
        ("-o here", 1, "circle"),
        ("-o astray", 1, "astray cannot be written"),
        ("-o /dev/fd/99 99>&-", 1, "not open"),
        ("-o /dev/fd/7 7< log", 1, "/dev/fd/7 cannot be written"),
        ("-o /dev/fd/7 7>> stops.csv", 1, "is an input"),
        ("-o a.tour --plot a.svg", 2, "the same file"),
    ] {
        let endless = "timeout 60 tsp3opt solve stops.csv --method 3opt --trials 1000000000000";
        let message = desk.refusal(&format!("{endless} {flags}"), code);
        assert!(message.contains(words), "{flags}: {message}");
    }
    assert_eq!(desk.read("log"), "kept");
}

#[test]
fn a_closed_pipe_does_not_change_a_verdict() {
    let desk = Desk::new();
    desk.write("crossed", "1 2 3 4 5\n");
    // The pipe's reader has ended before the command starts.
    let closed = "exec 3> >(true); wait $!; tsp3opt check stops.csv crossed --output /dev/fd/3";
    assert_eq!(desk.output(closed).status.code(), Some(3));
}
