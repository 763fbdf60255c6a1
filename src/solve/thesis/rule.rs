//! The stopping rule of section 3.2.
//!
//! Suppose that ν distinct tours have come up in μ trials, that one more exists, and that all
//! ν + 1 are equally likely. Then a given one has been missed with probability (ν / (ν + 1))^μ.
//! Real tours are not equally likely, so this is a model's estimate and no guarantee.
//!
//! Section 1.4 proposes to use the tours' observed frequencies instead. [`Rule::frequency`] takes
//! an unseen optimum to be as likely as the shortest tour seen: if that came up f times, μ / f
//! stands in for ν.

use crate::solve::error::SolveError;
use crate::solve::tally::Tally;

/// What the sample of trials should contain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// An optimal tour: inequality (3.2).
    #[default]
    Optimum,
    /// Every tour that the search can end with: inequality (3.1).
    All,
}

impl Goal {
    /// The goal's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Goal::Optimum => "optimum",
            Goal::All => "all",
        }
    }
}

/// Stops the trials once the estimated probability of a miss is within a tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rule {
    goal: Goal,
    tolerance: f64,
    by_frequency: bool,
}

/// The optimum, at the thesis's tolerance of 0.001.
impl Default for Rule {
    fn default() -> Self {
        Rule { goal: Goal::Optimum, tolerance: 0.001, by_frequency: false }
    }
}

impl Rule {
    /// Fails unless the tolerance lies strictly between 0 and 1.
    pub fn new(goal: Goal, tolerance: f64) -> Result<Self, SolveError> {
        if tolerance > 0.0 && tolerance < 1.0 {
            return Ok(Rule { goal, tolerance, by_frequency: false });
        }
        Err(SolveError::BadOption(format!("the tolerance {tolerance} is not between 0 and 1")))
    }

    /// A rule for the optimum that reads how often the shortest tour has come up. At the same
    /// tolerance it stops much sooner than the thesis's and misses more; 1e-9 suits it.
    pub fn frequency(tolerance: f64) -> Result<Self, SolveError> {
        Ok(Rule { by_frequency: true, ..Rule::new(Goal::Optimum, tolerance)? })
    }

    /// Whether the rule was made by [`Rule::frequency`].
    pub fn is_by_frequency(self) -> bool {
        self.by_frequency
    }

    /// What the sample should contain.
    pub fn goal(self) -> Goal {
        self.goal
    }

    /// The probability of a miss that is accepted.
    pub fn tolerance(self) -> f64 {
        self.tolerance
    }

    /// μ(ν): the fewest trials that meet the rule when they give `distinct` tours equally often.
    pub fn trials_needed(self, distinct: u64) -> u64 {
        self.needed(distinct as f64)
    }

    /// Whether `trials` that gave `distinct` tours are enough.
    pub fn is_met(self, distinct: u64, trials: u64) -> bool {
        trials >= self.trials_needed(distinct)
    }

    /// The largest ν at which `trials` are enough; 0 if they are too few for any.
    pub fn most_distinct(self, trials: u64) -> u64 {
        let (mut low, mut high) = (0, trials);
        while low < high {
            let middle = high - (high - low) / 2;
            if self.is_met(middle, trials) { low = middle } else { high = middle - 1 }
        }
        low
    }

    /// The model's probability that the goal was missed by `trials` that gave `distinct` tours.
    pub fn miss_probability(self, distinct: u64, trials: u64) -> f64 {
        self.miss(distinct as f64, trials)
    }

    /// The trials that the rule calls for, as the tally stands.
    pub(crate) fn trials_needed_by(self, tally: &Tally) -> u64 {
        self.needed(self.nu(tally))
    }

    pub(crate) fn miss_probability_of(self, tally: &Tally) -> f64 {
        self.miss(self.nu(tally), tally.trials())
    }

    fn nu(self, tally: &Tally) -> f64 {
        match tally.shortest().next() {
            Some((_, count, _)) if self.by_frequency => tally.trials() as f64 / count as f64,
            _ => tally.distinct() as f64,
        }
    }

    fn needed(self, nu: f64) -> u64 {
        let bound = (self.chances(nu).ln() - self.tolerance.ln()) / decay(nu);
        // A bound that is whole, as for a tolerance of 1/8, must not be rounded past itself.
        ((bound * (1.0 - 4.0 * f64::EPSILON)).ceil() as u64).max(1)
    }

    fn miss(self, nu: f64, trials: u64) -> f64 {
        (self.chances(nu) * (-decay(nu) * trials as f64).exp()).min(1.0)
    }

    /// How many of the ν + 1 tours would be a miss if unseen.
    fn chances(self, nu: f64) -> f64 {
        match self.goal {
            Goal::Optimum => 1.0,
            Goal::All => nu + 1.0,
        }
    }
}

/// log(ν + 1) − log ν, without the cancellation.
fn decay(nu: f64) -> f64 {
    nu.recip().ln_1p()
}
