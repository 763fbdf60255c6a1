//! Finds room for each name beside its node.

use super::projection::Map;

pub const FONT_SIZE: f64 = 12.0;
/// From a node to its name, and the width of an average letter, in pixels.
const GAP: f64 = 9.0;
const LETTER: f64 = 0.58 * FONT_SIZE;

/// From a name to the nodes that it does not belong to.
const CLEARANCE: f64 = 7.0;

/// Among this many names, one that would hide a link is left out.
const CROWD: usize = 30;

/// Where a name's baseline is anchored.
pub struct Spot {
    pub x: f64,
    pub y: f64,
    pub anchor: &'static str,
}

#[derive(Clone, Copy)]
struct Area {
    low: [f64; 2],
    high: [f64; 2],
}

impl Area {
    fn around([x, y]: [f64; 2], reach: [f64; 2]) -> Self {
        Area { low: [x - reach[0], y - reach[1]], high: [x + reach[0], y + reach[1]] }
    }

    fn meets(self, other: Area) -> bool {
        (0..2).all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    /// Whether a link passes through: its box meets this one, and it has corners on both sides.
    fn is_crossed(self, from: [f64; 2], to: [f64; 2]) -> bool {
        let span = Area {
            low: [0, 1].map(|i| from[i].min(to[i])),
            high: [0, 1].map(|i| from[i].max(to[i])),
        };
        let is_left =
            |x: f64, y: f64| (to[0] - from[0]) * (y - from[1]) > (to[1] - from[1]) * (x - from[0]);
        let sides =
            [self.low[0], self.high[0]].map(|x| [self.low[1], self.high[1]].map(|y| is_left(x, y)));
        self.meets(span) && sides != [[true; 2]; 2] && sides != [[false; 2]; 2]
    }
}

/// Gives each name in turn the side of its node that crosses the fewest links. A name that would
/// cover another name or crowd another node on every side is left out.
pub fn place(map: &Map, names: &[String]) -> Vec<Option<Spot>> {
    const SIDES: [[f64; 2]; 8] =
        [[1., 0.], [-1., 0.], [0., -1.], [0., 1.], [1., -1.], [-1., -1.], [1., 1.], [-1., 1.]];
    let mut taken: Vec<Area> = Vec::new();
    let mut spots = Vec::new();
    for (name, &[x, y]) in names.iter().zip(&map.places) {
        let letters: f64 = name.chars().map(|c| if c >= '\u{2e80}' { 1.8 } else { 1.0 }).sum();
        let reach = [letters * LETTER / 2.0, FONT_SIZE / 2.0];
        let candidates = SIDES.map(|[across, down]| {
            let gap = if across != 0.0 && down != 0.0 { 0.6 * GAP } else { GAP };
            (
                across,
                Area::around([x + across * (gap + reach[0]), y + down * (gap + reach[1])], reach),
            )
        });
        let others = map.places.iter().filter(|&&place| place != [x, y]);
        let is_free = |area: Area| {
            area.low[0] > 0.0
                && area.high[0] < map.width
                && !taken.iter().any(|other| other.meets(area))
                && !others.clone().any(|&place| area.meets(Area::around(place, [CLEARANCE; 2])))
        };
        let crossings = |area: Area| {
            map.line.windows(2).filter(|link| area.is_crossed(link[0], link[1])).count()
        };
        let best = candidates
            .into_iter()
            .filter(|&(_, area)| is_free(area) && (names.len() < CROWD || crossings(area) == 0))
            .min_by_key(|&(_, area)| crossings(area));
        taken.extend(best.map(|(_, area)| area));
        spots.push(best.map(|(across, area)| {
            let y = area.high[1] - 0.15 * FONT_SIZE;
            match across {
                1.0 => Spot { x: area.low[0], y, anchor: "start" },
                -1.0 => Spot { x: area.high[0], y, anchor: "end" },
                _ => Spot { x, y, anchor: "middle" },
            }
        }));
    }
    spots
}
