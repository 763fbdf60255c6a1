//! A column, or the value of a row: both are variables between two bounds.

/// Where a variable stands in a basis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BasisStatus {
    AtLower,
    AtUpper,
    /// With its steepest-edge weight, or 0 if that has yet to be worked out.
    Basic(f32),
}

impl BasisStatus {
    pub const BASIC: BasisStatus = BasisStatus::Basic(0.0);

    #[inline]
    pub fn is_basic(self) -> bool {
        matches!(self, BasisStatus::Basic(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub lower: f64,
    pub upper: f64,
    pub cost: f64,
    /// The objective counts `cost × (value − origin)`, so that a huge cost on a variable that
    /// stays where it is cannot swamp the others.
    pub origin: f64,
    pub status: BasisStatus,
    /// As of the last solve.
    pub value: f64,
}

impl Variable {
    pub fn new([lower, upper]: [f64; 2], cost: f64, status: BasisStatus) -> Self {
        Variable { lower, upper, cost, origin: 0.0, status, value: lower }
    }

    /// The bound that it stands at, if it is not basic.
    #[inline]
    pub(super) fn bound(&self) -> f64 {
        if self.status == BasisStatus::AtUpper { self.upper } else { self.lower }
    }

    /// The way it can move from its bound: 1, −1, or 0 if it is basic or fixed.
    #[inline]
    pub(super) fn direction(&self) -> f64 {
        match self.status {
            BasisStatus::AtLower if self.lower < self.upper => 1.0,
            BasisStatus::AtUpper if self.lower < self.upper => -1.0,
            _ => 0.0,
        }
    }

    /// Moves to the other bound, and returns the change in value.
    #[inline]
    pub(super) fn flip(&mut self) -> f64 {
        let change = self.direction() * (self.upper - self.lower);
        self.status = if change > 0.0 { BasisStatus::AtUpper } else { BasisStatus::AtLower };
        change
    }
}
