//! The links that have no column just now, and the proved bound that takes them in.
//!
//! At first the reserve only holds likely links, and a bound needs the complete graph priced. Once
//! few enough links could be in a shorter tour, it holds them all and is *complete*.

use num_integer::Integer;

use super::adjacency::Adjacency;
use super::duals::{Duals, Fine, LARGEST, fine, least_sum};
use super::pricing::price;
use super::problem::{PricedLink, Problem, Use};
use super::relaxation::Relaxation;
use crate::network::Length;
use crate::work::{Meter, Stopped};

/// The links kept for each node, and the most that are kept if that makes the reserve complete
/// before branching.
const LINKS_PER_NODE: usize = 6;
const COMPLETE_LINKS_PER_NODE: usize = 40;
/// The most links at one node that get columns at once, since they would mostly do the same job.
const ENTERING_PER_NODE: usize = 4;
/// The columns kept for links that are not in use, for each node. With fewer, links come and go.
const IDLE_PER_NODE: f64 = 2.0;

#[derive(Clone)]
pub(super) struct Reserve {
    pub links: Vec<PricedLink>,
    pub is_complete: bool,
}

/// The links as some duals see them.
pub(super) struct Appraisal {
    pub duals: Duals,
    /// The reduced lengths of the core's links and of the reserve's.
    core: Vec<Fine>,
    reserve: Vec<Fine>,
    /// No tour is shorter. `None` if some links were not priced.
    pub bound: Option<Fine>,
    /// Whether links were ruled in or out on the strength of that bound.
    pub has_ruled: bool,
}

/// The links to price besides the core.
#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    Reserve,
    /// `limit` is the longest tour sought. The final pricing before a branch makes room for more links.
    All {
        problem: &'a dyn Problem,
        limit: Fine,
        is_final: bool,
    },
}

impl Reserve {
    /// Pricing the complete graph replaces the reserve's links by the best that it finds.
    pub fn appraise(
        &mut self,
        relaxation: &Relaxation,
        duals: Duals,
        scope: Scope,
        meter: &mut Meter,
    ) -> Result<Appraisal, Stopped> {
        let core = duals.reduce(relaxation.links(), relaxation.graph());
        let bound = duals.constant().saturating_add(least_sum(relaxation.links(), &core));
        if let (Scope::All { problem, limit, is_final }, false) = (scope, self.is_complete) {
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
            let reserve;
            (self.links, reserve) = priced.links.into_iter().unzip();
            return Ok(Appraisal {
                duals,
                core,
                reserve,
                bound: Some(bound),
                has_ruled: self.is_complete,
            });
        }
        let graph = Adjacency::new(relaxation.size(), self.links.iter().map(PricedLink::indices));
        let reserve = duals.reduce(&self.links, &graph);
        let extent: usize = duals.cuts.iter().map(|cut| cut.cut.extent()).sum();
        meter.count((core.len() + reserve.len()) * (10 + 2 * extent / relaxation.size()));
        let bound =
            self.is_complete.then(|| bound.saturating_add(least_sum(&self.links, &reserve)));
        Ok(Appraisal { duals, core, reserve, bound, has_ruled: false })
    }

    /// Settles each link that, used or left out, would lift the bound above `limit`. Does nothing
    /// unless that is at least `share` of the free links.
    pub fn rule_out(
        &mut self,
        relaxation: &mut Relaxation,
        appraisal: &mut Appraisal,
        limit: Fine,
        share: f64,
    ) {
        let Some(bound) = appraisal.bound.filter(|_| self.is_complete) else { return };
        let gap = limit.saturating_sub(bound);
        let links = relaxation.links().iter().chain(&self.links);
        let free = links
            .zip(appraisal.core.iter().chain(&appraisal.reserve))
            .filter(|(link, _)| link.usage == Use::Free);
        let (free, settled) = free.fold((0, 0), |(free, settled), (_, reduced)| {
            (free + 1, settled + u32::from(reduced.abs() > gap))
        });
        if settled == 0 || (!appraisal.has_ruled && f64::from(settled) < share * f64::from(free)) {
            return;
        }
        appraisal.has_ruled = true;
        for (link, &reduced) in appraisal.core.iter().enumerate() {
            if relaxation.links()[link].usage == Use::Free && reduced.abs() > gap {
                relaxation.set_usage(link, if reduced < 0 { Use::Always } else { Use::Never });
            }
        }
        let kept = self
            .links
            .iter()
            .copied()
            .zip(appraisal.reserve.iter().copied())
            .filter(|&(_, reduced)| reduced <= gap);
        (self.links, appraisal.reserve) = kept.unzip();
    }

    /// Whether a link of the reserve would shorten the relaxation's solution.
    pub fn has_gain(&self, relaxation: &Relaxation, appraisal: &Appraisal) -> bool {
        appraisal.reserve.iter().any(|&reduced| reduced < -relaxation.resolution())
    }

    /// Gives columns to the links that gain most, and takes them from those that are far from use.
    pub fn trade(&mut self, relaxation: &mut Relaxation, appraisal: &Appraisal, may_drop: bool) {
        let size = relaxation.size();
        let mut gaining: Vec<usize> = (0..self.links.len())
            .filter(|&at| appraisal.reserve[at] < -relaxation.resolution())
            .collect();
        gaining.sort_by_key(|&at| appraisal.reserve[at]);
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
            .zip(&appraisal.core)
            .filter(|(link, _)| link.usage == Use::Free);
        let mut idle: Vec<Fine> = free
            .map(|(_, &reduced)| reduced)
            .filter(|&reduced| reduced > relaxation.resolution())
            .collect();
        let kept = (IDLE_PER_NODE * size as f64) as usize + 20;
        let dearest =
            if 2 * idle.len() > 3 * kept { *idle.select_nth_unstable(kept).1 } else { Fine::MAX };
        let leaving = relaxation.drop_links(|at, link| match link.usage {
            // The first tour's links keep the relaxation feasible.
            Use::Free => {
                may_drop
                    && appraisal.core[at] > dearest
                    && link.ends[1].index() != link.ends[0].index() + 1
            }
            // Pricing would find such a link again, unless the reserve is complete.
            Use::Never => self.is_complete,
            Use::Always => false,
        });
        self.links.extend(leaving.iter().filter(|link| link.usage == Use::Free));
        if !entering.is_empty() {
            relaxation.add_links(&entering);
        }
    }

    /// The longest that a tour of these links can be if it is no longer than `limit`. In minutes
    /// rounded to fives, say, all tours differ by multiples of a step.
    pub fn round_down(&self, relaxation: &Relaxation, limit: Length) -> Fine {
        let links = || relaxation.links().iter().chain(&self.links);
        let mut step = i64::from(!self.is_complete);
        for link in links().filter(|link| link.usage == Use::Free) {
            step = step.gcd(&link.length.0);
            if step == 1 {
                return fine(limit);
            }
        }
        let settled: Length =
            links().filter(|link| link.usage == Use::Always).map(|link| link.length).sum();
        fine(limit - Length((limit - settled).0.rem_euclid(step.max(1))))
    }
}
