//! The `tsp3opt` command.

mod cli;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    cli::memory::exit_when_exhausted();
    tsp3opt::front::keep_freed_blocks();
    cli::exit::conclude(cli::Cli::parse().run())
}
