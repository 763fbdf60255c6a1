//! How far two columns look like the ends of the links of one graph.

use std::collections::{HashMap, HashSet};

use crate::input::cells::Row;
use crate::input::readings::body::Body;
use crate::input::readings::profile::{counts_rows, is_void};
use crate::input::readings::support::{self, Support};
use crate::input::text::any_number;
use crate::union_find::UnionFind;

/// The rows that are surveyed. A complete graph of 400 nodes has fewer.
const SURVEYED_ROWS: usize = 200_000;

/// Counts over the pairs in two columns.
#[derive(Default)]
pub struct Cover {
    /// The distinct pairs of different nodes, in the direction given.
    pub links: usize,
    pub rows: usize,
    pub nodes: usize,
    /// Rows from a node to itself that have a length, and rows that repeat an earlier one's pair.
    loops: usize,
    repeats: usize,
    /// Links whose reverse is given too.
    reversed: usize,
    /// Nodes that stand in both columns.
    shared: usize,
    is_connected: bool,
    least_degree: usize,
    /// Only where the nodes are numbers.
    numbers: Option<Numbering>,
}

#[derive(Default)]
struct Numbering {
    lowest: i64,
    highest: i64,
    /// Rows with the lower number first, those that lead to the next number, and those that begin
    /// with a lower number than the row before.
    ascending: usize,
    successive: usize,
    unsorted: usize,
    /// Whether the lengths are whole and within the nodes' range, as a third coordinate would be.
    has_like_lengths: bool,
    has_fractions: bool,
    /// Links between different nodes whose length is zero.
    zeros: usize,
}

impl Cover {
    /// `None` if the columns hold anything but whole numbers, or anything but words.
    pub fn of(
        body: &Body,
        ends: [usize; 2],
        length: Option<usize>,
        are_numbers: bool,
    ) -> Option<Self> {
        let (mut rows, mut row) = (body.rows, Row::default());
        let mut cover = Cover::default();
        let mut numbering = Numbering { lowest: i64::MAX, ..Numbering::default() };
        let (mut index, mut pairs) = (HashMap::<String, usize>::new(), HashSet::new());
        let (mut sides, mut parts, mut joins) = (Vec::<[bool; 2]>::new(), UnionFind::default(), 0);
        let (mut last, mut longest) = (0, 0.0_f64);
        while cover.rows < SURVEYED_ROWS && rows.next_into(&mut row).ok()? {
            if row.is_comment() || row.width() <= ends[1] {
                continue;
            }
            if are_numbers {
                let [from, to] = ends.map(|column| row.whole_number(column).filter(|&id| id >= 0));
                let (from, to) = from.zip(to)?;
                numbering.lowest = numbering.lowest.min(from.min(to));
                numbering.highest = numbering.highest.max(from.max(to));
                numbering.ascending += usize::from(from < to);
                numbering.successive += usize::from(from == to - 1);
                numbering.unsorted += usize::from(from < std::mem::replace(&mut last, from));
                let value = length.and_then(|column| any_number(row.cell(column))).unwrap_or(0.0);
                numbering.has_fractions |= value.fract() != 0.0;
                numbering.zeros += usize::from(length.is_some() && from != to && value == 0.0);
                longest = longest.max(value);
            }
            let [from, to] = [0, 1].map(|side| {
                let name = row.cell(ends[side]);
                let node = index.get(name).copied().unwrap_or_else(|| {
                    index.insert(name.into(), sides.len());
                    parts.push();
                    sides.push([false; 2]);
                    sides.len() - 1
                });
                sides[node][side] = true;
                node
            });
            cover.rows += 1;
            if from == to {
                cover.loops += usize::from(length.is_none_or(|column| !is_void(row.cell(column))));
            } else if pairs.insert((from, to)) {
                joins += usize::from(parts.unite(from, to));
            } else {
                cover.repeats += 1;
            }
        }
        let mut degrees = vec![0; sides.len()];
        for &(from, to) in &pairs {
            let is_reversed = pairs.contains(&(to, from));
            cover.reversed += usize::from(is_reversed);
            degrees[from] += 1;
            degrees[to] += usize::from(!is_reversed);
        }
        numbering.has_like_lengths = length.is_some()
            && !numbering.has_fractions
            && longest <= numbering.highest as f64 + 1.0
            && longest > 1.0;
        Some(Cover {
            links: pairs.len(),
            nodes: sides.len(),
            shared: sides.iter().filter(|&&sides| sides == [true; 2]).count(),
            is_connected: joins + 1 == sides.len(),
            least_degree: degrees.into_iter().min().unwrap_or(0),
            numbers: are_numbers.then_some(numbering),
            ..cover
        })
    }

    fn is_complete(&self) -> bool {
        self.nodes > 2 && 2 * self.links - self.reversed == self.nodes * (self.nodes - 1)
    }

    pub fn support(&self, body: &Body, from: usize, has_length: bool) -> Support {
        let sum = |evidence: &[(bool, Support)]| {
            evidence.iter().filter(|item| item.0).map(|item| item.1).sum()
        };
        let Some(numbers) = &self.numbers else {
            // A column of towns beside the names of shops has a few in common with it, at most.
            let is_graph = self.is_connected
                && (self.shared >= 2
                    || self.links >= self.nodes
                    || self.shared + 2 == self.nodes && has_length);
            let is_shared = 3 * self.shared >= self.nodes && 2 * self.loops < self.rows;
            return sum(&[
                (is_graph, support::GRAPH),
                (!is_graph && is_shared && has_length, support::TWO_COLUMNS),
                (is_graph && has_length, 1),
            ]);
        };
        let (nodes, links) = (self.nodes as f64, self.links as f64);
        let range = (numbers.highest - numbers.lowest) as f64 + 1.0;
        let is_dense =
            nodes >= 0.9 * range && numbers.lowest <= 1 && (self.nodes > 3 || self.is_complete());
        // Ids from a map or a ledger are few in a wide range, yet come again and again.
        let recurs = has_length
            && self.is_connected
            && (self.links >= self.nodes.max(6)
                || (self.links > self.nodes && self.least_degree >= 2))
            && 2 * self.shared >= self.nodes;
        let most = |count: usize| 10 * count >= 9 * self.rows;
        // Points of a grid, and many others, have equal coordinates.
        if !has_length && self.loops > 0 {
            return support::NONE;
        }
        if !(is_dense || recurs || (has_length && self.is_complete() && self.nodes > 3)) {
            return support::NONE;
        }
        if counts_rows(&body.sample, from)
            && numbers.unsorted <= 1
            && 10 * self.rows <= 11 * self.nodes
        {
            // Numbered places, unless the second column closes a ring or a path through the first.
            let is_graph =
                is_dense && self.is_connected && self.loops + numbers.zeros == 0 && has_length;
            let is_tree = self.links + 1 == self.nodes && !numbers.has_like_lengths;
            let is_chain = self.least_degree >= 2 || numbers.successive + 1 >= self.rows;
            return sum(&[
                (is_graph && (is_tree || is_chain), 3),
                (is_graph && is_chain && self.nodes > 3, 4),
            ]);
        }
        let is_long = self.links >= 6;
        let support = sum(&[
            (true, 1),
            (self.is_connected, 1),
            (self.is_connected && self.links >= 8, 1),
            (self.is_connected && self.least_degree >= 2, 1),
            (has_length, 1),
            (!has_length, -2),
            (self.is_complete(), 4),
            (is_long && most(numbers.ascending), 2),
            (is_long && 10 * self.reversed >= 8 * self.links, 2),
            (is_long && numbers.unsorted == 0, 1),
            (numbers.has_fractions, 2),
            // As many random points would have left some of the numbers unused.
            (is_dense && range * (-2.0 * links / range).exp() > 3.0 + 2.0 * (range - nodes), 3),
            // What coordinates do by chance: equal one another, repeat, and share one range.
            (
                self.loops > 0
                    && 4 * self.loops * self.nodes >= self.rows
                    && self.loops != self.nodes,
                -4,
            ),
            (10 * self.repeats > self.rows, -4),
            (numbers.has_like_lengths, -3),
            (10 * numbers.zeros > self.rows, -2),
        ]);
        // Pairs alone are points, unless there is some order to them.
        if has_length || support >= support::TWO_COLUMNS { support } else { support::NONE }
    }
}
