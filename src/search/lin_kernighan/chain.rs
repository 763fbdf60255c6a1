//! Lin-Kernighan chains of sequential 3-opt moves (Lin and Kernighan 1973;
//! Helsgaun 2000), tried from a queue of active nodes (Bentley 1992).
//!
//! A chain deletes a tour link (t1, t2), and so opens the tour into a path. Each move then inserts a
//! candidate link (t2, t3), deletes (t3, t4), inserts a candidate (t4, t5) and deletes (t5, t6). The
//! *gain*, deleted less inserted, must stay positive throughout. If closing with (t6, t1) leaves a
//! gain, the tour is shorter and the chain ends. If no move does, the one with the most gain in hand
//! is made, and the chain goes on with t6 as t2. A chain that ends without a gain is taken back.
//!
//! With t2 after t1, these are the choices that give a tour:
//!
//! | t4 | t5 | t6 | [`Reconnection`] |
//! |---|---|---|---|
//! | before t3 | none | none | `OneFlip` |
//! | before t3 | between t2 and t3 | after t5 | `TwoFlips` |
//! | before t3 | elsewhere | before t5 | `TwoFlips` |
//! | after t3 | between t2 and t3 | after t5 | `Exchange` |
//! | after t3 | between t2 and t3 | before t5 | `ReverseBoth` |

use crate::network::{Costs, Length, Node};
use crate::search::active_queue::ActiveQueue;
use crate::search::candidates::CandidateGraph;
use crate::tour::{Flip, Link, Way};
use crate::watch::Watch;

/// A tour under improvement.
pub(crate) struct LinKernighan<'a, C, T> {
    pub(super) graph: &'a CandidateGraph<C>,
    pub tour: T,
    /// The most moves in a chain.
    depth: usize,
    pub(super) active: ActiveQueue,
    /// The flips made, so that a failed chain or kick can be taken back.
    pub(super) journal: Vec<[Node; 4]>,
    /// The links that the chain has inserted, which it may not delete again.
    inserted: Vec<Link>,
}

/// How a move's three segments are put together again.
#[derive(Clone, Copy)]
enum Reconnection {
    /// One 2-opt move; t5 and t6 repeat t3 and t4.
    OneFlip,
    /// t4 comes before t3: a 2-opt move, and another from its closing link.
    TwoFlips,
    /// t4 comes after t3 and t6 after t5: two segments change places.
    Exchange,
    /// t4 comes after t3 and t6 before t5: two segments are each reversed in place.
    ReverseBoth,
}

/// Deletes (t1, t2), (t3, t4), (t5, t6) and inserts (t2, t3), (t4, t5), (t6, t1).
#[derive(Clone, Copy)]
struct Move {
    shape: Reconnection,
    t3_to_t6: [Node; 4],
    /// The chain's gain: with (t6, t1) paid for if the move improves the tour, else before that.
    gain: Length,
    improves: bool,
}

impl<'a, C: Costs, T: Flip> LinKernighan<'a, C, T> {
    pub fn new(graph: &'a CandidateGraph<C>, tour: T, depth: usize) -> Self {
        LinKernighan {
            graph,
            tour,
            depth,
            active: ActiveQueue::empty(graph.size()),
            journal: Vec::new(),
            inserted: Vec::new(),
        }
    }

    /// Improves the tour from these nodes until no chain does, or the watch halts. Returns the gain.
    pub fn descend(&mut self, nodes: impl IntoIterator<Item = Node>, watch: Watch) -> Length {
        nodes.into_iter().for_each(|node| self.active.push(node));
        let mut gain = Length::ZERO;
        while !self.active.is_empty() && watch.halt().is_none() {
            gain += self.work_off(64);
            self.journal.clear();
            watch.offer(|| self.tour.to_tour().into_nodes());
        }
        gain
    }

    /// Tries chains from at most `most` active nodes.
    pub(super) fn work_off(&mut self, most: usize) -> Length {
        let mut total = Length::ZERO;
        for _ in 0..most {
            let Some(t1) = self.active.pop() else { break };
            // By number, so that the result does not depend on which way the structure runs.
            let (a, b) = (self.tour.next(t1), self.tour.previous(t1));
            total +=
                self.chain(t1, a.min(b)).or_else(|| self.chain(t1, a.max(b))).unwrap_or_default();
        }
        total
    }

    /// Makes an improving chain that starts by deleting (t1, t2), or leaves the tour as it was.
    fn chain(&mut self, t1: Node, mut t2: Node) -> Option<Length> {
        let start = self.journal.len();
        let mut gain = self.graph.costs.between(t1, t2);
        self.inserted.clear();
        for level in 1..=self.depth {
            let step = match self.tour.next(t1) == t2 {
                true => self.best_move::<true>(t1, t2, gain),
                false => self.best_move::<false>(t1, t2, gain),
            };
            let Some(step) = step.filter(|step| step.improves || level < self.depth) else { break };
            self.make(t1, t2, step);
            if step.improves {
                for index in start..self.journal.len() {
                    self.journal[index].into_iter().for_each(|node| self.active.push(node));
                }
                return Some(step.gain);
            }
            let [t3, t4, t5, t6] = step.t3_to_t6;
            self.inserted.extend([(t2, t3), (t4, t5)]);
            (t2, gain) = (t6, step.gain);
        }
        self.take_back(start);
        None
    }

    /// The first move that improves the tour, or else the one that leaves the most gain to go on
    /// with. `gain` counts (t1, t2) as deleted, and t2 follows t1 in the direction `FORWARD`.
    #[inline]
    fn best_move<const FORWARD: bool>(&self, t1: Node, t2: Node, gain: Length) -> Option<Move> {
        let (tour, costs, candidates) = (&self.tour, &self.graph.costs, &self.graph.candidates);
        let way = Way::<_, FORWARD>(tour);
        let mut best = None;
        let mut best_gain = Length::ZERO;
        let after_t2 = way.after(t2);

        for to_t3 in candidates.of(t2) {
            let (t3, g1) = (to_t3.node, gain - to_t3.length);
            if g1 <= Length::ZERO {
                break;
            }
            if t3 == t1 || t3 == after_t2 {
                continue;
            }
            for (t4, closes) in [(way.before(t3), true), (way.after(t3), false)] {
                let g2 = g1 + costs.between(t3, t4);
                if closes && g2 > costs.between(t4, t1) {
                    let gain = g2 - costs.between(t4, t1);
                    return Some(Move {
                        shape: Reconnection::OneFlip,
                        t3_to_t6: [t3, t4, t3, t4],
                        gain,
                        improves: true,
                    });
                }
                let beyond_t4 = if closes { way.before(t4) } else { way.after(t4) };
                for to_t5 in candidates.of(t4) {
                    let (t5, g3) = (to_t5.node, g2 - to_t5.length);
                    if g3 <= Length::ZERO {
                        break;
                    }
                    if t5 == t3 || t5 == beyond_t4 || t5 == t1 {
                        continue;
                    }
                    let inside = way.between(t2, t5, t3);
                    let options: &[(Reconnection, Node)] = match (closes, inside) {
                        (true, _) => &[(
                            Reconnection::TwoFlips,
                            if inside { way.after(t5) } else { way.before(t5) },
                        )],
                        (false, false) => continue,
                        (false, true) if t5 == t2 => &[(Reconnection::Exchange, after_t2)],
                        (false, true) => &[
                            (Reconnection::Exchange, way.after(t5)),
                            (Reconnection::ReverseBoth, way.before(t5)),
                        ],
                    };
                    for &(shape, t6) in options {
                        let g4 = g3 + costs.between(t5, t6);
                        let closed = g4 - costs.between(t6, t1);
                        let step =
                            Move { shape, t3_to_t6: [t3, t4, t5, t6], gain: g4, improves: false };
                        if closed > Length::ZERO {
                            return Some(Move { gain: closed, improves: true, ..step });
                        }
                        if g4 > best_gain
                            && g4 > { candidates.of(t6)[0].length }
                            && !self.has_inserted(t3, t4)
                            && !self.has_inserted(t5, t6)
                        {
                            (best, best_gain) = (Some(step), g4);
                        }
                    }
                }
            }
        }
        best
    }

    #[inline]
    fn has_inserted(&self, a: Node, b: Node) -> bool {
        self.inserted.iter().any(|&link| link == (a, b) || link == (b, a))
    }

    fn make(&mut self, t1: Node, t2: Node, chosen: Move) {
        let [t3, t4, t5, t6] = chosen.t3_to_t6;
        let flips: &[[Node; 4]] = match chosen.shape {
            Reconnection::OneFlip => &[[t1, t2, t4, t3]],
            Reconnection::TwoFlips => &[[t1, t2, t4, t3], [t1, t4, t6, t5]],
            Reconnection::Exchange => &[[t1, t2, t3, t4], [t1, t3, t6, t5], [t3, t5, t2, t4]],
            Reconnection::ReverseBoth => &[[t1, t2, t6, t5], [t2, t5, t3, t4]],
        };
        flips.iter().for_each(|&flip| self.flip(flip));
    }

    #[inline]
    pub(super) fn flip(&mut self, [a, b, c, d]: [Node; 4]) {
        self.tour.flip(a, b, c, d);
        self.journal.push([a, b, c, d]);
    }

    /// Undoes the flips after the first `kept` in the journal.
    pub(super) fn take_back(&mut self, kept: usize) {
        for [a, b, c, d] in self.journal.drain(kept..).rev() {
            self.tour.flip(a, c, b, d);
        }
    }
}
