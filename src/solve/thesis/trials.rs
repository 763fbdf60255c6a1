//! Runs trials on every thread, and hands them over in trial order.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, Range};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::network::{Costs, Graph, NeighbourLists, Node, with_costs};
use crate::search::thesis::{Search, Searcher};
use crate::seed;
use crate::solve::tally::TourKey;
use crate::tour::Tour;
use crate::watch::{Halt, Observer, Watch};
use crate::work::Meter;

/// Threads meet after about this many nodes' worth of trials, which bounds the memory of those
/// that wait for a slow earlier one.
const WAVE_NODES: usize = 4_000_000;

/// A finished trial.
pub(crate) struct Trial {
    pub tour: Tour,
    pub key: TourKey,
    /// Counted steps, the same on every machine.
    pub work: u64,
}

/// The trials 0 to `count` − 1 of a search. Trial k starts from a random tour drawn from stream k
/// of the seed, or trial 0 from `initial`.
#[derive(Clone, Copy)]
pub(crate) struct Trials<'a> {
    pub graph: &'a Graph<'a>,
    pub search: Search,
    pub seed: u64,
    pub initial: Option<&'a Tour>,
    pub count: u64,
}

/// Trials that the watch ended.
pub(crate) struct Halted {
    pub halt: Halt,
    /// The shortest tour that was not handed over, finished or not.
    pub spare: Option<(TourKey, Tour)>,
}

impl Trials<'_> {
    /// Gives `take` each trial in turn, until it breaks. What it is given does not depend on the
    /// size of the current thread pool.
    pub fn run(
        self,
        watch: Watch,
        take: &mut (dyn FnMut(Trial) -> ControlFlow<()> + Send),
    ) -> Result<(), Halted> {
        with_costs!(self.graph, costs => self.run_with(costs, watch, take))
    }

    /// The tour that a trial starts from.
    pub fn start(self, number: u64) -> Vec<Node> {
        match self.initial {
            Some(initial) if number == 0 => initial.nodes().to_vec(),
            _ => self.graph.random_order(&mut seed::stream(self.seed, number)),
        }
    }

    fn run_with(
        self,
        costs: &impl Costs,
        watch: Watch,
        take: &mut (dyn FnMut(Trial) -> ControlFlow<()> + Send),
    ) -> Result<(), Halted> {
        let unstarted = |halt| Halted { halt, spare: None };
        watch.report("neighbours", None, None);
        let neighbours =
            NeighbourLists::watched(costs, list_width(costs.size()), || watch.proceed())
                .map_err(unstarted)?;
        let hub = self.graph.hub();
        let mut searcher =
            Searcher::new(self.search, &neighbours, hub, watch).map_err(unstarted)?;

        let mut done = 0;
        while done < self.count {
            let numbers = done..self.wave_end(done);
            done = numbers.end;
            let mut links = BTreeSet::new();
            let mut take_and_note = |trial: Trial| {
                if self.search.has_memory() {
                    links.extend(trial.tour.links());
                }
                take(trial)
            };
            let wave = Wave::new(numbers, watch, &mut take_and_note);
            rayon::in_place_scope(|scope| {
                for _ in 1..rayon::current_num_threads() {
                    scope.spawn(|_| wave.work(self, costs, &searcher));
                }
                wave.work(self, costs, &searcher);
            });
            if wave.finish()?.is_break() {
                break;
            }
            links.into_iter().for_each(|(a, b)| searcher.remember(a, b));
        }
        Ok(())
    }

    /// Under Lin's rule a trial knows the tours of earlier waves, so the waves must not depend on
    /// the number of threads. They double from one trial.
    fn wave_end(self, first: u64) -> u64 {
        let most = (WAVE_NODES / self.graph.size()).max(64) as u64;
        let length = if self.search.has_memory() { first.clamp(1, most) } else { most };
        first.saturating_add(length).min(self.count)
    }
}

/// Longer lists leave less for the closing pass to find, but take memory.
fn list_width(size: usize) -> usize {
    if size <= 64 { size } else { (4_000_000 / size).clamp(6, 16) }
}

/// A run of trials that threads take one at a time.
struct Wave<'a> {
    next: AtomicU64,
    end: u64,
    watch: Watch<'a>,
    /// Set once no more trials are wanted.
    enough: AtomicBool,
    ledger: Mutex<Ledger<'a>>,
}

struct Ledger<'a> {
    take: &'a mut (dyn FnMut(Trial) -> ControlFlow<()> + Send),
    due: u64,
    early: BTreeMap<u64, Trial>,
    unfinished: Vec<(Halt, Trial)>,
}

impl<'a> Wave<'a> {
    fn new(
        numbers: Range<u64>,
        watch: Watch<'a>,
        take: &'a mut (dyn FnMut(Trial) -> ControlFlow<()> + Send),
    ) -> Self {
        let (early, unfinished) = Default::default();
        let ledger = Mutex::new(Ledger { take, due: numbers.start, early, unfinished });
        Wave { next: numbers.start.into(), end: numbers.end, watch, enough: false.into(), ledger }
    }

    fn work<C: Costs>(&self, trials: Trials, costs: &C, searcher: &Searcher<C>) {
        let watch = Watch { observer: self, ..self.watch };
        let mut closing = searcher.closing();
        loop {
            let number = self.next.fetch_add(1, Relaxed);
            if number >= self.end || self.enough.load(Relaxed) {
                return;
            }
            let (mut order, mut meter) = (trials.start(number), Meter::unlimited(watch));
            let outcome = watch.proceed().and_then(|()| {
                searcher.run(&mut order, &mut closing, &mut meter).map_err(|stop| stop.into_halt())
            });
            let tour = Tour::trusted(order);
            let trial = Trial { key: TourKey::of(&tour, costs), tour, work: meter.spent() };
            let ledger = &mut *self.ledger.lock().expect("no thread panics with the ledger");
            if let Err(halt) = outcome {
                return ledger.unfinished.push((halt, trial));
            }
            ledger.early.insert(number, trial);
            while !self.enough.load(Relaxed)
                && let Some(trial) = ledger.early.remove(&ledger.due)
            {
                ledger.due += 1;
                if (ledger.take)(trial).is_break() {
                    self.enough.store(true, Relaxed);
                }
            }
        }
    }

    fn finish(self) -> Result<ControlFlow<()>, Halted> {
        if self.enough.into_inner() {
            return Ok(ControlFlow::Break(()));
        }
        let ledger = self.ledger.into_inner().expect("no thread panics with the ledger");
        let Some(&(halt, _)) = ledger.unfinished.first() else {
            return Ok(ControlFlow::Continue(()));
        };
        let unfinished = ledger.unfinished.into_iter().map(|(_, trial)| trial);
        let spare = unfinished.chain(ledger.early.into_values()).min_by_key(|trial| trial.key);
        Err(Halted { halt, spare: spare.map(|trial| (trial.key, trial.tour)) })
    }
}

/// Ends the trials that are still running when enough have been taken.
impl Observer for Wave<'_> {
    fn cancelled(&self) -> bool {
        self.enough.load(Relaxed) || self.watch.observer.cancelled()
    }
}
