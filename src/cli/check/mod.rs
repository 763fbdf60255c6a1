//! `tsp3opt check`: proves a given tour p-optimal, or shows an exchange that shortens it.

mod args;
mod json;
mod report;
mod text;

use std::io::{self, BufWriter, Write};
use std::time::Instant;

use anyhow::{Context, bail};
use tsp3opt::proof::{Checker, ProofError, Verdict};

use super::exit::{self, Exit, UsageError};
use super::input::{self, printable};
use super::monitor::Monitor;
use super::output::BareTour;
use super::{resources, signals, warnings};
pub use args::Args;
use report::Report;

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let mut started = Instant::now();
    let inputs = args.input.files([&args.file, &args.tour]);
    input::check_standard_input(&inputs)?;
    let roads = args.input.open_roads()?;
    resources::start_threads(args.threads)?;
    let stops = args.input.network(&args.file, args.output.needs_rows())?;
    warnings::print(stops.typed_warnings());
    args.output.check(&inputs, &[args.input.roads.target()], &stops)?;
    // A sheet that lists the stops in visiting order is known by their positions.
    let tour = input::tour(&args.tour, &stops)?;
    let instance = roads.measure_aloud(stops, &mut started, false)?;
    let tour_file = || printable(&args.tour.to_string_lossy()).into_owned();
    instance.network.length_of(tour.nodes()).with_context(tour_file)?;

    let options = args.options(started.elapsed());
    let checked = Checker::new(options).check(&instance.network, &tour, &Monitor::new(true));
    let check = match checked {
        Err(error @ (ProofError::TooManyTests(_) | ProofError::NotSymmetric)) => {
            bail!(UsageError(format!("{error}; the default method has no such limit")))
        }
        checked => checked?,
    };
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    let mut later_warnings = Vec::new();
    let report =
        Report { instance: &instance, tour, options, check, seconds, later_warnings: Vec::new() };
    let streets =
        roads.streets(&args.output, &instance, report.best().0.nodes(), false, &mut later_warnings);
    let report = Report { later_warnings, ..report };

    // The files come first, so that a closed pipe cannot lose them.
    let (best, length) = report.best();
    let bare = BareTour::new(&instance, best.nodes(), length);
    let saved = args.output.write(streets.drawn.as_ref().unwrap_or(&instance), best.nodes(), &bare);
    let exit = match report.check.verdict {
        Verdict::POptimal => Exit::Done,
        Verdict::Improvable(_) => Exit::Refuted,
        Verdict::Undecided if signals::interrupted() => Exit::Interrupted,
        Verdict::Undecided => Exit::Undecided,
    };
    saved.and(exit::despite_closed_pipe(print(&report, args.json)))?;
    streets.error.map_or(Ok(exit), |error| Err(error.into()))
}

fn print(report: &Report, as_json: bool) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if as_json { json::write(&mut out, report) } else { text::write(&mut out, report) }?;
    out.flush()
}
