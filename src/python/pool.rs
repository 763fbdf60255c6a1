//! Pools of threads, kept between calls, since starting one takes longer than a small solve.
//!
//! A call has its pool to itself, so that calls from several threads cannot hold each other up.
//! Rayon's global pool is never used: a forked process would inherit it without its threads.

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, mem, process, thread};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How many idle pools are kept beyond a batch's one for each core.
const SPARE_POOLS: usize = 4;

struct Store {
    process: u32,
    cores: usize,
    idle: Vec<ThreadPool>,
}

/// The token shows that the interpreter's lock is held, so no fork can find the store locked.
fn store(_: Python) -> MutexGuard<'static, Store> {
    static STORE: Mutex<Store> = Mutex::new(Store { process: 0, cores: 0, idle: Vec::new() });
    let mut store = STORE.lock().unwrap_or_else(PoisonError::into_inner);
    let process = process::id();
    if store.process != process {
        let asked = env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let cores = asked.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        // Dropping a parent's pool could wait for a lock that one of its lost threads holds.
        mem::forget(mem::replace(&mut *store, Store { process, cores, idle: Vec::new() }));
    }
    store
}

/// How many threads to use: as many as were asked for, or else as the command would.
pub fn threads(py: Python, asked: Option<NonZeroUsize>) -> usize {
    asked.map_or_else(|| store(py).cores, NonZeroUsize::get)
}

/// A pool on loan. If it is dropped, its threads end once their work has.
pub struct Pool {
    threads: ThreadPool,
    process: u32,
}

impl Pool {
    pub fn take(py: Python, count: usize) -> PyResult<Self> {
        let mut store = store(py);
        let threads = match store.idle.iter().rposition(|pool| pool.current_num_threads() == count)
        {
            Some(index) => store.idle.remove(index),
            None => {
                let pool = ThreadPoolBuilder::new().num_threads(count);
                pool.thread_name(|_| "tsp3opt".into()).build().map_err(|error| {
                    PyRuntimeError::new_err(format!("cannot start {count} threads: {error}"))
                })?
            }
        };
        Ok(Pool { threads, process: store.process })
    }

    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        self.threads.spawn(work);
    }

    /// Keeps the pool for another call. Its work must be done.
    pub fn give_back(self, py: Python) {
        let mut store = store(py);
        if store.process != self.process {
            return mem::forget(self);
        }
        if store.idle.len() >= store.cores + SPARE_POOLS {
            store.idle.remove(0);
        }
        store.idle.push(self.threads);
    }
}
