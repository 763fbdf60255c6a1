//! The links that have no column just now, and the proved bound that takes them in.
//!
//! At first the pricing set only holds likely links, and a bound needs the complete graph priced.
//! Once few enough links could be in a shorter tour, it holds them all and is *complete*.

use num_integer::Integer;

use super::adjacency::Adjacency;
use super::duals::{Duals, FixedPoint, LARGEST, fixed_point, least_sum};
use super::pricing::price;
use super::problem::{PricedLink, Problem, Usage};
use super::relaxation::Relaxation;
use crate::network::Length;
use crate::work::{Meter, Stopped};

/// The links kept for each node, and the most that are kept if that makes the pricing set complete
/// before branching.
const LINKS_PER_NODE: usize = 6;
const COMPLETE_LINKS_PER_NODE: usize = 40;
/// The most links at one node that get columns at once, since they would mostly do the same job.
const ENTERING_PER_NODE: usize = 4;
/// The columns kept for links that are not in use, for each node. With fewer, links come and go.
const IDLE_PER_NODE: f64 = 2.0;

#[derive(Clone)]
pub(super) struct PricingSet {
    pub links: Vec<PricedLink>,
    pub is_complete: bool,
}

/// The links' reduced costs under some duals, and the bound that follows.
pub(super) struct ReducedCosts {
    pub duals: Duals,
    /// The reduced costs of the core's links and of the pricing set's.
    core: Vec<FixedPoint>,
    outside: Vec<FixedPoint>,
    /// No tour is shorter. `None` if some links were not priced.
    pub bound: Option<FixedPoint>,
    /// Whether links were fixed on the strength of that bound.
    pub has_fixed: bool,
}

/// The links to price besides the core.
#[derive(Clone, Copy)]
pub(super) enum PricingScope<'a> {
    Listed,
    /// `limit` is the longest tour sought. The final pricing before a branch makes room for more links.
    All {
        problem: &'a dyn Problem,
        limit: FixedPoint,
        is_final: bool,
    },
}

impl PricingSet {
    /// Pricing the complete graph replaces the pricing set's links by the best that it finds.
    pub fn price(
        &mut self,
        relaxation: &Relaxation,
        duals: Duals,
        scope: PricingScope,
        meter: &mut Meter,
    ) -> Result<ReducedCosts, Stopped> {
        let core = duals.reduce(relaxation.links(), relaxation.graph());
        let bound = duals.constant().saturating_add(least_sum(relaxation.links(), &core));
        if let (PricingScope::All { problem, limit, is_final }, false) = (scope, self.is_complete) {
            let gap = limit.saturating_sub(bound).clamp(0, LARGEST);
            let room =
                problem.size() * if is_final { COMPLETE_LINKS_PER_NODE } else { LINKS_PER_NODE };
            // The gap widens by what the other links gain, which is not yet known.
            let mut priced =
                price(problem, &duals, relaxation.graph(), (gap + gap / 4, room), meter)?;
            let bound = bound.saturating_add(priced.deficit);
            self.is_complete = priced.complete_to >= limit.saturating_sub(bound).max(0);
            if !self.is_complete {
                priced.keep_least(problem.size() * LINKS_PER_NODE);
            }
            let outside;
            (self.links, outside) = priced.links.into_iter().unzip();
            return Ok(ReducedCosts {
                duals,
                core,
                outside,
                bound: Some(bound),
                has_fixed: self.is_complete,
            });
        }
        let graph = Adjacency::new(relaxation.size(), self.links.iter().map(PricedLink::indices));
        let outside = duals.reduce(&self.links, &graph);
        let extent: usize = duals.cuts.iter().map(|cut| cut.cut.extent()).sum();
        meter.count((core.len() + outside.len()) * (10 + 2 * extent / relaxation.size()));
        let bound =
            self.is_complete.then(|| bound.saturating_add(least_sum(&self.links, &outside)));
        Ok(ReducedCosts { duals, core, outside, bound, has_fixed: false })
    }

    /// Fixes each link that, used or left out, would lift the bound above `limit`. Does nothing
    /// unless that is at least `share` of the free links.
    pub fn fix_by_reduced_cost(
        &mut self,
        relaxation: &mut Relaxation,
        reduced_costs: &mut ReducedCosts,
        limit: FixedPoint,
        share: f64,
    ) {
        let Some(bound) = reduced_costs.bound.filter(|_| self.is_complete) else { return };
        let gap = limit.saturating_sub(bound);
        let links = relaxation.links().iter().chain(&self.links);
        let free = links
            .zip(reduced_costs.core.iter().chain(&reduced_costs.outside))
            .filter(|(link, _)| link.usage == Usage::Free);
        let (free, settled) = free.fold((0, 0), |(free, settled), (_, reduced)| {
            (free + 1, settled + u32::from(reduced.abs() > gap))
        });
        if settled == 0
            || (!reduced_costs.has_fixed && f64::from(settled) < share * f64::from(free))
        {
            return;
        }
        reduced_costs.has_fixed = true;
        for (link, &reduced) in reduced_costs.core.iter().enumerate() {
            if relaxation.links()[link].usage == Usage::Free && reduced.abs() > gap {
                relaxation.set_usage(link, if reduced < 0 { Usage::Always } else { Usage::Never });
            }
        }
        let kept = self
            .links
            .iter()
            .copied()
            .zip(reduced_costs.outside.iter().copied())
            .filter(|&(_, reduced)| reduced <= gap);
        (self.links, reduced_costs.outside) = kept.unzip();
    }

    /// Whether a link of the pricing set would shorten the relaxation's solution.
    pub fn has_gain(&self, relaxation: &Relaxation, reduced_costs: &ReducedCosts) -> bool {
        reduced_costs.outside.iter().any(|&reduced| reduced < -relaxation.resolution())
    }

    /// Gives columns to the links that gain most, and takes them from those that are far from use.
    pub fn update_core(
        &mut self,
        relaxation: &mut Relaxation,
        reduced_costs: &ReducedCosts,
        may_drop: bool,
    ) {
        let size = relaxation.size();
        let mut gaining: Vec<usize> = (0..self.links.len())
            .filter(|&at| reduced_costs.outside[at] < -relaxation.resolution())
            .collect();
        gaining.sort_by_key(|&at| reduced_costs.outside[at]);
        let (mut counts, mut is_taken) = (vec![0; size], vec![false; self.links.len()]);
        for at in gaining {
            let ends = self.links[at].indices();
            is_taken[at] = ends.iter().all(|&end| counts[end] < ENTERING_PER_NODE);
            ends.iter().for_each(|&end| counts[end] += usize::from(is_taken[at]));
        }
        let mut marks = is_taken.into_iter();
        let entering: Vec<PricedLink> =
            self.links.extract_if(.., |_| marks.next() == Some(true)).collect();

        let free = relaxation
            .links()
            .iter()
            .zip(&reduced_costs.core)
            .filter(|(link, _)| link.usage == Usage::Free);
        let mut idle: Vec<FixedPoint> = free
            .map(|(_, &reduced)| reduced)
            .filter(|&reduced| reduced > relaxation.resolution())
            .collect();
        let kept = (IDLE_PER_NODE * size as f64) as usize + 20;
        let dearest = if 2 * idle.len() > 3 * kept {
            *idle.select_nth_unstable(kept).1
        } else {
            FixedPoint::MAX
        };
        let leaving = relaxation.drop_links(|at, link| match link.usage {
            // The first tour's links keep the relaxation feasible.
            Usage::Free => {
                may_drop
                    && reduced_costs.core[at] > dearest
                    && link.ends[1].index() != link.ends[0].index() + 1
            }
            // Pricing would find such a link again, unless the pricing set is complete.
            Usage::Never => self.is_complete,
            Usage::Always => false,
        });
        self.links.extend(leaving.iter().filter(|link| link.usage == Usage::Free));
        if !entering.is_empty() {
            relaxation.add_links(&entering);
        }
    }

    /// The longest that a tour of these links can be if it is no longer than `limit`. In minutes
    /// rounded to fives, say, all tours differ by multiples of a step.
    pub fn round_down(&self, relaxation: &Relaxation, limit: Length) -> FixedPoint {
        let links = || relaxation.links().iter().chain(&self.links);
        let mut step = i64::from(!self.is_complete);
        for link in links().filter(|link| link.usage == Usage::Free) {
            step = step.gcd(&link.length.0);
            if step == 1 {
                return fixed_point(limit);
            }
        }
        let settled: Length =
            links().filter(|link| link.usage == Usage::Always).map(|link| link.length).sum();
        fixed_point(limit - Length((limit - settled).0.rem_euclid(step.max(1))))
    }
}
