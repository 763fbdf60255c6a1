//! The state of the cutting loop: when to search harder, to price all links, and to stop.

use super::duals::FixedPoint;
use super::separation::Separated;

/// Cutting stops when so many full rounds have closed less than such a share of the gap. The root
/// is more patient, since all subproblems gain by its cuts.
const ROOT_ROUNDS: usize = 3;
const ROOT_SHARE: f64 = 0.28;
const BRANCH_ROUNDS: usize = 1;
const BRANCH_SHARE: f64 = 0.25;
/// A poor tour makes the gap look wide, so at the root it counts as at most this share of the rise so far.
const RISE_SHARE: f64 = 0.5;
/// A subtour that is violated by this much is never branched on.
const GROSS_SUBTOUR: f64 = 1.0;
/// After this many rounds, each counts as a full one.
const WARM_UP: usize = 30;
/// The first rounds move the duals too far to tell which links are idle.
const UNSETTLED_ROUNDS: usize = 4;
/// Between two pricings of the complete graph, so many times their work goes to other things: if
/// the last one found links that gain, and if it did not.
const PRICING_SOON: u64 = 6;
const PRICING_LATE: u64 = 15;

pub(super) struct CuttingLoop {
    is_root: bool,
    most_rounds: usize,
    round: usize,
    /// The objective before each full round.
    objectives: Vec<FixedPoint>,
    is_cutting: bool,
    is_plentiful: bool,
    next_pricing: u64,
}

impl CuttingLoop {
    pub fn new(is_root: bool, most_rounds: usize) -> Self {
        CuttingLoop {
            is_root,
            most_rounds,
            round: 0,
            objectives: Vec::new(),
            is_cutting: true,
            is_plentiful: true,
            next_pricing: 0,
        }
    }

    pub fn round(&self) -> usize {
        self.round
    }

    pub fn is_cutting(&self) -> bool {
        self.is_cutting
    }

    /// Past the last round nothing is dropped, so that cuts cannot come and go for ever.
    pub fn may_drop(&self) -> bool {
        self.round <= self.most_rounds
    }

    pub fn is_settled_in(&self) -> bool {
        !self.is_root || self.round > UNSETTLED_ROUNDS
    }

    pub fn wants_full_round(&self) -> bool {
        !self.is_plentiful
    }

    pub fn is_pricing_due(&self, work: u64) -> bool {
        work >= self.next_pricing
    }

    pub fn note_pricing(&mut self, work_before: u64, work: u64, has_gain: bool) {
        self.next_pricing =
            work + (work - work_before) * if has_gain { PRICING_SOON } else { PRICING_LATE };
    }

    /// `limit` is the objective that would close the subproblem.
    pub fn note_round(
        &mut self,
        found: &Separated,
        has_gain: bool,
        objective: FixedPoint,
        limit: FixedPoint,
    ) {
        self.round += 1;
        self.is_plentiful = found.is_plentiful;
        let counts = found.was_full || self.round > WARM_UP;
        self.objectives.extend(counts.then_some(objective));
        let is_exhausted = counts && found.cuts.is_empty() && !has_gain;
        let has_stalled = counts && self.has_stalled(limit) && found.worst_subtour < GROSS_SUBTOUR;
        self.is_cutting = !is_exhausted && !has_stalled && self.round < self.most_rounds;
    }

    fn has_stalled(&self, limit: FixedPoint) -> bool {
        let (rounds, share) =
            if self.is_root { (ROOT_ROUNDS, ROOT_SHARE) } else { (BRANCH_ROUNDS, BRANCH_SHARE) };
        let Some(earlier) = self.objectives.len().checked_sub(rounds + 1) else { return false };
        let [first, before, now] =
            [0, earlier, earlier + rounds].map(|round| self.objectives[round]);
        let gap = (limit - before) as f64;
        let gap = if self.is_root { gap.min(RISE_SHARE * (now - first) as f64) } else { gap };
        (now - before).abs() as f64 <= share * gap.max(0.0)
    }
}
