//! Violated cuts, and the choice among them.

use std::sync::Arc;

use super::super::cut::Cut;
use super::hashing::{HashesSeen, SetHash, key};
use super::support::Support;

/// A cut with teeth that is violated by less is not worth a row.
pub(super) const LEAST_VIOLATION: f64 = 0.005;
/// Any subtour must go, or a solution could pass for a tour.
const LEAST_SUBTOUR_VIOLATION: f64 = 1e-5;

struct Violated {
    cut: Arc<Cut>,
    /// The distance of the solution from the cut, roughly.
    depth: f64,
    /// Equal for cuts that count the solution's links alike.
    key: SetHash,
}

/// What a search found, and the work that it took.
#[derive(Default)]
pub(super) struct ViolatedCuts {
    found: Vec<Violated>,
    /// The most that a subtour inequality is violated by.
    pub worst_subtour: f64,
    pub work: usize,
}

impl ViolatedCuts {
    /// Runs a search, which counts its work, and keeps those of its cuts that are violated.
    pub fn of(support: &Support, search: impl FnOnce(&mut usize) -> Vec<Cut>) -> Self {
        let mut violated = ViolatedCuts::default();
        search(&mut violated.work)
            .into_iter()
            .for_each(|cut| violated.offer(support, &Arc::new(cut)));
        violated
    }

    pub fn offer(&mut self, support: &Support, cut: &Arc<Cut>) {
        let (mut violation, mut sum, mut edges) = (f64::from(cut.demand()), 0_u64, 0);
        cut.for_each_edge(&support.graph, |edge, count| {
            violation -= support.edges[edge].value * f64::from(count);
            sum = sum.wrapping_add(key(edge as u64).wrapping_mul(count as u64));
            edges += 1;
        });
        self.work += 3 * cut.extent() + 15 * edges + 30;
        violation /= f64::from(cut.height().unwrap_or(1));
        if cut.teeth() == 0 {
            self.worst_subtour = self.worst_subtour.max(violation);
        }
        if violation > if cut.teeth() == 0 { LEAST_SUBTOUR_VIOLATION } else { LEAST_VIOLATION } {
            // No link of the solution tells one component from another.
            let key = if edges == 0 { key(cut.runs()[0].nodes().start as u64) } else { sum };
            let depth = violation / (edges as f64 + 1.0).sqrt();
            self.found.push(Violated { cut: cut.clone(), depth, key });
        }
    }

    /// Of cuts that are alike, the earlier stays.
    pub fn merge(mut self, other: ViolatedCuts) -> ViolatedCuts {
        self.found.extend(other.found);
        ViolatedCuts {
            worst_subtour: self.worst_subtour.max(other.worst_subtour),
            work: self.work + other.work,
            ..self
        }
    }

    /// Drops the repeats, and returns how many cuts are left.
    pub fn count_distinct(&mut self) -> usize {
        let mut known = HashesSeen::with_capacity_and_hasher(self.found.len(), Default::default());
        self.found.retain(|violated| known.insert(violated.key));
        self.found.len()
    }

    pub fn deepest(mut self, count: usize) -> Vec<Arc<Cut>> {
        self.count_distinct();
        self.found.sort_by(|a, b| b.depth.total_cmp(&a.depth));
        self.found.into_iter().take(count).map(|violated| violated.cut).collect()
    }
}
