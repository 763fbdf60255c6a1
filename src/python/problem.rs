//! From an input and its keywords to a solved network. Nothing here needs the interpreter, once
//! a given tour is copied.

use std::fs::File;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;

use super::fault::{about, network_error, read_error, refusal, value_error};
use super::input::Source;
use crate::input::{Instance, ReadOptions, Record, Records, Values, read_walk};
use crate::message::{Message, Setting, Warning, WarningKind, printable};
use crate::network::{Node, RevisitError, Route};
use crate::tour::Tour;
use crate::{Observer, Options, Solution, SolveError, front};

/// The keywords that say what the network is.
#[derive(Default)]
pub struct Problem {
    /// With the ends that are given by name.
    pub read: ReadOptions,
    /// The ends that are given by index.
    pub start: Option<usize>,
    pub end: Option<usize>,
    pub revisit: bool,
}

/// A network, and what messages call it.
pub struct Loaded {
    pub instance: Instance,
    pub title: String,
}

pub struct Solved {
    pub instance: Instance,
    pub options: Options,
    pub solution: Solution,
    pub seconds: f64,
}

impl Problem {
    pub fn load(&self, source: Source) -> PyResult<Loaded> {
        let (title, instance) = match source {
            Source::File(path) => {
                let mut records = Records::open(&path, &self.read);
                match (records.next().map(Record::load), records.next()) {
                    (Some(instance @ Err(_)), _) | (Some(instance), None) => (None, instance),
                    _ => {
                        let cause = "it holds several networks, which solve_many takes";
                        return Err(PyValueError::new_err(format!("{}: {cause}", path.display())));
                    }
                }
            }
            Source::Record(record) => (None, record.load()),
            Source::Given(given) => {
                let name = given.name.clone();
                let is_doubtful = self.read.format.is_none() && may_be_distances(&given.values);
                let instance = given.read(&self.read).map(|mut instance| {
                    instance.warn_of(is_doubtful.then(taken_as_points));
                    instance
                });
                (Some(name), instance)
            }
        };
        let mut instance = instance.map_err(read_error)?;
        let title = title.unwrap_or_else(|| printable(instance.network.name()).into_owned());
        let (size, named) = (instance.network.size(), instance.network.route());
        let end = |key: &str, index: Option<usize>| match index {
            Some(index) if index >= size => {
                Err(PyValueError::new_err(format!("{title}: {key}: {}", no_row(index, size))))
            }
            _ => Ok(index.map(Node::new)),
        };
        let (start, end) = (end("start", self.start)?, end("end", self.end)?);
        let route = Route::new(named.is_open(), start.or(named.start()), end.or(named.end()));
        instance.network = instance.network.with_route(route).map_err(value_error)?;
        if self.revisit {
            instance = instance.with_revisits().map_err(|error| match &error {
                RevisitError::Network(cause) => network_error(cause, format!("{title}: {error}")),
                _ => PyValueError::new_err(format!("{title}: revisit: {error}")),
            })?;
        }
        Ok(Loaded { instance, title })
    }
}

fn taken_as_points() -> Warning {
    let message = Message::new("the rows were taken as points, which ")
        .then(Setting::choice("format", "points"))
        .then(" confirms; give a table of distances as ")
        .then(Setting::named("matrix"));
    Warning::new(WarningKind::AssumedFormat, message)
}

/// Two or three rows of distances pass for points, where more would be refused.
fn may_be_distances(values: &Values) -> bool {
    let Values::Points { points, .. } = values else { return false };
    let size = points.len();
    let fits = |row: usize, column: usize| match points[row][column] {
        cell if row == column || column >= size => cell == 0.0,
        cell => cell > 0.0,
    };
    matches!(size, 2 | 3) && (0..size).all(|row| (0..3).all(|column| fits(row, column)))
}

impl Loaded {
    /// The time limit and the time reported count from `started`.
    pub fn solve(
        self,
        mut options: Options,
        started: Instant,
        time_limit: Option<Duration>,
        observer: &dyn Observer,
    ) -> PyResult<Solved> {
        let Loaded { instance, title } = self;
        let network = &instance.network;
        options.deadline =
            time_limit.map(|limit| front::deadline(started, limit, Duration::ZERO, network));
        let solution = crate::solve::solve(network, &options, observer).map_err(|error| {
            let message =
                Message::new(format!("{title}: ")).then(front::with_advice(&error, network));
            match &error {
                SolveError::Network(cause) => network_error(cause, message),
                _ => refusal(message),
            }
        })?;
        Ok(Solved { instance, options, solution, seconds: started.elapsed().as_secs_f64() })
    }
}

/// A tour to check or to start from.
pub enum GivenTour {
    File(PathBuf),
    /// With the name of the argument.
    Indices(&'static str, Vec<usize>),
}

impl GivenTour {
    /// Its errors name the argument.
    pub fn of(key: &'static str, tour: &Bound<PyAny>) -> PyResult<Self> {
        if let Ok(path) = tour.extract() {
            return Ok(GivenTour::File(path));
        }
        let named = |error| about(tour.py(), key, error);
        let index = |(place, item): (usize, PyResult<Bound<PyAny>>)| {
            let item = item.map_err(named)?;
            item.extract().map_err(|error: PyErr| {
                let is_whole = error.is_instance_of::<PyOverflowError>(item.py());
                let cause = match is_whole {
                    true => format!("there is no row {item}"),
                    false => format!("{item:?} is not an index"),
                };
                PyValueError::new_err(format!("{key}[{place}]: {cause}"))
            })
        };
        let indices =
            tour.try_iter().map_err(named)?.enumerate().map(index).collect::<PyResult<_>>()?;
        Ok(GivenTour::Indices(key, indices))
    }

    pub fn read(self, instance: &Instance) -> PyResult<Tour> {
        match self {
            GivenTour::File(path) => {
                let name = path.display().to_string();
                let file = File::open(&path).map_err(|error| {
                    std::io::Error::new(error.kind(), format!("{name}: cannot be read: {error}"))
                })?;
                read_walk(file, &name, instance).map_err(read_error)
            }
            GivenTour::Indices(key, indices) => tour_of(key, indices, instance.network.size()),
        }
    }
}

/// The library's own errors count rows from 1.
fn tour_of(key: &str, mut indices: Vec<usize>, size: usize) -> PyResult<Tour> {
    // Some solvers end a closed tour with its first node.
    if indices.len() == size + 1 && indices.first() == indices.last() {
        indices.pop();
    }
    let mut visited = vec![false; size];
    for (place, &index) in indices.iter().enumerate() {
        let cause = match visited.get_mut(index).map(|seen| std::mem::replace(seen, true)) {
            Some(false) => continue,
            Some(true) => format!("row {index} is visited twice"),
            None => no_row(index, size),
        };
        return Err(PyValueError::new_err(format!("{key}[{place}]: {cause}")));
    }
    match visited.iter().position(|&seen| !seen) {
        Some(index) => Err(PyValueError::new_err(format!("{key}: row {index} is not visited"))),
        None => Tour::new(indices.into_iter().map(Node::new).collect()).map_err(value_error),
    }
}

fn no_row(index: usize, size: usize) -> String {
    format!("there is no row {index}; they count from 0 to {}", size - 1)
}
