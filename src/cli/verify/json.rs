//! The JSON line of `verify`.

use std::io::{self, Write};

use serde::Serialize;
use tsp3opt::front::WarningRecord;
use tsp3opt::network::Distance;
use tsp3opt::verify::Rejection;

use super::report::Report;
use crate::cli::output::{Numbers, Travelled};
use crate::cli::warnings;

/// Keys are only ever added.
#[derive(Serialize)]
struct Record<'a> {
    name: &'a str,
    nodes: usize,
    holds: bool,
    seconds: f64,
    #[serde(flatten)]
    verdict: Verdict<'a>,
    warnings: Vec<WarningRecord<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Verdict<'a> {
    Holds {
        open: bool,
        start: Option<i64>,
        end: Option<i64>,
        length: Distance,
        #[serde(flatten)]
        travelled: Option<Travelled>,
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

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let network = &report.instance.network;
    let verdict = match &report.outcome {
        Ok(proved) => Verdict::Holds {
            open: proved.route.is_open(),
            start: proved.route.start().map(|node| network.number(node)),
            end: proved.route.end().map(|node| network.number(node)),
            length: proved.length,
            travelled: Travelled::of(&report.routed(proved.route), proved.tour.nodes()),
            lower_bound: proved.lower_bound,
            share: proved.share,
            cuts: proved.cuts,
            subproblems: proved.subproblems,
            tour: Numbers(network, proved.tour.nodes()),
        },
        Err(Rejection { line, cause, .. }) => Verdict::DoesNotHold { line: *line, cause },
    };
    let (name, nodes, holds) = (network.name(), network.size(), report.outcome.is_ok());
    let warnings = warnings::records(&report.instance, &[]);
    let record = Record { name, nodes, holds, seconds: report.seconds, verdict, warnings };
    serde_json::to_writer(&mut *out, &record)?;
    writeln!(out)
}
