//! Subgradient ascent with momentum: raises the penalty where a 1-tree has too many links.

use super::weights::LARGEST_PENALTY;
use super::{OneTree, Penalties, Total};
use crate::search::exchange::{Meter, Stop};

/// How one climb goes. A step is a multiple of Polyak's, shrinking evenly on a log scale.
#[derive(Clone, Copy, Debug)]
pub(in crate::proof) struct Pace {
    pub steps: usize,
    pub first: f64,
    pub last: f64,
    /// The share of the last direction that the next one keeps.
    pub momentum: f64,
    /// The widest gap to the ceiling that may set the length of a step.
    pub widest_gap: f64,
}

/// Where a climb ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::proof) enum Summit {
    /// The links hold no tour as light as the ceiling.
    AboveCeiling,
    /// The last 1-tree is a tour of this weight, so the links hold none lighter.
    Tour(Total),
    Bound(Total),
}

#[derive(Default)]
pub(in crate::proof) struct Ascent {
    trial: Penalties,
    direction: Vec<f32>,
    usage: Vec<f32>,
}

impl Ascent {
    /// Leaves the best penalties it meets in `penalties`, even when stopped.
    pub fn climb(
        &mut self,
        tree: &mut OneTree,
        penalties: &mut Penalties,
        ceiling: Total,
        pace: Pace,
        meter: &mut Meter,
    ) -> Result<Summit, Stop> {
        self.trial.clone_from(penalties);
        self.direction.clear();
        self.direction.resize(penalties.len(), 0.0);
        self.usage.clear();
        self.usage.resize(tree.links().len(), 0.0);
        let shrink = root(pace.last / pace.first, pace.steps);
        let (mut best, mut stride) = (Total::MIN, pace.first);
        let share = 1.0 / pace.steps as f32;
        for _ in 0..pace.steps {
            meter.spend(tree.work())?;
            let Some(value) = tree.solve(&self.trial) else { return Ok(Summit::AboveCeiling) };
            if value > best {
                best = value;
                penalties.copy_from_slice(&self.trial);
            }
            let squares: i64 = tree.excess().iter().map(|&e| i64::from(e) * i64::from(e)).sum();
            if value > ceiling {
                return Ok(Summit::AboveCeiling);
            } else if squares == 0 {
                return Ok(Summit::Tour(value));
            }
            tree.chosen().iter().for_each(|&place| self.usage[place as usize] += share);

            let kept = pace.momentum as f32;
            for (direction, &excess) in self.direction.iter_mut().zip(tree.excess()) {
                *direction = kept * *direction + (1.0 - kept) * excess as f32;
            }
            let gap = ((ceiling + 1 - best) as f64).min(pace.widest_gap);
            let length = stride * gap / squares as f64;
            let limit = LARGEST_PENALTY as f64;
            for (penalty, &direction) in self.trial.iter_mut().zip(&self.direction) {
                let change = (length * f64::from(direction)).clamp(-limit, limit) as i64;
                *penalty = (*penalty + change).clamp(-LARGEST_PENALTY, LARGEST_PENALTY);
            }
            stride *= shrink;
        }
        Ok(Summit::Bound(best))
    }

    /// For each listed link, the share of the last climb's 1-trees that took it.
    pub fn usage(&self) -> &[f32] {
        &self.usage
    }
}

/// About the `degree`th root of a ratio, by operations that round alike on every platform.
pub(super) fn root(ratio: f64, degree: usize) -> f64 {
    let logarithm = 1024.0 * ((0..10).fold(ratio, |root, _| root.sqrt()) - 1.0);
    let half = logarithm / degree as f64 / 2.0;
    (1.0 + half / 2.0) / (1.0 - half / 2.0) * ((1.0 + half / 2.0) / (1.0 - half / 2.0))
}
