//! AB-cycles: closed walks that take links only in tour A and links only in tour B by turns.

use std::ops::Range;

use rand::Rng;

use crate::network::{Node, NodeMap};
use crate::seed::Random;
use crate::tour::{Link, LinkedTour};

pub(super) struct AbCycles {
    /// The cycles one after another, each as links of A and of B by turns, end to end.
    links: Vec<[Link; 2]>,
    /// Where each cycle starts, and then the end.
    starts: Vec<u32>,
    path: Vec<Node>,
    /// Where the path last left a node by a link of A, and of B. Stale unless the path agrees.
    left_at: NodeMap<[u32; 2]>,
    /// One bit for each of a node's two links in A and two in B: set until the link is traced.
    untraced: NodeMap<u8>,
}

impl AbCycles {
    pub fn new(size: usize) -> Self {
        AbCycles {
            links: Vec::new(),
            starts: vec![0],
            path: Vec::new(),
            left_at: NodeMap::filled(size, [0; 2]),
            untraced: NodeMap::filled(size, 0),
        }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Each link that only A has, with one that only B has.
    pub fn all_links(&self) -> &[[Link; 2]] {
        &self.links
    }

    /// Where a cycle is among [`Self::all_links`].
    #[inline]
    pub fn span(&self, cycle: usize) -> Range<usize> {
        self.starts[cycle] as usize..self.starts[cycle + 1] as usize
    }

    /// A cycle's links in tour A (side 0) or tour B (side 1).
    #[inline]
    pub fn links(&self, cycle: usize, side: usize) -> impl Iterator<Item = Link> {
        self.links[self.span(cycle)].iter().map(move |pair| pair[side])
    }

    /// Splits all the links in which two tours differ into cycles, at random where there is a
    /// choice. It goes through the nodes by number, so that it reads memory in order.
    pub fn trace(&mut self, tours: [&LinkedTour; 2], random: &mut Random) {
        self.links.clear();
        self.starts.truncate(1);
        let ends = tours.map(|tour| &*tour.neighbours);
        for (untraced, (a, b)) in self.untraced.iter_mut().zip(ends[0].iter().zip(ends[1])) {
            let lacks = |ends: &[Node; 2], end: Node| u8::from((ends[0] != end) & (ends[1] != end));
            *untraced =
                lacks(b, a[0]) | lacks(b, a[1]) << 1 | lacks(a, b[0]) << 2 | lacks(a, b[1]) << 3;
        }
        let (mut coins, mut from) = (random.random::<u64>() | 1, 0);
        while let Some(passed) = first_nonzero(&(*self.untraced)[from..]) {
            from += passed;
            self.walk(ends, Node::new(from), &mut coins);
        }
    }

    /// Traces cycles until the path is back at `start` with no link left there.
    fn walk(&mut self, ends: [&[[Node; 2]]; 2], start: Node, coins: &mut u64) {
        self.path.clear();
        self.path.push(start);
        self.left_at[start][0] = 0;
        let (mut node, mut side) = (start, 0);
        loop {
            let free = self.untraced[node] >> (2 * side) & 3;
            // A node has as many links of A as of B, so only the start can run out.
            if free == 0 {
                return;
            }
            // Tossed by xorshift at every step, which costs less than asking whether to.
            *coins ^= *coins << 7;
            *coins ^= *coins >> 9;
            let slot = usize::from(free >> 1 & (!free | *coins as u8) & 1);
            let next = ends[side][node.index()][slot];
            self.untraced[node] ^= 1 << (2 * side + slot);
            self.untraced[next] ^=
                1 << (2 * side + usize::from(ends[side][next.index()][1] == node));

            let length = self.path.len();
            let earlier = (self.left_at[next][1 - side] as usize).min(length - 1);
            if (earlier & 1 != side) & (self.path[earlier] == next) {
                // Begin with a link of A, which the path leaves by at even positions.
                self.path.extend([next, self.path[earlier + 1]]);
                for at in (earlier.next_multiple_of(2)..length).step_by(2) {
                    let (p, q, next_p) = (self.path[at], self.path[at + 1], self.path[at + 2]);
                    self.links.push([(p, q), (q, next_p)]);
                }
                self.starts.push(self.links.len() as u32);
                self.path.truncate(earlier + 1);
            } else {
                self.left_at[next][1 - side] = length as u32;
                self.path.push(next);
            }
            (node, side) = (next, 1 - side);
        }
    }
}

/// Looks at eight bytes at a time, since late in a run nearly all are zero.
#[inline]
fn first_nonzero(bytes: &[u8]) -> Option<usize> {
    let (words, rest) = bytes.as_chunks::<8>();
    match words.iter().position(|&word| word != [0; 8]) {
        Some(at) => Some(8 * at + u64::from_le_bytes(words[at]).trailing_zeros() as usize / 8),
        None => Some(8 * words.len() + rest.iter().position(|&byte| byte != 0)?),
    }
}
