//! The teeth that a violated cut could have. Two tight sets that do not cross split the vertices
//! into three parts, which is a *domino*. Its *excess* is the value of the edges between parts,
//! less the 3 that every tour has. The teeth of a violated cut have less than 1 in all.

use super::cycle_space::CycleSpace;
use super::hashing::BySetHash;
use super::support::Support;
use super::tight_sets::TightSets;

/// A domino with more excess leaves too little for the others.
const MOST_EXCESS: f64 = 0.7;
/// What a domino is charged for the square root of its number of nodes.
const SIZE_PRICE: f64 = 0.004;
/// A set is passed over once each edge of its border is in so many others, since a chain of k tight
/// sets makes k² of them, and k⁴ pairs.
const MOST_LOAD: usize = 18;

pub(super) struct Domino {
    pub excess: f64,
    /// Its excess, and a little for its size, since large teeth make dense rows.
    pub price: f64,
    sets: [usize; 2],
    /// Which of the four cases (in neither set, the first only, the second only, both) are its
    /// halves: the two smaller parts.
    halves: [usize; 2],
    /// The edges between the halves.
    pub joining: Vec<usize>,
}

impl Domino {
    /// The vertices of one half.
    pub fn half(
        &self,
        side: usize,
        family: &TightSets,
        size: usize,
    ) -> impl Iterator<Item = usize> {
        let [first, second] = self.sets.map(|set| family.members(set));
        let [flip_first, flip_second] =
            [1, 2].map(|bit| if self.halves[side] & bit == 0 { !0 } else { 0 });
        let words =
            first.iter().zip(second).map(move |(a, b)| (a ^ flip_first) & (b ^ flip_second));
        let vertices = words.enumerate().flat_map(|(word, bits)| {
            let rests = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            rests
                .take_while(|&bits| bits != 0)
                .map(move |bits| 64 * word + bits.trailing_zeros() as usize)
        });
        vertices.take_while(move |&vertex| vertex < size)
    }
}

/// The cheapest domino of each class of the cycle space.
pub(super) fn find(
    support: &Support,
    family: &TightSets,
    space: &CycleSpace,
    work: &mut usize,
) -> Vec<Domino> {
    let nodes: usize = support.weights().iter().sum();
    let price_of_size = |weight: usize| SIZE_PRICE * (weight as f64).sqrt();
    let rank = |set: usize| {
        let own = &family.sets[set];
        own.border_value + 5.0 * price_of_size(own.weight.min(nodes - own.weight))
    };
    let mut order: Vec<(f64, usize)> = (0..family.sets.len()).map(|set| (rank(set), set)).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));

    // By edge: the sets so far whose border it is in. By set: what it shares with the one in hand.
    let mut sets_at: Vec<Vec<u32>> =
        support.edges.iter().map(|_| Vec::with_capacity(MOST_LOAD)).collect();
    let (mut shared, mut met) = (vec![(0.0, 0); family.sets.len()], Vec::new());
    let mut dominoes: Vec<Domino> = Vec::new();
    let mut classes =
        BySetHash::with_capacity_and_hasher(4 * family.sets.len(), Default::default());
    for (_, set) in order {
        let border = family.border(set);
        let load: usize = border.iter().map(|&edge| sets_at[edge as usize].len()).sum();
        *work += 40;
        if load > MOST_LOAD * border.len() {
            continue;
        }
        for edge in border.iter().map(|&edge| edge as usize) {
            for &other in &sets_at[edge] {
                let (value, class) = &mut shared[other as usize];
                met.extend((*value == 0.0).then_some(other as usize));
                *value += support.edges[edge].value;
                *class ^= space.keys[edge];
            }
            sets_at[edge].push(set as u32);
        }
        *work += 4 * load + 6 * met.len();
        for other in met.drain(..) {
            let (value, class) = std::mem::take(&mut shared[other]);
            let (own, its) = (&family.sets[set], &family.sets[other]);
            let excess = (own.border_value + its.border_value - value - 3.0).max(0.0);
            if excess >= MOST_EXCESS {
                continue;
            }
            *work += 15;
            let place = classes.get(&class).copied();
            let upper_bound = place.map_or(f64::MAX, |place: usize| dominoes[place].price - 1e-9);
            let smaller = |weight: usize| weight.min(nodes - weight);
            if excess + price_of_size(smaller(own.weight).max(smaller(its.weight))) >= upper_bound {
                continue;
            }
            *work += 30 + family.members(set).len();
            let Some((halves, weight)) = halves(family, [set, other], support.size(), nodes) else {
                continue;
            };
            let domino = Domino {
                excess,
                price: excess + price_of_size(weight),
                sets: [set, other],
                halves,
                joining: Vec::new(),
            };
            match place {
                Some(place) if domino.price < upper_bound => dominoes[place] = domino,
                Some(_) => {}
                None => {
                    classes.insert(class, dominoes.len());
                    dominoes.push(domino);
                }
            }
        }
    }
    for domino in &mut dominoes {
        let case = |vertex: usize| {
            let [first, second] =
                domino.sets.map(|set| family.members(set)[vertex / 64] >> (vertex % 64) & 1);
            (first + 2 * second) as usize
        };
        let on_border = domino.sets[usize::from((domino.halves[0] ^ domino.halves[1]) & 1 == 0)];
        let joins = |&edge: &usize| {
            support.edges[edge].ends.iter().all(|&end| domino.halves.contains(&case(end)))
        };
        domino.joining =
            family.border(on_border).iter().map(|&edge| edge as usize).filter(joins).collect();
        *work += 80;
    }
    dominoes
}

/// The two smaller of the three parts that two sets make, and their weight. `None` if they cross.
fn halves(
    family: &TightSets,
    sets: [usize; 2],
    size: usize,
    nodes: usize,
) -> Option<([usize; 2], usize)> {
    let [first, second] = sets.map(|set| family.members(set));
    let mut cases = [0; 4];
    for (word, (&a, &b)) in first.iter().zip(second).enumerate() {
        let vertices = !u64::MAX.unbounded_shl((size - 64 * word) as u32);
        cases = [
            cases[0] | (!(a | b) & vertices),
            cases[1] | (a & !b),
            cases[2] | (b & !a),
            cases[3] | (a & b),
        ];
    }
    let [a, b] = sets.map(|set| family.sets[set].weight);
    let both = match cases.iter().position(|&case| case == 0)? {
        0 => a + b - nodes,
        1 => a,
        2 => b,
        _ => 0,
    };
    let mut parts = [(nodes + both - a - b, 0), (a - both, 1), (b - both, 2), (both, 3)];
    parts.sort_unstable();
    (parts[1].0 > 0).then_some(([parts[1].1, parts[2].1], parts[1].0 + parts[2].0))
}
