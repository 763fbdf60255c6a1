//! Seeded random networks.
//!
//! Network k depends only on the kind, the size, the seed and k. It is made from ChaCha's raw
//! output by integer arithmetic, so no platform's floating point or sampling method can change it.
//!
//! ```
//! use tsp3opt::network::random::{Generator, Kind};
//!
//! let network = Generator::new(Kind::Uniform, 100, 7)?.network(1);
//! assert_eq!((network.name(), network.size()), ("uniform-n100-s7-1", 100));
//! # Ok::<(), tsp3opt::network::random::SizeError>(())
//! ```

use std::fmt;
use std::str::FromStr;

use rand::RngCore;
use serde::{Deserialize, Serialize};

use super::{MAX_MATRIX_NODES, MAX_NODES, Metric, Network};
use crate::seed::{self, Random};

/// Coordinates lie in `0..SIDE`, and matrix entries in `1..=SIDE`.
pub const SIDE: u64 = 1_000_000;

/// Networks draw from the last streams of a seed, since a solver's trials draw from the first.
const fn stream_of(index: u64) -> u64 {
    !index
}

/// A family of random networks. All are symmetric and have whole lengths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Points spread evenly over a square, with TSPLIB's `EUC_2D` lengths.
    #[default]
    Uniform,
    /// As `Uniform`, but in bell-shaped clusters round about √n / 2 random centres.
    Clustered,
    /// Independent, evenly spread lengths, which need not obey the triangle inequality.
    Matrix,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] = &[Kind::Uniform, Kind::Clustered, Kind::Matrix];

    /// The kind's name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Uniform => "uniform",
            Kind::Clustered => "clustered",
            Kind::Matrix => "matrix",
        }
    }

    fn max_nodes(self) -> usize {
        if self == Kind::Matrix { MAX_MATRIX_NODES } else { MAX_NODES }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is not a [`Kind`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a kind of random network")]
pub struct UnknownKind(String);

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(name: &str) -> Result<Self, UnknownKind> {
        let kind = Self::ALL.iter().find(|kind| kind.name() == name);
        kind.copied().ok_or_else(|| UnknownKind(name.to_owned()))
    }
}

/// A number of nodes that cannot be generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a {kind} network needs 3 ≤ n ≤ {}, not n = {nodes}", .kind.max_nodes())]
pub struct SizeError {
    kind: Kind,
    nodes: usize,
}

/// An endless numbered series of random networks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generator {
    kind: Kind,
    nodes: usize,
    seed: u64,
}

impl Generator {
    /// The series of this kind, size and seed.
    pub fn new(kind: Kind, nodes: usize, seed: u64) -> Result<Self, SizeError> {
        if (3..=kind.max_nodes()).contains(&nodes) {
            Ok(Self { kind, nodes, seed })
        } else {
            Err(SizeError { kind, nodes })
        }
    }

    /// The network numbered `index`. The commands number them from 1.
    pub fn network(&self, index: u64) -> Network {
        let Self { kind, nodes, seed } = *self;
        let random = &mut seed::stream(seed, stream_of(index));
        let in_plane = |places: Vec<Place>| {
            let points = places.into_iter().map(|[x, y]| [x as f64, y as f64, 0.0]);
            Network::from_points(Metric::RoundedEuclidean, points.collect())
        };
        let network = match kind {
            Kind::Uniform => in_plane(uniform(nodes, random)),
            Kind::Clustered => in_plane(clustered(nodes, random)),
            Kind::Matrix => Network::from_matrix(nodes, symmetric_matrix(nodes, random)),
        };
        network.expect("the size was checked").with_name(format!("{kind}-n{nodes}-s{seed}-{index}"))
    }
}

type Place = [u64; 2];

fn uniform(count: usize, random: &mut Random) -> Vec<Place> {
    (0..count).map(|_| [below(SIDE, random), below(SIDE, random)]).collect()
}

fn clustered(count: usize, random: &mut Random) -> Vec<Place> {
    let centres = uniform((count.isqrt() / 2).max(2), random);
    // A tenth of the typical distance between centres.
    let deviation = (SIDE * SIDE / centres.len() as u64).isqrt() / 10;
    let place = |_| {
        let centre = centres[below(centres.len() as u64, random) as usize];
        centre.map(|mean| bell_shaped(mean, deviation, random))
    };
    (0..count).map(place).collect()
}

/// A nearly normal coordinate within the square: twelve uniform draws have a variance of one.
fn bell_shaped(mean: u64, deviation: u64, random: &mut Random) -> u64 {
    loop {
        let sum: u64 = (0..12).map(|_| below(deviation + 1, random)).sum();
        if let Some(coordinate @ ..SIDE) = (mean + sum).checked_sub(6 * deviation) {
            return coordinate;
        }
    }
}

fn symmetric_matrix(size: usize, random: &mut Random) -> Vec<f64> {
    let mut lengths = vec![0.0; size * size];
    for row in 0..size {
        for column in 0..row {
            let length = (1 + below(SIDE, random)) as f64;
            lengths[row * size + column] = length;
            lengths[column * size + row] = length;
        }
    }
    lengths
}

/// A draw from `0..bound`. With bounds of a million or so, the bias is about 10⁻¹³.
fn below(bound: u64, random: &mut Random) -> u64 {
    ((u128::from(random.next_u64()) * u128::from(bound)) >> 64) as u64
}
