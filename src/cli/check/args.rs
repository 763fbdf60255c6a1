//! The flags of `check`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use tsp3opt::front;
use tsp3opt::proof::CheckOptions;

use crate::cli::{help, input, output, resources};

const COMMON: &[help::Brief] = &[
    ("p", "The most links in an exchange"),
    ("bound", "Say how far from the optimum the tour can be"),
    ("time_limit", "Give up after this long"),
    ("output", "Save the tour, or the shorter one if found"),
    help::ROUTER,
    help::START,
    help::END,
    help::OPEN,
    help::JSON,
];
const FIRST_EXAMPLES: &str = "\
Examples:
  tsp3opt check berlin.tsp berlin.tour --p 5
  tsp3opt check berlin.tsp berlin.tour --bound --output shorter.tour";

const PROOF: &str = "Proof";
const AFTERWORD: &str = "\
--output and --plot take the shorter tour if one is found, and otherwise the tour given.

Exit status: 0 p-optimal, 1 bad input, 2 wrong usage, 3 a shorter tour found, 4 undecided.

Examples:
  tsp3opt check berlin.tsp berlin.tour --p 5
  tsp3opt check berlin.tsp berlin.tour --bound --output shorter.tour
  tsp3opt check berlin.tsp berlin.tour --p 4 --literal
  tsp3opt check stops.xlsx stops.xlsx --router http://localhost:5000 --bound
  tsp3opt check big.tsp big.tour --p 20 --time-limit 10
  tsp3opt solve stops.csv --json | tsp3opt check stops.csv - --p 6";

#[derive(clap::Args)]
#[command(after_help = FIRST_EXAMPLES, after_long_help = AFTERWORD)]
#[command(mut_args = help::lead_with(COMMON))]
pub struct Args {
    /// The network, or - for standard input
    pub file: PathBuf,
    /// The tour: TSPLIB, Concorde's or linkern's output, a list of nodes, or JSON; or -
    pub tour: PathBuf,
    /// The most links that an exchange may replace
    #[arg(short, long, default_value = "3", value_parser = links, help_heading = PROOF)]
    p: usize,
    /// Try every strict test on every partition, as the thesis does; same verdict, far slower
    #[arg(long, help_heading = PROOF)]
    literal: bool,
    /// Like --literal, with one test of each congruence class on each rotation of a partition
    #[arg(long, help_heading = PROOF)]
    congruence: bool,
    /// Give a lower bound, and how far above the optimum the tour can be
    #[arg(long, help_heading = PROOF)]
    bound: bool,
    /// Stop after this long and report the largest p proved
    #[arg(long, value_name = "SECONDS", value_parser = resources::seconds, help_heading = PROOF)]
    time_limit: Option<Duration>,
    /// Threads for the default search [default: all cores]
    #[arg(long, value_name = "N", value_parser = resources::threads, help_heading = PROOF)]
    pub threads: Option<NonZeroUsize>,
    /// Print one JSON object
    #[arg(long, help_heading = "Results")]
    pub json: bool,
    #[command(flatten)]
    pub output: output::Args,
    #[command(flatten)]
    pub input: input::Args,
}

impl Args {
    /// `elapsed` is the part of the time limit that reading has taken.
    pub fn options(&self, elapsed: Duration) -> CheckOptions {
        let mut options = CheckOptions::default();
        (options.p, options.bound) = (self.p, self.bound);
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(elapsed));
        options.method = front::check_method(self.literal, self.congruence);
        options
    }
}

fn links(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&p| p >= 2).ok_or("give a whole number of links, 2 or more")
}
