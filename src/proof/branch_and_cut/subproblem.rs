//! The cutting-plane method on one subproblem: solve the relaxation, price the other links, add
//! violated cuts, and go round again while that pays.

use std::sync::Arc;

use super::course::Course;
use super::cut::Cut;
use super::duals::{Duals, Fine, Sense, fine};
use super::pool::Pool;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::reserve::{Appraisal, Reserve, Scope};
use super::separation::{Deferred, Found, Request, separate, side_by_side};
use crate::lp::Ending;
use crate::network::Length;
use crate::tour::Tour;
use crate::work::{Meter, Stopped};

/// The cuts that a subproblem remembers having dropped, for each node.
const DROPPED_PER_NODE: f64 = 1.5;
/// While cutting goes on, links are ruled out only when this share of them goes at once. Each time
/// adds a line to a certificate.
const WORTH_RULING: f64 = 0.1;
/// Each gains some four digits, and lengths have up to nineteen, but new cuts can call for more.
const MOST_REFINEMENTS: usize = 24;

type Cuts = Vec<Arc<Cut>>;

/// What all subproblems share.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub problem: &'a dyn Problem,
    pub pool: &'a Pool,
    /// A tour is sought only if it gains at least this.
    pub least_gain: Length,
    /// The most rounds of cuts before a subproblem with a fractional solution is split.
    pub rounds: usize,
    pub keeps_evidence: bool,
    /// Hears each better bound for the root, which is one for the whole problem.
    pub on_root_bound: &'a (dyn Fn(Fine) + Sync),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// It holds no tour that is sought.
    Closed,
    /// Cuts have stopped paying.
    Open,
}

pub(super) struct Subproblem {
    pub relaxation: Relaxation,
    pub reserve: Reserve,
    pub depth: usize,
    /// The length of the best tour known. It falls if `tour` is found.
    pub to_beat: Length,
    pub tour: Option<Tour>,
    /// None of the tours sought is shorter.
    pub bound: Fine,
    /// The duals by which links were settled, and those that closed it.
    pub evidence: Vec<Duals>,
    pub dropped: Pool,
}

impl Subproblem {
    /// The longest tour sought.
    pub fn limit(&self, context: Context) -> Fine {
        self.reserve.round_down(&self.relaxation, self.to_beat - context.least_gain)
    }

    /// The same, whatever the links in play.
    fn plain_limit(&self, context: Context) -> Fine {
        fine(self.to_beat - context.least_gain)
    }

    /// If the work runs out, the bound still takes in all that was done.
    pub fn tighten(&mut self, context: Context, meter: &mut Meter) -> Result<Outcome, Stopped> {
        let outcome = self.cut_and_price(context, meter);
        if outcome == Err(Stopped::Spent) && self.depth == 0 {
            let (duals, meter) = (self.relaxation.duals(), &mut Meter::unlimited(meter.watch()));
            let scope = Scope::All {
                problem: context.problem,
                limit: self.plain_limit(context),
                is_final: false,
            };
            let appraisal = self.reserve.appraise(&self.relaxation, duals, scope, meter)?;
            self.raise_bound(&appraisal, context);
        }
        outcome
    }

    fn cut_and_price(&mut self, context: Context, meter: &mut Meter) -> Result<Outcome, Stopped> {
        let mut course = Course::new(self.depth == 0, context.rounds);
        let (mut refinements, mut deferred) = (0, None);
        loop {
            let (ending, late) = self.solve_beside(deferred, context, meter)?;
            // Floating point sees nothing left to find, so only pricing or precision can be lacking.
            let seems_closed = ending == Ending::Above || self.take_tour();
            let has_subtours = !seems_closed && self.relaxation.is_whole();
            let is_cutting = (course.is_cutting() || has_subtours) && !seems_closed;
            let (mut appraisal, mut found) =
                self.survey(is_cutting, late.as_deref(), &mut course, context, meter)?;
            deferred = found.as_mut().and_then(|found| found.deferred.take());
            let (has_gain, limit) =
                (self.reserve.has_gain(&self.relaxation, &appraisal), self.limit(context));
            if appraisal.bound.is_some_and(|bound| bound > limit) {
                self.evidence.extend(context.keeps_evidence.then_some(appraisal.duals));
                return Ok(Outcome::Closed);
            }
            found.iter().for_each(|found| {
                course.note_round(found, has_gain, self.relaxation.objective(), limit)
            });
            let cuts = found.map(|found| found.cuts).unwrap_or_default();
            if has_subtours && cuts.is_empty() {
                // Rounding errors have broken the solution, and it would come round for ever.
                return Err(Stopped::Spent);
            }
            let is_blurred =
                if seems_closed { !has_gain } else { self.relaxation.is_blurred(limit) };
            let needs_precision = is_blurred && refinements < MOST_REFINEMENTS;
            if needs_precision {
                self.relaxation.refine();
                // What seemed a stall may have been progress too small to see.
                (course, refinements) =
                    (Course::new(self.depth == 0, context.rounds), refinements + 1);
            }
            let is_last = !is_cutting && !has_gain && !needs_precision;
            self.reserve.rule_out(
                &mut self.relaxation,
                &mut appraisal,
                limit,
                if is_last { 0.0 } else { WORTH_RULING },
            );
            let may_drop =
                (is_cutting || is_last) && !seems_closed && !needs_precision && course.may_drop();
            if may_drop {
                let room = (DROPPED_PER_NODE * self.relaxation.size() as f64) as usize;
                self.dropped.add(self.relaxation.drop_slack_cuts(is_last), room);
            }
            self.reserve.trade(
                &mut self.relaxation,
                &appraisal,
                may_drop && course.is_settled_in(),
            );
            meter.count(10 * self.relaxation.program().entries() + 2500 * cuts.len());
            self.relaxation.add_cuts(cuts, Sense::Valid);
            self.evidence
                .extend((appraisal.has_ruled && context.keeps_evidence).then_some(appraisal.duals));
            if is_last {
                return Ok(Outcome::Open);
            }
        }
    }

    /// Solves the relaxation and, side by side with that, makes a search that was put off. Pivots
    /// run on one thread, so at the root the others would have nothing to do.
    fn solve_beside(
        &mut self,
        deferred: Option<Deferred>,
        context: Context,
        meter: &mut Meter,
    ) -> Result<(Ending, Option<Cuts>), Stopped> {
        let limit = self.limit(context);
        let mut solve = || self.relaxation.solve_fully(limit, meter);
        let Some(deferred) = deferred else { return Ok((solve()?, None)) };
        let (ending, (cuts, work)) = rayon::join(solve, || deferred.run());
        meter.count(work);
        Ok((ending?, Some(cuts)))
    }

    /// Prices the links at the last solution and, side by side with that, looks for cuts.
    fn survey(
        &mut self,
        is_cutting: bool,
        late: Option<&[Arc<Cut>]>,
        course: &mut Course,
        context: Context,
        meter: &mut Meter,
    ) -> Result<(Appraisal, Option<Found>), Stopped> {
        let (duals, before) = (self.relaxation.duals(), meter.spent());
        let prices_all = !is_cutting || course.is_pricing_due(before);
        let all = Scope::All {
            problem: context.problem,
            limit: self.plain_limit(context),
            is_final: !course.is_cutting(),
        };
        let Subproblem { relaxation, reserve, dropped, depth, .. } = self;
        let find_cuts = || {
            let pooled: Vec<&Arc<Cut>> = context.pool.cuts().iter().chain(dropped.cuts()).collect();
            let seeds: Vec<&Cut> =
                relaxation.binding_cuts().filter(|cut| cut.teeth() > 1).collect();
            let (is_full, salt) =
                (course.wants_full_round(), (*depth as u64) << 16 | course.round() as u64);
            separate(
                &relaxation.support(),
                &Request {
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
        let (found, appraisal) = side_by_side(
            relaxation.size(),
            || is_cutting.then(find_cuts),
            || {
                reserve.appraise(
                    relaxation,
                    duals,
                    if prices_all { all } else { Scope::Reserve },
                    meter,
                )
            },
        );
        let appraisal = appraisal?;
        self.raise_bound(&appraisal, context);
        if prices_all {
            course.note_pricing(
                before,
                meter.spent(),
                self.reserve.has_gain(&self.relaxation, &appraisal),
            );
        }
        meter.count(found.as_ref().map_or(0, |found| found.work));
        Ok((appraisal, found))
    }

    fn raise_bound(&mut self, appraisal: &Appraisal, context: Context) {
        if let Some(bound) = appraisal.bound.filter(|&bound| bound > self.bound) {
            self.bound = bound;
            if self.depth == 0 {
                (context.on_root_bound)(bound.min(fine(self.to_beat)));
            }
        }
    }

    /// Whether the solution is a tour, which is kept if it is shorter.
    fn take_tour(&mut self) -> bool {
        let links = self.relaxation.used().map(|(link, _)| link.ends.into());
        let Some(tour) = Tour::from_links(self.relaxation.size(), links) else { return false };
        let length = self.relaxation.used().map(|(link, _)| link.length).sum();
        if length < self.to_beat {
            (self.to_beat, self.tour) = (length, Some(tour));
        }
        true
    }
}
