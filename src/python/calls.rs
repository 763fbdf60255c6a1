//! `solve`, `check` and `count`.

use std::time::Instant;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::fault::{about, network_error, refusal, value_error};
use super::input::Input;
use super::keywords::{self, Call, Keywords};
use super::problem::GivenTour;
use super::results::{self, Checked};
use super::{monitor, pool};
use crate::Observer;
use crate::front::{self, Row};
use crate::proof::{CheckOptions, Checker, ProofError};

/// When the call began, if converting its input has taken so long. A time limit includes that.
fn began(seconds_ago: f64) -> Instant {
    let now = Instant::now();
    front::duration(seconds_ago).and_then(|spent| now.checked_sub(spent)).unwrap_or(now)
}

#[pyfunction]
pub fn solve<'py>(
    mut input: PyRefMut<Input>,
    keywords: &Bound<'py, PyDict>,
    callback: Option<Bound<'py, PyAny>>,
    spent: f64,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, started, source) = (keywords.py(), began(spent), input.take()?);
    let Keywords { problem, flags, threads, time_limit, initial } =
        Keywords::parse(Call::Solve, keywords)?;
    let mut options = flags.options().map_err(refusal)?;
    let solved = monitor::run(py, pool::threads(py, threads), callback, started, move |monitor| {
        let mut loaded = problem.load(source)?;
        monitor.warn(loaded.instance.typed_warnings());
        if let Some(tour) = initial {
            let tour = tour.read(&loaded.instance)?.into_nodes();
            let warning = front::initial_tour_warning(&loaded.instance.network, &tour);
            monitor.warn(warning.as_slice());
            loaded.instance.warn_of(warning);
            options.initial = Some(tour);
        }
        loaded.solve(options, started, time_limit, monitor)
    })?;
    results::solution(py, solved)
}

#[pyfunction]
pub fn check<'py>(
    mut input: PyRefMut<Input>,
    tour: &Bound<'py, PyAny>,
    keywords: &Bound<'py, PyDict>,
    callback: Option<Bound<'py, PyAny>>,
    spent: f64,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, started, source) = (keywords.py(), began(spent), input.take()?);
    let Keywords { problem, flags, threads, time_limit, .. } =
        Keywords::parse(Call::Check, keywords)?;
    let tour = GivenTour::of("tour", tour)?;
    let checked =
        monitor::run(py, pool::threads(py, threads), callback, started, move |monitor| {
            let instance = problem.load(source)?.instance;
            monitor.warn(instance.typed_warnings());
            let tour = tour.read(&instance)?;
            let options = CheckOptions {
                p: flags.p.unwrap_or(CheckOptions::default().p),
                method: front::check_method(flags.literal, flags.congruence),
                bound: flags.bound,
                time_limit: time_limit.map(|limit| limit.saturating_sub(started.elapsed())),
            };
            let checked = Checker::new(options).check(&instance.network, &tour, monitor);
            let check = checked.map_err(|error| match &error {
                ProofError::Network(cause) => network_error(cause, error.to_string()),
                _ => value_error(error),
            })?;
            Ok(Checked {
                instance,
                tour,
                p: options.p,
                check,
                seconds: started.elapsed().as_secs_f64(),
            })
        })?;
    results::check(py, checked)
}

/// The command's JSON for each p, but with counts in hexadecimal: Python refuses to parse a long
/// decimal number.
#[pyfunction]
pub fn count(n: &Bound<PyAny>, p: Option<&Bound<PyAny>>, directed: bool) -> PyResult<Vec<String>> {
    let py = n.py();
    let n = keywords::whole(Some(n), 0, u64::MAX).map_err(|error| about(py, "n", error))?;
    let p = keywords::size(p, 0, usize::MAX).map_err(|error| about(py, "p", error))?;
    monitor::run(py, pool::threads(py, None), None, Instant::now(), move |monitor| {
        let rows = Row::asked(n.unwrap_or(0), p, directed).map_err(refusal)?;
        let line = |row| {
            let record = front::count_record(row, 16).map_err(value_error)?;
            serde_json::to_string(&record).map_err(value_error)
        };
        rows.iter().take_while(|_| !monitor.cancelled()).map(line).collect()
    })
}
