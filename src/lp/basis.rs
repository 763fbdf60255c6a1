//! The basic variables, their values, and the choice of the one to leave by dual steepest edge
//! (Forrest and Goldfarb 1992).

use super::factor::Pair;
use super::variable::Variable;

/// A value may be this far outside its bounds.
pub(super) const PRIMAL_TOLERANCE: f64 = 1e-7;
const LEAST_WEIGHT: f64 = 1e-4;

/// A basic variable.
#[derive(Clone, Copy)]
pub(super) struct BasicVariable {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
    /// The squared length of its row of the basis's inverse.
    pub weight: f64,
    /// `None` in a retired slot.
    pub variable: Option<u32>,
}

impl BasicVariable {
    pub fn new(index: usize, variable: &Variable, weight: f64) -> Self {
        let Variable { value, lower, upper, .. } = *variable;
        BasicVariable { value, lower, upper, weight, variable: Some(index as u32) }
    }

    /// How far the value is outside its bounds; negative within them.
    #[inline(always)]
    pub fn violation(&self) -> f64 {
        let (below, above) = (self.lower - self.value, self.value - self.upper);
        if below > above { below } else { above }
    }
}

#[derive(Clone, Default)]
pub(super) struct Basis {
    /// By slot of the factors.
    pub basics: Vec<BasicVariable>,
    /// A bit for each slot whose value may be out of bounds.
    suspects: Vec<u64>,
}

impl Basis {
    pub fn suspect_all(&mut self) {
        self.suspects.clear();
        self.suspects.resize(self.basics.len() / 64, u64::MAX);
        self.suspects.push((1 << (self.basics.len() % 64)) - 1);
    }

    /// The slot whose violation is largest for its weight.
    pub fn choose_leaving(&mut self) -> Option<usize> {
        let (mut best, mut best_score) = (None, 0.0);
        for (word, suspects) in self.suspects.iter_mut().enumerate() {
            let mut bits = *suspects;
            while bits != 0 {
                let bit = bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let basic = &self.basics[64 * word + bit];
                let violation = basic.violation();
                let is_violated = violation > PRIMAL_TOLERANCE;
                *suspects ^= u64::from(!is_violated) << bit;
                if is_violated & (violation * violation > best_score * basic.weight) {
                    (best, best_score) =
                        (Some(64 * word + bit), violation * violation / basic.weight);
                }
            }
        }
        best
    }

    /// Takes `step` times the first side of a solve from the values.
    pub fn shift(&mut self, solved: &[(u32, Pair)], step: f64) {
        for &(slot, [fall, _]) in solved {
            self.basics[slot as usize].value -= step * fall;
            self.suspects[slot as usize / 64] |= 1 << (slot % 64);
        }
    }

    /// Follows a pivot in which the entering variable moves by `step`. `solved` has its column and
    /// the leaving row of the inverse, both times the inverse; `weight` is that row's.
    pub fn follow(&mut self, solved: &[(u32, Pair)], step: f64, pivot: f64, weight: f64) {
        let reciprocal = 1.0 / pivot;
        for &(slot, [fall, product]) in solved {
            let (basic, ratio) = (&mut self.basics[slot as usize], fall * reciprocal);
            basic.value -= step * fall;
            let weight = basic.weight + ratio * (ratio * weight - 2.0 * product);
            basic.weight = if weight > LEAST_WEIGHT { weight } else { LEAST_WEIGHT };
            let is_violated = basic.violation() > PRIMAL_TOLERANCE;
            self.suspects[slot as usize / 64] |= u64::from(is_violated) << (slot % 64);
        }
    }

    /// Retires a slot, and gives the next one to `entering`.
    pub fn exchange(&mut self, slot: usize, entering: BasicVariable) {
        self.basics[slot] =
            BasicVariable { lower: f64::MIN, upper: f64::MAX, variable: None, ..entering };
        let new = self.basics.len();
        self.basics.push(entering);
        self.suspects.resize(new / 64 + 1, 0);
        self.suspects[new / 64] |= 1 << (new % 64);
    }
}
