//! The JSON lines of `solve`. Keys are only ever added.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use tsp3opt::network::{Distance, Network, Node};

use super::report::Report;

#[derive(Serialize)]
pub struct Record<'a> {
    name: &'a str,
    nodes: usize,
    input: &'a str,
    open: bool,
    method: &'static str,
    seed: u64,
    length: Distance,
    trials: u64,
    distinct: u64,
    stop: &'static str,
    miss_probability: Option<f64>,
    p_optimal: Option<usize>,
    optimal: bool,
    lower_bound: Option<Distance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof_note: Option<String>,
    seconds: f64,
    tour: Numbers<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tours: Option<Vec<Listed<'a>>>,
}

#[derive(Serialize)]
struct Listed<'a> {
    length: Distance,
    count: u64,
    tour: Numbers<'a>,
}

#[derive(Serialize)]
pub struct Failure<'a> {
    pub name: &'a str,
    pub error: &'a str,
}

/// A tour by the input's own numbers.
struct Numbers<'a>(&'a Network, &'a [Node]);

impl Serialize for Numbers<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|&node| self.0.number(node)))
    }
}

impl<'a> Record<'a> {
    pub fn new(report: &'a Report) -> Self {
        let Report { instance, options, solution, seconds } = report;
        let network = &instance.network;
        let in_order = |labels: &'a [String]| {
            solution.tour.iter().map(|node| labels[node.index()].as_str()).collect()
        };
        let listed = solution.tours.iter().map(|listed| Listed {
            length: listed.length,
            count: listed.count,
            tour: Numbers(network, &listed.tour),
        });
        Record {
            name: network.name(),
            nodes: network.size(),
            input: &instance.description,
            open: network.route().is_open(),
            method: options.method.name(),
            seed: options.seed,
            length: solution.length,
            trials: solution.trials,
            distinct: solution.distinct,
            stop: solution.stop.name(),
            miss_probability: solution.miss_probability,
            p_optimal: solution.p_optimal,
            optimal: solution.optimal,
            lower_bound: solution.lower_bound,
            proof_note: report.proof_note(),
            seconds: *seconds,
            tour: Numbers(network, &solution.tour),
            labels: network.labels().map(in_order),
            tours: (options.top > 0).then(|| listed.collect()),
        }
    }
}

pub fn write(out: &mut impl Write, line: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, line)?;
    writeln!(out)
}
