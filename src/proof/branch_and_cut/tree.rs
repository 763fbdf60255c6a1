//! The branching tree.
//!
//! Subproblems are taken in batches, the most promising first. Each sees the tour and the pool as
//! they were before its batch, and results are taken in order, so threads cannot change the answer.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::branching::{self, Branch, Split};
use super::duals::{Duals, FixedPoint, Sense, fixed_point};
use super::first_relaxation::first_relaxation;
use super::heartbeat::TreeCensus;
use super::limits::Limits;
use super::pool::Pool;
use super::pricing_set::PricingSet;
use super::problem::Problem;
use super::relaxation::{Formulation, Relaxation};
use super::subproblem::{Subproblem, SubproblemStatus, TreeContext};
use crate::network::Length;
use crate::tour::Tour;
use crate::work::{Meter, Stopped};

/// A batch is this large, or an eighth of the subproblems that wait, up to `LARGEST_BATCH`.
const BATCH: usize = 8;
const LARGEST_BATCH: usize = 64;
/// The cuts in the pool that all subproblems share, for each node.
const POOL_PER_NODE: f64 = 3.0;

/// A subproblem that waits: its parent as that was left, and the way it branched from there.
struct Waiting {
    parent: Arc<(Formulation, PricingSet)>,
    branch: Option<(Branch, bool)>,
    bound: FixedPoint,
    depth: usize,
}

/// What a certificate needs of a subproblem.
#[derive(Default)]
pub(super) struct Record {
    pub evidence: Vec<Duals>,
    /// The question, and the record that follows yes. The next one follows no.
    pub branch: Option<(Branch, usize)>,
}

/// The objective to expect, and the subproblem's record. The later of two equals goes first, so
/// that a search without a bound to guide it dives.
type Rank = (FixedPoint, std::cmp::Reverse<usize>);

pub(super) struct Tree<'a> {
    problem: &'a dyn Problem,
    limits: Limits,
    /// A tour is sought only if it gains at least this.
    least_gain: Length,
    /// The length of the best tour, and that tour if it was found here and not yet taken.
    pub upper_bound: Length,
    pub tour: Option<Tour>,
    pool: Pool,
    waiting: BTreeMap<Rank, Waiting>,
    pub records: Vec<Record>,
    evidence_bytes: usize,
}

impl<'a> Tree<'a> {
    pub fn new(
        problem: &'a dyn Problem,
        upper_bound: Length,
        least_gain: Length,
        limits: Limits,
    ) -> Self {
        let parent = Arc::new(first_relaxation(problem, least_gain));
        let root = Waiting { parent, branch: None, bound: FixedPoint::MIN, depth: 0 };
        let (waiting, records) =
            (BTreeMap::from([((0, std::cmp::Reverse(0)), root)]), vec![Record::default()]);
        Tree {
            problem,
            limits,
            least_gain,
            upper_bound,
            tour: None,
            pool: Pool::default(),
            waiting,
            records,
            evidence_bytes: 0,
        }
    }

    /// No tour is shorter. `None` until all links have been priced once.
    pub fn bound(&self) -> Option<FixedPoint> {
        let not_sought = fixed_point(self.upper_bound - self.least_gain + Length(1));
        let least =
            self.waiting.values().map(|waiting| waiting.bound).fold(not_sought, FixedPoint::min);
        (least > FixedPoint::MIN).then_some(least)
    }

    pub fn census(&self) -> TreeCensus {
        let waiting = self.waiting.len();
        let (done, cuts) = (self.records.len() - waiting, self.pool.cuts().len());
        TreeCensus { done, waiting, cuts, bytes: self.bytes() }
    }

    fn bytes(&self) -> usize {
        self.evidence_bytes + self.waiting.values().map(Waiting::bytes).sum::<usize>()
    }

    /// Examines one batch. A subproblem that is stopped goes back to wait, with the bound it reached.
    pub fn advance(
        &mut self,
        on_root_bound: &(dyn Fn(FixedPoint, usize) + Sync),
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        meter.watch().proceed().map_err(Stopped::Halted)?;
        if self.bytes() > self.limits.memory {
            return Err(Stopped::OutOfMemory);
        } else if meter.left() == 0 {
            return Err(Stopped::Spent);
        }
        let count = (self.waiting.len() / 8).clamp(BATCH, LARGEST_BATCH);
        let batch: Vec<_> = std::iter::from_fn(|| self.waiting.pop_first()).take(count).collect();
        let (least_gain, Limits { rounds, keeps_evidence, .. }) = (self.least_gain, self.limits);
        let context = TreeContext {
            problem: self.problem,
            pool: &self.pool,
            least_gain,
            rounds,
            keeps_evidence,
            on_root_bound,
        };
        // Subproblems differ widely in their work, so each may take more than its share.
        let (allowance, watch) = (meter.left() / batch.len().div_ceil(2) as u64, meter.watch());
        let work = |(_, waiting): &(Rank, Waiting)| {
            let (mut subproblem, mut meter) =
                (waiting.resume(self.upper_bound), Meter::new(allowance, watch));
            let split = examine(&mut subproblem, context, &mut meter);
            (subproblem, split, meter.spent())
        };
        let results: Vec<_> = batch.par_iter().with_max_len(1).map(work).collect();
        let mut outcome = Ok(());
        for ((rank, waiting), (mut subproblem, split, spent)) in batch.into_iter().zip(results) {
            meter.count(spent as usize);
            self.learn_from(&mut subproblem);
            match split {
                Ok(split) => self.record(rank.1.0, subproblem, split),
                Err(stopped) => {
                    self.waiting.insert(rank, Waiting { bound: subproblem.bound, ..waiting });
                    outcome = Err(stopped);
                }
            }
        }
        outcome
    }

    fn learn_from(&mut self, subproblem: &mut Subproblem) {
        if subproblem.upper_bound < self.upper_bound {
            (self.upper_bound, self.tour) = (subproblem.upper_bound, subproblem.tour.take());
        }
        let rows = subproblem.relaxation.rows().iter().filter(|row| row.sense == Sense::Valid);
        let cuts = subproblem.dropped.cuts().iter().chain(rows.map(|row| &row.cut));
        self.pool
            .add(cuts.cloned().collect(), (POOL_PER_NODE * self.problem.size() as f64) as usize);
    }

    fn record(&mut self, record: usize, subproblem: Subproblem, split: Option<Split>) {
        let Subproblem { relaxation, pricing_set, evidence, bound, depth, .. } = subproblem;
        self.evidence_bytes +=
            size_of::<Record>() + evidence.iter().map(Duals::bytes).sum::<usize>();
        self.records[record].evidence = evidence;
        let Some(Split { branch, objectives }) = split else { return };
        let parent = Arc::new((relaxation.into_formulation(), pricing_set));
        self.records[record].branch = Some((branch.clone(), self.records.len()));
        for (answer, objective) in [true, false].into_iter().zip(objectives) {
            let child = Waiting {
                parent: parent.clone(),
                branch: Some((branch.clone(), answer)),
                bound,
                depth: depth + 1,
            };
            let whole = objective >> super::duals::PLACES;
            self.waiting.insert((whole, std::cmp::Reverse(self.records.len())), child);
            self.records.push(Record::default());
        }
    }
}

impl Waiting {
    fn resume(&self, upper_bound: Length) -> Subproblem {
        let (formulation, pricing_set) = (*self.parent).clone();
        let mut relaxation = Relaxation::new(formulation);
        self.branch.iter().for_each(|(branch, answer)| branch.impose(&mut relaxation, *answer));
        let Waiting { bound, depth, .. } = *self;
        Subproblem {
            relaxation,
            pricing_set,
            depth,
            upper_bound,
            tour: None,
            bound,
            evidence: Vec::new(),
            dropped: Pool::default(),
        }
    }

    fn bytes(&self) -> usize {
        let (formulation, pricing_set) = &*self.parent;
        (formulation.bytes() + size_of_val(&pricing_set.links[..]))
            / Arc::strong_count(&self.parent)
    }
}

/// `None` if the subproblem is closed. Rounding errors can leave one that can be neither closed
/// nor split.
fn examine(
    subproblem: &mut Subproblem,
    context: TreeContext,
    meter: &mut Meter,
) -> Result<Option<Split>, Stopped> {
    if subproblem.tighten(context, meter)? == SubproblemStatus::Closed {
        return Ok(None);
    }
    let split = branching::choose(&subproblem.relaxation, subproblem.limit(context), meter)?;
    split.map(Some).ok_or(Stopped::OutOfPrecision)
}
