//! Small seeded networks of every awkward kind.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::network::{Metric, Network, Node, Route};
use tsp3opt::tour::Tour;

pub fn cases(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1968);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Plane,
    /// Real lengths, which are rounded for the search.
    RealPlane,
    /// Many ties, and equal points.
    Grid,
    Clusters,
    Globe,
    NonMetric,
    Ties,
    Negative,
    Huge,
    Missing,
    OneWay,
    OneWayMissing,
}

use Kind::*;
pub const SYMMETRIC: &[Kind] =
    &[Plane, RealPlane, Grid, Clusters, Globe, NonMetric, Ties, Negative, Huge, Missing];
pub const ONE_WAY: &[Kind] = &[OneWay, OneWayMissing];

/// The recipe for a network and a valid tour of it.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub kind: Kind,
    pub size: usize,
    pub fixed_links: bool,
    pub open: bool,
    pub seed: u64,
}

pub fn of(kinds: &[&[Kind]], sizes: RangeInclusive<usize>) -> impl Strategy<Value = Case> + use<> {
    let sometimes = || prop::bool::weighted(0.25);
    (prop::sample::select(kinds.concat()), sizes, sometimes(), sometimes(), any::<u64>()).prop_map(
        |(kind, size, fixed_links, open, seed)| Case { kind, size, fixed_links, open, seed },
    )
}

impl Case {
    pub fn build(self) -> (Network, Tour) {
        let random = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let mut order: Vec<Node> = Node::all(self.size).collect();
        order.shuffle(random);
        let mut end = |node: Node| (self.open && self.size > 1 && random.random()).then_some(node);
        let route = Route::new(self.open, end(order[0]), end(order[self.size - 1]));
        let links = order.windows(2).map(|pair| (pair[0], pair[1]));
        let fixed = links.filter(|_| self.fixed_links && random.random_bool(0.25)).collect();
        let network = self.lengths(&order, random).with_fixed_links(fixed).unwrap();
        (network.with_route(route).unwrap(), Tour::new(order).unwrap())
    }

    /// An order that takes no notice of the constraints.
    pub fn any_order(self) -> Tour {
        Tour::new(Node::all(self.size).collect()).unwrap()
    }

    fn lengths(self, order: &[Node], random: &mut ChaCha8Rng) -> Network {
        let size = self.size;
        let mut points = |metric, coordinate: fn(&mut ChaCha8Rng) -> i32| {
            let mut point = || [coordinate(random).into(), coordinate(random).into(), 0.0];
            Network::from_points(metric, (0..size).map(|_| point()).collect()).unwrap()
        };
        let range = match self.kind {
            Plane => return points(Metric::RoundedEuclidean, |r| r.random_range(0..1000)),
            RealPlane => return points(Metric::Euclidean, |r| r.random_range(0..12)),
            Grid => return points(Metric::RoundedManhattan, |r| r.random_range(0..4)),
            Globe => return points(Metric::Geo, |r| r.random_range(-89..90)),
            Clusters => {
                return points(Metric::CeilEuclidean, |r| {
                    900 * r.random_range(0..2) + r.random_range(0..60)
                });
            }
            Ties => 1..4_i64,
            Negative => -50..50,
            Huge => -(1 << 44)..1 << 44,
            NonMetric | Missing | OneWay | OneWayMissing => 0..100,
        };
        let missing = if matches!(self.kind, Missing | OneWayMissing) { 0.5 } else { 0.0 };
        let mut cells = vec![0.0; size * size];
        for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
            let gap = (j + size - i) % size;
            let lacking = gap != 1 && gap != size - 1 && random.random_bool(missing);
            let length =
                if lacking { f64::INFINITY } else { random.random_range(range.clone()) as f64 };
            let (a, b) = (order[i].index(), order[j].index());
            cells[a * size + b] = length;
            if !ONE_WAY.contains(&self.kind) {
                cells[b * size + a] = length;
            }
        }
        Network::from_matrix(size, cells).unwrap()
    }
}
