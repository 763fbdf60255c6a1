//! The bound for a whole graph: ascent on a few candidate links, checked now and then against
//! the complete graph, whose 1-tree gives the bound and any candidates that were lacking.

use super::ascent::{Ascent, AscentResult, StepRule};
use super::ascent::{LONGEST_STRIDE, root};
use super::cluster_scaling::ClusterScaling;
use super::complete::CompleteTree;
use super::one_tree::OneTree;
use super::weights::{Penalties, Total, Weight, WeightedLink, Weights};
use crate::network::{Costs, Length, NeighbourLists, Node, NodeMap};
use crate::tour::Tour;
use crate::work::{Meter, Stopped};

/// The shortest links at each node, on which an ascent starts.
const CANDIDATES: usize = 5;
/// The steps of an ascent are this divided by the size, within these limits, since each takes
/// longer on a large graph.
const WORK: usize = 40_000_000;
const STEPS: (usize, usize) = (300, 3000);
/// Each round of steps ends with a check against the complete graph.
const LEAST_STEPS_PER_ROUND: usize = 60;
const MOST_ROUNDS: usize = 20;
/// The last step, as a multiple of Polyak's.
const LAST_STRIDE: f64 = 0.02;
const MOMENTUM: f64 = 0.9;

pub(crate) struct HeldKarp<'a, C> {
    weights: &'a Weights<'a, C>,
    neighbours: &'a NeighbourLists<'a, C>,
    /// The best so far.
    tree: Option<CompleteTree>,
}

impl<'a, C: Costs> HeldKarp<'a, C> {
    /// For a graph of four nodes or more.
    pub fn new(weights: &'a Weights<'a, C>, neighbours: &'a NeighbourLists<'a, C>) -> Self {
        HeldKarp { weights, neighbours, tree: None }
    }

    /// No tour is shorter. `None` until the complete graph has been checked once.
    pub fn bound(&self) -> Option<Length> {
        self.tree.as_ref().map(|tree| self.weights.length(tree.bound))
    }

    /// Raises the bound until the tour is proved optimal or, unless it `is_endless`, the steps have
    /// become short.
    pub fn ascend(
        &mut self,
        tour: &Tour,
        is_endless: bool,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let (weights, size) = (self.weights, self.weights.size());
        let ceiling = weights.ceiling(tour.length(weights.costs));
        let mut links = self.candidates(tour);
        let mut penalties = NodeMap::filled(size, 0);
        self.check(&penalties, &mut links, meter)?;

        // A poor tour says little about how far the bound can rise; the links' own size does.
        let plain = |link: &WeightedLink| weights.is_plain(link);
        let tour_links = tour.links().map(|(a, b)| weights.link(a, b));
        let span: f64 = tour_links.filter(plain).map(|link| link.weight.abs() as f64).sum();
        let unit = weights.of(Length(1)) as f64;
        let widest_gap = (span / 4.0).max(unit);

        let (mut ascent, mut tree) = (Ascent::new(self.scaling()), OneTree::default());
        let steps = (WORK / size).clamp(STEPS.0, STEPS.1);
        let rounds = (steps / LEAST_STEPS_PER_ROUND).min(MOST_ROUNDS);
        let (shrink, mut first) = (root(LAST_STRIDE / LONGEST_STRIDE, rounds), LONGEST_STRIDE);
        for round in (0..).take_while(|&round| round < rounds || is_endless) {
            if self.tree.as_ref().is_some_and(|tree| tree.bound > ceiling) {
                break;
            }
            let done = (round < rounds).then(|| round as f64 / rounds as f64);
            meter.watch().report("bounding", done, None);
            tree.pose(size, weights.apex, &links);
            let rule = StepRule {
                steps: steps / rounds,
                first,
                last: first * shrink,
                momentum: MOMENTUM,
                overshoot: unit,
                widest_gap,
            };
            let result = ascent.climb(&mut tree, &mut penalties, ceiling, rule, meter)?;
            let value = self.check(&penalties, &mut links, meter)?;
            if result == AscentResult::Tour(value) {
                break;
            }
            if round + 1 < rounds {
                first *= shrink;
            }
        }
        Ok(())
    }

    /// The tour's links, which keep the ascent bounded, and the shortest at each node.
    fn candidates(&self, tour: &Tour) -> Vec<WeightedLink> {
        let weights = self.weights;
        let nearest = Node::all(weights.size()).flat_map(|node| {
            let listed = self.neighbours.nearest(node).iter().take(CANDIDATES);
            listed.map(move |neighbour| weights.link(node, neighbour.node))
        });
        let nearest = nearest.filter(|link| !weights.is_missing(link));
        nearest.chain(tour.links().map(|(a, b)| weights.link(a, b))).collect()
    }

    fn scaling(&self) -> ClusterScaling {
        let weights = self.weights;
        let near = NodeMap::from_fn(weights.size(), |node| {
            let listed = self.neighbours.nearest(node).iter().take(CANDIDATES);
            let links = listed.map(|neighbour| weights.link(node, neighbour.node));
            let plain = links.filter(|link| !weights.is_missing(link));
            plain.map(|link| link.weight).max().unwrap_or(Weight::MIN)
        });
        ClusterScaling::new(weights, self.tree.as_ref().map_or(&[], |tree| &tree.branches), &near)
    }

    /// Finds the bound of these penalties, and adds its 1-tree to the candidates.
    fn check(
        &mut self,
        penalties: &Penalties,
        links: &mut Vec<WeightedLink>,
        meter: &mut Meter,
    ) -> Result<Total, Stopped> {
        let spatial_index = self.neighbours.spatial_index();
        let tree = CompleteTree::new(self.weights, spatial_index, penalties, links, meter)?;
        links.extend(tree.links());
        links.sort_unstable_by_key(|link| (link.a, link.b));
        links.dedup();
        meter.count(4 * links.len());
        let bound = tree.bound;
        if self.tree.as_ref().is_none_or(|best| bound > best.bound) {
            self.tree = Some(tree);
        }
        Ok(bound)
    }
}
