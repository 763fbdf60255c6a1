//! An exchange as it is built, and the subtours that it would leave.

use super::circuit::Circuit;
use crate::network::{Costs, Length, Node};

/// Links out, links in, and what the tour gains by it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exchange {
    pub gain: Length,
    pub deleted: Vec<(Node, Node)>,
    pub inserted: Vec<(Node, Node)>,
}

/// A deleted link, and the link inserted after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct ChainStep {
    pub from: Node,
    pub to: Node,
    /// The inserted link joins `to` to the `from` of this step.
    pub successor: usize,
    /// The chain's gain with that link inserted.
    pub gain: Length,
}

/// Where a link was deleted, in tour order. Gap g has the ends 2g and 2g + 1, before and after it.
#[derive(Clone, Copy, Debug)]
struct Gap {
    position: u32,
    step: usize,
    forward: bool,
}

/// A stretch of the tour that ends at a position, and the bit of the subtour it belongs to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub through: u32,
    pub subtour: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Chain {
    pub steps: Vec<ChainStep>,
    /// The stretches left by each closed cycle so far, one run after another.
    pub stretches: Vec<Stretch>,
    gaps: Vec<Gap>,
    /// For each step, the end that its `from` is.
    entries: Vec<usize>,
    /// For each end, the end that an inserted link joins it to.
    mates: Vec<usize>,
}

impl Chain {
    #[inline]
    pub fn deletes(&self, a: Node, b: Node) -> bool {
        self.steps
            .iter()
            .any(|step| (step.from, step.to) == (a, b) || (step.from, step.to) == (b, a))
    }

    /// Counts the subtours of a chain whose cycles are all closed, and appends their stretches.
    pub fn trace(&mut self, circuit: &Circuit) -> usize {
        let count = self.steps.len();
        self.gaps.clear();
        self.gaps.extend(self.steps.iter().enumerate().map(|(step, link)| {
            let (position, forward) = circuit.locate(link.from, link.to);
            Gap { position, step, forward }
        }));
        self.gaps.sort_unstable_by_key(|gap| gap.position);
        self.entries.resize(count, 0);
        for (rank, gap) in self.gaps.iter().enumerate() {
            self.entries[gap.step] = 2 * rank + usize::from(!gap.forward);
        }
        self.mates.resize(2 * count, 0);
        for (step, &entry) in self.steps.iter().zip(&self.entries) {
            let (exit, next) = (entry ^ 1, self.entries[step.successor]);
            (self.mates[exit], self.mates[next]) = (next, exit);
        }

        let base = self.stretches.len();
        self.stretches
            .extend(self.gaps.iter().map(|gap| Stretch { through: gap.position, subtour: 0 }));
        let mut subtours = 0;
        for first in 0..count {
            if self.stretches[base + first].subtour != 0 {
                continue;
            }
            // Subtours past the 64th share a bit, which only weakens the pruning.
            let (bit, mut end) = (1 << subtours.min(63), 2 * first);
            while self.stretches[base + self.stretch_at(end)].subtour == 0 {
                let stretch = base + self.stretch_at(end);
                self.stretches[stretch].subtour = bit;
                end = self.mates[self.far_end(end)];
            }
            subtours += 1;
        }
        subtours
    }

    /// The stretch that an end belongs to, by the gap that it runs up to.
    #[inline]
    fn stretch_at(&self, end: usize) -> usize {
        if end + 1 == self.mates.len() { 0 } else { end.div_ceil(2) }
    }

    /// The other end of the same stretch.
    #[inline]
    fn far_end(&self, end: usize) -> usize {
        let last = self.mates.len() - 1;
        match end {
            0 => last,
            _ if end == last => 0,
            _ if end % 2 == 1 => end + 1,
            _ => end - 1,
        }
    }

    /// The stretches of a traced chain that gives a tour, in their new order from the longest:
    /// the position after which each starts, the one it ends at, and whether it keeps its direction.
    fn segments(&self, size: usize) -> impl Iterator<Item = (u32, u32, bool)> {
        let position = |end: usize| self.gaps[end / 2].position as usize;
        let nodes = |&end: &usize| (position(self.far_end(end)) + size - position(end)) % size;
        let first = (1..self.mates.len()).step_by(2).max_by_key(nodes).unwrap_or_default();
        let entries =
            std::iter::successors(Some(first), |&end| Some(self.mates[self.far_end(end)]));
        entries.take(self.gaps.len()).map(|end| {
            let [near, far] = [end, self.far_end(end)].map(|end| self.gaps[end / 2].position);
            if end % 2 == 1 { (near, far, true) } else { (far, near, false) }
        })
    }

    /// Makes the exchange on the tour that the chain was last traced on, if that gave one subtour.
    /// Returns how many nodes had to move.
    pub fn apply(&self, costs: &impl Costs, circuit: &mut Circuit) -> usize {
        circuit.rejoin(costs, self.segments(circuit.nodes().len()), self.ends())
    }

    pub fn ends(&self) -> impl Iterator<Item = Node> {
        self.steps.iter().flat_map(|step| [step.from, step.to])
    }

    pub fn gain(&self) -> Length {
        self.steps.last().map_or(Length::ZERO, |step| step.gain)
    }

    pub fn to_exchange(&self) -> Exchange {
        let steps = self.steps.iter();
        Exchange {
            gain: self.gain(),
            deleted: steps.clone().map(|step| (step.from, step.to)).collect(),
            inserted: steps.map(|step| (step.to, self.steps[step.successor].from)).collect(),
        }
    }
}
