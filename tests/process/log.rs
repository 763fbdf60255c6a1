//! `-v` and `-vv`, in a pipe and on a terminal.

use crate::desk::Desk;

/// The log of a script, without its times, which must ascend.
fn log(desk: &Desk, script: &str) -> Vec<String> {
    let text = desk.run(&format!("{script} 2>&1 > /dev/null"));
    let parted = text.lines().map(|line| {
        let (time, rest) = line.strip_prefix('[').and_then(|it| it.split_once(" s] ")).expect(line);
        (time.trim().parse::<f64>().unwrap(), rest.to_owned())
    });
    let (times, lines): (Vec<f64>, Vec<String>) = parted.unzip();
    assert!(times.is_sorted(), "{text}");
    lines
}

#[test]
fn the_log_tells_how_the_file_was_read_and_what_was_written() {
    let desk = Desk::new();
    assert_eq!(log(&desk, "tsp3opt solve stops.csv -o route.csv"), [""; 0]);
    let told = log(&desk, "tsp3opt solve stops.csv -o route.csv -v");
    let mut lines = told.iter();
    for start in [
        "reading stops.csv",
        "encoding: UTF-8",
        "format: a table",
        "delimiter: \",\"",
        "read as points (support 12): headings",
        "header: line 1",
        "columns: coordinates in \"x\" and \"y\"; names in \"name\"",
        "read stops in ",
        "wrote route.csv in ",
    ] {
        assert!(lines.any(|line| line.starts_with(start)), "{start}: {told:#?}");
    }
    let losers = |lines: &[String]| lines.iter().filter(|line| line.starts_with("not as ")).count();
    assert_eq!(losers(&told), 0);
    assert_eq!(losers(&log(&desk, "tsp3opt -vv check stops.csv route.csv")), 2);
}

#[test]
fn the_log_changes_no_result_and_survives_a_closed_stream() {
    let desk = Desk::new();
    for flags in ["--verbose", "-vv", "-vv 2> /dev/full"] {
        assert_eq!(desk.run(&format!("tsp3opt solve stops.csv -q {flags}")).trim(), "14");
    }
}

#[test]
fn a_name_cannot_drive_the_terminal_through_the_log() {
    let desk = Desk::new();
    desk.write("odd.json", r#"{"name": "a\u001b[2J\nb", "points": [[0, 0], [3, 4], [3, 0]]}"#);
    let told = log(&desk, "tsp3opt solve odd.json -vv").concat();
    assert!(told.contains(r"read a\u{1b}[2J\nb in ") && !told.contains('\u{1b}'), "{told}");
}

#[test]
#[ignore = "needs util-linux's script, for a terminal"]
fn on_a_terminal_the_bar_makes_way_for_each_line() {
    const ERASE: &str = "\u{1b}[2K";
    let desk = Desk::new();
    desk.run("tsp3opt generate --n 300 --count 4 > many.jsonl");
    // The time limit ends each network, so the bar is there when the later ones are read.
    let solve = "tsp3opt solve many.jsonl -v --threads 1 --method 3opt --trials 999999999 \
                 --time-limit 0.4 > /dev/null";
    let screen = desk.run(&format!("TERM=xterm script -qec 'stty cols 100; {solve}' /dev/null"));
    let lines: Vec<&str> = screen.lines().filter(|line| line.contains(" s] ")).collect();
    for line in &lines {
        let visible = line.rsplit(ERASE).next().unwrap().trim_start_matches('\r');
        assert!(visible.starts_with('[') && !visible.contains("networks done"), "{line:?}");
    }
    assert!(lines.iter().any(|line| line.contains("networks done")), "{screen:?}");
}
