//! OSRM's table service, asked in blocks.

use std::ops::Range;

use serde::Deserialize;

use super::connection::Request;
use super::error::Fault;
use super::position::{Position, Waypoint, listed, metres_between};
use super::queue::{Job, pieces};
use crate::network::{MAX_MATRIX_NODES, NetworkError};

/// The side of the largest block that a server answers by default. Its URL has under 6,000 bytes,
/// where web servers commonly allow 8,192.
pub const LARGEST_BLOCK: usize = 100;
/// Room for a reply that is indented and has hints.
const BYTES_PER_CELL: u64 = 200;
const SPARE_BYTES: u64 = 2_000_000;

/// The fastest routes between all pairs of stops. Rows are from and columns to, as
/// [`Network::from_matrix`](crate::Network::from_matrix) takes them, and infinity is no route.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// In seconds.
    pub durations: Vec<f64>,
    /// In metres. Old servers have none.
    pub distances: Option<Vec<f64>>,
    /// How many metres each stop was moved to reach a road.
    pub moved: Vec<f64>,
}

pub struct Block {
    sources: Range<usize>,
    destinations: Range<usize>,
}

impl Block {
    pub fn whole(stops: usize) -> Self {
        Block { sources: 0..stops, destinations: 0..stops }
    }

    /// Whether one list of stops serves both sides. A request must have two.
    fn is_diagonal(&self) -> bool {
        self.sources == self.destinations && self.sources.len() > 1
    }

    /// The stops, as the request lists them.
    fn stops(&self) -> impl Iterator<Item = usize> {
        self.sources.clone().chain(self.destinations.clone().filter(|_| !self.is_diagonal()))
    }
}

type Rows = Vec<Vec<Option<f64>>>;

#[derive(Deserialize)]
pub struct Reply {
    durations: Rows,
    distances: Option<Rows>,
    #[serde(default)]
    sources: Vec<Waypoint>,
    #[serde(default)]
    destinations: Vec<Waypoint>,
}

pub struct TableJob<'a> {
    stops: &'a [Position],
    /// Where each is on its road.
    snapped: Vec<Position>,
    durations: Vec<f64>,
    distances: Option<Vec<f64>>,
}

impl<'a> TableJob<'a> {
    pub fn new(stops: &'a [Position], with_distances: bool) -> Result<Self, NetworkError> {
        if stops.len() > MAX_MATRIX_NODES {
            return Err(NetworkError::TooManyNodes { nodes: stops.len(), limit: MAX_MATRIX_NODES });
        }
        let empty = || {
            let (mut cells, count) = (Vec::new(), stops.len().pow(2));
            let bytes = count * size_of::<f64>();
            cells.try_reserve_exact(count).map_err(|_| NetworkError::OutOfMemory { bytes })?;
            Ok::<_, NetworkError>(cells)
        };
        let (durations, distances) = (empty()?, with_distances.then(empty).transpose()?);
        Ok(TableJob { stops, snapped: stops.to_vec(), durations, distances })
    }

    /// Between stops that are close together, OSRM's sums can fall below zero. Such a time counts
    /// as none, and such a distance as the straight line.
    pub fn finish(self) -> Table {
        let TableJob { stops, snapped, mut durations, mut distances } = self;
        durations.iter_mut().for_each(|seconds| *seconds = seconds.max(0.0));
        for (cell, metres) in
            distances.iter_mut().flatten().enumerate().filter(|cell| *cell.1 < 0.0)
        {
            let [from, to] = [cell / stops.len(), cell % stops.len()].map(|stop| snapped[stop]);
            *metres = to_tenths(metres_between(from, to));
        }
        let moved =
            stops.iter().zip(snapped).map(|(&stop, road)| to_tenths(metres_between(stop, road)));
        Table { durations, distances, moved: moved.collect() }
    }
}

impl Job for TableJob<'_> {
    type Part = Block;
    type Reply = Reply;
    const STAGE: &'static str = "road table";

    fn size(block: &Block) -> usize {
        block.sources.len().max(block.destinations.len())
    }

    fn split(block: Block, side: usize) -> Vec<Block> {
        let columns = pieces(block.destinations, side);
        let row = |sources: Range<usize>| {
            columns
                .iter()
                .cloned()
                .map(move |destinations| Block { sources: sources.clone(), destinations })
        };
        pieces(block.sources, side).into_iter().flat_map(row).collect()
    }

    fn share(&self, block: &Block) -> f64 {
        (block.sources.len() * block.destinations.len()) as f64 / self.stops.len().pow(2) as f64
    }

    fn request(&self, block: &Block) -> Request {
        let (rows, columns) = (block.sources.len(), block.destinations.len());
        let annotations = if self.distances.is_some() { "duration,distance" } else { "duration" };
        let mut options = format!("annotations={annotations}&generate_hints=false");
        if !block.is_diagonal() {
            let [sources, destinations] = [0..rows, rows..rows + columns]
                .map(|range| range.map(|index| index.to_string()).collect::<Vec<_>>().join(";"));
            options += &format!("&sources={sources}&destinations={destinations}");
        }
        Request {
            service: "table",
            coordinates: listed(block.stops().map(|stop| &self.stops[stop])),
            options,
            most_bytes: SPARE_BYTES + BYTES_PER_CELL * (rows * columns) as u64,
        }
    }

    fn accept(&mut self, block: &Block, reply: Reply) -> Result<(), Fault> {
        let size = self.stops.len();
        place(&reply.durations, "durations", block, &mut self.durations, size)?;
        match (&reply.distances, &mut self.distances) {
            (Some(rows), Some(cells)) => place(rows, "distances", block, cells, size)?,
            _ => self.distances = None,
        }
        let sources = block.sources.clone().zip(reply.sources);
        for (stop, waypoint) in sources.chain(block.destinations.clone().zip(reply.destinations)) {
            self.snapped[stop] = waypoint.location;
        }
        Ok(())
    }

    fn stop(block: &Block, index: usize) -> Option<usize> {
        block.stops().nth(index)
    }
}

/// As OSRM gives its own distances.
fn to_tenths(metres: f64) -> f64 {
    (10.0 * metres).round() / 10.0
}

/// Copies a block into its table, which grows as its rows come.
fn place(
    rows: &Rows,
    key: &str,
    block: &Block,
    cells: &mut Vec<f64>,
    size: usize,
) -> Result<(), Fault> {
    let (height, width) = (block.sources.len(), block.destinations.len());
    let odd_row = rows.iter().find(|row| row.len() != width);
    if rows.len() != height || odd_row.is_some() {
        let found = (rows.len(), odd_row.or(rows.first()).map_or(0, Vec::len));
        return Err(Fault::Malformed(format!(
            "its table of {key} has {} rows of {}, where {height} rows of {width} were asked for",
            found.0, found.1
        )));
    }
    cells.resize(cells.len().max(block.sources.end * size), 0.0);
    for (from, row) in block.sources.clone().zip(rows) {
        let cells = &mut cells[from * size..][block.destinations.clone()];
        cells.iter_mut().zip(row).for_each(|(cell, value)| *cell = value.unwrap_or(f64::INFINITY));
    }
    Ok(())
}
