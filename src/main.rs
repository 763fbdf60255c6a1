//! The `tsp3opt` command.

mod cli;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    cli::exit::conclude(cli::Cli::parse().run())
}
