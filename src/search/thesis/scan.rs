//! The triple loop of section 3.2, as the thesis gives it.

use crate::network::{Costs, Length, Node};
use crate::work::{Meter, Stopped};

/// The slots are listed once this many inner loops have needed them. Under skipping, and while
/// moves come quickly, few loops do.
const LISTED_FROM: usize = 4;

/// Makes the first insertion that shortens the tour and starts again at `j1`, until a whole round
/// of `(i1,i2)` makes none. The tour, of four nodes or more, is then 3-optimal unless loops were
/// skipped: both for a link `(i1,i2)`, or the inner one for a segment `[i1, i2, j1, j2]`.
pub(super) fn scan(
    costs: &impl Costs,
    order: &mut [Node],
    skips_link: impl Fn(Node, Node) -> bool,
    skips_segment: impl Fn([Node; 4]) -> bool,
    meter: &mut Meter,
) -> Result<(), Stopped> {
    let size = order.len();
    // The tour is kept turned so that i1 comes first.
    let mut slots = Vec::with_capacity(size);
    let mut quiet_links = 0;
    while quiet_links < size {
        meter.spend(size)?;
        meter.offer(|| &*order);
        let found = match skips_link(order[0], order[1]) {
            true => None,
            false => inner_loops(costs, order, &mut slots, &skips_segment, meter)?,
        };
        if let Some(Positions { j, k, reversed }) = found {
            if reversed {
                order[1..=j].reverse();
            }
            order[1..=k].rotate_left(j);
            order.rotate_left(if reversed { k + 1 - j } else { k });
            quiet_links = 0;
        } else {
            order.rotate_left(1);
            quiet_links += 1;
        }
    }
    Ok(())
}

/// An insertion, by the positions of `j1` and `k1`.
struct Positions {
    j: usize,
    k: usize,
    reversed: bool,
}

/// A link `(k1,k2)`, with what the inner loop needs of it that does not depend on `j1`.
#[derive(Clone, Copy)]
struct Slot {
    k2: Node,
    /// d(i2,k1) − d(k1,k2).
    as_it_is: Length,
    /// d(i2,k2) − d(k1,k2).
    reversed: Length,
}

/// The links that `(k1,k2)` can be when `j1` is at position `j`.
#[inline]
fn slots_after(costs: &impl Costs, order: &[Node], j: usize) -> impl Iterator<Item = Slot> {
    let (i2, mut k1) = (order[1], order[j + 1]);
    let mut i2_k1 = costs.between(i2, k1);
    (j + 2..order.len() + 1).map(move |k| {
        let k2 = *order.get(k).unwrap_or(&order[0]);
        let (d_k, i2_k2) = (costs.between(k1, k2), costs.between(i2, k2));
        let slot = Slot { k2, as_it_is: i2_k1 - d_k, reversed: i2_k2 - d_k };
        (k1, i2_k1) = (k2, i2_k2);
        slot
    })
}

fn inner_loops(
    costs: &impl Costs,
    order: &[Node],
    slots: &mut Vec<Slot>,
    skips_segment: impl Fn([Node; 4]) -> bool,
    meter: &mut Meter,
) -> Result<Option<Positions>, Stopped> {
    let (i1, i2) = (order[0], order[1]);
    let (d_i, mut loops) = (costs.between(i1, i2), 0);
    slots.clear();
    for j in 1..order.len() - 2 {
        let (j1, j2) = (order[j], order[j + 1]);
        if skips_segment([i1, i2, j1, j2]) {
            continue;
        }
        let count = order.len() - j - 1;
        meter.spend(count)?;
        let gain = d_i + costs.between(j1, j2) - costs.between(i1, j2);
        loops += 1;
        if loops == LISTED_FROM {
            slots.extend(slots_after(costs, order, j));
        }
        let found = match slots.len().checked_sub(count) {
            Some(first) => inner_loop(costs, (j1, j2), gain, slots[first..].iter().copied()),
            None => inner_loop(costs, (j1, j2), gain, slots_after(costs, order, j)),
        };
        if let Some((place, reversed)) = found {
            return Ok(Some(Positions { j, k: j + 1 + place, reversed }));
        }
    }
    Ok(None)
}

/// The first slot that takes the segment for less than `gain`, and whether it goes in reversed.
#[inline]
fn inner_loop(
    costs: &impl Costs,
    (j1, j2): (Node, Node),
    gain: Length,
    slots: impl Iterator<Item = Slot>,
) -> Option<(usize, bool)> {
    let mut j1_k1 = costs.between(j1, j2);
    for (place, slot) in slots.enumerate() {
        let j1_k2 = costs.between(j1, slot.k2);
        let (d1, d2) = (slot.as_it_is + j1_k2, slot.reversed + j1_k1);
        if d1 < gain || d2 < gain {
            return Some((place, d2 < d1));
        }
        j1_k1 = j1_k2;
    }
    None
}
