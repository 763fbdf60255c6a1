//! A tour as a sequence of reversible blocks, so that a flip costs about √n steps.
//!
//! This is the two-level idea of Fredman, Johnson, McGeoch and Ostheimer (1995) on arrays: a flip
//! splits the blocks at its ends, and the tour is laid out afresh when there are too many.

use super::{Flip, Tour};
use crate::network::{Node, NodeMap};

#[derive(Clone, Copy, Default)]
struct Home {
    slot: u32,
    block: u32,
}

/// The slots from `low` to `high` inclusive.
#[derive(Clone, Copy)]
struct Block {
    low: u32,
    high: u32,
    rank: u32,
    reversed: bool,
}

pub(crate) struct TwoLevelTour {
    slots: Vec<Node>,
    homes: NodeMap<Home>,
    blocks: Vec<Block>,
    /// The blocks in tour order.
    sequence: Vec<u32>,
    most_blocks: usize,
}

impl TwoLevelTour {
    pub fn new(tour: &Tour) -> Self {
        let size = tour.nodes().len();
        let mut laid_out = TwoLevelTour {
            slots: tour.nodes().to_vec(),
            homes: NodeMap::filled(size, Home::default()),
            blocks: Vec::new(),
            sequence: Vec::new(),
            most_blocks: 4 * size.isqrt(),
        };
        laid_out.form_blocks();
        laid_out
    }

    fn form_blocks(&mut self) {
        let width = 2 * self.slots.len().isqrt();
        self.blocks.clear();
        for (block, nodes) in (0..).zip(self.slots.chunks(width)) {
            let low = block * width as u32;
            nodes
                .iter()
                .zip(low..)
                .for_each(|(&node, slot)| self.homes[node] = Home { slot, block });
            self.blocks.push(Block {
                low,
                high: low + nodes.len() as u32 - 1,
                rank: block,
                reversed: false,
            });
        }
        self.sequence = (0..self.blocks.len() as u32).collect();
    }

    #[inline(always)]
    fn block_of(&self, node: Node) -> Block {
        self.blocks[self.homes[node].block as usize]
    }

    #[inline(always)]
    fn step(&self, node: Node, forward: bool) -> Node {
        let (slot, block) = (self.homes[node].slot, self.block_of(node));
        let upward = forward != block.reversed;
        if slot != if upward { block.high } else { block.low } {
            return self.slots[if upward { slot + 1 } else { slot - 1 } as usize];
        }
        let count = self.sequence.len();
        let rank = (block.rank as usize + if forward { 1 } else { count - 1 }) % count;
        let beside = self.blocks[self.sequence[rank] as usize];
        self.slots[if forward != beside.reversed { beside.low } else { beside.high } as usize]
    }

    /// Grows along the tour.
    #[inline(always)]
    fn key(&self, node: Node) -> u64 {
        let (slot, block) = (self.homes[node].slot, self.block_of(node));
        u64::from(block.rank) << 32 | u64::from(if block.reversed { !slot } else { slot })
    }

    /// Makes `node` the first of a block. The smaller part moves to the new block.
    fn split_before(&mut self, node: Node) {
        let (Home { slot, block: old }, block) = (self.homes[node], self.block_of(node));
        let upper_low = slot + u32::from(block.reversed);
        if upper_low == block.low || upper_low > block.high {
            return;
        }
        let (lower, upper) =
            (Block { high: upper_low - 1, ..block }, Block { low: upper_low, ..block });
        let upper_moves = upper.high - upper.low < lower.high - lower.low;
        let (stays, moves) = if upper_moves { (lower, upper) } else { (upper, lower) };
        let new = self.blocks.len() as u32;
        self.blocks[old as usize] = stays;
        self.blocks.push(moves);
        for &member in &self.slots[moves.low as usize..=moves.high as usize] {
            self.homes[member].block = new;
        }
        let rank = block.rank + u32::from(upper_moves != block.reversed);
        self.sequence.insert(rank as usize, new);
        for (&later, rank) in self.sequence[rank as usize..].iter().zip(rank..) {
            self.blocks[later as usize].rank = rank;
        }
    }

    fn reverse_slots(&mut self, low: u32, high: u32) {
        let nodes = &mut self.slots[low as usize..=high as usize];
        nodes.reverse();
        nodes.iter().zip(low..).for_each(|(&node, slot)| self.homes[node].slot = slot);
    }
}

impl Flip for TwoLevelTour {
    #[inline(always)]
    fn next(&self, node: Node) -> Node {
        self.step(node, true)
    }

    #[inline(always)]
    fn previous(&self, node: Node) -> Node {
        self.step(node, false)
    }

    #[inline(always)]
    fn between(&self, a: Node, b: Node, c: Node) -> bool {
        let start = self.key(a);
        self.key(b).wrapping_sub(start) <= self.key(c).wrapping_sub(start)
    }

    fn reverse(&mut self, first: Node, last: Node) {
        let after = self.next(last);
        if after == first {
            return;
        }
        for (first, last) in [(first, last), (after, self.previous(first))] {
            let (a, b) = (self.homes[first], self.homes[last]);
            if a.block == b.block && self.key(first) <= self.key(last) {
                return self.reverse_slots(a.slot.min(b.slot), a.slot.max(b.slot));
            }
        }
        if self.blocks.len() > self.most_blocks {
            self.slots = self.to_tour().into_nodes();
            self.form_blocks();
        }
        self.split_before(first);
        self.split_before(after);
        // One of the path and the rest of the tour does not wrap round the sequence.
        let (a, b) = (self.block_of(first).rank, self.block_of(after).rank);
        let ranks = &mut self.sequence[a.min(b) as usize..a.max(b) as usize];
        ranks.reverse();
        for (&block, rank) in ranks.iter().zip(a.min(b)..) {
            let block = &mut self.blocks[block as usize];
            (block.rank, block.reversed) = (rank, !block.reversed);
        }
    }

    fn to_tour(&self) -> Tour {
        let mut order = Vec::with_capacity(self.slots.len());
        for block in self.sequence.iter().map(|&block| self.blocks[block as usize]) {
            let nodes = &self.slots[block.low as usize..=block.high as usize];
            if block.reversed { order.extend(nodes.iter().rev()) } else { order.extend(nodes) }
        }
        Tour::trusted(order)
    }
}
