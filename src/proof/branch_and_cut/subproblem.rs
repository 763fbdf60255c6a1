//! The cutting-plane method on one subproblem: solve the relaxation, price the other links, add
//! violated cuts, and go round again while that pays.

use std::sync::Arc;

use super::cut::Cut;
use super::cutting_loop::CuttingLoop;
use super::duals::{Duals, FixedPoint, Sense, fixed_point};
use super::pool::Pool;
use super::pricing_set::{PricingScope, PricingSet, ReducedCosts};
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::separation::{Deferred, Separated, SeparationRound, separate, side_by_side};
use crate::lp::SolveStatus;
use crate::network::Length;
use crate::tour::Tour;
use crate::work::{Meter, Stopped};

/// The cuts that a subproblem remembers having dropped, for each node.
const DROPPED_PER_NODE: f64 = 1.5;
/// While cutting goes on, links are fixed only when this share of them goes at once. Each time
/// adds a line to a certificate.
const WORTH_FIXING: f64 = 0.1;
/// Each gains some four digits, and lengths have up to nineteen, but new cuts can call for more.
const MOST_REFINEMENTS: usize = 24;

type Cuts = Vec<Arc<Cut>>;

/// What all subproblems share.
#[derive(Clone, Copy)]
pub(super) struct TreeContext<'a> {
    pub problem: &'a dyn Problem,
    pub pool: &'a Pool,
    /// A tour is sought only if it gains at least this.
    pub least_gain: Length,
    /// The most rounds of cuts before a subproblem with a fractional solution is split.
    pub rounds: usize,
    pub keeps_evidence: bool,
    /// Hears each better bound for the root, which is one for the whole problem, and the cuts
    /// that gave it.
    pub on_root_bound: &'a (dyn Fn(FixedPoint, usize) + Sync),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SubproblemStatus {
    /// It holds no tour that is sought.
    Closed,
    /// Cuts have stopped paying.
    Open,
}

pub(super) struct Subproblem {
    pub relaxation: Relaxation,
    pub pricing_set: PricingSet,
    pub depth: usize,
    /// The length of the best tour known. It falls if `tour` is found.
    pub upper_bound: Length,
    pub tour: Option<Tour>,
    /// None of the tours sought is shorter.
    pub bound: FixedPoint,
    /// The duals by which links were settled, and those that closed it.
    pub evidence: Vec<Duals>,
    pub dropped: Pool,
}

impl Subproblem {
    /// The longest tour sought.
    pub fn limit(&self, context: TreeContext) -> FixedPoint {
        self.pricing_set.round_down(&self.relaxation, self.upper_bound - context.least_gain)
    }

    /// The same, whatever the links in play.
    fn plain_limit(&self, context: TreeContext) -> FixedPoint {
        fixed_point(self.upper_bound - context.least_gain)
    }

    /// If the work runs out, the bound still takes in all that was done.
    pub fn tighten(
        &mut self,
        context: TreeContext,
        meter: &mut Meter,
    ) -> Result<SubproblemStatus, Stopped> {
        let outcome = self.cut_and_price(context, meter);
        if matches!(outcome, Err(Stopped::Spent | Stopped::OutOfPrecision)) && self.depth == 0 {
            let (duals, meter) = (self.relaxation.duals(), &mut Meter::unlimited(meter.watch()));
            let scope = PricingScope::All {
                problem: context.problem,
                limit: self.plain_limit(context),
                is_final: false,
            };
            let reduced_costs = self.pricing_set.price(&self.relaxation, duals, scope, meter)?;
            self.raise_bound(&reduced_costs, context);
        }
        outcome
    }

    fn cut_and_price(
        &mut self,
        context: TreeContext,
        meter: &mut Meter,
    ) -> Result<SubproblemStatus, Stopped> {
        let mut cutting_loop = CuttingLoop::new(self.depth == 0, context.rounds);
        let (mut refinements, mut deferred) = (0, None);
        loop {
            let (ending, late) = self.solve_beside(deferred, context, meter)?;
            // Floating point sees nothing left to find, so only pricing or precision can be lacking.
            let seems_closed = ending == SolveStatus::AboveLimit || self.take_tour();
            let has_subtours = !seems_closed && self.relaxation.is_whole();
            let is_cutting = (cutting_loop.is_cutting() || has_subtours) && !seems_closed;
            let (mut reduced_costs, mut found) = self.price_and_separate(
                is_cutting,
                late.as_deref(),
                &mut cutting_loop,
                context,
                meter,
            )?;
            deferred = found.as_mut().and_then(|found| found.deferred.take());
            let (has_gain, limit) =
                (self.pricing_set.has_gain(&self.relaxation, &reduced_costs), self.limit(context));
            if reduced_costs.bound.is_some_and(|bound| bound > limit) {
                self.evidence.extend(context.keeps_evidence.then_some(reduced_costs.duals));
                return Ok(SubproblemStatus::Closed);
            }
            found.iter().for_each(|found| {
                cutting_loop.note_round(found, has_gain, self.relaxation.objective(), limit)
            });
            let cuts = found.map(|found| found.cuts).unwrap_or_default();
            if has_subtours && cuts.is_empty() {
                // Rounding errors have broken the solution, and it would come round for ever.
                return Err(Stopped::OutOfPrecision);
            }
            let is_blurred =
                if seems_closed { !has_gain } else { self.relaxation.is_blurred(limit) };
            let needs_precision = is_blurred && refinements < MOST_REFINEMENTS;
            if needs_precision {
                self.relaxation.refine();
                // What seemed a stall may have been progress too small to see.
                (cutting_loop, refinements) =
                    (CuttingLoop::new(self.depth == 0, context.rounds), refinements + 1);
            }
            let is_last = !is_cutting && !has_gain && !needs_precision;
            self.pricing_set.fix_by_reduced_cost(
                &mut self.relaxation,
                &mut reduced_costs,
                limit,
                if is_last { 0.0 } else { WORTH_FIXING },
            );
            let may_drop = (is_cutting || is_last)
                && !seems_closed
                && !needs_precision
                && cutting_loop.may_drop();
            if may_drop {
                let room = (DROPPED_PER_NODE * self.relaxation.size() as f64) as usize;
                self.dropped.add(self.relaxation.drop_slack_cuts(is_last), room);
            }
            self.pricing_set.update_core(
                &mut self.relaxation,
                &reduced_costs,
                may_drop && cutting_loop.is_settled_in(),
            );
            meter.count(10 * self.relaxation.program().entries() + 2500 * cuts.len());
            self.relaxation.add_cuts(cuts, Sense::Valid);
            self.evidence.extend(
                (reduced_costs.has_fixed && context.keeps_evidence).then_some(reduced_costs.duals),
            );
            if is_last {
                return Ok(SubproblemStatus::Open);
            }
        }
    }

    /// Solves the relaxation and, side by side with that, makes a search that was put off. Pivots
    /// run on one thread, so at the root the others would have nothing to do.
    fn solve_beside(
        &mut self,
        deferred: Option<Deferred>,
        context: TreeContext,
        meter: &mut Meter,
    ) -> Result<(SolveStatus, Option<Cuts>), Stopped> {
        let limit = self.limit(context);
        let mut solve = || self.relaxation.solve_fully(limit, meter);
        let Some(deferred) = deferred else { return Ok((solve()?, None)) };
        let (ending, (cuts, work)) = rayon::join(solve, || deferred.run());
        meter.count(work);
        Ok((ending?, Some(cuts)))
    }

    /// Prices the links at the last solution and, side by side with that, looks for cuts.
    fn price_and_separate(
        &mut self,
        is_cutting: bool,
        late: Option<&[Arc<Cut>]>,
        cutting_loop: &mut CuttingLoop,
        context: TreeContext,
        meter: &mut Meter,
    ) -> Result<(ReducedCosts, Option<Separated>), Stopped> {
        let (duals, before) = (self.relaxation.duals(), meter.spent());
        let prices_all = !is_cutting || cutting_loop.is_pricing_due(before);
        let all = PricingScope::All {
            problem: context.problem,
            limit: self.plain_limit(context),
            is_final: !cutting_loop.is_cutting(),
        };
        let Subproblem { relaxation, pricing_set, dropped, depth, .. } = self;
        let find_cuts = || {
            let pooled: Vec<&Arc<Cut>> = context.pool.cuts().iter().chain(dropped.cuts()).collect();
            let seeds: Vec<&Cut> =
                relaxation.binding_cuts().filter(|cut| cut.teeth() > 1).collect();
            let (is_full, salt) = (
                cutting_loop.wants_full_round(),
                (*depth as u64) << 16 | cutting_loop.round() as u64,
            );
            separate(
                &relaxation.support(),
                &SeparationRound {
                    pooled: &pooled,
                    seeds: &seeds,
                    is_full,
                    is_plain: *depth > 0 && relaxation.has_few_cuts(),
                    salt,
                    may_defer: *depth == 0,
                    late,
                },
            )
        };
        let (found, reduced_costs) = side_by_side(
            relaxation.size(),
            || is_cutting.then(find_cuts),
            || {
                pricing_set.price(
                    relaxation,
                    duals,
                    if prices_all { all } else { PricingScope::Listed },
                    meter,
                )
            },
        );
        let reduced_costs = reduced_costs?;
        self.raise_bound(&reduced_costs, context);
        if prices_all {
            cutting_loop.note_pricing(
                before,
                meter.spent(),
                self.pricing_set.has_gain(&self.relaxation, &reduced_costs),
            );
        }
        meter.count(found.as_ref().map_or(0, |found| found.work));
        Ok((reduced_costs, found))
    }

    fn raise_bound(&mut self, reduced_costs: &ReducedCosts, context: TreeContext) {
        if let Some(bound) = reduced_costs.bound.filter(|&bound| bound > self.bound) {
            self.bound = bound;
            if self.depth == 0 {
                let cuts = self.relaxation.rows().len();
                (context.on_root_bound)(bound.min(fixed_point(self.upper_bound)), cuts);
            }
        }
    }

    /// Whether the solution is a tour, which is kept if it is shorter.
    fn take_tour(&mut self) -> bool {
        let links = self.relaxation.used().map(|(link, _)| link.ends.into());
        let Some(tour) = Tour::from_links(self.relaxation.size(), links) else { return false };
        let length = self.relaxation.used().map(|(link, _)| link.length).sum();
        if length < self.upper_bound {
            (self.upper_bound, self.tour) = (length, Some(tour));
        }
        true
    }
}
