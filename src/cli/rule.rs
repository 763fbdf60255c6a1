//! `tsp3opt rule`: evaluates the stopping rule of section 3.2.

use std::io::{self, Write};

use clap::value_parser;
use serde::Serialize;
use tsp3opt::front::{self, GoalName};
use tsp3opt::solve::{Goal, Rule};

use super::exit::{Exit, UsageError};
use super::wording::three_digits;

const EXAMPLES: &str = "\
With --distinct alone it gives the trials needed, with --trials alone the most distinct tours at
which they are enough, with both the probability of a miss, and with neither the thesis's table.

Examples:
  tsp3opt rule
  tsp3opt rule --distinct 4 --goal all
  tsp3opt rule --distinct 12 --trials 100 --json";

const CAVEAT: &str =
    "The probability is the thesis's estimate, for equally likely tours, and not a guarantee.";
/// The thesis tabulates μ(ν) up to this ν.
const TABLE_ROWS: u64 = 8;
/// Counts up to this keep μ(ν) exact in floating point.
const MOST: u64 = 1_000_000_000_000;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How many distinct tours have come up
    #[arg(long, value_name = "NU", value_parser = value_parser!(u64).range(1..=MOST))]
    #[arg(help_heading = "Sample")]
    distinct: Option<u64>,
    /// How many trials have been run
    #[arg(long, value_name = "MU", value_parser = value_parser!(u64).range(1..=MOST))]
    #[arg(help_heading = "Sample")]
    trials: Option<u64>,
    #[command(flatten)]
    rule: RuleArgs,
    /// Print a JSON object for each row
    #[arg(long, help_heading = "Output")]
    json: bool,
}

/// The flags that choose a rule, here and in `solve`.
#[derive(clap::Args)]
pub struct RuleArgs {
    /// What the trials should find [default: optimum]
    #[arg(long, value_name = "G", help_heading = "Stopping")]
    pub goal: Option<GoalName>,
    /// The estimated probability of a miss that is accepted [default: 0.001]
    #[arg(long, value_name = "T", allow_negative_numbers = true, help_heading = "Stopping")]
    pub tolerance: Option<f64>,
}

impl RuleArgs {
    pub fn rule(&self) -> Result<Rule, UsageError> {
        front::rule(self.goal, self.tolerance).map_err(|error| UsageError(error.to_string()))
    }
}

#[derive(Serialize)]
struct Row {
    distinct: u64,
    trials: u64,
    miss_probability: f64,
    goal: &'static str,
    tolerance: f64,
    trials_needed: u64,
    met: bool,
}

impl Row {
    fn new(rule: Rule, distinct: u64, trials: Option<u64>) -> Self {
        let trials_needed = rule.trials_needed(distinct);
        let trials = trials.unwrap_or(trials_needed);
        Row {
            distinct,
            trials,
            miss_probability: rule.miss_probability(distinct, trials),
            goal: rule.goal().name(),
            tolerance: rule.tolerance(),
            trials_needed,
            met: rule.is_met(distinct, trials),
        }
    }
}

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let rule = args.rule.rule()?;
    let distinct = match (args.distinct, args.trials) {
        (Some(distinct), Some(trials)) if distinct > trials => {
            let fault = format!("{trials} trials cannot give {distinct} distinct tours");
            return Err(UsageError(fault).into());
        }
        (Some(distinct), _) => distinct..=distinct,
        (None, Some(trials)) => {
            let most = rule.most_distinct(trials).max(1);
            most..=most
        }
        (None, None) => 1..=TABLE_ROWS,
    };
    let rows: Vec<Row> = distinct.map(|distinct| Row::new(rule, distinct, args.trials)).collect();
    let mut out = io::stdout().lock();
    if args.json {
        for row in &rows {
            writeln!(out, "{}", serde_json::to_string(row)?)?;
        }
    } else {
        write_table(&mut out, rule, &rows)?;
    }
    Ok(Exit::Done)
}

fn write_table(out: &mut impl Write, rule: Rule, rows: &[Row]) -> io::Result<()> {
    let inequality = if rule.goal() == Goal::All { "(3.1)" } else { "(3.2)" };
    let (goal, tolerance) = (rule.goal().name(), three_digits(rule.tolerance()));
    writeln!(out, "Inequality {inequality}: goal {goal}, tolerance {tolerance}\n")?;
    writeln!(out, "distinct  trials  miss probability")?;
    for row in rows {
        let remark = match row.distinct {
            _ if !row.met => format!("not met: {} trials are needed", row.trials_needed),
            _ if row.trials > row.trials_needed => format!("met at {} trials", row.trials_needed),
            2 if rule == Rule::default() => "the thesis prints 17".into(),
            3 if rule == Rule::default() => "the thesis prints 24".into(),
            _ => String::new(),
        };
        let miss = three_digits(row.miss_probability);
        let line = format!("{:>8}  {:>6}  {miss:<16}  {remark}", row.distinct, row.trials);
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out, "\n{CAVEAT}")
}
