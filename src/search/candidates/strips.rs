//! Near nodes found in haste: a few times quicker than the nearest, and mostly the same.
//!
//! The places are cut into strips of equal numbers, each sorted along its length. A node is then
//! compared with a fixed window of its own strip and of the two beside it, without a branch.

use crate::network::{Bounds, Node, Point};

/// The near nodes found for each.
pub(super) const WIDTH: usize = 6;
const WINDOW: usize = 8;
/// The nodes in a square as wide as a strip.
const DENSITY: f64 = 2.5;
/// A position is packed below a squared distance, so that one comparison orders both.
const POSITION_BITS: u32 = 14;
pub(super) const MOST_NODES: usize = 1 << POSITION_BITS;

/// Tells `found` each node's near nodes. There must be several windows' worth of places.
pub(super) fn find_near(places: &[Point], mut found: impl FnMut(Node, [Node; WIDTH])) {
    assert!((2 * WINDOW..=MOST_NODES).contains(&places.len()));
    let bounds = Bounds::of(places.iter().copied());
    let axes = bounds.axes();
    let [across, along, _] = axes.map(|axis| bounds.high[axis] - bounds.low[axis]);
    let scaled =
        |place: &Point| axes.map(|axis| ((place[axis] - bounds.low[axis]) / across) as f32);
    let places: Vec<[f32; 3]> = places.iter().map(scaled).collect();
    let length = (DENSITY * places.len() as f64 * along / across).sqrt() as usize;
    let strips = places.len() / length.clamp(WINDOW, places.len());
    let strip = |k: usize| k * places.len() / strips..(k + 1) * places.len() / strips;

    let mut keys: Vec<u32> = (0..places.len()).map(|at| pack_share(places[at][0], at)).collect();
    keys.sort_unstable();
    keys.iter_mut().for_each(|key| *key = pack_share(places[unpack(*key)][1], unpack(*key)));
    (0..strips).for_each(|k| keys[strip(k)].sort_unstable());
    let [x, y, z] = [0, 1, 2]
        .map(|axis| -> Vec<f32> { keys.iter().map(|&key| places[unpack(key)][axis]).collect() });

    for k in 0..strips {
        let beside = (k.saturating_sub(1)..strips.min(k + 2)).map(strip);
        let mut windows: Vec<_> = beside.map(|strip| (strip.start, strip.end - WINDOW)).collect();
        for at in strip(k) {
            let mut nearest = [u32::MAX; WIDTH];
            for (start, last_start) in &mut windows {
                while *start < *last_start && keys[*start + WINDOW / 2] < keys[at] {
                    *start += 1;
                }
                let [x_near, y_near, z_near] = [&x, &y, &z].map(|axis| &axis[*start..][..WINDOW]);
                for step in 0..WINDOW {
                    let (dx, dy, dz) =
                        (x_near[step] - x[at], y_near[step] - y[at], z_near[step] - z[at]);
                    let key = pack_square(dx * dx + dy * dy + dz * dz, *start + step);
                    let mut key = if *start + step == at { u32::MAX } else { key };
                    for slot in &mut nearest {
                        (*slot, key) = (key.min(*slot), key.max(*slot));
                    }
                }
            }
            let node = |at: usize| Node::new(unpack(keys[at]));
            found(node(at), nearest.map(|key| node(unpack(key))));
        }
    }
}

/// A number from 0 to 1, above a position.
#[inline(always)]
fn pack_share(share: f32, position: usize) -> u32 {
    ((share * (u32::MAX >> POSITION_BITS) as f32) as u32) << POSITION_BITS | position as u32
}

/// The bits of a positive float sort as it does.
#[inline(always)]
fn pack_square(square: f32, position: usize) -> u32 {
    square.to_bits() >> POSITION_BITS << POSITION_BITS | position as u32
}

#[inline(always)]
fn unpack(key: u32) -> usize {
    key as usize & (MOST_NODES - 1)
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn nearly_all_of_the_three_nearest_are_found_in_any_shape_of_box() {
        for [width, height] in [[1.0, 1.0], [1.0, 30.0], [1e9, 0.0]] {
            let random = &mut crate::seed::stream(1, 0);
            let place = |_| [width * random.random::<f64>(), height * random.random::<f64>(), 0.0];
            let (places, mut hits): (Vec<Point>, _) = ((0..500).map(place).collect(), 0);
            find_near(&places, |from, near| {
                let [x, y, _] = places[from.index()];
                let apart =
                    |to: &Node| (places[to.index()][0] - x).hypot(places[to.index()][1] - y);
                let mut others: Vec<Node> = Node::all(500).filter(|&to| to != from).collect();
                others.sort_by(|a, b| apart(a).total_cmp(&apart(b)));
                assert!(!near.contains(&from));
                hits += others[..3].iter().filter(|node| near.contains(node)).count();
            });
            assert!(hits > 1450, "{hits} in a box of {width} by {height}");
        }
    }
}
