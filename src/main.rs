//! The `tsp3opt` command.

mod cli;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::memory::exit_when_exhausted();
    tsp3opt::front::keep_freed_blocks();
    cli::exit::conclude(cli::Cli::from_arguments().run())
}
