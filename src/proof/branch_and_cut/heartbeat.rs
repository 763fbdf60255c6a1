//! A line of log every few seconds, for as long as branch and cut runs.
//!
//! One linear program can take longer than that, so the lines are written whenever any thread looks
//! at the watch, from the figures that were last noted.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::network::Distance;
use crate::watch::{Observer, Progress, Watch};

const INTERVAL: Duration = Duration::from_secs(3);

/// The size of a branching tree.
#[derive(Clone, Copy, Default)]
pub(super) struct TreeCensus {
    pub done: usize,
    pub waiting: usize,
    /// In the root's relaxation, and later in the pool.
    pub cuts: usize,
    /// Of the waiting subproblems and the evidence.
    pub bytes: usize,
}

struct Figures {
    best: Option<Distance>,
    bound: Option<Distance>,
    tree: TreeCensus,
    logged_at: Instant,
}

pub(super) struct Heartbeat<'a> {
    outer: Watch<'a>,
    figures: Mutex<Figures>,
}

impl<'a> Heartbeat<'a> {
    pub fn new(outer: Watch<'a>, best: Option<Distance>) -> Self {
        let (tree, logged_at) = (TreeCensus { waiting: 1, ..Default::default() }, Instant::now());
        Heartbeat { outer, figures: Mutex::new(Figures { best, bound: None, tree, logged_at }) }
    }

    /// The watch to work under. With the log off it is the outer one, and costs nothing more.
    pub fn watch(&self) -> Watch<'_> {
        match log::log_enabled!(log::Level::Info) {
            true => Watch { observer: self, ..self.outer },
            false => self.outer,
        }
    }

    pub fn note(&self, tree: TreeCensus) {
        self.figures().tree = tree;
    }

    pub fn log(&self, level: log::Level) {
        log::log!(level, "branch and cut: {}", self.figures());
    }

    fn figures(&self) -> MutexGuard<'_, Figures> {
        self.figures.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Observer for Heartbeat<'_> {
    fn progress(&self, progress: &Progress) {
        if progress.bound.is_some() {
            let mut figures = self.figures();
            (figures.best, figures.bound) = (progress.best, progress.bound);
        }
        self.outer.observer.progress(progress);
    }

    fn cancelled(&self) -> bool {
        if let Ok(mut figures) = self.figures.try_lock()
            && figures.logged_at.elapsed() >= INTERVAL
        {
            figures.logged_at = Instant::now();
            log::info!("branch and cut: {figures}");
        }
        self.outer.observer.cancelled()
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let shown = |length: Option<Distance>| length.map_or("none".into(), |it| it.to_string());
        write!(f, "tour {}, bound {}", shown(self.best), shown(self.bound))?;
        if let Some((best, bound)) = self.best.zip(self.bound).filter(|pair| pair.0.as_f64() > 0.0)
        {
            write!(f, ", gap {:.4} %", 100.0 * (1.0 - bound.as_f64() / best.as_f64()))?;
        }
        let TreeCensus { done, waiting, cuts, bytes } = self.tree;
        write!(f, "; subproblems {done} done, {waiting} waiting; {cuts} cuts; ")?;
        write!(f, "memory {} MB for the tree", bytes.div_ceil(1 << 20))?;
        resident_kilobytes().map_or(Ok(()), |all| write!(f, ", {} MB in all", all.div_ceil(1024)))
    }
}

/// Of the whole process, where the system tells it as Linux does.
fn resident_kilobytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    line.split_whitespace().next()?.parse().ok()
}
