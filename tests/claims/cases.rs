//! Seeded problems that cross awkward numbers with every kind of constraint.

use num_traits::Zero;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng as Random;
use tsp3opt::network::{Distance, Metric, Network, Node, Route};

use crate::exact::{Exact, Link, Order, Problem, exact, reported, share};

/// The problems of each family. Set `CLAIMS_CASES` to try more.
const CASES: u64 = 60;
const STAND_INS: [f64; 8] = [99_999.0, 99_999_999.0, 1e9, 1e12, 1e15, 1e18, i64::MAX as f64, 1e20];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Ordinary,
    StandInCells,
    StandInRow,
    StandInColumn,
    /// Two groups of nodes with nothing but stand-ins between them.
    Islands,
    /// Stand-ins of several sizes in most cells.
    MixedStandIns,
    HugeFixedLink,
    Outlier,
    NearlySymmetric,
    NearTwoToThe53,
    Negative,
}

impl Family {
    const ALL: [Family; 11] = {
        use Family::*;
        [
            Ordinary,
            StandInCells,
            StandInRow,
            StandInColumn,
            Islands,
            MixedStandIns,
            HugeFixedLink,
            Outlier,
            NearlySymmetric,
            NearTwoToThe53,
            Negative,
        ]
    };
}

pub struct Case {
    pub name: String,
    pub family: Family,
    pub network: Network,
    pub problem: Problem,
    /// Whether every length is a whole number of 64 bits, so that claims must hold exactly.
    pub is_whole: bool,
    /// Whether it is a matrix with up to six decimals, whose proofs are exact too.
    has_few_decimals: bool,
    pub random: Random,
}

/// Calls `test` on each problem of 4 to `most` nodes.
pub fn for_each(most: usize, mut test: impl FnMut(&mut Case)) {
    let count = std::env::var("CLAIMS_CASES").map_or(CASES, |count| count.parse().unwrap());
    for seed in 0..count {
        Family::ALL.into_iter().for_each(|family| test(&mut Case::new(family, seed, most)));
    }
}

impl Case {
    fn new(family: Family, seed: u64, most: usize) -> Self {
        let mut random = Random::seed_from_u64(seed << 8 | family as u64);
        let size = random.random_range(4..=most);
        let mut hidden: Order = (0..size).collect();
        hidden.shuffle(&mut random);
        let is_open = random.random_bool(0.5);
        let start = random.random_bool(0.5).then_some(hidden[0]);
        let end = (is_open && random.random_bool(0.5)).then_some(hidden[size - 1]);
        let is_fixed = |at: usize, random: &mut Random| {
            family == Family::HugeFixedLink && at == 0 || random.random_bool(0.08)
        };
        let fixed = (0..size - 1).filter(|&at| is_fixed(at, &mut random));
        let fixed: Vec<Link> = fixed.map(|at| (hidden[at], hidden[at + 1])).collect();

        let (network, cells) = match family {
            Family::Outlier => outliers(size, &mut random),
            _ => {
                let cells = matrix(family, &hidden, &mut random);
                (Network::from_matrix(size, cells.concat()).unwrap(), cells)
            }
        };
        let links = || (0..size).flat_map(|a| (0..a).map(move |b| (a, b)));
        let differ = |(a, b): Link| {
            let (there, back): (f64, f64) = (cells[a][b], cells[b][a]);
            there != back && (there - back).abs() > 1e-12 * there.abs().min(back.abs())
        };
        let is_whole =
            |cell: &f64| cell.is_infinite() || cell.fract() == 0.0 && cell.abs() < 9.2e18;
        let is_whole = cells.iter().flatten().all(is_whole)
            && network.points().is_none_or(|(metric, _)| metric.is_whole());
        let is_one_way =
            links().any(|(a, b)| differ((a, b)) || is_whole && cells[a][b] != cells[b][a]);

        let is_short = |cell: &f64| format!("{cell:.6}").parse() == Ok(*cell);
        let has_few_decimals = network.points().is_none() && cells.iter().flatten().all(is_short);

        let route = Route::new(is_open, start.map(Node::new), end.map(Node::new));
        let pairs = fixed.iter().map(|&(a, b)| (Node::new(a), Node::new(b))).collect();
        let network = network.with_route(route).unwrap().with_fixed_links(pairs).unwrap();
        let row = |row: &Vec<f64>| row.iter().map(|&d| d.is_finite().then(|| exact(d))).collect();
        let lengths = cells.iter().map(row).collect();
        let problem = Problem { lengths, is_one_way, is_open, start, end, fixed };
        let name = format!("{family:?} {seed}: {cells:?}, {route:?}, fixed {:?}", problem.fixed);
        Case { name, family, network, problem, is_whole, has_few_decimals, random }
    }

    /// How much shorter a tour may be than one of this length that a proof says is the shortest.
    pub fn tolerance(&self, length: &Exact) -> Exact {
        if self.is_whole { Exact::zero() } else { share(length, 8) }
    }

    /// Whether a reported number is this one, as nearly as its type allows.
    pub fn agrees(&self, distance: Distance, truth: &Exact) -> bool {
        let error = reported(distance) - truth;
        match distance {
            Distance::Whole(_) => error.is_zero(),
            Distance::Real(_) => error.magnitude() <= share(truth, 15).magnitude(),
        }
    }

    /// Asserts that no tour is shorter than a bound, but for the last digit of a real one. Decimal
    /// input is exact as it is written, which binary numbers are not.
    pub fn assert_bound(&self, bound: Option<Distance>, optimum: &Exact) {
        let Some(bound) = bound else { return };
        let last_digit = match bound {
            Distance::Whole(_) => Exact::zero(),
            Distance::Real(_) => share(optimum, 15) + exact(1e-13),
        };
        assert!(reported(bound) <= optimum + last_digit, "the bound {bound} in {}", self.name);
    }

    /// Whether sums may outgrow 64 bits or cancel, which alone excuses a missing proof.
    pub fn may_go_unproved(&self, length: &Exact) -> bool {
        let too_long = exact(if self.is_whole { 1e15 } else { 1e8 });
        (self.is_whole || self.has_few_decimals) && *length > too_long
            || self.family == Family::Negative
    }
}

fn outliers(size: usize, random: &mut Random) -> (Network, Vec<Vec<f64>>) {
    let metrics = [Metric::Euclidean, Metric::Manhattan, Metric::RoundedEuclidean];
    let metric = *metrics.choose(random).unwrap();
    let mut place = || [random.random_range(0.0..50.0), random.random_range(0.0..50.0), 0.0];
    let mut points: Vec<_> = (0..size).map(|_| place()).collect();
    for _ in 0..random.random_range(1..=2) {
        let far = [1e4, 1e6, 1e9, 1e12, 5e15 + 1.0, if metric.is_whole() { 1e18 } else { 1e20 }];
        points[random.random_range(0..size)][random.random_range(0..2)] =
            *far.choose(random).unwrap();
    }
    let row = |&a: &[f64; 3]| points.iter().map(|&b| metric.distance(a, b)).collect();
    let cells = points.iter().map(row).collect();
    (Network::from_points(metric, points).unwrap(), cells)
}

/// `hidden` is an order that meets the fixed links and ends, though it may need a missing link.
fn matrix(family: Family, hidden: &[usize], random: &mut Random) -> Vec<Vec<f64>> {
    let size = hidden.len();
    let style = random.random_range(0..5);
    let stand_in = *STAND_INS.choose(random).unwrap();
    let marked = random.random_range(0..size);
    let missing = *[0.0, 0.0, 0.15, 0.45].choose(random).unwrap();
    let length = |a: usize, b: usize, random: &mut Random| {
        let ordinary = match style {
            0 => f64::from(random.random_range(0..10)),
            1 => f64::from(random.random_range(1..10_000)) / 100.0,
            2 => 1.0 + random.random_range(0.0..0.01),
            3 => random.random_range(1e-7..1e-5),
            _ => random.random_range(1.0..1000.0),
        };
        match family {
            Family::StandInCells if random.random_bool(0.25) => stand_in,
            Family::StandInRow if a == marked => stand_in,
            Family::StandInColumn if b == marked => stand_in,
            Family::Islands if (a <= marked) != (b <= marked) => stand_in + ordinary,
            Family::MixedStandIns if random.random_bool(0.6) => *STAND_INS.choose(random).unwrap(),
            Family::HugeFixedLink if [[a, b], [b, a]].iter().any(|l| *l == hidden[..2]) => stand_in,
            Family::NearTwoToThe53 => {
                let base = [4.5e15, 5e15, 9e15][marked % 3];
                if random.random_bool(0.1) { stand_in } else { base + ordinary.round() }
            }
            Family::Negative if style == 0 && random.random_bool(0.1) => -stand_in,
            Family::Negative if random.random_bool(0.1) => stand_in,
            Family::Negative if random.random_bool(0.5) => -ordinary,
            _ if random.random_bool(missing) => f64::INFINITY,
            _ => ordinary,
        }
    };
    let mut cells = vec![vec![0.0; size]; size];
    let is_mirrored = family == Family::NearlySymmetric || random.random_bool(0.5);
    let skew = *[2e-16, 1e-13, 1e-10, 4e-7].choose(random).unwrap();
    for (a, b) in (0..size).flat_map(|a| (0..a).map(move |b| (a, b))) {
        (cells[a][b], cells[b][a]) = (length(a, b, random), length(b, a, random));
        if is_mirrored {
            let longer = cells[a][b].max(cells[b][a]);
            (cells[a][b], cells[b][a]) = (longer, longer);
        }
        if family == Family::NearlySymmetric {
            cells[a][b] *= 1.0 + skew * random.random_range(-1.0..1.0);
        }
    }
    cells
}
