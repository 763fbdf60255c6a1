//! The command line: each subcommand parses its flags, calls the library and prints.

mod check;
mod completions;
mod count;
pub mod exit;
mod experiment;
mod generate;
mod help;
mod input;
mod logger;
pub mod memory;
mod monitor;
mod output;
mod resources;
mod roads;
mod rule;
mod signals;
mod solve;
mod tests;
mod tours;
mod verify;
mod warnings;
mod wording;

use clap::{ArgAction, CommandFactory, Parser, Subcommand};

use exit::Exit;

const EXAMPLES: &str = "\
Examples:
  tsp3opt solve berlin.tsp
  tsp3opt solve stops.xlsx --router http://localhost:5000 --start Depot --plot route.html
  tsp3opt check berlin.tsp berlin.tour --p 5
  tsp3opt count --n 10 --p 6";

/// Solve travelling salesman problems, say what is proved about the tour, and count p-tours
#[derive(Parser)]
#[command(name = "tsp3opt", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Log on standard error how the input is read and what the run is doing; -vv says more
    #[arg(short, long, global = true, action = ArgAction::Count, hide_short_help = true)]
    #[arg(help_heading = "Log")]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    /// Find a short tour, and say what is proved about it
    Solve(Box<solve::Args>),
    /// Prove a tour p-optimal, or show an exchange that shortens it
    Check(Box<check::Args>),
    /// Check a certificate that a tour is optimal
    Verify(Box<verify::Args>),
    /// Count p-tours, p-tests and their classes exactly
    Count(count::Args),
    /// List, count or explain strict p-tests
    Tests(tests::Args),
    /// List the p-tours of the tour (1 2 ... n)
    Tours(tours::Args),
    /// Evaluate the thesis's stopping rule
    Rule(rule::Args),
    /// Write seeded random networks
    Generate(generate::Args),
    /// Rerun the thesis's experiments, or merge their shards
    Experiment(Box<experiment::Args>),
    /// Print shell completions or the manual page
    Completions(completions::Args),
}

impl Cli {
    /// Exits if they are wrong, or ask for help.
    pub fn from_arguments() -> Self {
        Cli::try_parse().unwrap_or_else(|error| help::with_file_tip(error).exit())
    }

    pub fn run(self) -> anyhow::Result<Exit> {
        logger::start(self.verbose);
        match self.command {
            Command::Solve(args) => solve::run(*args),
            Command::Check(args) => check::run(*args),
            Command::Verify(args) => verify::run(*args),
            Command::Count(args) => count::run(args),
            Command::Tests(args) => tests::run(args),
            Command::Tours(args) => tours::run(args),
            Command::Rule(args) => rule::run(args),
            Command::Generate(args) => generate::run(args),
            Command::Experiment(args) => experiment::run(*args),
            Command::Completions(args) => completions::run(args, Cli::command()),
        }
    }
}
