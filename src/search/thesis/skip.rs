//! The skipping rules of section 3.3.

use super::links::Links;
use crate::network::Node;

/// Which loops of the 3-opt scan the accelerated method leaves out. The scan deletes the links
/// `(i1,i2)`, `(j1,j2)` and `(k1,k2)`, chosen by three nested loops, and inserts `(i1,j2)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Skip {
    /// The inner loop, unless `(i1,j2)` is flagged. The thesis found this rule the best.
    #[default]
    Inserted,
    /// The inner loop, if `(i1,i2)` and `(j1,j2)` are both flagged.
    Deleted,
    /// Lin's rule: both inner loops, if `(i1,i2)` lay in an earlier trial's tour. The full scan
    /// follows, so the tour ends 3-optimal.
    Seen,
}

impl Skip {
    /// The rule's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Skip::Inserted => "inserted",
            Skip::Deleted => "deleted",
            Skip::Seen => "seen",
        }
    }

    #[inline]
    pub(super) fn skips_segment(self, flags: &Links, [i1, i2, j1, j2]: [Node; 4]) -> bool {
        match self {
            Skip::Inserted => !flags.contains(i1, j2),
            Skip::Deleted => flags.contains(i1, i2) && flags.contains(j1, j2),
            Skip::Seen => false,
        }
    }
}
