//! Many networks: a thread takes each, and the results come out in input order.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;
use tsp3opt::front;
use tsp3opt::input::Instance;
use tsp3opt::solve::Options;

use super::args::Args;
use super::json::Failure;
use super::layout::Layout;
use super::report::Report;
use crate::cli::exit::{self, Exit};
use crate::cli::input::{Pending, printable};
use crate::cli::monitor::Monitor;
use crate::cli::roads::Roads;
use crate::cli::{resources, signals, warnings};

/// How many results, for each thread, may wait for a slow earlier one. This bounds the memory.
const BACKLOG_PER_THREAD: usize = 32;
/// From this size a network is worth the threads that a short batch leaves idle.
const LARGE_NETWORK: usize = 500;
/// How often the printer looks up from waiting, for a signal and to redraw the progress.
const PATIENCE: Duration = Duration::from_millis(30);

/// What is printed for one network.
#[derive(Default)]
struct Entry {
    output: Vec<u8>,
    warnings: Vec<String>,
    error: Option<anyhow::Error>,
}

/// The networks still to be solved. Taking one reserves its place in the output.
struct Intake<I> {
    networks: I,
    places: SyncSender<Receiver<Entry>>,
}

#[derive(Clone)]
struct Worker {
    roads: Arc<Roads>,
    options: Options,
    time_limit: Option<Duration>,
    layout: Layout,
    threads_if_large: Option<NonZeroUsize>,
}

pub fn run(
    args: &Args,
    options: Options,
    roads: Roads,
    mut networks: impl Iterator<Item = Pending> + Send + 'static,
) -> anyhow::Result<Exit> {
    let (threads, layout) = (rayon::current_num_threads(), Layout::of(args));
    // A file may hold any number of networks, and a pipe cannot be asked how many without waiting.
    let is_countable = args.files.len() < threads && args.files.iter().all(|path| path.is_file());
    let first: Vec<_> = networks.by_ref().take(if is_countable { threads } else { 0 }).collect();
    let share = threads.checked_div(first.len()).filter(|&share| share > 1);
    let (networks, threads_if_large) =
        (first.into_iter().chain(networks), share.and_then(NonZeroUsize::new));
    let (roads, time_limit) = (Arc::new(roads), args.time_limit);
    let worker = Worker { roads, options, time_limit, layout, threads_if_large };

    let monitor = Monitor::new(!args.quiet);
    let (places, in_order) = mpsc::sync_channel(BACKLOG_PER_THREAD * threads);
    let intake = Arc::new(Mutex::new(Intake { networks: networks.fuse(), places }));
    // The workers are not joined: after a signal or a closed pipe one may be waiting for input.
    for (worker, intake) in std::iter::repeat_n((worker, intake), threads) {
        thread::Builder::new().spawn(move || worker.work(&intake)).map_err(resources::no_thread)?;
    }
    let failures = print(&in_order, layout, args.quiet, &monitor)?;
    Ok(match failures {
        _ if signals::interrupted() => Exit::Interrupted,
        0 => Exit::Done,
        _ => Exit::Failed,
    })
}

/// Prints each entry as its turn comes, and returns how many were failures.
fn print(
    in_order: &Receiver<Receiver<Entry>>,
    layout: Layout,
    quiet: bool,
    monitor: &Monitor,
) -> anyhow::Result<u64> {
    let mut out = io::stdout().lock();
    layout.write_header(&mut out)?;
    let (mut done, mut failures) = (0, 0);
    loop {
        let place = match in_order.recv_timeout(PATIENCE) {
            Ok(place) => place,
            Err(RecvTimeoutError::Timeout) if !signals::interrupted() => continue,
            Err(_) => return Ok(failures),
        };
        let entry = loop {
            monitor.count(done, "networks done");
            match place.recv_timeout(PATIENCE) {
                Err(RecvTimeoutError::Timeout) => {}
                entry => break entry.context("a thread ended without its result")?,
            }
        };
        monitor.suspend(|| {
            entry.warnings.iter().filter(|_| !quiet).for_each(|warning| exit::warn(warning));
            entry.error.iter().for_each(exit::complain);
            if matches!(layout, Layout::Text(_)) && done > failures && entry.error.is_none() {
                writeln!(out)?;
            }
            out.write_all(&entry.output)
        })?;
        done += 1;
        failures += u64::from(entry.error.is_some());
    }
}

impl Worker {
    fn work(&self, intake: &Mutex<Intake<impl Iterator<Item = Pending>>>) -> Option<()> {
        // A pool of its own keeps this network's work on this thread. If it cannot be had, the
        // shared pool gives the same answers.
        let _pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        let monitor = Monitor::new(false);
        loop {
            let (reply, place) = mpsc::sync_channel(1);
            let pending = {
                let mut intake = intake.lock().ok()?;
                let pending = intake.networks.next().filter(|_| !signals::interrupted())?;
                intake.places.send(place).ok()?;
                pending
            };
            reply.send(self.solve(pending, &monitor).ok()?).ok()?;
        }
    }

    /// A failure comes with its network's name.
    fn load(
        &self,
        pending: Pending,
        started: &mut Instant,
        monitor: &Monitor,
    ) -> Result<Instance, (String, anyhow::Error)> {
        let stops = pending.load().map_err(|error| (error.name().to_owned(), error.into()))?;
        let name = stops.network.name().to_owned();
        let measured = self.roads.measure(stops, started, monitor);
        measured.with_context(|| printable(&name).into_owned()).map_err(|error| (name, error))
    }

    fn solve(&self, pending: Pending, monitor: &Monitor) -> io::Result<Entry> {
        let (mut started, mut entry) = (Instant::now(), Entry::default());
        let instance = match self.load(pending, &mut started, monitor) {
            Ok(instance) => instance,
            Err((name, error)) => {
                let cause = error.root_cause().to_string();
                let failure = Failure { name: &name, error: &cause, warnings: Vec::new() };
                self.layout.write_failure(&mut entry.output, &failure)?;
                return Ok(Entry { error: Some(error), ..entry });
            }
        };
        let name = instance.network.name();
        let named = |warning| format!("{}: {warning}", printable(name));
        entry.warnings = instance.typed_warnings().iter().map(named).collect();
        let mut options = self.options.clone();
        options.threads =
            self.threads_if_large.filter(|_| instance.network.size() >= LARGE_NETWORK);
        let deadline = |limit| front::deadline(started, limit, Duration::ZERO, &instance.network);
        options.deadline = self.time_limit.map(deadline);
        match Report::solve(&instance, options, started, monitor) {
            Ok(report) => self.layout.write(&mut entry.output, &report)?,
            Err(error) => {
                let cause = error.root_cause().to_string();
                let warnings = warnings::records(&instance, &[]);
                let failure = Failure { name, error: &cause, warnings };
                self.layout.write_failure(&mut entry.output, &failure)?;
                entry.error = Some(error);
            }
        }
        Ok(entry)
    }
}
