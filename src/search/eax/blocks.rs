//! Sets of AB-cycles that belong together, after the block2 strategy of Nagata and Kobayashi.
//!
//! Late in a run, what still separates two tours are changes of many cycles at once. Two cycles
//! are joined wherever their deleted links follow each other round the tour; a set of cycles with
//! few joints to the others leaves few subtours. A short tabu search looks for such a set
//! that also gains.

use rand::Rng;

use super::ab_cycles::AbCycles;
use crate::seed::Random;
use crate::tour::LinkedTour;

const MOST_TURNS: u32 = 200;
const LONGEST_TABU: u32 = 10;
const NOISE: f32 = 1e-3;

#[derive(Default)]
pub(super) struct Blocks {
    /// For each cycle, the other cycle at each of its joints.
    joints: Vec<Vec<u32>>,
    cuts: Vec<(u32, u32)>,
    chosen: Vec<bool>,
    /// For each cycle, how many of its joints lead into the set.
    inward: Vec<i32>,
    tabu_until: Vec<u32>,
    /// The cycles that are in the set or touch it, or once did.
    frontier: Vec<usize>,
    in_frontier: Vec<bool>,
}

impl Blocks {
    /// Finds the joints along the tour on this side of the cycles.
    pub fn survey(&mut self, cycles: &AbCycles, tour: &LinkedTour, side: usize) {
        let count = cycles.count();
        self.cuts.clear();
        for cycle in 0..count {
            self.cuts
                .extend(cycles.links(cycle, side).map(|link| (tour.cut_at(link), cycle as u32)));
        }
        self.cuts.sort_unstable();
        self.joints.iter_mut().for_each(Vec::clear);
        self.joints.resize(count.max(self.joints.len()), Vec::new());
        for (&(_, a), &(_, b)) in self.cuts.iter().zip(self.cuts.iter().cycle().skip(1)) {
            if a != b {
                self.joints[a as usize].push(b);
                self.joints[b as usize].push(a);
            }
        }
        self.chosen.resize(count, false);
        self.inward.resize(count, 0);
        self.tabu_until.resize(count, 0);
        self.in_frontier.resize(count, false);
    }

    /// Fills `set` with cycles around `centre`. A cycle's `bonus` makes up for so many joints.
    pub fn gather(
        &mut self,
        centre: usize,
        bonus: impl Fn(usize) -> f32,
        patience: u32,
        random: &mut Random,
        set: &mut Vec<usize>,
    ) {
        self.toggle(centre);
        let (mut cost, mut least, mut turn, mut last_success) = (0.0, f32::MAX, 0, 0);
        // A set that comes round again must not pass for better by rounding, so the turns are bounded too.
        while turn < (last_success + patience).min(MOST_TURNS) {
            if cost < least - NOISE {
                (least, last_success) = (cost, turn);
                set.clear();
                set.extend(self.frontier.iter().filter(|&&cycle| self.chosen[cycle]));
            }
            turn += 1;
            let mut best = (f32::MAX, centre);
            for &cycle in &self.frontier {
                let joints = self.joints[cycle].len() as i32 - 2 * self.inward[cycle];
                let on_joining = joints as f32 - bonus(cycle);
                let change = if self.chosen[cycle] { -on_joining } else { on_joining };
                let is_free = (self.tabu_until[cycle] < turn) | (cost + change < least - NOISE);
                let is_near = self.chosen[cycle] | (self.inward[cycle] > 0);
                if (change < best.0) & (cycle != centre) & is_free & is_near {
                    best = (change, cycle);
                }
            }
            let (change, cycle) = best;
            if cycle == centre {
                break;
            }
            cost += change;
            self.toggle(cycle);
            self.tabu_until[cycle] = turn + random.random_range(1..=LONGEST_TABU);
        }
        for cycle in self.frontier.drain(..) {
            (self.chosen[cycle], self.in_frontier[cycle]) = (false, false);
            (self.inward[cycle], self.tabu_until[cycle]) = (0, 0);
        }
    }

    fn toggle(&mut self, cycle: usize) {
        self.chosen[cycle] ^= true;
        let step = if self.chosen[cycle] { 1 } else { -1 };
        self.joints[cycle].iter().for_each(|&other| self.inward[other as usize] += step);
        for near in self.joints[cycle].iter().map(|&other| other as usize).chain([cycle]) {
            if !std::mem::replace(&mut self.in_frontier[near], true) {
                self.frontier.push(near);
            }
        }
    }
}
