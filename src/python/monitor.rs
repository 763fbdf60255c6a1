//! The tie between work on a pool and the Python thread that waits for it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::pool::Pool;
use super::results::{indices, number};
use super::{fault, logger};
use crate::input::Instance;
use crate::message::Warning;
use crate::network::{Distance, Node};
use crate::{Observer, Progress};

/// How often the waiting thread looks for a signal.
const PATIENCE: Duration = Duration::from_millis(25);
/// How often the callback is called.
const REPORT: Duration = Duration::from_millis(100);

enum Event<T> {
    Warning(Box<Warning>),
    FirstProgress,
    Done(T),
}

#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    wants_tour: AtomicBool,
    warnings_given: AtomicUsize,
    standing: Mutex<Standing>,
}

#[derive(Clone, Default)]
struct Standing {
    /// `None` until the first report.
    stage: Option<&'static str>,
    done: Option<f64>,
    best: Option<Distance>,
    bound: Option<Distance>,
    tour: Option<Arc<[Node]>>,
}

impl Shared {
    fn standing(&self) -> MutexGuard<'_, Standing> {
        self.standing.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Standing {
    fn improve(&mut self, length: Distance) {
        if self.best.is_none_or(|best| length.as_f64() < best.as_f64()) {
            self.best = Some(length);
        }
    }
}

/// The work's end of the tie.
pub struct Monitor<T> {
    shared: Arc<Shared>,
    events: Sender<Event<T>>,
    is_followed: bool,
}

impl<T> Monitor<T> {
    /// Passes on the warnings that the call's instance has gained since the last time.
    pub fn warn_of_new(&self, instance: &Instance) {
        let all = instance.typed_warnings();
        let warnings = &all[self.shared.warnings_given.swap(all.len(), Relaxed)..];
        warnings.iter().for_each(|warning| self.send(Event::Warning(warning.clone().into())));
    }

    pub fn deliver(&self, outcome: T) {
        self.send(Event::Done(outcome));
    }

    fn send(&self, event: Event<T>) {
        // Nobody listens after an exception.
        let _ = self.events.send(event);
    }
}

impl<T: Send> Observer for Monitor<T> {
    fn progress(&self, progress: &Progress) {
        if !self.is_followed {
            return;
        }
        let mut standing = self.shared.standing();
        (standing.done, standing.bound) = (progress.done, progress.bound.or(standing.bound));
        progress.best.into_iter().for_each(|best| standing.improve(best));
        if standing.stage.replace(progress.stage).is_none() {
            self.send(Event::FirstProgress);
        }
    }

    fn cancelled(&self) -> bool {
        self.shared.is_cancelled.load(Relaxed)
    }

    fn wants_tour(&self) -> bool {
        self.is_followed && self.shared.wants_tour.load(Relaxed)
    }

    fn best_tour(&self, order: &[Node], length: Distance) {
        self.shared.wants_tour.store(false, Relaxed);
        let mut standing = self.shared.standing();
        standing.tour = Some(order.into());
        standing.improve(length);
    }
}

/// The Python thread's end. Dropping it cancels the work, so an exception need not wait for that.
pub struct Waiter<'py, T> {
    py: Python<'py>,
    shared: Arc<Shared>,
    events: Receiver<Event<T>>,
    callback: Option<Bound<'py, PyAny>>,
    started: Instant,
    next_report: Instant,
    /// In a batch, how many networks are done.
    finished: Option<usize>,
}

impl<'py, T: Send> Waiter<'py, T> {
    pub fn for_batch(py: Python<'py>, callback: Option<Bound<'py, PyAny>>) -> (Self, Monitor<T>) {
        let (mut waiter, monitor) = Self::new(py, callback, Instant::now());
        waiter.next_report = waiter.started;
        waiter.shared.standing().stage = Some("batch");
        (waiter, Monitor { is_followed: false, ..monitor })
    }

    fn new(
        py: Python<'py>,
        callback: Option<Bound<'py, PyAny>>,
        started: Instant,
    ) -> (Self, Monitor<T>) {
        let shared = Arc::new(Shared { wants_tour: true.into(), ..Shared::default() });
        let (sender, events) = mpsc::channel();
        let monitor =
            Monitor { shared: shared.clone(), events: sender, is_followed: callback.is_some() };
        let next_report = started + REPORT;
        (Waiter { py, shared, events, callback, started, next_report, finished: None }, monitor)
    }

    pub fn is_cancelled(&self) -> bool {
        self.shared.is_cancelled.load(Relaxed)
    }

    pub fn set_finished(&mut self, networks: usize) {
        self.finished = Some(networks);
    }

    /// The next outcome that the work delivers. Other Python threads run meanwhile.
    pub fn wait(&mut self) -> PyResult<T> {
        loop {
            self.py.check_signals()?;
            if self.callback.is_some() && Instant::now() >= self.next_report {
                self.report()?;
            }
            let events = &mut self.events;
            let event = match events.try_recv() {
                Ok(event) => Ok(event),
                Err(_) => self.py.detach(move || events.recv_timeout(PATIENCE)),
            };
            logger::hand_over(self.py)?;
            match event {
                Ok(Event::Done(outcome)) => return Ok(outcome),
                Ok(Event::Warning(warning)) => fault::warn(self.py, &warning, None)?,
                Ok(Event::FirstProgress) => self.report()?,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("a thread ended without its result"));
                }
            }
        }
    }

    fn report(&mut self) -> PyResult<()> {
        let Some(callback) = &self.callback else { return Ok(()) };
        let Standing { stage, done, best, bound, tour } = self.shared.standing().clone();
        let [best, bound] = [best, bound].map(|length| length.map(|it| number(self.py, it)));
        let (stage, seconds) = (stage.unwrap_or("starting"), self.started.elapsed().as_secs_f64());
        let tour = tour.as_deref().map(indices);
        let answer = callback.call1((stage, done, best, bound, tour, self.finished, seconds))?;
        // Only True cancels, since a callback may end in a call that returns a count.
        if answer.extract().unwrap_or(false) {
            self.shared.is_cancelled.store(true, Relaxed);
            self.callback = None;
        } else {
            self.shared.wants_tour.store(true, Relaxed);
        }
        self.next_report = Instant::now() + REPORT;
        Ok(())
    }
}

impl<T> Drop for Waiter<'_, T> {
    fn drop(&mut self) {
        self.shared.is_cancelled.store(true, Relaxed);
    }
}

/// Does the work on a pool of so many threads, and waits for it.
pub fn run<'py, T: Send + 'static>(
    py: Python<'py>,
    threads: usize,
    callback: Option<Bound<'py, PyAny>>,
    started: Instant,
    work: impl FnOnce(&Monitor<PyResult<T>>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    logger::follow_level(py)?;
    let pool = Pool::take(py, threads)?;
    let (mut waiter, monitor) = Waiter::new(py, callback, started);
    pool.spawn(move || monitor.deliver(fault::guarded(|| work(&monitor))));
    let outcome = waiter.wait()?;
    pool.give_back(py);
    outcome
}
