//! 95 % confidence intervals. The network is the unit of sampling, since the trials on one network
//! are not independent of each other.

use serde::Serialize;

use super::summaries::Summary;

/// The normal deviate that leaves 2.5 % in each tail.
const Z: f64 = 1.959964;

/// A figure and its 95 % confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The observed figure.
    pub value: f64,
    /// The ends of the interval, unless too few networks were measured.
    pub interval: Option<[f64; 2]>,
}

impl Estimate {
    /// A figure without an interval.
    pub(super) fn bare(value: f64) -> Self {
        Self { value, interval: None }
    }

    /// The share of networks on which a yes-or-no measurement held, with Wilson's score interval,
    /// which stays honest when the share is 0 or 1.
    pub(super) fn share(summary: Summary) -> Self {
        let count = summary.count as f64;
        let value = summary.sum as f64 / count;
        let centre = value + Z * Z / (2.0 * count);
        let reach = Z * (value * (1.0 - value) / count + (Z / (2.0 * count)).powi(2)).sqrt();
        let [low, high] = [centre - reach, centre + reach].map(|end| end / (1.0 + Z * Z / count));
        let low = if summary.sum == 0 { 0.0 } else { low };
        Self { value, interval: (summary.count > 0).then_some([low, high.min(1.0)]) }
    }

    /// The mean of a measurement in units of `unit`, with Student's interval.
    pub(super) fn mean(summary: Summary, unit: f64) -> Self {
        let count = summary.count as f64;
        let mean = summary.sum as f64 / count;
        let interval = (summary.count > 1).then(|| {
            let spread = (summary.squares as f64 - count * mean * mean).max(0.0);
            let reach = student(count - 1.0) * (spread / (count - 1.0) / count).sqrt();
            [(mean - reach).max(0.0) / unit, (mean + reach) / unit]
        });
        Self { value: mean / unit, interval }
    }

    /// Cuts the interval off at the largest possible figure.
    pub(super) fn at_most(self, limit: f64) -> Self {
        Self { interval: self.interval.map(|ends| ends.map(|end| end.min(limit))), ..self }
    }
}

/// Student's counterpart of [`Z`], to 0.5 %: tabulated, then by Fisher's expansion.
fn student(freedom: f64) -> f64 {
    let first = (Z.powi(3) + Z) / 4.0;
    let second = (5.0 * Z.powi(5) + 16.0 * Z.powi(3) + 3.0 * Z) / 96.0;
    let tabulated = [12.706, 4.303, 3.182, 2.776, 2.571].get(freedom as usize - 1).copied();
    tabulated.unwrap_or(Z + first / freedom + second / (freedom * freedom))
}

#[cfg(test)]
mod tests {
    use super::super::summaries::Summaries;
    use super::*;

    fn summary(values: impl IntoIterator<Item = u64>) -> Summary {
        let mut tally = Summaries::default();
        values.into_iter().for_each(|value| tally.record("x", 1, value));
        tally.get("x")
    }

    fn assert_interval(estimate: Estimate, expected: [f64; 2], tolerance: f64) {
        let ends = estimate.interval.unwrap();
        assert!((0..2).all(|end| (ends[end] - expected[end]).abs() < tolerance), "{ends:?}");
    }

    #[test]
    fn shares_have_wilson_intervals() {
        let share = |hits, of| Estimate::share(summary((0..of).map(|k| u64::from(k < hits))));
        assert_interval(share(81, 263), [0.2553, 0.3662], 1e-4);
        assert_interval(share(0, 20), [0.0, 0.1611], 1e-4);
    }

    #[test]
    fn means_have_student_intervals() {
        assert_interval(Estimate::mean(summary(1..=10), 1.0), [3.334, 7.666], 5e-3);
        assert_eq!(Estimate::mean(summary([4]), 2.0), Estimate::bare(2.0));
    }
}
