//! `tsp3opt count`: the exact counts of the thesis's chapter 2.

mod errata;
mod tables;
mod text;

use std::io::{self, BufWriter, Write};

use tsp3opt::front::{Row, count_record};

use super::exit::{Exit, UsageError};
use tables::Table;

const EXAMPLES: &str = "\
A p-tour differs from a given tour in exactly p links. A p-test cuts a tour into p segments and
rejoins them. Footnotes mark the values that Thompson's thesis prints differently.

Examples:
  tsp3opt count --n 10 --p 6
  tsp3opt count --n 12
  tsp3opt count --n 1000000 --p 200 --json
  tsp3opt count --table 2.5";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Number of nodes, from 3 to 10^12
    #[arg(long, required_unless_present = "table", help_heading = "What to count")]
    n: Option<u64>,
    /// Number of links exchanged, up to n and 1000 [default: a row for each p]
    #[arg(long, help_heading = "What to count")]
    p: Option<usize>,
    /// Count a tour and its inverse as two, as in Theorem 2.2
    #[arg(long, help_heading = "What to count")]
    directed: bool,
    /// Compute one of the thesis's Tables 2.3 to 2.12
    #[arg(
        long,
        value_name = "NUMBER",
        value_parser = Table::numbered,
        conflicts_with_all = ["n", "p", "directed"],
        help_heading = "What to count"
    )]
    table: Option<&'static Table>,
    /// Print a JSON object for each p or table entry, with counts as decimal strings
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let mut out = BufWriter::new(io::stdout().lock());
    match (args.table, args.n) {
        (Some(table), _) if args.json => table.write_json(&mut out)?,
        (Some(table), _) => table.write_text(&mut out)?,
        (None, n) => count(n.expect("clap requires --n or --table"), &args, &mut out)?,
    }
    out.flush()?;
    Ok(Exit::Done)
}

fn count(n: u64, args: &Args, out: &mut impl Write) -> anyhow::Result<()> {
    let rows =
        Row::asked(n, args.p, args.directed).map_err(|fault| UsageError(fault.to_string()))?;
    match args.p {
        _ if args.json => rows.iter().try_for_each(|row| {
            serde_json::to_writer(&mut *out, &count_record(row, 10)?)?;
            Ok(writeln!(out)?)
        }),
        Some(_) => text::write_one(&rows[0], out),
        None => Ok(text::write_rows(&rows, out)?),
    }
}
