//! A solved network, and the layouts it can be printed in.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anyhow::Context;
use tsp3opt::Observer;
use tsp3opt::formats::Instance;
use tsp3opt::solve::{Options, Solution, solve};

use super::{Args, json, text, tsv, wording};
use crate::cli::input::printable;

/// What it takes to measure and print a tour, for each node. The search ends that much early.
const DELIVERY_PER_NODE: Duration = Duration::from_nanos(100);

pub struct Report<'a> {
    pub instance: &'a Instance,
    pub options: Options,
    pub solution: Solution,
    pub seconds: f64,
}

impl<'a> Report<'a> {
    /// Solves the network. The time limit and the time reported count from `started`.
    pub fn solve(
        instance: &'a Instance,
        mut options: Options,
        started: Instant,
        time_limit: Option<Duration>,
        observer: &dyn Observer,
    ) -> anyhow::Result<Self> {
        let network = &instance.network;
        let delivery = DELIVERY_PER_NODE * network.size() as u32;
        options.deadline = time_limit.map(|limit| started + limit.saturating_sub(delivery));
        let solution = solve(network, &options, observer)
            .with_context(|| printable(network.name()).into_owned())?;
        let seconds = started.elapsed().as_micros() as f64 / 1e6;
        Ok(Report { instance, options, solution, seconds })
    }

    /// What "p-optimal" means here, if the network changes its meaning.
    pub fn proof_note(&self) -> Option<String> {
        self.solution.p_optimal.filter(|_| !self.solution.optimal)?;
        wording::proof_note(&self.instance.network)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Text(text::Look),
    Length,
    Json,
    Tsv,
}

impl Layout {
    pub fn of(args: &Args) -> Self {
        match args {
            Args { json: true, .. } => Layout::Json,
            Args { tsv: true, .. } => Layout::Tsv,
            Args { quiet: true, .. } => Layout::Length,
            _ => Layout::Text(text::Look {
                colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
                brief: io::stdout().is_terminal(),
            }),
        }
    }

    pub fn write_header(self, out: &mut impl Write) -> io::Result<()> {
        if self == Layout::Tsv { tsv::write_header(out) } else { Ok(()) }
    }

    pub fn write(self, out: &mut impl Write, report: &Report) -> io::Result<()> {
        match self {
            Layout::Text(look) => text::write(out, report, look),
            Layout::Length => writeln!(out, "{}", report.solution.length),
            Layout::Json => json::write(out, &json::Record::new(report)),
            Layout::Tsv => tsv::write(out, report),
        }
    }

    /// Keeps the place of a batch's network that has no tour.
    pub fn write_failure(self, out: &mut impl Write, name: &str, error: &str) -> io::Result<()> {
        match self {
            Layout::Text(_) => Ok(()),
            Layout::Length => writeln!(out, "error"),
            Layout::Json => json::write(out, &json::Failure { name, error }),
            Layout::Tsv => tsv::write_failure(out, name, error),
        }
    }
}
