//! Subgradient ascent with momentum: raises the penalty where a 1-tree has too many links.

use super::cluster_scaling::ClusterScaling;
use super::one_tree::OneTree;
use super::weights::LARGEST_PENALTY;
use super::weights::{Penalties, Total};
use crate::work::{Meter, Stopped};

/// The most that a step may be, as a multiple of Polyak's, if it is to come nearer the best bound.
pub(crate) const LONGEST_STRIDE: f64 = 2.0;

/// How one climb goes. A step is a multiple of Polyak's, shrinking evenly on a log scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepRule {
    pub steps: usize,
    pub first: f64,
    pub last: f64,
    /// The share of the last step that the next one keeps.
    pub momentum: f64,
    /// How far above the ceiling the steps aim, so that they pass it and do not only approach it.
    pub overshoot: f64,
    /// The widest gap to the ceiling that may set the length of a step.
    pub widest_gap: f64,
}

/// Where a climb ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AscentResult {
    /// The links hold no tour as light as the ceiling.
    AboveCeiling,
    /// The last 1-tree is a tour of this weight, so the links hold none lighter.
    Tour(Total),
    Bound(Total),
}

#[derive(Default)]
pub(crate) struct Ascent {
    scaling: ClusterScaling,
    trial: Penalties,
    direction: Vec<f32>,
    velocity: Vec<f32>,
}

impl Ascent {
    pub fn new(scaling: ClusterScaling) -> Self {
        Ascent { scaling, ..Ascent::default() }
    }

    /// Leaves the best penalties it meets in `penalties`, even when stopped.
    pub fn climb(
        &mut self,
        tree: &mut OneTree,
        penalties: &mut Penalties,
        ceiling: Total,
        rule: StepRule,
        meter: &mut Meter,
    ) -> Result<AscentResult, Stopped> {
        self.trial.clone_from(penalties);
        self.velocity.clear();
        self.velocity.resize(penalties.len(), 0.0);
        self.direction.resize(penalties.len(), 0.0);
        let shrink = root(rule.last / rule.first, rule.steps);
        let (mut best, mut stride) = (Total::MIN, rule.first);
        for _ in 0..rule.steps {
            meter.spend(tree.work())?;
            let Some(value) = tree.solve(&self.trial) else {
                return Ok(AscentResult::AboveCeiling);
            };
            if value > best {
                best = value;
                penalties.copy_from_slice(&self.trial);
            }
            if value > ceiling {
                return Ok(AscentResult::AboveCeiling);
            } else if tree.excess().iter().all(|&excess| excess == 0) {
                return Ok(AscentResult::Tour(value));
            }

            let slope = self.scaling.direct(tree.excess(), &mut self.direction).max(1.0);
            let gap = ((ceiling - best) as f64 + rule.overshoot).min(rule.widest_gap);
            let (kept, limit) = (rule.momentum as f32, LARGEST_PENALTY as f32);
            let length = (1.0 - kept) * (stride * gap) as f32 / slope;
            let steps = self.velocity.iter_mut().zip(&self.direction);
            for (penalty, (velocity, &direction)) in self.trial.iter_mut().zip(steps) {
                *velocity = (kept * *velocity + length * direction).clamp(-limit, limit);
                *penalty = (*penalty + *velocity as i64).clamp(-LARGEST_PENALTY, LARGEST_PENALTY);
            }
            stride *= shrink;
        }
        Ok(AscentResult::Bound(best))
    }
}

/// About the `degree`th root of a ratio, by operations that round alike on every platform.
pub(super) fn root(ratio: f64, degree: usize) -> f64 {
    let logarithm = 1024.0 * ((0..10).fold(ratio, |root, _| root.sqrt()) - 1.0);
    let half = logarithm / degree as f64 / 2.0;
    (1.0 + half / 2.0) / (1.0 - half / 2.0) * ((1.0 + half / 2.0) / (1.0 - half / 2.0))
}
