//! Passes the log to Python's `logging`, under the name `tsp3opt`.
//!
//! The work's threads never touch the interpreter. They queue their lines, and a Python thread
//! that waits for work hands them over.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{mem, process};

use log::{Level, LevelFilter, Log, Metadata, Record};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;

use crate::front;

static LOGGER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();

struct Relay;

impl Log for Relay {
    fn enabled(&self, metadata: &Metadata) -> bool {
        front::is_own_record(metadata)
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            let line = (record.level(), front::log_line(record));
            queued_lines().push(line);
        }
    }

    fn flush(&self) {}
}

/// The lines of one process. A forked child makes its own, since a thread that it has lost may
/// hold the lock of its parent's.
struct Queue {
    process: u32,
    lines: Mutex<Vec<(Level, String)>>,
    of_child: OnceLock<Box<Queue>>,
}

fn queued_lines() -> MutexGuard<'static, Vec<(Level, String)>> {
    static FIRST: OnceLock<Box<Queue>> = OnceLock::new();
    let process = process::id();
    let new = || Box::new(Queue { process, lines: Mutex::default(), of_child: OnceLock::new() });
    let mut queue = FIRST.get_or_init(new);
    while queue.process != process {
        queue = queue.of_child.get_or_init(new);
    }
    queue.lines.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `logging`'s number for a level.
fn number(level: Level) -> u8 {
    match level {
        Level::Error => 40,
        Level::Warn => 30,
        Level::Info => 20,
        Level::Debug | Level::Trace => 10,
    }
}

pub fn install() {
    // This fails only if the module is initialised again, and then the relay is there.
    let _ = log::set_logger(&Relay);
}

/// Takes the level from `logging`, at the start of a call. Below it no line is even formatted.
pub fn follow_level(py: Python) -> PyResult<()> {
    let mut filter = LevelFilter::Off;
    if let Some(logger) = logger(py)? {
        for level in [Level::Info, Level::Debug] {
            if !logger.call_method1(intern!(py, "isEnabledFor"), (number(level),))?.is_truthy()? {
                break;
            }
            filter = level.to_level_filter();
            // Made here, under the interpreter's lock, so that no fork finds the queue half made.
            drop(queued_lines());
        }
    }
    log::set_max_level(filter);
    Ok(())
}

/// `None` until the program imports `logging`, which takes longer than a small solve.
fn logger(py: Python<'_>) -> PyResult<Option<&Bound<'_, PyAny>>> {
    static MODULES: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
    if LOGGER.get(py).is_none()
        && !MODULES.import(py, "sys", "modules")?.contains(intern!(py, "logging"))?
    {
        return Ok(None);
    }
    let named = || py.import("logging")?.call_method1("getLogger", ("tsp3opt",)).map(Bound::unbind);
    Ok(Some(LOGGER.get_or_try_init(py, named)?.bind(py)))
}

/// Gives `logging` the lines that have been queued.
pub fn hand_over(py: Python) -> PyResult<()> {
    let Some(logger) = LOGGER.get(py).filter(|_| log::max_level() != LevelFilter::Off) else {
        return Ok(());
    };
    let lines = mem::take(&mut *queued_lines());
    for (level, line) in lines {
        logger.call_method1(py, intern!(py, "log"), (number(level), line))?;
    }
    Ok(())
}
