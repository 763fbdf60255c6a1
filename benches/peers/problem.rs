//! A network on disk, with its optimum if one is published.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use flate2::read::GzDecoder;
use tsp3opt::formats::{ReadOptions, Records, write_tsplib};
use tsp3opt::network::{Network, Node};
use tsp3opt::tour::Tour;

pub struct Problem {
    pub name: String,
    pub path: PathBuf,
    pub network: Network,
    pub optimum: Option<f64>,
}

impl Problem {
    pub fn read(path: PathBuf, optimum: Option<f64>) -> Result<Self> {
        let network = Records::open(&path, &ReadOptions::default()).single()?.network;
        let name = Self::name_of(&path.file_name().unwrap_or_default().to_string_lossy()).into();
        Ok(Problem { name, path, network, optimum })
    }

    pub fn name_of(file: &str) -> &str {
        let file = file.trim_end_matches(".gz");
        file.rsplit_once('.').map_or(file, |(name, _)| name)
    }

    /// The same problem in a file that is not compressed, since the peers read no other.
    pub fn unpacked(self, folder: &Path) -> Result<Self> {
        if self.path.extension().is_none_or(|extension| extension != "gz") {
            return Ok(self);
        }
        let path = folder.join(self.path.file_stem().unwrap_or_default());
        io::copy(&mut GzDecoder::new(File::open(&self.path)?), &mut File::create(&path)?)?;
        Ok(Problem { path, ..self })
    }

    pub fn write(network: Network, folder: &Path) -> Result<Self> {
        let name = network.name().to_owned();
        let path = folder.join(format!("{name}.tsp"));
        let mut file = BufWriter::new(File::create(&path)?);
        write_tsplib(&mut file, &network, "random")?;
        file.flush()?;
        Ok(Problem { name, path, network, optimum: None })
    }

    /// The length of a solver's tour, whose nodes count from 0 or from 1. No solver's own figure
    /// is taken on trust.
    pub fn measure(&self, numbers: &[usize]) -> Result<f64> {
        ensure!(numbers.len() == self.network.size(), "the tour has {} nodes", numbers.len());
        let first = usize::from(!numbers.contains(&0));
        let tour = Tour::new(numbers.iter().map(|&number| Node::new(number - first)).collect())?;
        Ok(self.network.length_of(tour.nodes())?.as_f64())
    }

    /// Percent above the optimum.
    pub fn excess(&self, length: f64) -> f64 {
        self.optimum.map_or(f64::NAN, |optimum| 100.0 * (length / optimum - 1.0))
    }
}
