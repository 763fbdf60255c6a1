//! The flags of `solve`, and the options they stand for.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tsp3opt::front::{EffortName, EstimateName, MethodName, SkipName, SolveFlags};
use tsp3opt::solve::Options;

use crate::cli::exit::UsageError;
use crate::cli::rule::RuleArgs;
use crate::cli::{help, input, output, resources};

const COMMON: &[help::Brief] = &[
    help::OUTPUT,
    help::PLOT,
    help::ROUTER,
    help::START,
    help::END,
    help::OPEN,
    ("time_limit", "Search for this long"),
    ("method", "`exact` gives a proof"),
    ("certificate", "Save the proof, for `tsp3opt verify`"),
    help::JSON,
];
const FIRST_EXAMPLES: &str = "\
Examples:
  tsp3opt solve stops.xlsx --start Depot --output route.gpx
  tsp3opt solve berlin.tsp --method exact --certificate berlin.proof";

const EXAMPLES: &str = "\
--goal, --tolerance, --estimate, --trials and --max-trials belong to the thesis's methods: 3opt,
accelerated and popt. Ctrl-C ends any run with the best tour so far.

Examples:
  tsp3opt solve data/berlin.tsp
  tsp3opt solve stops.csv --start Depot --end Harbour --output route.csv --plot route.svg
  tsp3opt solve stops.xlsx --router http://localhost:5000 --output route.xlsx --plot route.html
  tsp3opt solve stops.xlsx --matrix times.csv --unit min --output route.xlsx
  tsp3opt solve large.tsp --time-limit 10 --bound
  tsp3opt solve data/berlin.tsp --method exact --certificate berlin.proof
  tsp3opt solve data/berlin.tsp --method 3opt --top 5
  tsp3opt generate --n 100 --count 1000 --json | tsp3opt solve - --tsv";

const METHOD: &str = "Method";
const STOPPING: &str = "Stopping";
const THESIS: &str = "The thesis's methods";
const RESULTS: &str = "Results";

#[derive(clap::Args)]
#[command(after_help = FIRST_EXAMPLES, after_long_help = EXAMPLES)]
#[command(mut_args = help::lead_with(COMMON))]
pub struct Args {
    /// Stops or distances: CSV, workbook, TSPLIB, JSON, GPX, NumPy; or -
    ///
    /// The content tells the format. `-` is standard input, and several networks make a batch.
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// How to find the tour
    #[arg(long, value_name = "M", default_value = "auto", help_heading = METHOD)]
    method: MethodName,
    /// How hard the default method tries [default: normal, or all of --time-limit]
    #[arg(long, value_name = "E", help_heading = METHOD)]
    effort: Option<EffortName>,
    /// Start the first trial from the tour in this file
    #[arg(long, value_name = "TOUR", help_heading = METHOD)]
    pub initial: Option<PathBuf>,
    /// Fixes every random choice
    #[arg(long, value_name = "S", default_value_t = Options::DEFAULT_SEED, help_heading = METHOD)]
    seed: u64,
    /// How many threads to use; the answer is the same [default: all cores]
    #[arg(long, value_name = "N", value_parser = resources::threads, help_heading = METHOD)]
    pub threads: Option<NonZeroUsize>,

    /// Deliver the best tour after this long, reading included; in a batch, for each network
    #[arg(long, value_name = "SECONDS", value_parser = resources::seconds, help_heading = STOPPING)]
    #[arg(allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop the default method at a tour this short
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, help_heading = STOPPING)]
    target: Option<f64>,
    #[command(flatten)]
    rule: RuleArgs,
    /// How the rule estimates the probability of a miss [default: equal]
    #[arg(long, value_name = "HOW", help_heading = STOPPING)]
    estimate: Option<EstimateName>,
    /// Run exactly this many trials, whatever the rule says
    #[arg(long, value_name = "N", conflicts_with = "max_trials", help_heading = STOPPING)]
    trials: Option<NonZeroU64>,
    /// Give up on the rule after this many trials [default: a few seconds' counted work]
    #[arg(long, value_name = "N", help_heading = STOPPING)]
    max_trials: Option<NonZeroU64>,

    /// Run the thesis's own loops, not the pruned search that gives the same guarantee
    #[arg(long, help_heading = THESIS)]
    literal: bool,
    /// popt: the most links that one exchange replaces [default: 3]
    #[arg(long, help_heading = THESIS)]
    p: Option<usize>,
    /// popt: apply one test of each congruence class (section 2.4); implies --literal
    #[arg(long, help_heading = THESIS)]
    congruence: bool,
    /// accelerated: how many of the shortest links at each node to flag [default: 3]
    #[arg(long, value_name = "K", help_heading = THESIS)]
    flag: Option<usize>,
    /// accelerated: the skipping rule [default: inserted]
    #[arg(long, value_name = "RULE", help_heading = THESIS)]
    skip: Option<SkipName>,

    /// Print one JSON object for each network
    #[arg(long, help_heading = RESULTS)]
    pub json: bool,
    /// Print a header, then one tab-separated line for each network, without the tour
    #[arg(long, conflicts_with_all = ["json", "top"], help_heading = RESULTS)]
    pub tsv: bool,
    #[command(flatten)]
    pub output: output::Args,
    /// How often a regular --output file gets the best tour so far; less often if writing is slow
    #[arg(long, value_name = "SECONDS", default_value = "10", requires = "output")]
    #[arg(value_parser = resources::seconds, help_heading = RESULTS)]
    pub save_every: Duration,
    /// List K distinct tours, and how often each came up: with auto the K shortest up to 10
    /// nodes, and otherwise the shortest found
    #[arg(long, value_name = "K", help_heading = RESULTS)]
    top: Option<NonZeroUsize>,
    /// Work for a close lower bound, and so how far the tour can be from the optimum
    #[arg(long, help_heading = RESULTS)]
    bound: bool,
    /// Save the proof of optimality, if one is found, for `tsp3opt verify` to check
    #[arg(long, value_name = "PROOF", help_heading = RESULTS)]
    pub certificate: Option<PathBuf>,
    /// Show no progress or warnings, and of the report only the length
    #[arg(short, long, help_heading = RESULTS)]
    pub quiet: bool,

    #[command(flatten)]
    pub input: input::Args,
}

impl Args {
    /// All the files that are read.
    pub fn inputs(&self) -> Vec<&Path> {
        self.input.files(self.files.iter().chain(&self.initial))
    }

    /// The files that are written beside those of the tour.
    pub fn targets(&self) -> [output::Target<'_>; 2] {
        [("--certificate", self.certificate.as_deref()), self.input.roads.target()]
    }

    /// The options for every network. The deadline and the initial tour are left to the caller.
    pub fn options(&self) -> Result<Options, UsageError> {
        let flags = SolveFlags {
            method: Some(self.method),
            effort: self.effort,
            seed: Some(self.seed),
            target: self.target,
            goal: self.rule.goal,
            tolerance: self.rule.tolerance,
            estimate: self.estimate,
            trials: self.trials,
            max_trials: self.max_trials,
            literal: self.literal,
            p: self.p,
            congruence: self.congruence,
            flag: self.flag,
            skip: self.skip,
            top: self.top,
            bound: self.bound,
            certificate: self.certificate.is_some(),
        };
        let mut options = flags.options().map_err(|error| UsageError(error.to_string()))?;
        if self.tsv {
            options.top = 0;
        }
        Ok(options)
    }
}
