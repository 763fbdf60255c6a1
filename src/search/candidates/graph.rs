//! What the heuristic searches work on: link lengths, and candidate links.

use super::lists::Candidates;
use super::part::Part;
use crate::bound::degree_duals;
use crate::network::{Costs, Length, Node};
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CandidateSettings {
    /// Candidate links at each node.
    pub width: usize,
    /// How many of them are relative neighbours, in a matrix.
    pub directions: usize,
    /// The smallest matrix that is reduced, and the passes over it that find the dual values.
    pub reduced_nodes: usize,
    pub dual_passes: usize,
}

pub(crate) struct CandidateGraph<C> {
    pub(in crate::search) costs: Part<C>,
    pub(in crate::search) candidates: Candidates,
    /// What a missing link costs and a fixed link earns.
    penalty: Length,
}

impl<C: Costs> CandidateGraph<C> {
    /// A matrix, unless it is sparse, is searched by its reduced costs.
    pub fn new(
        costs: C,
        penalty: Length,
        settings: CandidateSettings,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let mut costs = Part::new(costs, 0, penalty);
        if costs.place(Node::new(0)).is_none()
            && costs.missing_if_sparse().is_none()
            && costs.size() >= settings.reduced_nodes
            && settings.dual_passes > 0
        {
            let duals = degree_duals(costs.inner(), penalty, settings.dual_passes, watch)?;
            costs = costs.discounted(duals);
        }
        Self::with_candidates(costs, penalty, settings.width, settings.directions, watch)
    }

    fn with_candidates(
        costs: Part<C>,
        penalty: Length,
        width: usize,
        directions: usize,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let candidates = Candidates::find(&costs, width, directions, penalty, watch)?;
        Ok(CandidateGraph { costs, candidates, penalty })
    }

    /// The graph of a path from the first of these nodes to the second.
    pub fn of_path(
        costs: &C,
        nodes: &[Node],
        penalty: Length,
        settings: CandidateSettings,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let costs = Part::new(costs.subset(nodes), 2, penalty);
        Self::with_candidates(costs, penalty, settings.width, settings.directions, watch)
    }

    /// The same with candidates found in haste. The nodes must have places, and be from 16 to 16,384.
    pub fn of_hasty_path(costs: &C, nodes: &[Node], penalty: Length) -> Self {
        let costs = Part::new(costs.subset(nodes), 2, penalty);
        CandidateGraph { candidates: Candidates::hasty(&costs), costs, penalty }
    }

    /// The graph of some nodes, of which the first `tied` are joined in pairs by paths outside it.
    /// `renumber` gives a node's position in `nodes`.
    pub(in crate::search) fn part(
        &self,
        nodes: &[Node],
        tied: usize,
        renumber: impl Fn(Node) -> Option<Node>,
    ) -> Self {
        let costs = Part::new(self.costs.inner().subset(nodes), tied, self.penalty);
        let free = |from, to| renumber(to).filter(|&to| !costs.runs_outside(from, to));
        CandidateGraph {
            candidates: self.candidates.restrict(nodes, free),
            costs,
            penalty: self.penalty,
        }
    }

    /// The graph of the ends of some paths, given in pairs, with candidates among themselves.
    pub(in crate::search) fn of_ends(
        &self,
        ends: &[Node],
        width: usize,
        directions: usize,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let costs = Part::new(self.costs.inner().subset(ends), ends.len(), self.penalty);
        Self::with_candidates(costs, self.penalty, width, directions, watch)
    }

    pub fn costs(&self) -> &impl Costs {
        &self.costs
    }

    pub fn size(&self) -> usize {
        self.costs.size()
    }

    pub(in crate::search) fn runs_outside(&self, a: Node, b: Node) -> bool {
        self.costs.runs_outside(a, b)
    }

    /// The mean length of a tour's links, the fixed and the missing aside. At least 1.
    pub fn typical_link(&self, tour: &Tour) -> Length {
        if self.costs.is_discounted() {
            return self.typical_spread();
        }
        let lengths = tour.links().map(|(a, b)| self.costs.between(a, b).0.abs());
        let free = lengths.filter(|&length| length < self.penalty.0);
        let (sum, count) = free.fold((0, 0), |(sum, count), length| (sum + length, count + 1));
        Length((sum / count.max(1)).max(1))
    }

    /// A good tour's reduced costs are all near zero, so they are measured by how much dearer a
    /// node's later candidates are than its first.
    fn typical_spread(&self) -> Length {
        const LATER: usize = 4;
        const SPREADS_PER_LINK: i64 = 4;
        let spread = |node| {
            let mut lengths = self.candidates.existing(node).take(LATER).map(|link| link.length);
            let first = lengths.next()?;
            Some(lengths.last()? - first).filter(|&spread| spread > Length::ZERO)
        };
        let mut spreads: Vec<Length> = Node::all(self.size()).filter_map(spread).collect();
        spreads.sort_unstable();
        spreads.get(spreads.len() * 2 / 3).map_or(Length(1), |&spread| spread * SPREADS_PER_LINK)
    }

    /// How much longer every valid tour is than [`Self::length`] says.
    pub fn discount(&self) -> Length {
        self.costs.discount()
    }

    /// A tour's length, less the paths outside and the discounts.
    pub fn length(&self, tour: &Tour) -> Length {
        let inside = tour.links().filter(|&(a, b)| !self.runs_outside(a, b));
        inside.map(|(a, b)| self.costs.between(a, b)).sum()
    }
}
