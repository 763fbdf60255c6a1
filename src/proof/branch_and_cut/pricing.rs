//! Finds the links of the complete graph whose reduced costs are least, without listing them all.
//!
//! A cut's coefficients obey the triangle inequality, so a link loses no more to a cut than two
//! links would that ran from its ends to a node outside the cut. That gives each node an allowance,
//! with which the spatial index rules out all but the nearer links.

use std::ops::DerefMut;

use super::adjacency::Adjacency;
use super::duals::{CutValue, Duals, FixedPoint, PLACES, fixed_point};
use super::label::Label;
use super::problem::{PricedLink, Problem, Usage};
use crate::network::{Node, NodeMap};
use crate::work::{Meter, Stopped};

pub(super) struct Priced {
    /// Links and their reduced costs.
    pub links: Vec<(PricedLink, FixedPoint)>,
    /// No link that is left out has a reduced cost of this or less.
    pub complete_to: FixedPoint,
    /// The sum of all negative reduced costs, listed or not.
    pub deficit: FixedPoint,
}

/// Prices the links that are not in `core`, and lists up to `room` of those that are at most `most`.
pub(super) fn price(
    problem: &dyn Problem,
    duals: &Duals,
    core: &Adjacency,
    (most, room): (FixedPoint, usize),
    meter: &mut Meter,
) -> Result<Priced, Stopped> {
    let size = problem.size();
    let mut losses = Losses::new(duals);
    let mut allowances = losses.by_node.clone();
    for CutValue { cut, value, .. } in duals.cuts.iter().filter(|cut| cut.value < 0) {
        cut.runs().iter().for_each(|run| {
            allowances.deref_mut()[run.nodes()].iter_mut().for_each(|a| *a -= value)
        });
    }
    let allowances = problem.allowances(allowances.iter().map(|&a| (a >> PLACES) + 1).collect());

    let mut priced = Priced { links: Vec::new(), complete_to: most, deficit: 0 };
    let (mut found, mut listed_from) = (Vec::new(), vec![usize::MAX; size]);
    for from in Node::all(size) {
        let moved = losses.move_to(from.index());
        core.at(from.index()).iter().for_each(|link| listed_from[link.to()] = from.index());
        found.clear();
        let seen =
            problem.cheap_links(from, &allowances, priced.complete_to.max(0) >> PLACES, &mut found);
        meter.spend(moved + 3 * seen + 4 * found.len() + 100)?;
        let own = duals.nodes[from] + losses.common;
        for to in found.iter().filter(|to| listed_from[to.node.index()] != from.index()) {
            let reduced = fixed_point(to.length) - own - losses.by_node[to.node];
            priced.deficit = priced.deficit.saturating_add(reduced.min(0));
            if reduced <= priced.complete_to {
                priced.links.push((
                    PricedLink { ends: [from, to.node], length: to.length, usage: Usage::Free },
                    reduced,
                ));
            }
        }
        if priced.links.len() > 2 * room {
            priced.keep_least(room);
        }
    }
    priced.keep_least(room);
    Ok(priced)
}

impl Priced {
    pub fn keep_least(&mut self, count: usize) {
        if self.links.len() > count {
            let key = |(link, reduced): &(PricedLink, FixedPoint)| (*reduced, link.ends);
            self.complete_to = self.links.select_nth_unstable_by_key(count, key).1.1 - 1;
            self.links.truncate(count);
        }
    }
}

/// What the links from one node lose to the cuts and to their far ends, kept up to date as that
/// node moves along the tour. The link to `b` loses `common + by_node[b]`.
struct Losses<'a> {
    duals: &'a Duals,
    common: FixedPoint,
    by_node: NodeMap<FixedPoint>,
    /// The moving node's label in each cut.
    labels: Vec<Label>,
    /// Where those labels change, last first: the node, and the cut.
    changes: Vec<(usize, usize)>,
}

impl<'a> Losses<'a> {
    /// Starts from a node that is outside every cut.
    fn new(duals: &'a Duals) -> Self {
        let (mut by_node, mut changes) = (duals.nodes.clone(), Vec::new());
        for (index, CutValue { cut, value, .. }) in duals.cuts.iter().enumerate() {
            for run in cut.runs() {
                let loss = value * FixedPoint::from(run.label.coefficient(Label::OUTSIDE));
                by_node.deref_mut()[run.nodes()].iter_mut().for_each(|total| *total += loss);
                changes.extend([(run.nodes().start, index), (run.nodes().end, index)]);
            }
        }
        changes.sort_unstable_by(|a, b| b.cmp(a));
        changes.dedup();
        Losses {
            duals,
            common: 0,
            by_node,
            labels: vec![Label::OUTSIDE; duals.cuts.len()],
            changes,
        }
    }

    /// Nodes must come in order, and only the links to higher ones stay right. Returns the work done.
    fn move_to(&mut self, node: usize) -> usize {
        let mut work = 0;
        while let Some((_, index)) = self.changes.pop_if(|change| change.0 <= node) {
            let CutValue { cut, value, .. } = &self.duals.cuts[index];
            let new = cut.label(node);
            let old = std::mem::replace(&mut self.labels[index], new);
            let change = |far: Label| new.coefficient(far) - old.coefficient(far);
            let outside = change(Label::OUTSIDE);
            self.common += value * FixedPoint::from(outside);
            for run in cut.runs().iter().filter(|run| run.nodes().end > node) {
                let extra = value * FixedPoint::from(change(run.label) - outside);
                if extra != 0 {
                    self.by_node.deref_mut()[run.nodes()]
                        .iter_mut()
                        .for_each(|total| *total += extra);
                    work += run.nodes().len() / 2;
                }
                work += 8;
            }
        }
        work
    }
}
