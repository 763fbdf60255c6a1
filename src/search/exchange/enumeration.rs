//! The thesis's own test of p-optimality (sections 2.6 and 3.1): every strict q-test that is not
//! degenerate, on every partition of the tour into q segments, for q = 2 to p.

use super::{Exchange, Meter, Stop};
use crate::network::{Costs, Length, Node};
use crate::ptest::{self, PTest};
use crate::watch::{Halt, Watch};

const MAX_P: usize = 8;
/// The ends of the segments of one partition.
const ENDS: usize = 2 * MAX_P;

/// The strict tests of this many segments do not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the literal method holds its tests in memory, and goes up to p = {MAX_P}, not {0}")]
pub(crate) struct TooManyTests(pub usize);

/// The tests for each q, ready to apply.
pub(crate) struct Enumeration {
    congruence: bool,
    /// For q = 2 onwards.
    batteries: Vec<Battery>,
}

struct Battery {
    tests: Vec<PTest>,
    /// For each test, its q inserted links as places in a table of the lengths between ends.
    inserted: Vec<u8>,
    /// The pairs of ends that any test joins.
    pairs: Vec<(usize, usize)>,
}

impl Battery {
    fn new(tests: impl Iterator<Item = PTest>) -> Self {
        let tests: Vec<PTest> = tests.filter(|test| !test.is_degenerate()).collect();
        let links = tests.iter().flat_map(PTest::inserted_ends);
        let inserted: Vec<u8> = links.map(|(a, b)| (a.min(b) * ENDS + a.max(b)) as u8).collect();
        let places = (0..=u8::MAX).filter(|place| inserted.contains(place)).map(usize::from);
        let pairs = places.map(|place| (place / ENDS, place % ENDS)).collect();
        Battery { tests, inserted, pairs }
    }
}

impl Enumeration {
    pub const MAX_P: usize = MAX_P;

    /// With `congruence`, one test stands for its class and the partitions are rotated instead.
    pub fn new(p: usize, congruence: bool) -> Result<Self, TooManyTests> {
        if p > Self::MAX_P {
            return Err(TooManyTests(p));
        }
        let battery = |q| match congruence {
            true => ptest::classes(q).map(|all| Battery::new(all.map(|c| c.representative))),
            false => ptest::strict_tests(q).map(Battery::new),
        };
        let batteries = (2..=p).map(battery).collect::<Result<_, _>>();
        Ok(Enumeration { congruence, batteries: batteries.map_err(|_| TooManyTests(p))? })
    }

    /// Section 3.1: shortens the tour until it is p-optimal, starting afresh after each gain.
    pub fn optimise(
        &self,
        costs: &impl Costs,
        order: &mut Vec<Node>,
        watch: Watch,
    ) -> Result<(), Halt> {
        self.optimise_metered(costs, order, &mut Meter::unlimited(watch)).map_err(Stop::into_halt)
    }

    /// [`Self::optimise`], within an allowance of trials.
    pub fn optimise_metered(
        &self,
        costs: &impl Costs,
        order: &mut Vec<Node>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let mut q = 2;
        while q < self.batteries.len() + 2 {
            let found = self.improve_once(costs, order, q, Length::ZERO, meter)?;
            q = if found.is_some() { 2 } else { q + 1 };
        }
        Ok(())
    }

    /// Makes the first q-test that gains more than `noise` for each link. The meter counts trials.
    pub fn improve_once(
        &self,
        costs: &impl Costs,
        order: &mut Vec<Node>,
        q: usize,
        noise: Length,
        meter: &mut Meter,
    ) -> Result<Option<Exchange>, Stop> {
        let size = order.len();
        if q > size {
            return Ok(None);
        }
        let battery = &self.batteries[q - 2];
        // The thesis applies its one 2-test once to each partition in either method.
        let rotations = if self.congruence && q > 2 { q } else { 1 };
        let mut cuts: [usize; MAX_P] = std::array::from_fn(|cut| cut);
        let mut lengths = [Length::ZERO; ENDS * ENDS];
        loop {
            for rotation in 0..rotations {
                let partition = Partition::new(order, &cuts[..q], rotation);
                let length = |(a, b)| if a == b { Length::ZERO } else { costs.between(a, b) };
                let deleted: Length = partition.deleted().map(length).sum();
                for &(a, b) in &battery.pairs {
                    lengths[a * ENDS + b] = length((partition.ends[a], partition.ends[b]));
                }
                let sum = |links: &[u8]| links.iter().map(|&at| lengths[usize::from(at)]).sum();
                let mut sums = battery.inserted.chunks_exact(q).map(sum).enumerate();
                let limit: Length = deleted - noise * q as i64;
                if let Some((index, inserted)) = sums.find(|&(_, sum): &(_, Length)| sum < limit) {
                    meter.count(index + 1);
                    let test = &battery.tests[index];
                    let exchange = partition.exchange(test, deleted - inserted);
                    *order = partition.rearrange(order, test);
                    return Ok(Some(exchange));
                }
                meter.spend(battery.tests.len())?;
            }
            if !advance(&mut cuts[..q], size) {
                return Ok(None);
            }
        }
    }
}

/// Steps to the next choice of positions below `size`; false after the last.
fn advance(cuts: &mut [usize], size: usize) -> bool {
    let slack = size - cuts.len();
    let Some(moved) = (0..cuts.len()).rfind(|&cut| cuts[cut] < slack + cut) else { return false };
    let first = cuts[moved] + 1;
    cuts[moved..].iter_mut().zip(first..).for_each(|(cut, position)| *cut = position);
    true
}

/// A tour cut into segments. Segment s runs from end 2s to end 2s + 1.
struct Partition {
    segments: usize,
    starts: [usize; MAX_P],
    ends: [Node; ENDS],
}

impl Partition {
    #[inline]
    fn new(order: &[Node], cuts: &[usize], rotation: usize) -> Self {
        let segments = cuts.len();
        let (mut starts, mut ends) = ([0; MAX_P], [Node::default(); ENDS]);
        let mut before = segments - 1;
        for (segment, &start) in cuts[rotation..].iter().chain(&cuts[..rotation]).enumerate() {
            starts[segment] = start;
            ends[2 * segment] = order[start];
            ends[2 * before + 1] = order[start.checked_sub(1).unwrap_or(order.len() - 1)];
            before = segment;
        }
        Partition { segments, starts, ends }
    }

    #[inline]
    fn deleted(&self) -> impl Iterator<Item = (Node, Node)> {
        let next = |segment| if segment + 1 == self.segments { 0 } else { segment + 1 };
        (0..self.segments)
            .map(move |segment| (self.ends[2 * segment + 1], self.ends[2 * next(segment)]))
    }

    /// Around a segment of one node a test may put back a link it deleted; those are left out.
    fn exchange(&self, test: &PTest, gain: Length) -> Exchange {
        let inserted: Vec<_> =
            test.inserted_ends().map(|(a, b)| (self.ends[a], self.ends[b])).collect();
        let deleted: Vec<_> = self.deleted().collect();
        let only = |these: &[(Node, Node)], those: &[(Node, Node)]| {
            let shared =
                |&(a, b): &(Node, Node)| those.contains(&(a, b)) || those.contains(&(b, a));
            these.iter().copied().filter(|link| !shared(link)).collect()
        };
        Exchange { gain, deleted: only(&deleted, &inserted), inserted: only(&inserted, &deleted) }
    }

    fn rearrange(&self, order: &[Node], test: &PTest) -> Vec<Node> {
        let mut rearranged = Vec::with_capacity(order.len());
        for segment in test.segments() {
            let (start, end) =
                (self.starts[segment.index], self.starts[(segment.index + 1) % self.segments]);
            let from = rearranged.len();
            let count = (end + order.len() - start) % order.len();
            rearranged.extend(order[start..].iter().chain(order).take(count));
            if segment.reversed {
                rearranged[from..].reverse();
            }
        }
        rearranged
    }
}
