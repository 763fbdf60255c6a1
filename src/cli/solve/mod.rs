//! `tsp3opt solve`: one network with every thread, or a batch with a network to each.

mod args;
mod batch;
mod certificate;
mod checkpoint;
mod json;
mod layout;
mod report;
mod stream;
mod text;
mod tsv;

use std::io::{self, BufWriter, Write};
use std::time::Instant;

use anyhow::{Context, bail};
use tsp3opt::solve::{Options, Stop};
use tsp3opt::tour::Tour;
use tsp3opt::{Observer, front};

use super::exit::{self, Exit, UsageError};
use super::input::{self, Pending};
use super::monitor::Monitor;
use super::roads::Roads;
use super::{resources, signals, warnings};
pub use args::Args;
use checkpoint::Checkpoints;
use layout::Layout;
use report::Report;
use stream::Networks;

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let started = Instant::now();
    let options = args.options()?;
    input::check_standard_input(&args.inputs())?;
    let roads = args.input.open_roads()?;
    resources::start_threads(args.threads)?;

    let (reading, keep_rows) = (args.input.clone(), args.output.needs_rows());
    let files = args.files.clone().into_iter();
    let mut networks = files.flat_map(move |path| reading.networks(&path, keep_rows));
    let first = networks.next().context("there is no network to solve")?;
    let needs_one = args.output.is_wanted()
        || args.initial.is_some()
        || args.targets().iter().any(|(_, path)| path.is_some());
    let rest: Networks = match &args.files[..] {
        [path] => match stream::rest(networks, !needs_one && !path.is_file())? {
            Some(rest) => rest,
            None => return solve_one(&args, options, &roads, first, started),
        },
        _ => Box::new(networks),
    };
    if needs_one {
        let fault = "--output, --plot, --initial, --certificate and --save-matrix are for one \
                     network; for a batch, redirect --json or --tsv to a file";
        bail!(UsageError(fault.into()));
    }
    batch::run(&args, options, roads, std::iter::once(first).chain(rest))
}

fn solve_one(
    args: &Args,
    mut options: Options,
    roads: &Roads,
    pending: Pending,
    mut started: Instant,
) -> anyhow::Result<Exit> {
    let stops = pending.load()?;
    if !args.quiet {
        warnings::print(stops.typed_warnings());
    }
    args.output.check(&args.inputs(), &args.targets(), &stops)?;
    let initial = args.initial.as_deref().map(|path| input::tour(path, &stops)).transpose()?;
    let mut instance = roads.measure_aloud(stops, &mut started, args.quiet)?;
    if let Some(tour) = initial.map(Tour::into_nodes) {
        if let Some(warning) = front::initial_tour_warning(&instance.network, &tour) {
            if !args.quiet {
                exit::warn(&warning.to_string());
            }
            instance.warn(warning);
        }
        options.initial = Some(tour);
    }

    let (monitor, method) = (Monitor::new(!args.quiet), options.method);
    let checkpoints = Checkpoints::new(args, &instance, &monitor, started);
    let observer: &dyn Observer = checkpoints.as_ref().map_or(&monitor, |saving| saving);
    let saving = args.output.time_to_save(&instance);
    options.deadline =
        args.time_limit.map(|limit| front::deadline(started, limit, saving, &instance.network));
    let solved = Report::solve(&instance, options, started, observer);
    let mut later_warnings = Vec::from_iter(checkpoints.and_then(Checkpoints::into_warning));
    drop(monitor);
    let solution = solved.as_ref().ok().map(|report| &report.solution);
    let (certificate, certified) = args
        .certificate
        .as_deref()
        .map(|path| certificate::save(path, solution, method, &mut later_warnings))
        .unzip();
    let mut report = match solved {
        Ok(report) => Report { certificate, later_warnings, ..report },
        Err(error) => {
            exit::complain(&error);
            return Ok(if signals::interrupted() { Exit::Interrupted } else { Exit::Failed });
        }
    };

    let tour = &report.solution.tour;
    let streets =
        roads.streets(&args.output, &instance, tour, args.quiet, &mut report.later_warnings);

    // The files come first, so that a closed pipe cannot lose them, nor a full disk the report.
    let saved = args.output.write(
        streets.drawn.as_ref().unwrap_or(&instance),
        tour,
        &json::Record::new(&report),
    );
    let printed = print(&report, Layout::of(args));
    saved?;
    exit::despite_closed_pipe(certified.unwrap_or(Ok(())))?;
    exit::despite_closed_pipe(printed)?;
    match streets.error {
        _ if report.solution.stop == Stop::Interrupt => Ok(Exit::Interrupted),
        Some(error) => Err(error.into()),
        None => Ok(Exit::Done),
    }
}

fn print(report: &Report, layout: Layout) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    layout.write_header(&mut out)?;
    layout.write(&mut out, report)?;
    out.flush()
}
