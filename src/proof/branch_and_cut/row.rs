//! A cut as a row of the linear program.
//!
//! Every node has degree 2, so any multiple of a node's links can be taken off a row. Choosing those
//! multiples well leaves far fewer entries (Applegate, Bixby, Chvátal and Cook 2006).

use std::sync::Arc;

use super::adjacency::Adjacency;
use super::cut::Cut;
use super::duals::{FixedPoint, Sense};
use super::problem::PricedLink;
use crate::lp::Entry;
use crate::network::Node;

#[derive(Clone)]
pub(super) struct Row {
    pub cut: Arc<Cut>,
    pub sense: Sense,
    /// How often each node's links are taken off.
    pub shifts: Arc<[(Node, i32)]>,
    /// The part of its dual value that is already taken off the costs.
    pub base: FixedPoint,
    /// For how many rounds it has been slack.
    pub age: u8,
}

impl Row {
    /// The least that the row's own entries add up to.
    pub fn demand(&self) -> i32 {
        self.sense.demand(&self.cut) - 2 * self.shifts.iter().map(|shift| shift.1).sum::<i32>()
    }

    pub fn bounds(&self, nodes: usize) -> [f64; 2] {
        let demand = f64::from(self.demand());
        // No solution comes near this, but the simplex method needs it finite.
        let slack = nodes as f64 * f64::from(self.cut.demand());
        [demand, if self.sense == Sense::Together { demand } else { demand + slack }]
    }
}

/// A row's coefficients on some links, while they are worked out.
pub(super) struct Coefficients<'a> {
    graph: &'a Adjacency,
    values: Vec<i32>,
    /// The links that may not be zero, with repeats.
    touched: Vec<u32>,
    is_waiting: Vec<bool>,
}

impl<'a> Coefficients<'a> {
    pub fn new(graph: &'a Adjacency) -> Self {
        let (values, is_waiting) = (vec![0; graph.edge_count()], vec![false; graph.size()]);
        Coefficients { graph, values, touched: Vec::with_capacity(256), is_waiting }
    }

    fn add_cut(&mut self, cut: &Cut) {
        cut.for_each_edge(self.graph, |link, count| {
            self.values[link] = count;
            self.touched.push(link as u32);
        });
    }

    fn shift(&mut self, node: usize, times: i32) {
        for link in self.graph.at(node) {
            self.values[link.edge()] -= times;
            self.touched.push(link.edge() as u32);
        }
    }

    pub fn load(&mut self, row: &Row) {
        self.add_cut(&row.cut);
        row.shifts.iter().for_each(|&(node, times)| self.shift(node.index(), times));
    }

    /// Makes a sparse row of a cut, and loads it.
    pub fn load_new(&mut self, cut: Arc<Cut>, sense: Sense, links: &[PricedLink]) -> Row {
        self.add_cut(&cut);
        let mut waiting: Vec<usize> = Vec::with_capacity(2 * self.touched.len());
        for end in self.touched.iter().flat_map(|&link| links[link as usize].indices()) {
            waiting.extend((!std::mem::replace(&mut self.is_waiting[end], true)).then_some(end));
        }
        let mut shifts = Vec::with_capacity(32);
        while let Some(node) = waiting.pop() {
            self.is_waiting[node] = false;
            let Some(times) = self.better_zero(node) else { continue };
            self.shift(node, times);
            shifts.push((Node::new(node), times));
            for other in self.graph.at(node).iter().map(|link| link.to()) {
                waiting.extend(
                    (!std::mem::replace(&mut self.is_waiting[other], true)).then_some(other),
                );
            }
        }
        Row { cut, sense, shifts: shifts.into(), base: 0, age: 0 }
    }

    /// A coefficient that more of the node's links have than have zero.
    fn better_zero(&self, node: usize) -> Option<i32> {
        let values = self.graph.at(node).iter().map(|link| self.values[link.edge()]);
        let zeros = values.clone().filter(|&value| value == 0).count();
        if 2 * zeros >= values.len() {
            return None;
        }
        // Boyer and Moore's vote finds a majority, and usually the commonest value otherwise.
        let vote = |(leader, lead): (i32, u32), value: i32| match lead {
            _ if value == 0 => (leader, lead),
            0 => (value, 1),
            _ => (leader, if value == leader { lead + 1 } else { lead - 1 }),
        };
        let (leader, _) = values.clone().fold((0, 0), vote);
        (values.filter(|&value| value == leader).count() > zeros).then_some(leader)
    }

    /// Gives up the entries of the row that was loaded.
    pub fn drain(&mut self) -> impl Iterator<Item = Entry> {
        self.touched.drain(..).filter_map(|index| {
            let value = std::mem::take(&mut self.values[index as usize]);
            (value != 0).then_some(Entry { index, value: f64::from(value) })
        })
    }
}
