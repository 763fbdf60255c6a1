//! The keywords for roads and for `plot`, and the steps that they add to a call.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use pyo3::exceptions::{PyConnectionError, PyInterruptedError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;

use super::fault::{NoTourError, read_error, refusal};
use super::input::Source;
use super::wording::worded;
use crate::Observer;
use crate::front::{Plot, RoadError, RoadFlags, Roads};
use crate::input::{Instance, Matrix, ReadOptions};
use crate::network::Node;
use crate::output::write_matrix;
use crate::router::Fault;

/// As they are given.
#[derive(Default)]
pub struct RoadKeywords {
    pub flags: RoadFlags,
    /// The argument `matrix`, if it stands beside the stops.
    pub matrix: Option<Source>,
    pub save_matrix: Option<PathBuf>,
    pub plot: Option<PathBuf>,
    pub tiles: Option<String>,
    pub attribution: Option<String>,
}

/// Once they are checked, and the matrix is read.
pub struct Steps {
    roads: Roads,
    save_matrix: Option<PathBuf>,
    plot: Option<(PathBuf, Plot)>,
}

impl RoadKeywords {
    /// Also tells `read` what the stops must be read for.
    pub fn open(self, read: &mut ReadOptions) -> PyResult<Steps> {
        let RoadKeywords { flags, matrix, save_matrix, plot, tiles, attribution } = self;
        let (has_matrix, saves_matrix) = (matrix.is_some(), save_matrix.is_some());
        let flags = RoadFlags { table: read.table, has_matrix, saves_matrix, ..flags };
        let mut roads = flags.roads().map_err(road_error)?;
        let kind =
            Plot::of(plot.as_deref(), tiles.as_deref(), attribution.as_deref()).map_err(refusal)?;
        (read.keep_rows, read.positions_optional) =
            (matches!(kind, Some(Plot::Page(_))), has_matrix);
        if let Some(source) = matrix {
            let mut options = ReadOptions::default();
            (options.missing, options.encoding) = (read.missing.clone(), read.encoding.clone());
            (options.table, options.direction) = (flags.table(), read.direction);
            let of_instance = |instance| Matrix::of_instance(instance, "matrix");
            let matrix = match source {
                Source::File(path) => Matrix::open(&path, &options),
                Source::Record(record) => record.load().and_then(of_instance),
                Source::Given(given) => given.read(&options).and_then(of_instance),
            };
            roads = roads.with_matrix(matrix.map_err(read_error)?).map_err(road_error)?;
        }
        Ok(Steps { roads, save_matrix, plot: plot.zip(kind) })
    }
}

impl Steps {
    /// Gives the stops their lengths. `started` is put off by the wait for the router, which no
    /// time limit counts.
    pub fn measure(
        &self,
        stops: Instance,
        started: &mut Instant,
        observer: &dyn Observer,
    ) -> PyResult<Instance> {
        self.plot.iter().try_for_each(|(_, plot)| plot.check(&stops)).map_err(refusal)?;
        let asked = Instant::now();
        let fetched = self.roads.fetch(&stops, observer).map_err(road_error)?;
        if let Some((path, matrix)) = self.save_matrix.as_deref().zip(fetched.as_ref()) {
            save(path, |out| write_matrix(out, matrix))?;
        }
        *started += asked.elapsed();
        self.roads.measure(stops, fetched).map_err(road_error)
    }

    /// Gives the instance the tour's streets, or else a warning, and writes any plot.
    pub fn draw(
        &self,
        instance: &mut Instance,
        order: &[Node],
        observer: &dyn Observer,
    ) -> PyResult<()> {
        let streets = self.roads.streets(instance, order, observer);
        if let Some(drawn) = streets.drawn {
            *instance = drawn;
        }
        instance.warn_of(streets.warning);
        self.plot
            .iter()
            .try_for_each(|(path, plot)| save(path, |out| plot.write(out, instance, order)))
    }
}

/// The file is not touched until its content is whole.
fn save(path: &Path, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> PyResult<()> {
    let mut content = Vec::new();
    let saved = write(&mut content).and_then(|()| std::fs::write(path, content));
    Ok(saved.map_err(|error| {
        io::Error::new(error.kind(), format!("{} cannot be written: {error}", path.display()))
    })?)
}

fn road_error(error: RoadError) -> PyErr {
    let message = worded(&error.message());
    match error {
        RoadError::Matrix(error) => read_error(error),
        RoadError::CutOff(_) | RoadError::Router(Fault::NoRoad(_), _) => {
            NoTourError::new_err(message)
        }
        RoadError::Usage(_)
        | RoadError::Stops(_)
        | RoadError::Router(Fault::TooManyStops(_), _) => PyValueError::new_err(message),
        RoadError::Router(Fault::Timeout(_), _) => PyTimeoutError::new_err(message),
        RoadError::Router(Fault::Interrupted, _) => PyInterruptedError::new_err(message),
        RoadError::Router(..) => PyConnectionError::new_err(message),
    }
}
