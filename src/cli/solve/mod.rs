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
use tsp3opt::{Observer, front};

use super::exit::{self, Exit, UsageError};
use super::input::{self, Pending};
use super::monitor::Monitor;
use super::{resources, signals, warnings};
pub use args::Args;
use checkpoint::Checkpoints;
use layout::Layout;
use report::Report;
use stream::Networks;

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let started = Instant::now();
    let options = args.options()?;
    let inputs = args.files.iter().chain(&args.initial);
    if inputs.filter(|path| input::is_standard_input(path)).count() > 1 {
        bail!(UsageError("standard input can be read only once".into()));
    }
    resources::start_threads(args.threads)?;

    let (reading, keep_rows) = (args.input.clone(), args.output.needs_rows());
    let files = args.files.clone().into_iter();
    let mut networks = files.flat_map(move |path| reading.networks(&path, keep_rows));
    let first = networks.next().context("there is no network to solve")?;
    let needs_one = args.output.is_wanted() || args.initial.is_some() || args.certificate.is_some();
    let rest: Networks = match &args.files[..] {
        [path] => match stream::rest(networks, !needs_one && !path.is_file())? {
            Some(rest) => rest,
            None => return solve_one(&args, options, first, started),
        },
        _ => Box::new(networks),
    };
    if needs_one {
        let fault = "--output, --plot, --initial and --certificate are for one network; for a \
                     batch, redirect --json or --tsv to a file";
        bail!(UsageError(fault.into()));
    }
    batch::run(&args, options, std::iter::once(first).chain(rest))
}

fn solve_one(
    args: &Args,
    mut options: Options,
    pending: Pending,
    started: Instant,
) -> anyhow::Result<Exit> {
    let mut instance = pending.load()?;
    if !args.quiet {
        warnings::print(instance.typed_warnings());
    }
    args.output.check(args.files.iter().chain(&args.initial), &instance)?;
    if let Some(path) = &args.certificate {
        args.output.check_beside("--certificate", path, args.files.iter().chain(&args.initial))?;
    }
    if let Some(path) = &args.initial {
        let tour = input::tour(path, &instance)?.into_nodes();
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
    let report = match solved {
        Ok(report) => Report { certificate, later_warnings, ..report },
        Err(error) => {
            exit::complain(&error);
            return Ok(if signals::interrupted() { Exit::Interrupted } else { Exit::Failed });
        }
    };

    // The files come first, so that a closed pipe cannot lose them, nor a full disk the report.
    let saved = args.output.write(&instance, &report.solution.tour, &json::Record::new(&report));
    let printed = print(&report, Layout::of(args));
    saved?;
    exit::despite_closed_pipe(certified.unwrap_or(Ok(())))?;
    exit::despite_closed_pipe(printed)?;
    Ok(if report.solution.stop == Stop::Interrupt { Exit::Interrupted } else { Exit::Done })
}

fn print(report: &Report, layout: Layout) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    layout.write_header(&mut out)?;
    layout.write(&mut out, report)?;
    out.flush()
}
