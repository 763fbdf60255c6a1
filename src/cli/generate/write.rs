//! A generated network as TSPLIB or as a JSON line. Its numbers are whole and its points planar.

use std::io::{self, Write};

use serde::Serialize;
use tsp3opt::network::random::Kind;
use tsp3opt::network::{Network, Node};
use tsp3opt::output::write_tsplib;

/// Raised whenever the same parameters would give another network.
const VERSION: u32 = 1;

/// What makes the network again, together with its size.
#[derive(Clone, Copy, Serialize)]
pub struct Origin {
    pub kind: Kind,
    pub seed: u64,
    pub index: u64,
}

#[derive(Serialize)]
struct Line<'a> {
    name: &'a str,
    version: u32,
    n: usize,
    #[serde(flatten)]
    origin: Origin,
    #[serde(flatten)]
    lengths: Lengths,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Lengths {
    Plane { metric: &'static str, points: Vec<[u32; 2]> },
    Matrix { matrix: Vec<Vec<u32>> },
}

impl Lengths {
    fn of(network: &Network) -> Self {
        if let Some((_, points)) = network.points() {
            let points = points.iter().map(|&[x, y, _]| [x as u32, y as u32]).collect();
            return Self::Plane { metric: "EUC_2D", points };
        }
        let nodes = || Node::all(network.size());
        let entry = |from, to| match network.distance(from, to) {
            Some(distance) if from != to => distance.as_f64() as u32,
            _ => 0,
        };
        let row = |from| nodes().map(|to| entry(from, to)).collect();
        Self::Matrix { matrix: nodes().map(row).collect() }
    }
}

pub fn json_line(network: &Network, origin: Origin, out: &mut dyn Write) -> io::Result<()> {
    let (name, n, lengths) = (network.name(), network.size(), Lengths::of(network));
    serde_json::to_writer(&mut *out, &Line { name, version: VERSION, n, origin, lengths })?;
    writeln!(out)
}

pub fn tsplib(network: &Network, origin: Origin, out: &mut dyn Write) -> io::Result<()> {
    let (Origin { kind, seed, index }, n) = (origin, network.size());
    let comment =
        format!("network {index} of tsp3opt generate --kind {kind} --n {n} --seed {seed}");
    write_tsplib(out, network, &comment)
}
