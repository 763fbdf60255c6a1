//! The length of each pair of nodes that a list names, in memory that follows the list.

use std::collections::HashMap;

use crate::input::error::Result;
use crate::network::{MAX_MATRIX_NODES, Network, Node};

/// With a link for one pair in so many, a whole table is quicker and no larger.
const DENSE: usize = 8;

/// A pair that was never set is NaN.
pub enum Pairs {
    Table { size: usize, cells: Vec<f64> },
    Listed { size: usize, cells: HashMap<[u32; 2], f64> },
}

impl Pairs {
    /// With room for so many links, each way.
    pub fn new(size: usize, links: usize) -> Result<Self> {
        if size > MAX_MATRIX_NODES || DENSE * links < size * size {
            let mut cells = HashMap::new();
            cells.try_reserve(2 * links)?;
            return Ok(Pairs::Listed { size, cells });
        }
        let mut cells = Vec::new();
        cells.try_reserve_exact(size * size)?;
        cells.resize(size * size, f64::NAN);
        Ok(Pairs::Table { size, cells })
    }

    #[inline]
    pub fn get(&self, [from, to]: [u32; 2]) -> f64 {
        match self {
            Pairs::Table { size, cells } => cells[from as usize * size + to as usize],
            Pairs::Listed { cells, .. } => cells.get(&[from, to]).copied().unwrap_or(f64::NAN),
        }
    }

    #[inline]
    pub fn set(&mut self, [from, to]: [u32; 2], length: f64) {
        match self {
            Pairs::Table { size, cells } => cells[from as usize * *size + to as usize] = length,
            Pairs::Listed { cells, .. } => drop(cells.insert([from, to], length)),
        }
    }

    pub fn count_finite(&self) -> usize {
        match self {
            Pairs::Table { cells, .. } => cells.iter().filter(|cell| cell.is_finite()).count(),
            Pairs::Listed { cells, .. } => cells.values().filter(|cell| cell.is_finite()).count(),
        }
    }

    pub fn into_network(self) -> Result<Network> {
        Ok(match self {
            Pairs::Table { size, mut cells } => {
                cells
                    .iter_mut()
                    .filter(|cell| cell.is_nan())
                    .for_each(|cell| *cell = f64::INFINITY);
                Network::from_matrix(size, cells)?
            }
            Pairs::Listed { size, cells } => {
                let node = |end: u32| Node::new(end as usize);
                let links =
                    cells.into_iter().map(|([from, to], length)| (node(from), node(to), length));
                Network::from_links(size, &links.collect::<Vec<_>>())?
            }
        })
    }
}
