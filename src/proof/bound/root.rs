//! The bound for a whole graph: ascent on a few candidate links, checked now and then against
//! the complete graph, whose 1-tree gives the bound and any candidates that were lacking.

use super::ascent::root;
use super::complete::CompleteTree;
use super::{Ascent, Link, OneTree, Pace, Penalties, RootedTree, Summit, Total, Weight, Weights};
use crate::network::{Costs, Length, Node, NodeMap};
use crate::search::exchange::{Meter, Reach, Stop};
use crate::tour::Tour;

/// How long an ascent runs.
#[derive(Clone, Copy, Debug)]
pub(in crate::proof) struct Schedule {
    /// Each round ends with a check against the complete graph.
    pub rounds: usize,
    pub steps: usize,
    pub first: f64,
    pub last: f64,
    pub momentum: f64,
}

impl Schedule {
    /// Enough to start a branching search, which climbs further.
    pub fn brief(size: usize) -> Self {
        let rounds = 1 + size / 100;
        Schedule {
            rounds: rounds.min(20),
            steps: (1.0 * size as f64).clamp(10.0, 200.0) as usize,
            first: 2.0,
            last: 0.5,
            momentum: 0.7,
        }
    }

    /// Close to the best bound there is.
    pub fn full(_size: usize) -> Self {
        Schedule { rounds: 20, steps: 150, first: 2.0, last: 0.02, momentum: 0.9 }
    }
}

pub(in crate::proof) struct Root<'a, C> {
    pub weights: &'a Weights<'a, C>,
    reach: &'a Reach<'a, C>,
    /// The best so far.
    tree: Option<CompleteTree>,
}

impl<'a, C: Costs> Root<'a, C> {
    /// For a graph of four nodes or more.
    pub fn new(weights: &'a Weights<'a, C>, reach: &'a Reach<'a, C>) -> Self {
        Root { weights, reach, tree: None }
    }

    /// No tour is shorter. `None` until the complete graph has been checked once.
    pub fn bound(&self) -> Option<Length> {
        self.tree.as_ref().map(|tree| self.weights.length(tree.bound))
    }

    /// The penalties of the bound, and the bound in fine units.
    pub fn best(&self) -> Option<(&Penalties, Total)> {
        self.tree.as_ref().map(|tree| (&tree.penalties, tree.bound))
    }

    /// The same penalties in units of length.
    pub fn shifts(&self) -> Option<NodeMap<Length>> {
        let (penalties, _) = self.best()?;
        Some(penalties.iter().map(|&penalty| self.weights.coarse(penalty)).collect())
    }

    /// Raises the bound until the schedule ends or the tour is proved optimal.
    pub fn ascend(
        &mut self,
        tour: &Tour,
        schedule: Schedule,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (weights, size) = (self.weights, self.weights.size());
        let ceiling = weights.ceiling(tour.length(weights.costs));
        let mut links = self.candidates(tour);
        let mut penalties = NodeMap::filled(size, 0);
        self.check(&penalties, &mut links, meter)?;

        // A poor tour says little about how far the bound can rise; the links' own size does.
        let plain = |link: &Link| !weights.is_fixed(link) && !weights.is_missing(link);
        let tour_links = tour.links().map(|(a, b)| weights.link(a, b));
        let span: f64 = tour_links.filter(plain).map(|link| link.weight.abs() as f64).sum();
        let widest_gap = (span / 4.0).max(weights.of(Length(1)) as f64);

        let (mut tree, mut ascent) = (OneTree::default(), Ascent::default());
        let shrink = root(schedule.last / schedule.first, schedule.rounds);
        let Schedule { steps, mut first, momentum, .. } = schedule;
        for round in 0..schedule.rounds {
            if self.best().is_some_and(|(_, bound)| bound > ceiling) {
                break;
            }
            meter.watch().report("bounding", Some(round as f64 / schedule.rounds as f64), None);
            tree.pose(size, weights.apex, &[], &links);
            let pace = Pace { steps, first, last: first * shrink, momentum, widest_gap };
            let summit = ascent.climb(&mut tree, &mut penalties, ceiling, pace, meter)?;
            let value = self.check(&penalties, &mut links, meter)?;
            if summit == Summit::Tour(value) {
                break;
            }
            first *= shrink;
        }
        Ok(())
    }

    /// The tour's links, which keep the ascent bounded, and the shortest at each node.
    fn candidates(&self, tour: &Tour) -> Vec<Link> {
        let weights = self.weights;
        let nearest = Node::all(weights.size()).flat_map(|node| {
            let listed = self.reach.nearest(node).iter().take(5);
            listed.map(move |neighbour| weights.link(node, neighbour.node))
        });
        let nearest = nearest.filter(|link| !weights.is_missing(link));
        nearest.chain(tour.links().map(|(a, b)| weights.link(a, b))).collect()
    }

    /// Finds the bound of these penalties, and adds its 1-tree to the candidates.
    fn check(
        &mut self,
        penalties: &Penalties,
        links: &mut Vec<Link>,
        meter: &mut Meter,
    ) -> Result<Total, Stop> {
        let vicinity = self.reach.vicinity();
        let tree = CompleteTree::new(self.weights, vicinity, penalties.clone(), links, meter)?;
        links.extend(tree.links());
        links.sort_unstable_by_key(|link| (link.a, link.b));
        links.dedup();
        meter.count(4 * links.len());
        let bound = tree.bound;
        if self.best().is_none_or(|(_, best)| bound > best) {
            self.tree = Some(tree);
        }
        Ok(bound)
    }

    /// Every link that a valid tour no heavier than `ceiling` can use, or `None` if there are
    /// more than `most`. Taking a link into the 1-tree drops at best the heaviest on the cycle it
    /// closes, and that must not lift the bound above the ceiling.
    pub fn shortlist(
        &self,
        ceiling: Total,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Link>>, Stop> {
        let (weights, Some(tree)) = (self.weights, &self.tree) else { return Ok(None) };
        let (penalties, slack) = (&tree.penalties, ceiling - tree.bound);
        let mut kept = Vec::new();
        let mut consider = |a: Node, b: Node, dropped: Weight| {
            let link = weights.link(a, b);
            if Total::from(link.penalised(penalties) - dropped) <= slack
                && !weights.is_missing(&link)
            {
                kept.push(link);
            }
            kept.len()
        };
        for node in Node::all(weights.size()).filter(|&node| node != weights.apex) {
            consider(weights.apex, node, tree.spokes[1].penalised(penalties));
        }

        let mut rooted = RootedTree::default();
        let ends = |link: &Link| [link.a, link.b].map(|node| node.index() as u32);
        rooted.build(weights.size(), tree.branches.iter().map(ends).zip(0..));
        let node = |vertex: u32| Node::new(vertex as usize);
        let hang = |(vertex, parent, link): (u32, u32, u32)| {
            (node(vertex), node(parent), tree.branches[link as usize].penalised(penalties))
        };
        let downward: Vec<(Node, Node, Weight)> = rooted.downward().map(hang).collect();
        let mut above = NodeMap::filled(weights.size(), None);
        downward.iter().for_each(|&(node, parent, weight)| above[node] = Some((parent, weight)));

        // The heaviest link on the path from `from`, and for which `from` that was last set.
        let mut heaviest = NodeMap::filled(weights.size(), (Weight::MIN, weights.apex));
        for (rank, &(from, ..)) in downward.iter().enumerate() {
            meter.spend(rank)?;
            let (mut top, mut weight) = (from, Weight::MIN);
            while let Some((parent, link)) = above[top] {
                (top, weight) = (parent, weight.max(link));
                heaviest[top] = (weight, from);
            }
            let mut count = consider(from, top, weight);
            for &(to, parent, link) in &downward[..rank] {
                if heaviest[to].1 != from {
                    heaviest[to].0 = heaviest[parent].0.max(link);
                }
                count = consider(from, to, heaviest[to].0);
            }
            if count > most {
                return Ok(None);
            }
        }
        Ok(Some(kept))
    }
}
