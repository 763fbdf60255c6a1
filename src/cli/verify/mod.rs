//! `tsp3opt verify`: checks a certificate of optimality.

mod json;
mod report;
mod text;

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, bail};
use tsp3opt::network::Route;
use tsp3opt::verify::{Fault, verify, verify_stated_route};

use super::exit::{self, Exit};
use super::input::{self, printable};
use super::{help, output, signals, warnings};
use report::Report;

const AFTERWORD: &str = "\
Unless the flags or the file ask for a route, the certificate's own is checked and reported.

Exit status: 0 it holds, 1 a file cannot be read, 2 wrong usage, 3 it does not hold.

Examples:
  tsp3opt solve data/berlin.tsp --method exact --certificate berlin.proof
  tsp3opt verify data/berlin.tsp berlin.proof
  tsp3opt verify stops.csv route.proof --start Depot --end Harbour --json
  tsp3opt verify stops.csv route.proof --matrix roads.json";

#[derive(clap::Args)]
#[command(after_help = AFTERWORD, mut_args = help::lead_with(&[help::JSON]))]
pub struct Args {
    /// The network, or - for standard input
    file: PathBuf,
    /// The certificate, as `solve --certificate` writes it; or -
    proof: PathBuf,
    /// Print one JSON object
    #[arg(long, help_heading = "Results")]
    json: bool,
    #[command(flatten)]
    input: input::Args,
}

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let mut started = Instant::now();
    let inputs = args.input.files([&args.file, &args.proof]);
    input::check_standard_input(&inputs)?;
    let roads = args.input.open_roads()?;
    let stops = args.input.network(&args.file, false)?;
    warnings::print(stops.typed_warnings());
    output::check_targets(&[args.input.roads.target()], &inputs)?;
    let (text, file): (Box<dyn BufRead>, String) = if input::is_standard_input(&args.proof) {
        (Box::new(io::stdin().lock()), "stdin".into())
    } else {
        let file = printable(&args.proof.to_string_lossy()).into_owned();
        let opened = File::open(&args.proof).with_context(|| format!("{file}: cannot be read"))?;
        (Box::new(BufReader::new(opened)), file)
    };
    let instance = roads.measure_aloud(stops, &mut started, false)?;
    signals::release();
    let outcome = match instance.network.route() == Route::default() {
        true => verify_stated_route(&instance.network, text),
        false => verify(&instance.network, text),
    };
    let exit = match &outcome {
        Ok(_) => Exit::Done,
        Err(rejection) if rejection.fault == Fault::DoesNotHold => Exit::Refuted,
        Err(rejection) => bail!("{file}, {rejection}"),
    };
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    let report = Report { instance, file, outcome, seconds };
    exit::despite_closed_pipe(print(&report, args.json)).map(|()| exit)
}

fn print(report: &Report, as_json: bool) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if as_json { json::write(&mut out, report) } else { text::write(&mut out, report) }?;
    out.flush()
}
