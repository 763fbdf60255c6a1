//! `solve_many`: a thread takes each network, and the results come out in input order.

use std::collections::VecDeque;
use std::ops::RangeInclusive;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator};

use super::fault::{self, refusal};
use super::input::{Input, Source};
use super::keywords::{Call, Keywords};
use super::monitor::{Monitor, Waiter};
use super::pool::{self, Pool};
use super::problem::{Problem, Solved};
use super::roads::Steps;
use super::{logger, results};
use crate::input::{ReadOptions, Records};
use crate::message::Warning;
use crate::{Observer, Options};

/// A thread gathers results for this long. Waking Python for each would slow tiny networks by a
/// fifth.
const GATHERING: Duration = Duration::from_millis(3);
/// How many networks, for each thread, are copied ahead of the work: enough for a few gatherings,
/// and so only a few that are large.
const BACKLOG: RangeInclusive<usize> = 2..=128;

/// A network's place in the batch, and the network or why there is none.
type Task = (usize, PyResult<Source>);

struct Entry {
    /// What messages call the network.
    title: String,
    warnings: Vec<Warning>,
    outcome: PyResult<Solved>,
}

/// Entries by their places. A network that a cancellation left without a tour has none.
struct Gathered {
    entries: Vec<(usize, Option<Entry>)>,
    took: Duration,
}

/// The networks still to be solved. A file may hold many.
struct Intake<'py> {
    inputs: Bound<'py, PyIterator>,
    file: Option<Records>,
}

struct Worker {
    problem: Problem,
    steps: Steps,
    options: Options,
    time_limit: Option<Duration>,
    tasks: Mutex<Receiver<Task>>,
    monitor: Monitor<Gathered>,
}

/// `inputs` yields an [`Input`] or an exception for each item, and `wrap` makes a result of its
/// fields. An exception takes its network's place if they are to be kept, and is otherwise raised.
#[pyfunction]
pub fn solve_many<'py>(
    inputs: Bound<'py, PyIterator>,
    keywords: &Bound<'py, PyDict>,
    callback: Option<Bound<'py, PyAny>>,
    wrap: &Bound<'py, PyAny>,
    keeps_exceptions: bool,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = inputs.py();
    let Keywords { mut problem, roads, flags, threads, time_limit, .. } =
        Keywords::parse(Call::SolveMany, keywords)?;
    let (options, threads) = (flags.options().map_err(refusal)?, pool::threads(py, threads));
    let steps = roads.open(&mut problem.read)?;
    logger::follow_level(py)?;
    let (mut waiter, monitor) = Waiter::for_batch(py, callback);
    let (queue, tasks) = mpsc::channel();
    let worker =
        Arc::new(Worker { problem, steps, options, time_limit, tasks: tasks.into(), monitor });

    let (mut intake, mut pools) = (Intake { inputs, file: None }, Vec::new());
    // The entries from the first that is not yet among the results.
    let mut entries: VecDeque<Option<Entry>> = VecDeque::new();
    let (mut results, mut unfinished, mut backlog) = (Vec::new(), 0, *BACKLOG.start());
    loop {
        while unfinished < backlog * threads
            && !waiter.is_cancelled()
            && let Some(source) = intake.next(&worker.problem.read)?
        {
            // The worker, and so the other end, outlives this loop.
            let _ = queue.send((results.len() + entries.len(), source));
            entries.push_back(None);
            unfinished += 1;
        }
        if unfinished == 0 {
            break;
        }
        if pools.is_empty() {
            pools = start(py, &worker, threads, unfinished)?;
        }
        waiter.set_finished(results.len() + entries.len() - unfinished);
        let gathered = waiter.wait()?;
        (unfinished, backlog) = (unfinished - gathered.entries.len(), gathered.backlog());
        for (place, entry) in gathered.entries {
            entries[place - results.len()] = entry;
        }
        while let Some(Some(entry)) = entries.pop_front_if(|it| it.is_some()) {
            let Entry { title, warnings, outcome } = entry;
            warnings.iter().try_for_each(|warning| fault::warn(py, warning, Some(&title)))?;
            results.push(match outcome {
                Ok(solved) => wrap.call1((results::solution(py, solved)?,))?,
                Err(error) if keeps_exceptions => error.into_value(py).into_bound(py).into_any(),
                Err(error) => return Err(error),
            });
        }
    }
    drop(queue);
    pools.into_iter().for_each(|pool| pool.give_back(py));
    Ok(results)
}

/// A pool for each thread keeps a network's work on that thread. Fewer networks share them out.
fn start(py: Python, worker: &Arc<Worker>, threads: usize, networks: usize) -> PyResult<Vec<Pool>> {
    let count = threads.min(networks);
    let start_one = |_| {
        let (pool, worker) = (Pool::take(py, threads / count)?, worker.clone());
        pool.spawn(move || worker.work());
        Ok(pool)
    };
    (0..count).map(start_one).collect()
}

impl Gathered {
    fn backlog(&self) -> usize {
        let enough = 3.0 * GATHERING.div_duration_f64(self.took) * self.entries.len() as f64;
        (enough as usize).clamp(*BACKLOG.start(), *BACKLOG.end())
    }
}

impl Intake<'_> {
    /// The outer error is the iterable's own, which ends the batch.
    fn next(&mut self, options: &ReadOptions) -> PyResult<Option<PyResult<Source>>> {
        let py = self.inputs.py();
        loop {
            if let Some(record) = self.file.as_mut().and_then(|file| py.detach(|| file.next())) {
                return Ok(Some(Ok(Source::Record(record))));
            }
            self.file = None;
            let Some(item) = self.inputs.next().transpose()? else { return Ok(None) };
            if item.is_instance_of::<PyBaseException>() {
                return Ok(Some(Err(PyErr::from_value(item))));
            }
            let source = item.cast::<Input>()?.borrow_mut().take()?;
            match source {
                Source::File(path) => self.file = Some(py.detach(|| Records::open(&path, options))),
                source => return Ok(Some(Ok(source))),
            }
        }
    }
}

impl Worker {
    fn work(&self) {
        while let Some(mut task) = self.tasks.lock().ok().and_then(|tasks| tasks.recv().ok()) {
            let (started, mut entries) = (Instant::now(), Vec::new());
            loop {
                let entry = (!self.monitor.cancelled()).then(|| self.solve(task.1));
                let counts = |entry: &Entry| entry.outcome.is_ok() || !self.monitor.cancelled();
                let has_failed = entry.as_ref().is_some_and(|entry| entry.outcome.is_err());
                entries.push((task.0, entry.filter(counts)));
                // Waiting for a task with results in hand could be waiting for ever.
                let at_hand = || self.tasks.try_lock().ok()?.try_recv().ok();
                match (!has_failed && started.elapsed() < GATHERING).then(at_hand).flatten() {
                    Some(next) => task = next,
                    None => break,
                }
            }
            self.monitor.deliver(Gathered { entries, took: started.elapsed() });
        }
    }

    fn solve(&self, source: PyResult<Source>) -> Entry {
        let (mut started, mut title, mut warnings) = (Instant::now(), String::new(), Vec::new());
        let outcome = fault::guarded(|| {
            let mut loaded = self.problem.load(source?)?;
            title.clone_from(&loaded.title);
            warnings = loaded.instance.typed_warnings().to_vec();
            loaded.instance = self.steps.measure(loaded.instance, &mut started, &self.monitor)?;
            let mut solved =
                loaded.solve(self.options.clone(), started, self.time_limit, &self.monitor)?;
            self.steps.draw(&mut solved.instance, &solved.solution.tour, &self.monitor)?;
            warnings = solved.instance.typed_warnings().to_vec();
            Ok(solved)
        });
        Entry { title, warnings, outcome }
    }
}
