//! `tsp3opt verify`: checks a certificate of optimality.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, bail};
use serde::Serialize;
use tsp3opt::formats::Instance;
use tsp3opt::network::{Distance, Network, Node, Route};
use tsp3opt::verify::{Fault, Rejection, Verified, verify, verify_stated_route};

use super::exit::{self, Exit, UsageError};
use super::help;
use super::input::{self, printable};
use super::output::Numbers;
use super::wording::{MARGIN, name, write_tour};

const AFTERWORD: &str = "\
Unless the flags or the file ask for a route, the certificate's own is checked and reported.

Exit status: 0 it holds, 1 a file cannot be read, 2 wrong usage, 3 it does not hold.

Examples:
  tsp3opt solve data/berlin.tsp --method exact --certificate berlin.proof
  tsp3opt verify data/berlin.tsp berlin.proof
  tsp3opt verify stops.csv route.proof --start Depot --end Harbour --json";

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

struct Report {
    instance: Instance,
    /// The certificate's file.
    file: String,
    outcome: Result<Verified, Rejection>,
    seconds: f64,
}

pub fn run(args: Args) -> anyhow::Result<Exit> {
    let started = Instant::now();
    let is_piped = input::is_standard_input(&args.proof);
    if is_piped && input::is_standard_input(&args.file) {
        bail!(UsageError("standard input can be read only once".into()));
    }
    let instance = args.input.network(&args.file, false)?;
    instance.warnings.iter().for_each(|warning| exit::warn(warning));
    let (text, file): (Box<dyn BufRead>, String) = if is_piped {
        (Box::new(io::stdin().lock()), "stdin".into())
    } else {
        let file = printable(&args.proof.to_string_lossy()).into_owned();
        let opened = File::open(&args.proof).with_context(|| format!("{file}: cannot be read"))?;
        (Box::new(BufReader::new(opened)), file)
    };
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
    match print(&Report { instance, file, outcome, seconds }, args.json) {
        // The exit code is the verdict, even for a reader who stops early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(exit),
    }
}

fn print(report: &Report, as_json: bool) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if as_json { write_json(&mut out, report) } else { write_text(&mut out, report) }?;
    out.flush()
}

fn write_text(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { instance: Instance { network, description, .. }, file, outcome, seconds } = report;
    writeln!(out, "{}: {}", printable(network.name()), printable(description))?;
    let proved = match outcome {
        Ok(proved) => proved,
        Err(rejection) => {
            return writeln!(out, "{:MARGIN$}does not hold: {file}, {rejection}", "verdict");
        }
    };
    let verdict = match proved.share {
        None => "holds: the tour is optimal".into(),
        Some(share) => format!(
            "holds on rounded lengths: no tour is shorter by more than {} of the length",
            rounded_up(share)
        ),
    };
    let (cuts, subproblems) = (proved.cuts, proved.subproblems);
    let rows = [
        ("route", route(network, proved.route)),
        ("length", proved.length.to_string()),
        ("verdict", verdict),
        ("checked", format!("cuts: {cuts}, subproblems: {subproblems}, {seconds:.3} s")),
    ];
    rows.iter().try_for_each(|(heading, text)| writeln!(out, "{heading:MARGIN$}{text}"))?;
    let routed = network.clone().with_route(proved.route).map_err(io::Error::other)?;
    write_tour(out, &routed, proved.tour.nodes(), io::stdout().is_terminal())
}

fn route(network: &Network, route: Route) -> String {
    if !route.is_open() {
        return "closed".into();
    }
    let end = |node: Option<Node>| node.map_or("any node".into(), |node| name(network, node));
    let whose = if network.route() == route { "" } else { " (as the certificate states)" };
    format!("open, from {} to {}{whose}", end(route.start()), end(route.end()))
}

/// To two digits, and no less than it is.
fn rounded_up(share: f64) -> String {
    if share == 0.0 {
        return "0".into();
    }
    let unit = 10_f64.powf(share.log10().floor() - 1.0);
    format!("{:.1e}", (share / unit).ceil() * unit)
}

/// Keys are only ever added.
#[derive(Serialize)]
struct Record<'a> {
    name: &'a str,
    nodes: usize,
    holds: bool,
    seconds: f64,
    #[serde(flatten)]
    finding: Finding<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Finding<'a> {
    Holds {
        open: bool,
        start: Option<i64>,
        end: Option<i64>,
        length: Distance,
        lower_bound: Distance,
        share: Option<f64>,
        cuts: usize,
        subproblems: u64,
        tour: Numbers<'a>,
    },
    DoesNotHold {
        line: u64,
        cause: &'a str,
    },
}

fn write_json(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let network = &report.instance.network;
    let finding = match &report.outcome {
        Ok(proved) => Finding::Holds {
            open: proved.route.is_open(),
            start: proved.route.start().map(|node| network.number(node)),
            end: proved.route.end().map(|node| network.number(node)),
            length: proved.length,
            lower_bound: proved.lower_bound,
            share: proved.share,
            cuts: proved.cuts,
            subproblems: proved.subproblems,
            tour: Numbers(network, proved.tour.nodes()),
        },
        Err(Rejection { line, cause, .. }) => Finding::DoesNotHold { line: *line, cause },
    };
    let (name, nodes, holds) = (network.name(), network.size(), report.outcome.is_ok());
    let record = Record { name, nodes, holds, seconds: report.seconds, finding };
    serde_json::to_writer(&mut *out, &record)?;
    writeln!(out)
}
