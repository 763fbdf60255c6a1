//! Keyword arguments, which are named as the command's flags.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use serde::de::DeserializeOwned;

use super::fault::about;
use super::input::{Input, Source};
use super::problem::{GivenTour, Problem};
use super::roads::RoadKeywords;
use super::wording;
use crate::front::{
    self, DirectionName, FormatName, MOST_THREADS, MarkName, MetricName, SolveFlags, TableName,
    UnitName,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Call {
    Solve,
    SolveMany,
    Check,
}

#[derive(Default)]
pub struct Keywords {
    pub problem: Problem,
    pub roads: RoadKeywords,
    /// Those of `check` are among them.
    pub flags: SolveFlags,
    pub threads: Option<NonZeroUsize>,
    pub time_limit: Option<Duration>,
    pub initial: Option<GivenTour>,
}

impl Keywords {
    pub fn parse(call: Call, given: &Bound<PyDict>) -> PyResult<Self> {
        let mut keywords = Keywords::default();
        for (key, value) in given {
            let key = key.cast::<PyString>()?.to_str()?;
            let value = Some(&value).filter(|value| !value.is_none());
            if key == "initial" && call == Call::Solve {
                keywords.initial = value.map(|tour| GivenTour::of("initial", tour)).transpose()?;
            } else if !keywords
                .set(call, key, value)
                .map_err(|error| about(given.py(), key, error))?
            {
                let name = match call {
                    Call::Solve => "solve",
                    Call::SolveMany => "solve_many",
                    Call::Check => "check",
                };
                let message = format!("{name}() got an unexpected keyword argument '{key}'");
                return Err(PyTypeError::new_err(message));
            }
        }
        Ok(keywords)
    }

    /// Returns whether the call has this keyword.
    fn set(&mut self, call: Call, key: &str, value: Given) -> PyResult<bool> {
        let (flags, read, roads) = (&mut self.flags, &mut self.problem.read, &mut self.roads);
        let is_single = call != Call::SolveMany;
        match key {
            "metric" => read.metric = choice::<MetricName>(value)?.map(Into::into),
            "open" => read.open = switch(value)?,
            "start" => (read.start, self.problem.start) = node(value)?,
            "end" => (read.end, self.problem.end) = node(value)?,
            "revisit" => self.problem.revisit = switch(value)?,
            "format" => read.format = choice::<FormatName>(value)?.map(Into::into),
            "columns" => read.columns = value.map(columns).transpose()?.unwrap_or_default(),
            "sheet" => read.sheet = text(value)?,
            "range" => read.range = text(value)?,
            "missing" => read.missing = value.map(missing).transpose()?,
            "direction" => read.direction = choice::<DirectionName>(value)?.map(Into::into),
            "decimal" => read.decimal = choice::<MarkName>(value)?.map(Into::into),
            "encoding" => read.encoding = text(value)?,
            "table" => read.table = choice::<TableName>(value)?.map(Into::into),
            "router" => roads.flags.router = text(value)?,
            "profile" => roads.flags.profile = text(value)?,
            "router_timeout" => roads.flags.timeout = value.map(seconds).transpose()?,
            "unit" => roads.flags.unit = choice::<UnitName>(value)?.map(Into::into),
            "matrix" if is_single => roads.matrix = value.map(source).transpose()?,
            "save_matrix" if is_single => roads.save_matrix = path(value)?,
            "plot" if is_single => roads.plot = path(value)?,
            "tiles" if is_single => roads.tiles = text(value)?,
            "attribution" if is_single => roads.attribution = text(value)?,
            "threads" => self.threads = size(value, 1, MOST_THREADS)?.and_then(NonZeroUsize::new),
            "time_limit" => self.time_limit = value.map(seconds).transpose()?,
            "bound" => flags.bound = switch(value)?,
            "p" => flags.p = size(value, 2, usize::MAX)?,
            "literal" => flags.literal = switch(value)?,
            "congruence" => flags.congruence = switch(value)?,
            _ if call == Call::Check => return Ok(false),
            "method" => flags.method = choice(value)?,
            "effort" => flags.effort = choice(value)?,
            "seed" => flags.seed = whole(value, 0, u64::MAX)?,
            "target" => flags.target = value.map(|value| value.extract()).transpose()?,
            "goal" => flags.goal = choice(value)?,
            "tolerance" => flags.tolerance = value.map(|value| value.extract()).transpose()?,
            "estimate" => flags.estimate = choice(value)?,
            "trials" => flags.trials = whole(value, 1, u64::MAX)?.and_then(NonZeroU64::new),
            "max_trials" => flags.max_trials = whole(value, 1, u64::MAX)?.and_then(NonZeroU64::new),
            "flag" => flags.flag = size(value, 1, usize::MAX)?,
            "skip" => flags.skip = choice(value)?,
            "top" => flags.top = size(value, 1, usize::MAX)?.and_then(NonZeroUsize::new),
            "certificate" => flags.certificate = switch(value)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// A keyword's value. `None` is as if it were left out.
type Given<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

fn switch(value: Given) -> PyResult<bool> {
    let wrong = |value| PyTypeError::new_err(format!("give True or False, not {value:?}"));
    value.map_or(Ok(false), |value| value.extract().map_err(|_| wrong(value)))
}

fn text(value: Given) -> PyResult<Option<String>> {
    value.map(|value| value.extract()).transpose()
}

fn path(value: Given) -> PyResult<Option<PathBuf>> {
    value.map(|value| value.extract()).transpose()
}

fn source(value: &Bound<PyAny>) -> PyResult<Source> {
    value.cast::<Input>()?.borrow_mut().take()
}

fn choice<T: DeserializeOwned>(value: Given) -> PyResult<Option<T>> {
    text(value)?.map(|word| wording::choice(&word).map_err(PyValueError::new_err)).transpose()
}

pub fn whole(value: Given, least: u64, most: u64) -> PyResult<Option<u64>> {
    let Some(value) = value else { return Ok(None) };
    match value.extract::<u64>() {
        Ok(whole) if (least..=most).contains(&whole) => Ok(Some(whole)),
        Err(error) if error.is_instance_of::<PyTypeError>(value.py()) => Err(error),
        _ => {
            let end =
                if most < u64::from(u32::MAX) { format!(" to {most}") } else { String::new() };
            Err(PyValueError::new_err(format!(
                "give a whole number from {least}{end}, not {value}"
            )))
        }
    }
}

pub fn size(value: Given, least: usize, most: usize) -> PyResult<Option<usize>> {
    Ok(whole(value, least as u64, most as u64)?.map(|whole| whole as usize))
}

fn seconds(value: &Bound<PyAny>) -> PyResult<Duration> {
    let wrong = || PyValueError::new_err(format!("give a number of seconds, not {value}"));
    front::duration(value.extract()?).ok_or_else(wrong)
}

/// A name, or else an index.
fn node(value: Given) -> PyResult<(Option<String>, Option<usize>)> {
    match value.is_some_and(|value| value.is_instance_of::<PyString>()) {
        true => Ok((text(value)?, None)),
        false => Ok((None, size(value, 0, usize::MAX)?)),
    }
}

fn columns(value: &Bound<PyAny>) -> PyResult<Vec<String>> {
    let names: Vec<String> = match value.cast::<PyString>() {
        Ok(list) => list.to_str()?.split(',').map(|name| name.trim().into()).collect(),
        Err(_) => value.extract()?,
    };
    if names.len() <= 3 { Ok(names) } else { Err(PyValueError::new_err("give up to three")) }
}

fn missing(value: &Bound<PyAny>) -> PyResult<String> {
    value.extract().or_else(|_| value.extract().map(|number: f64| number.to_string()))
}
