//! Looks for blossoms that a fractional tour breaks.
//!
//! A link that leaves the handle costs the blossom its value x, or 1 − x as a tooth, and the
//! blossom is broken if that adds up to less than 1 (Letchford, Reinelt and Theis 2008). So links
//! near ½ should stay inside: the handles tried are the components that form as such links are
//! joined, nearest ½ first.

use super::cut::Cut;
use super::relaxation::{Relaxation, TOLERANCE};
use crate::network::{Node, NodeMap};

/// A blossom must cost less than this to be worth a row.
const BROKEN: f64 = 0.95;

/// A link in use.
struct Used {
    column: usize,
    ends: [Node; 2],
    /// The distance of its value from 0 or 1.
    doubt: f64,
    is_likely: bool,
}

/// Of handles that lie within each other, only the cheapest is kept.
pub(super) fn broken(relaxation: &Relaxation) -> Vec<Cut> {
    let in_use = relaxation.columns.iter().enumerate().filter(|(_, link)| link.value > TOLERANCE);
    let used = in_use.map(|(column, link)| Used {
        column,
        ends: link.ends,
        doubt: link.doubt(),
        is_likely: link.value > 0.5,
    });
    let (mut doubtful, whole): (Vec<_>, Vec<_>) = used.partition(|link| link.doubt > TOLERANCE);
    doubtful.sort_by(|a, b| b.doubt.total_cmp(&a.doubt));
    let links = || doubtful.iter().chain(&whole);

    let mut parts = NodeMap::from_fn(relaxation.nodes, |node| node);
    // By part: whether an odd number of likely links leave it.
    let mut is_odd = NodeMap::filled(relaxation.nodes, false);
    links()
        .filter(|link| link.is_likely)
        .flat_map(|link| link.ends)
        .for_each(|end| is_odd[end] ^= true);
    let mut found: Vec<(Node, f64, Cut)> = Vec::new();
    for joint in &doubtful {
        let [part, other] = joint.ends.map(|end| parts[end]);
        if part == other {
            continue;
        }
        parts.iter_mut().for_each(|own| *own = if *own == other { part } else { *own });
        is_odd[part] ^= is_odd[other];
        let leaves = |link: &&Used| (parts[link.ends[0]] == part) != (parts[link.ends[1]] == part);
        let mut cost: f64 = doubtful.iter().map(|link| f64::from(leaves(&link)) * link.doubt).sum();
        // To make the number of teeth odd, the most doubtful link changes sides.
        let mut turncoat = None;
        if cost < BROKEN && !is_odd[part] {
            turncoat = doubtful.iter().find(leaves);
            cost += 1.0 - 2.0 * turncoat.map_or(0.0, |link| link.doubt);
        }
        let is_within = |&(member, ..): &(Node, f64, Cut)| parts[member] == part;
        if cost >= BROKEN || found.iter().any(|inner| is_within(inner) && inner.1 < cost - 0.01) {
            continue;
        }
        let is_tooth =
            |link: &&Used| link.is_likely != turncoat.is_some_and(|t| t.column == link.column);
        let teeth = links().filter(leaves).filter(is_tooth).map(|link| link.column).collect();
        let handle = parts.iter().map(|&own| own == part).collect();
        found.retain(|inner| !is_within(inner));
        found.push((joint.ends[0], cost, Cut::blossom(handle, teeth)));
    }
    found.into_iter().map(|(.., cut)| cut).collect()
}
