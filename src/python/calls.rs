//! `solve`, `check` and `count`.

use std::time::Instant;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::fault::{about, network_error, refusal, value_error};
use super::input::Input;
use super::keywords::{self, Call, Keywords};
use super::problem::{GivenTour, Loaded};
use super::results::{self, Checked};
use super::{monitor, pool};
use crate::Observer;
use crate::front::{self, Row};
use crate::proof::{CheckOptions, Checker, ProofError, Verdict};
use crate::tour::Tour;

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
    let Keywords { mut problem, roads, flags, threads, time_limit, initial } =
        Keywords::parse(Call::Solve, keywords)?;
    let mut options = flags.options().map_err(refusal)?;
    let solved = monitor::run(py, pool::threads(py, threads), callback, started, move |monitor| {
        let (steps, mut started) = (roads.open(&mut problem.read)?, started);
        let Loaded { instance: stops, title } = problem.load(source)?;
        monitor.warn_of_new(&stops);
        options.initial = initial.map(|tour| tour.read(&stops)).transpose()?.map(Tour::into_nodes);
        let mut instance = steps.measure(stops, &mut started, monitor)?;
        let tour = options.initial.as_deref();
        instance
            .warn_of(tour.and_then(|tour| front::initial_tour_warning(&instance.network, tour)));
        monitor.warn_of_new(&instance);
        let mut solved = Loaded { instance, title }.solve(options, started, time_limit, monitor)?;
        steps.draw(&mut solved.instance, &solved.solution.tour, monitor)?;
        monitor.warn_of_new(&solved.instance);
        Ok(solved)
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
    let Keywords { mut problem, roads, flags, threads, time_limit, .. } =
        Keywords::parse(Call::Check, keywords)?;
    let tour = GivenTour::of("tour", tour)?;
    let checked =
        monitor::run(py, pool::threads(py, threads), callback, started, move |monitor| {
            let (steps, mut started) = (roads.open(&mut problem.read)?, started);
            let stops = problem.load(source)?.instance;
            monitor.warn_of_new(&stops);
            let tour = tour.read(&stops)?;
            let mut instance = steps.measure(stops, &mut started, monitor)?;
            monitor.warn_of_new(&instance);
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
            let seconds = started.elapsed().as_secs_f64();
            let best = match &check.verdict {
                Verdict::Improvable(found) => &found.tour,
                _ => &tour,
            };
            steps.draw(&mut instance, best.nodes(), monitor)?;
            monitor.warn_of_new(&instance);
            Ok(Checked { instance, tour, p: options.p, check, seconds })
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
