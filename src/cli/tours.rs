//! `tsp3opt tours`: streams the p-tours of (1 2 … n).

use std::io::{self, BufWriter, Write};

use tsp3opt::combinatorics::{Counts, Direction};
use tsp3opt::ptest::{Enumeration, PTours};

use super::exit::{Exit, UsageError};

const EXAMPLES: &str = "\
A p-tour differs from (1 2 ... n) in exactly p links. Each is printed once, unless one of the
thesis's enumerations is chosen: those repeat some tours and include some that differ in fewer links.

Examples:
  tsp3opt tours --n 6 --p 3
  tsp3opt tours --n 8 --p 4 --constructive --count
  tsp3opt tours --n 100 --p 8 --json | head";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Number of nodes, from 3 to 1000000
    #[arg(long, help_heading = "What to list")]
    n: u64,
    /// Number of links exchanged, up to n and 16
    #[arg(long, help_heading = "What to list")]
    p: usize,
    /// Apply every strict test to every partition (section 2.3)
    #[arg(long, conflicts_with = "congruence", help_heading = "What to list")]
    constructive: bool,
    /// Apply one test of each class to every rotation of every partition (section 2.4)
    #[arg(long, help_heading = "What to list")]
    congruence: bool,
    /// Print only the number of tours; the limits are then those of `count`
    #[arg(long, help_heading = "Output")]
    count: bool,
    /// Print a JSON object for each tour
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let enumeration = match args {
        Args { constructive: true, .. } => Enumeration::Constructive,
        Args { congruence: true, .. } => Enumeration::Congruence,
        _ => Enumeration::Distinct,
    };
    let mut out = BufWriter::new(io::stdout().lock());
    if args.count {
        let counts = Counts::new(args.n, args.p, Direction::Undirected)
            .map_err(|error| UsageError(error.to_string()))?;
        let count = match enumeration {
            Enumeration::Distinct => counts.tours.distinct,
            Enumeration::Constructive => counts.tours.constructive,
            Enumeration::Congruence => counts.tours.congruence,
        };
        writeln!(out, "{count}")?;
    } else {
        let tours = PTours::new(args.n, args.p, enumeration)
            .map_err(|error| UsageError(error.to_string()))?;
        let punctuation = if args.json { ["{\"tour\":[", ",", "]}\n"] } else { ["(", " ", ")\n"] };
        tours.try_for_each(|tour| write_tour(tour, punctuation, &mut out))?;
    }
    out.flush()?;
    Ok(Exit::Done)
}

fn write_tour(
    tour: &[u32],
    [open, between, close]: [&str; 3],
    out: &mut impl Write,
) -> io::Result<()> {
    for (place, node) in tour.iter().enumerate() {
        out.write_all(if place == 0 { open } else { between }.as_bytes())?;
        // serde_json prints integers several times faster than `write!`.
        serde_json::to_writer(&mut *out, node)?;
    }
    out.write_all(close.as_bytes())
}
