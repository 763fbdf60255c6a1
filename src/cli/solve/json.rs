//! The JSON lines of `solve`. Keys are only ever added.

use std::io::{self, Write};

use serde::Serialize;
use tsp3opt::front::WarningRecord;
use tsp3opt::network::{Distance, Network, Node, Withheld};
use tsp3opt::proof::Unproved;

use super::certificate::Saved;
use super::report::Report;
use crate::cli::output::{Numbers, Travelled, Walk};
use crate::cli::warnings;

#[derive(Serialize)]
pub struct Record<'a> {
    name: &'a str,
    nodes: usize,
    input: &'a str,
    open: bool,
    method: &'static str,
    seed: u64,
    length: Distance,
    #[serde(flatten)]
    travelled: Option<Travelled>,
    trials: u64,
    distinct: u64,
    stop: &'static str,
    miss_probability: Option<f64>,
    p_optimal: Option<usize>,
    optimal: bool,
    within: Option<f64>,
    lower_bound: Option<Distance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof_note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    withheld: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unproved: Option<&'static str>,
    /// Absent unless asked for, and null if none was written.
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<Option<&'a str>>,
    seconds: f64,
    tour: Numbers<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<&'a str>>,
    #[serde(flatten)]
    walk: Option<Walk<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tours: Option<Vec<Listed<'a>>>,
    warnings: Vec<WarningRecord<'a>>,
}

#[derive(Serialize)]
struct Listed<'a> {
    length: Distance,
    #[serde(flatten)]
    travelled: Option<Travelled>,
    count: u64,
    tour: Numbers<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<&'a str>>,
    #[serde(flatten)]
    walk: Option<Walk<'a>>,
}

#[derive(Serialize)]
pub struct Failure<'a> {
    pub name: &'a str,
    pub error: &'a str,
    pub warnings: Vec<WarningRecord<'a>>,
}

impl<'a> Record<'a> {
    pub fn new(report: &'a Report) -> Self {
        let Report { instance, options, solution, seconds, certificate, later_warnings } = report;
        let network = &instance.network;
        let listed = solution.tours.iter().map(|listed| Listed {
            length: listed.length,
            travelled: Travelled::of(instance, &listed.tour),
            count: listed.count,
            tour: Numbers(network, &listed.tour),
            labels: labels(network, &listed.tour),
            walk: Walk::of(instance, &listed.tour),
        });
        Record {
            name: network.name(),
            nodes: network.size(),
            input: &instance.description,
            open: network.route().is_open(),
            method: options.method.name(),
            seed: options.seed,
            length: solution.length,
            travelled: Travelled::of(instance, &solution.tour),
            trials: solution.trials,
            distinct: solution.distinct,
            stop: solution.stop.name(),
            miss_probability: solution.miss_probability,
            p_optimal: solution.p_optimal,
            optimal: solution.optimal,
            within: solution.within,
            lower_bound: solution.lower_bound,
            proof_note: report.proof_note(),
            withheld: solution.withheld.map(Withheld::name),
            unproved: solution.unproved.map(Unproved::name),
            certificate: certificate.as_ref().map(Saved::file),
            seconds: *seconds,
            tour: Numbers(network, &solution.tour),
            labels: labels(network, &solution.tour),
            walk: Walk::of(instance, &solution.tour),
            tours: (options.top > 0).then(|| listed.collect()),
            warnings: warnings::records(instance, later_warnings),
        }
    }
}

/// The names in visiting order, if the nodes have names.
fn labels<'a>(network: &'a Network, tour: &[Node]) -> Option<Vec<&'a str>> {
    let labels = network.labels()?;
    Some(tour.iter().map(|node| labels[node.index()].as_str()).collect())
}

pub fn write(out: &mut impl Write, line: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, line)?;
    writeln!(out)
}
