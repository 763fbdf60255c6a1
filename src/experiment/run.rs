//! Spreading an experiment's networks over the cores.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{panic, thread};

use super::subject::Subject;
use super::summaries::Summaries;
use super::{ExperimentError, Plan, Report, Shard};
use crate::network::Graph;
use crate::network::random::Generator;
use crate::solve::SolveError;
use crate::watch::{Observer, Watch};

/// A sample is handed to the threads in about this many pieces.
const PIECES: u64 = 4096;

impl Plan {
    /// Measures the shard's networks on this many threads, or on one for each core.
    pub fn run(
        &self,
        shard: Shard,
        threads: Option<NonZeroUsize>,
        observer: &dyn Observer,
    ) -> Result<Report, ExperimentError> {
        self.check()?;
        let threads = threads.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        let mut tallies = Vec::new();
        for (place, sample) in self.samples.iter().enumerate() {
            let generator = Generator::new(self.kind, sample.n, self.seed)
                .map_err(|error| ExperimentError::BadPlan(error.to_string()))?;
            let indices = shard.indices(sample.networks);
            let next = AtomicU64::new(indices.start);
            let batch = Batch { plan: self, place, generator, indices, next, observer };
            tallies.push(batch.run(threads)?);
        }
        Ok(Report {
            plan: self.clone(),
            shard,
            program: env!("CARGO_PKG_VERSION").to_owned(),
            tallies,
        })
    }
}

/// The networks of one size.
struct Batch<'a> {
    plan: &'a Plan,
    /// Which of the plan's samples this is.
    place: usize,
    generator: Generator,
    indices: Range<u64>,
    next: AtomicU64,
    observer: &'a dyn Observer,
}

impl Batch<'_> {
    fn run(&self, threads: usize) -> Result<Summaries, ExperimentError> {
        let no_threads = |error: &dyn ToString| SolveError::Threads(error.to_string());
        // A pool of its own keeps each search on one thread, and other work out of its timing.
        let worker = || {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
            let tally = pool.map_err(|error| no_threads(&error))?.install(|| self.work());
            tally.inspect_err(|_| self.next.store(self.indices.end, Relaxed))
        };
        thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, worker);
            let workers: Vec<_> = self.indices.clone().take(threads).map(spawn).collect();
            workers.into_iter().try_fold(Summaries::default(), |sum, worker| {
                let ended = worker.map_err(|error| no_threads(&error))?.join();
                Ok(sum.merged(&ended.unwrap_or_else(|cause| panic::resume_unwind(cause))?))
            })
        })
    }

    fn work(&self) -> Result<Summaries, ExperimentError> {
        let Range { start, end } = self.indices;
        let piece = (end - start).div_ceil(PIECES);
        let quiet = CancellationOnly(self.observer);
        let watch = Watch::new(&quiet, None);
        let mut tally = Summaries::default();
        loop {
            let first = self.next.fetch_add(piece, Relaxed);
            if first >= end {
                return Ok(tally);
            }
            self.report((first - start) as f64 / (end - start) as f64);
            for index in first..end.min(first + piece) {
                let network = self.generator.network(index);
                let graph = &Graph::new(&network).map_err(SolveError::from)?;
                let subject = Subject { plan: self.plan, graph, index, watch };
                (self.plan.experiment.study().measure)(&subject, &mut tally)?;
                watch.proceed().map_err(|_| ExperimentError::Interrupted)?;
            }
        }
    }

    fn report(&self, share_of_batch: f64) {
        let done = (self.place as f64 + share_of_batch) / self.plan.samples.len() as f64;
        Watch::new(self.observer, None).report("networks", Some(done), None);
    }
}

/// Keeps the progress of each network's own searches from the experiment's observer.
struct CancellationOnly<'a>(&'a dyn Observer);

impl Observer for CancellationOnly<'_> {
    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
