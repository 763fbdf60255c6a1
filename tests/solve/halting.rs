//! A run that is cut short still delivers a tour, and claims no more than it proved.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use tsp3opt::Observer;
use tsp3opt::solve::{Enumerate, Method, Options, Search, Skip, Stop, solve};

use crate::networks::{Kind, network};
use crate::run::{THREE_OPT, accelerated, trials};

/// Cancels once it has been asked so many times.
struct Countdown(AtomicUsize);

impl Observer for Countdown {
    fn cancelled(&self) -> bool {
        self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
    }
}

const SLOW: [Search; 2] =
    [Search::ThreeOpt { literal: true }, Search::POpt { p: 5, enumerate: Enumerate::Literal }];

#[test]
fn a_deadline_that_has_passed_gives_a_valid_tour() {
    let network = network(Kind::Euclidean, 600, 1);
    let searches = SLOW.into_iter().chain([THREE_OPT, accelerated(Skip::Deleted, false)]);
    for method in searches.map(Method::Thesis).chain([Method::Auto, Method::Exact]) {
        let mut options = Options::new(method);
        (options.deadline, options.bound) = (Some(Instant::now()), true);
        let solution = solve(&network, &options, &()).unwrap();
        assert_eq!(network.length_of(&solution.tour), Ok(solution.length));
        assert_eq!(
            (solution.stop, solution.p_optimal, solution.optimal),
            (Stop::Time, None, false)
        );
    }
}

#[test]
fn cancelling_inside_a_trial_keeps_its_gains() {
    let network = network(Kind::Euclidean, 600, 1);
    for search in SLOW {
        let [start, later] = [0, 200].map(|asks| {
            solve(&network, &trials(search, 1), &Countdown(AtomicUsize::new(asks))).unwrap()
        });
        assert_eq!((later.stop, later.trials, later.p_optimal), (Stop::Interrupt, 0, None));
        assert_eq!(later.miss_probability, None);
        assert!(later.length.as_f64() < start.length.as_f64());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_delivers_the_best_tour_and_exits_with_130() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use crate::run::{BINARY, Ran, tsplib};

    for signal in ["INT", "TERM"] {
        let mut command = Command::new(BINARY);
        command.args("solve - --method 3opt --trials 1000000000 --json".split(' '));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(tsplib(200).as_bytes()).unwrap();
        // SIGTERM, bit 14 of the mask, is caught once the input is read.
        let is_ready = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            assert!(!status.contains("zombie"));
            let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
        };
        while !is_ready() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let ran = Ran::from(child.wait_with_output().unwrap());
        let line = &ran.lines()[0];
        assert_eq!((ran.code, line["stop"].as_str()), (130, Some("interrupt")));
        assert_eq!(line["tour"].as_array().unwrap().len(), 200);
    }
}
