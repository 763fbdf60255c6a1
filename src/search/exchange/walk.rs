//! The depth-first search from one deleted link.

use super::chain::{Chain, ChainStep};
use super::circuit::Circuit;
use super::gain_bound::GainBound;
use super::survey::{Opening, Scope, Surveys};
use crate::network::{Costs, Length, Neighbour, NeighbourLists, Node, Probe};
use crate::work::{Meter, Stopped};

/// What tracing the subtours costs for each link, in the meter's steps.
const TRACING: usize = 4;
/// The openings of a survey that are read in the time of one step.
const OPENINGS_PER_STEP: usize = 3;
/// No more than one cycle fits in this many links.
const ONE_CYCLE: usize = 3;

/// Why a walk unwinds.
pub(super) enum Exit {
    /// The chain holds an improving exchange.
    Found,
    Stopped(Stopped),
}

type Walked = Result<(), Exit>;

/// What is sought: any improving cycle of up to `links` links, or any improving exchange of
/// several cycles and exactly that many.
#[derive(Clone, Copy)]
pub(super) struct Sought {
    pub links: usize,
    /// A gain of no more than this for each link may be rounding error, and does not count.
    pub noise: Length,
}

/// The alternating cycle that is being built.
#[derive(Clone, Copy)]
struct OpenCycle {
    /// The node it must return to, and the least that a link there can cost.
    origin: Node,
    shortest_return: Length,
    /// The links and the gain of the cycles before it.
    first_step: usize,
    spare: Length,
    /// The gain that must stay in hand for each link yet to come.
    reserve: Length,
    /// The gain and the links of the cycle just before, whose gain per link it may not exceed.
    previous: Option<(Length, usize)>,
    /// Where the chain lists the stretches that the cycles before it leave.
    stretches: usize,
}

/// The open end of the chain.
#[derive(Clone, Copy)]
struct Tip {
    node: Node,
    gain: Length,
    /// The subtours left by the earlier cycles in which no link has been deleted since.
    unjoined: u64,
}

pub(super) struct Walk<'w, 'm, C> {
    pub neighbours: &'w NeighbourLists<'w, C>,
    pub circuit: &'w Circuit,
    pub gain_bound: &'w GainBound,
    pub sought: Sought,
    pub chain: &'w mut Chain,
    pub meter: &'w mut Meter<'m>,
    pub task: Task<'w>,
}

/// What a walk does with a cycle that it has closed.
pub(super) enum Task<'w> {
    Improve(&'w mut Surveys),
    Survey(&'w mut Opening),
}

impl<C: Costs> Walk<'_, '_, C> {
    /// Tries the exchanges that begin by deleting a link at `origin`.
    pub fn start(&mut self, origin: Node) -> Walked {
        self.start_with(origin, Length::ZERO)
    }

    /// Starts with a gain in hand, of which each link may spend `reserve`.
    fn start_with(&mut self, origin: Node, reserve: Length) -> Walked {
        self.chain.steps.clear();
        self.chain.stretches.clear();
        let zero = Length::ZERO;
        let cycle = OpenCycle {
            origin,
            shortest_return: zero,
            first_step: 0,
            spare: reserve * self.sought.links as i64,
            reserve,
            previous: None,
            stretches: 0,
        };
        self.open(cycle, 0)
    }

    #[inline]
    fn open(&mut self, mut cycle: OpenCycle, unjoined: u64) -> Walked {
        cycle.shortest_return = self.neighbours.nearest(cycle.origin)[0].length;
        let junction = self.circuit.junction(cycle.origin);
        for (node, length) in junction.beside.into_iter().zip(junction.lengths) {
            let (gain, left) = (cycle.spare + length, self.sought.links - cycle.first_step - 1);
            if self.gain_bound.rules_out(cycle.origin, node, gain, left) {
                self.meter.count(1);
            } else if let Some(unjoined) = self.admit(&cycle, cycle.origin, node, unjoined) {
                self.push(cycle.origin, node);
                self.extend(&cycle, Tip { node, gain, unjoined })?;
                self.chain.steps.pop();
            }
        }
        Ok(())
    }

    /// The subtours still unjoined if this link is deleted next; `None` if it is gone already,
    /// or if too few links would remain to join them.
    #[inline]
    fn admit(&self, cycle: &OpenCycle, a: Node, b: Node, mut unjoined: u64) -> Option<u64> {
        if unjoined != 0 {
            let (position, _) = self.circuit.locate(a, b);
            let stretches = &self.chain.stretches[cycle.stretches..][..cycle.first_step];
            let stretch = stretches.iter().find(|stretch| position <= stretch.through);
            unjoined &= !stretch.unwrap_or(&stretches[0]).subtour;
            if self.chain.steps.len() + unjoined.count_ones() as usize >= self.sought.links {
                return None;
            }
        }
        (!self.chain.deletes(a, b)).then_some(unjoined)
    }

    #[inline]
    fn push(&mut self, from: Node, to: Node) {
        self.chain.steps.push(ChainStep { from, to, successor: 0, gain: Length::ZERO });
    }

    #[inline]
    fn insert(&mut self, successor: usize, gain: Length) {
        if let Some(step) = self.chain.steps.last_mut() {
            (step.successor, step.gain) = (successor, gain);
        }
    }

    /// The gain that the chain must exceed once it has inserted `links` links.
    #[inline]
    fn least_gain(&self, cycle: &OpenCycle, links: usize) -> Length {
        cycle.reserve * (self.sought.links - links) as i64
    }

    /// Tries every link from the tip that the gain in hand can pay for.
    fn extend(&mut self, cycle: &OpenCycle, tip: Tip) -> Walked {
        self.meter.spend(1).map_err(Exit::Stopped)?;
        let radius = tip.gain - self.least_gain(cycle, self.chain.steps.len());
        let listed = self.neighbours.nearest(tip.node);
        let horizon = if self.neighbours.is_exhaustive() {
            Length::MAX
        } else {
            listed[listed.len() - 1].length
        };
        let limit = radius.min(horizon);
        for &link in listed.iter().take_while(|link| link.length < limit) {
            self.follow(cycle, tip, link)?;
        }
        if radius > horizon { self.extend_far(cycle, tip, horizon, radius) } else { Ok(()) }
    }

    #[inline(never)]
    fn extend_far(
        &mut self,
        cycle: &OpenCycle,
        tip: Tip,
        horizon: Length,
        radius: Length,
    ) -> Walked {
        let neighbours = self.neighbours;
        let mut probe = Far { walk: self, cycle, tip, horizon, radius, flow: Ok(()) };
        neighbours.spatial_index().explore(tip.node, &mut probe);
        probe.flow
    }

    /// Inserts a link at the tip, and deletes in turn each tour link at its far end.
    #[inline(always)]
    fn follow(&mut self, cycle: &OpenCycle, tip: Tip, link: Neighbour) -> Walked {
        self.meter.count(2);
        let junction = self.circuit.junction(link.node);
        if junction.beside.contains(&tip.node) {
            return Ok(());
        }
        let (links, paid) = (self.chain.steps.len() + 1, tip.gain - link.length);
        let (least, left) = (self.least_gain(cycle, links), self.sought.links - links);
        for (node, length) in junction.beside.into_iter().zip(junction.lengths) {
            let gain = paid + length;
            let closed = match gain - cycle.shortest_return > least && node != cycle.origin {
                true => gain - self.neighbours.costs().between(node, cycle.origin),
                false => least,
            };
            let last = left == 0 || self.gain_bound.rules_out(cycle.origin, node, gain, left);
            if last && closed <= least {
                continue;
            }
            let Some(unjoined) = self.admit(cycle, link.node, node, tip.unjoined) else { continue };
            self.insert(links - 1, paid);
            self.push(link.node, node);
            if closed > least && !self.circuit.junction(node).beside.contains(&cycle.origin) {
                self.insert(cycle.first_step, closed);
                self.close(cycle)?;
            }
            if !last {
                self.extend(cycle, Tip { node, gain, unjoined })?;
            }
            self.chain.steps.pop();
        }
        Ok(())
    }

    /// Ends the search if the chain, just closed with a gain, gives a tour. Else adds a cycle.
    #[inline(never)]
    fn close(&mut self, cycle: &OpenCycle) -> Walked {
        let (links, gain) = (self.chain.steps.len(), self.chain.gain());
        if let Task::Survey(opening) = &mut self.task {
            let cuts = self.chain.steps.iter().map(|step| self.circuit.locate(step.from, step.to));
            opening.add(cuts.map(|(position, _)| position), gain - cycle.spare);
            self.meter.count(links);
            return Ok(());
        }
        self.meter.count(TRACING * links);
        let stretches = self.chain.stretches.len();
        let subtours = self.chain.trace(self.circuit);
        if subtours == 1 && gain > self.sought.noise * links as i64 {
            return Err(Exit::Found);
        }
        let left = self.sought.links - links;
        if left >= subtours.max(2) && self.is_canonical(cycle) {
            let next = OpenCycle {
                first_step: links,
                spare: gain,
                reserve: gain / left as i64,
                previous: Some((gain - cycle.spare, links - cycle.first_step)),
                stretches,
                ..*cycle
            };
            let unjoined = u64::MAX >> (64 - subtours.min(64));
            match left <= ONE_CYCLE && subtours > 1 {
                true => self.add_last_cycle(next, unjoined)?,
                false => self.add_any_cycle(next, unjoined)?,
            }
        }
        self.chain.stretches.truncate(stretches);
        Ok(())
    }

    fn add_any_cycle(&mut self, next: OpenCycle, unjoined: u64) -> Walked {
        let mut origins = self.circuit.nodes().iter();
        origins.try_for_each(|&origin| self.open(OpenCycle { origin, ..next }, unjoined))
    }

    /// The last cycle must join the subtours, so it cuts the tour on both sides of an earlier cut.
    fn add_last_cycle(&mut self, next: OpenCycle, unjoined: u64) -> Walked {
        let scope = Scope::covering(self.sought.links - next.first_step, next.spare);
        let Task::Improve(surveys) = &mut self.task else { return Ok(()) };
        let openings = match surveys.take(scope) {
            Some(openings) => openings,
            None if surveys.is_due(scope) => self.survey(scope)?,
            None => return self.add_any_cycle(next, unjoined),
        };
        self.meter.spend(openings.len() / OPENINGS_PER_STEP).map_err(Exit::Stopped)?;
        for opening in openings.iter().filter(|opening| opening.gain > -next.spare) {
            let stretches = &self.chain.stretches[next.stretches..][..next.first_step];
            let span = opening.last - opening.first;
            if stretches.iter().any(|stretch| stretch.through.wrapping_sub(opening.first) < span) {
                self.open(OpenCycle { origin: opening.origin, ..next }, unjoined)?;
            }
        }
        if let Task::Improve(surveys) = &mut self.task {
            surveys.keep(scope, openings);
        }
        Ok(())
    }

    /// The nodes at which a cycle of this scope begins, in the order of the tour.
    fn survey(&mut self, scope: Scope) -> Result<Vec<Opening>, Exit> {
        let (neighbours, circuit, gain_bound) = (self.neighbours, self.circuit, self.gain_bound);
        let chain = &mut Chain::default();
        let (sought, mut openings) = (Sought { links: scope.links, ..self.sought }, Vec::new());
        for &origin in circuit.nodes() {
            let mut opening = Opening::none(origin);
            let task = Task::Survey(&mut opening);
            let mut walk =
                Walk { neighbours, circuit, gain_bound, sought, chain, meter: self.meter, task };
            walk.start_with(origin, scope.loss)?;
            openings.extend(opening.exists().then_some(opening));
        }
        Ok(openings)
    }

    /// Whether the cycle just closed is in its place in the order, is entered where the cycle
    /// lemma says, and runs in the chosen one of its two directions. If not, the same links are
    /// met in another order, and are carried further there.
    fn is_canonical(&self, cycle: &OpenCycle) -> bool {
        let steps = &self.chain.steps[cycle.first_step..];
        let whole = (self.chain.gain() - cycle.spare, steps.len());
        let keeps_up = |(step, links): (&ChainStep, usize)| {
            rate_at_least((step.gain - cycle.spare, links), whole)
        };
        let lowest =
            steps.iter().min_by_key(|step| (step.from.min(step.to), step.from.max(step.to)));
        lowest.is_some_and(|step| step.from < step.to)
            && cycle.previous.is_none_or(|previous| rate_at_least(previous, whole))
            && steps.iter().zip(1..).all(keeps_up)
    }
}

/// Compares two gains per link.
fn rate_at_least(a: (Length, usize), b: (Length, usize)) -> bool {
    i128::from(a.0.0) * b.1 as i128 >= i128::from(b.0.0) * a.1 as i128
}

/// Follows the links from the tip that are within the radius but past the horizon of its list.
struct Far<'p, 'w, 'm, C> {
    walk: &'p mut Walk<'w, 'm, C>,
    cycle: &'p OpenCycle,
    tip: Tip,
    horizon: Length,
    radius: Length,
    flow: Walked,
}

impl<C: Costs> Probe for Far<'_, '_, '_, C> {
    #[inline]
    fn is_past(&self, floor: Length) -> bool {
        floor >= self.radius || self.flow.is_err()
    }

    #[inline]
    fn visit(&mut self, link: Neighbour) {
        self.walk.meter.count(1);
        if (self.horizon..self.radius).contains(&link.length) && self.flow.is_ok() {
            self.flow = self.walk.follow(self.cycle, self.tip, link);
        }
    }
}
