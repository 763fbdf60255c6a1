//! The triple loop of section 3.2, as the thesis gives it.

use crate::network::{Costs, Length, Node};
use crate::search::exchange::{Meter, Stop};

/// Makes the first insertion that shortens the tour and starts again at `j1`, until a whole round
/// of `(i1,i2)` makes none. The tour, of four nodes or more, is then 3-optimal unless loops were
/// skipped: both for a link `(i1,i2)`, or the inner one for a segment `[i1, i2, j1, j2]`.
pub(super) fn scan(
    costs: &impl Costs,
    order: &mut [Node],
    skips_link: impl Fn(Node, Node) -> bool,
    skips_segment: impl Fn([Node; 4]) -> bool,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let size = order.len();
    // The tour is kept turned so that i1 comes first. Entry k of `ahead` is the node after the
    // one at k, with the length of the link between them.
    let mut ahead = Vec::with_capacity(size);
    let mut quiet_links = 0;
    while quiet_links < size {
        if quiet_links == 0 {
            let nexts = order[1..].iter().chain(&order[..1]);
            ahead.clear();
            ahead.extend(order.iter().zip(nexts).map(|(&k1, &k2)| (k2, costs.between(k1, k2))));
        }
        meter.spend(size)?;
        let found = match skips_link(order[0], order[1]) {
            true => None,
            false => inner_loops(costs, order, &ahead, &skips_segment, meter)?,
        };
        if let Some(Found { j, k, reversed }) = found {
            if reversed {
                order[1..=j].reverse();
            }
            order[1..=k].rotate_left(j);
            order.rotate_left(if reversed { k + 1 - j } else { k });
            quiet_links = 0;
        } else {
            order.rotate_left(1);
            ahead.rotate_left(1);
            quiet_links += 1;
        }
    }
    Ok(())
}

/// An insertion, by the positions of `j1` and `k1`.
struct Found {
    j: usize,
    k: usize,
    reversed: bool,
}

fn inner_loops(
    costs: &impl Costs,
    order: &[Node],
    ahead: &[(Node, Length)],
    skips_segment: impl Fn([Node; 4]) -> bool,
    meter: &mut Meter,
) -> Result<Option<Found>, Stop> {
    let (i1, (i2, d_i)) = (order[0], ahead[0]);
    for j in 1..order.len() - 2 {
        let (j1, (j2, d_j)) = (order[j], ahead[j]);
        if skips_segment([i1, i2, j1, j2]) {
            continue;
        }
        meter.spend(order.len() - j)?;
        let gain = d_i + d_j - costs.between(i1, j2);
        let (mut i2_k1, mut j1_k1) = (costs.between(i2, j2), d_j);
        for (&(k2, d_k), k) in ahead[j + 1..].iter().zip(j + 1..) {
            let (i2_k2, j1_k2) = (costs.between(i2, k2), costs.between(j1, k2));
            let (d1, d2) = (i2_k1 + j1_k2, i2_k2 + j1_k1);
            if d1.min(d2) < gain + d_k {
                return Ok(Some(Found { j, k, reversed: d2 < d1 }));
            }
            (i2_k1, j1_k1) = (i2_k2, j1_k2);
        }
    }
    Ok(None)
}
