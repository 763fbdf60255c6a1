//! The move of Figure 3.1.

use crate::network::Node;
use crate::tour::Flip;

/// Cuts the segment `i2..j1` out of the tour `i1 i2..j1 j2..k1 k2` and puts it between `k1` and
/// `k2`. The tour may run either way. With `k1 = j2` the reversed insertion is a 2-opt move.
#[derive(Clone, Copy, Debug)]
pub(super) struct Insertion {
    pub i: (Node, Node),
    pub j: (Node, Node),
    pub k: (Node, Node),
    pub reversed: bool,
}

impl Insertion {
    #[inline]
    pub fn apply(self, tour: &mut impl Flip) {
        let Insertion { i: (i1, i2), j: (j1, j2), k: (k1, k2), reversed } = self;
        tour.flip(i1, i2, k1, k2);
        if k1 != j2 {
            tour.flip(i1, k1, j2, j1);
        }
        if !reversed && i2 != j1 {
            tour.flip(k1, j1, i2, k2);
        }
    }

    /// The nodes whose links change.
    pub fn ends(self) -> [Node; 6] {
        [self.i.0, self.i.1, self.j.0, self.j.1, self.k.0, self.k.1]
    }
}
