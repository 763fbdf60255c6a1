//! Under a limit on memory, a run either delivers or exits with 1 and says why.

use crate::desk::Desk;

/// The command under `ulimit -v`.
fn limited(kibibytes: u32, command: &str) -> String {
    format!("ulimit -v {kibibytes}; exec tsp3opt {command}")
}

/// The least limit, in whole mebibytes, at which the system can load the binary and run it.
fn floor(desk: &Desk) -> u32 {
    let runs = |&limit: &u32| desk.output(&limited(limit, "--version")).status.success();
    (1..500).map(|mebibytes| mebibytes << 10).find(runs).unwrap()
}

#[test]
fn no_limit_makes_a_run_crash() {
    let desk = Desk::new();
    desk.run("tsp3opt generate --n 1500 > one.tsp; tsp3opt generate --n 30 --count 4 > many.jsonl");
    let floor = floor(&desk);
    for input in ["one.tsp", "many.jsonl"] {
        let command = format!("solve {input} --threads 4 --effort quick -q");
        let answer = desk.run(&format!("tsp3opt {command}"));
        let (mut refusals, mut deliveries) = (0, 0);
        // The steps are no divisor of a thread's stack, so each stage of starting one is met.
        for limit in (floor..).step_by(388).take(70) {
            let output = desk.output(&limited(limit, &command));
            let message = String::from_utf8_lossy(&output.stderr);
            if output.status.success() {
                assert_eq!(output.stdout, answer.as_bytes());
                deliveries += 1;
                continue;
            }
            refusals += 1;
            assert_eq!(output.status.code(), Some(1), "{input} in {limit} KiB: {message}");
            assert!(message.contains("memory") && !message.contains("panicked"), "{message}");
        }
        assert!(refusals > 0 && deliveries > 0, "{input}: {refusals} refused, {deliveries} done");
    }
}

#[test]
fn threads_that_do_not_fit_are_refused_with_advice() {
    let desk = Desk::new();
    // One stack is past the limit, so no thread begins and fails later.
    let solve = limited(500_000, "solve stops.csv --threads 4");
    let message = desk.refusal(&format!("export RUST_MIN_STACK=1000000000; {solve}"), 1);
    assert!(message.starts_with("error: cannot start") && message.contains("--threads"));
}

#[test]
fn a_small_gzip_that_unpacks_past_the_memory_is_refused_by_name() {
    let desk = Desk::new();
    // A hundred members of 4 MB each.
    desk.run("printf '1 2\\n%.0s' {1..1000} > a; cat $(printf 'a %.0s' {1..1000}) | gzip > b");
    desk.run("cat $(printf 'b %.0s' {1..100}) > points.gz");
    let solve = limited(floor(&desk) + 50_000, "solve points.gz --threads 1");
    let message = desk.refusal(&solve, 1);
    assert!(message.starts_with("error: points.gz") && message.contains("memory"), "{message}");
}
