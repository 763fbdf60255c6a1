//! How closely a claim about a tour can hold for the input's own numbers.

use super::digits::DECIMALS;
use super::error::NetworkError;
use super::extent::Extent;
use super::model::Network;
use super::node::Node;

impl Network {
    /// Whether its proofs are exact or are not made: it has whole lengths, or is a matrix with up to
    /// six decimals.
    pub(super) fn is_proved_exactly(&self) -> bool {
        let units = 10_f64.powi(DECIMALS as i32);
        // Past this the doubles are further apart than the last decimal.
        let coarse = (1_u64 << 33) as f64;
        let is_short = |&cell: &f64| cell.abs() >= coarse || (cell * units).round() / units == cell;
        self.is_whole() || self.matrix().is_some_and(|matrix| matrix.rows().flatten().all(is_short))
    }

    /// Whether comparing the doubles' sums is enough to rank the tours of up to this length. Decimals
    /// are not doubles, and in a long sum their errors add up to more than the last digit. Where the
    /// directions differ by noise, only one of them is compared.
    pub(crate) fn is_measured_surely(&self, length: f64) -> bool {
        let mass = length - 2.0 * self.size() as f64 * Extent::of(&self.sites).lowest;
        let is_whole = |cell: &f64| cell.is_infinite() || cell.fract() == 0.0;
        self.misreading(length) == 0.0
            && !self.matrix().is_some_and(|matrix| matrix.is_noisy)
            && (mass < 1e9
                || !self.is_proved_exactly()
                || self.matrix().is_none_or(|matrix| matrix.rows().flatten().all(is_whole)))
    }

    /// The most that lost digits can have changed any tour that is about this long, or shorter.
    pub(super) fn misreading(&self, length: f64) -> f64 {
        let Some(lost) = self.lost_digits() else { return 0.0 };
        let stops = self.size() as f64;
        if let Some((metric, points)) = self.points() {
            let farthest = points.iter().flatten().fold(0.0, |most: f64, x| most.max(x.abs()));
            return stops * (4.0 * f64::EPSILON * farthest + f64::from(metric.is_whole()));
        }
        // What the links of such a tour can add up to without their signs.
        let lowest = Extent::of(&self.sites).lowest;
        let mass = length - 2.0 * stops * lowest;
        if mass < 0.999 * lost.value.abs() { 0.0 } else { f64::EPSILON * mass }
    }

    /// Fails if the tour's length would be given as a whole number that is not the true one.
    pub(crate) fn check_digits(&self, order: &[Node]) -> Result<(), NetworkError> {
        let Some(lost) = self.lost_digits() else { return Ok(()) };
        let is_needed = match self.points() {
            Some(_) => self.is_whole(),
            None => self.leg_lengths(order).any(|leg| leg.abs() >= lost.value.abs()),
        };
        match is_needed && lost.is_whole && lost.value.abs() <= i64::MAX as f64 {
            true => Err(NetworkError::LostDigits(lost.clone())),
            false => Ok(()),
        }
    }
}
