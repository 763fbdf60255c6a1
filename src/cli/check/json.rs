//! The JSON of `check`. Keys are only ever added.

use std::io::{self, Write};

use serde::Serialize;
use tsp3opt::front::{WarningRecord, proof_note};
use tsp3opt::input::Instance;
use tsp3opt::network::{Distance, Network, Node, Withheld};
use tsp3opt::proof::{Improvement, Verdict};

use super::report::{Report, Trials};
use crate::cli::output::{Travelled, Walk};
use crate::cli::warnings;

#[derive(Serialize)]
struct Record<'a> {
    name: &'a str,
    nodes: usize,
    method: &'static str,
    length: Distance,
    #[serde(flatten)]
    travelled: Option<Travelled>,
    p: usize,
    p_optimal: Option<bool>,
    p_proved: Option<usize>,
    optimal: bool,
    within: Option<f64>,
    lower_bound: Option<Distance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof_note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    withheld: Option<&'static str>,
    trials: Option<u64>,
    /// A decimal string, since it outgrows every JSON reader's numbers.
    enumeration_trials: Option<String>,
    seconds: f64,
    improvement: Option<Exchange<'a>>,
    warnings: Vec<WarningRecord<'a>>,
}

#[derive(Serialize)]
struct Exchange<'a> {
    gain: Distance,
    deleted: Vec<[i64; 2]>,
    inserted: Vec<[i64; 2]>,
    length: Distance,
    #[serde(flatten)]
    travelled: Option<Travelled>,
    tour: Vec<i64>,
    #[serde(flatten)]
    walk: Option<Walk<'a>>,
}

impl<'a> Exchange<'a> {
    fn new(instance: &'a Instance, improvement: &Improvement) -> Self {
        let network = &instance.network;
        let links = |links: &[(Node, Node)]| {
            links.iter().map(|&(a, b)| [network.number(a), network.number(b)]).collect()
        };
        Exchange {
            gain: improvement.gain,
            deleted: links(&improvement.deleted),
            inserted: links(&improvement.inserted),
            length: improvement.length,
            travelled: Travelled::of(instance, improvement.tour.nodes()),
            tour: numbers(network, improvement.tour.nodes()),
            walk: Walk::of(instance, improvement.tour.nodes()),
        }
    }
}

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let (network, check) = (&report.instance.network, &report.check);
    let (p_optimal, improvement) = match &check.verdict {
        Verdict::POptimal => (Some(true), None),
        Verdict::Improvable(found) => (Some(false), Some(Exchange::new(report.instance, found))),
        Verdict::Undecided => (None, None),
    };
    let record = Record {
        name: network.name(),
        nodes: network.size(),
        method: report.method(),
        length: check.length,
        travelled: Travelled::of(report.instance, report.tour.nodes()),
        p: report.options.p,
        p_optimal,
        p_proved: check.p_proved,
        optimal: check.optimal,
        within: check.within,
        lower_bound: check.lower_bound,
        proof_note: proof_note(network),
        withheld: check.withheld.map(Withheld::name),
        trials: check.trials,
        enumeration_trials: match report.enumeration(report.options.p) {
            Some(Trials::Exactly(trials)) => Some(trials.to_string()),
            _ => None,
        },
        seconds: report.seconds,
        improvement,
        warnings: warnings::records(report.instance, &report.later_warnings),
    };
    serde_json::to_writer(&mut *out, &record)?;
    writeln!(out)
}

fn numbers(network: &Network, order: &[Node]) -> Vec<i64> {
    order.iter().map(|&node| network.number(node)).collect()
}
