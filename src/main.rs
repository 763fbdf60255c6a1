//! The `tsp3opt` command.

mod cli;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    keep_freed_memory();
    cli::exit::conclude(cli::Cli::parse().run())
}

/// glibc keeps twice as much free memory as the largest block it has seen freed. With less, each
/// small network of a batch fetches its pages from the kernel again, which costs 7 % of the time.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4 << 20)));
}
