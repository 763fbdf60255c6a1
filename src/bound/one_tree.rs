//! The lightest 1-tree on a list of links.

use super::forest::{Bridge, Forest};
use super::weights::{Penalties, Total, Weight, WeightedLink};
use crate::network::{Node, NodeMap};

/// Pose a problem once, then solve it for any number of penalties.
#[derive(Default)]
pub(crate) struct OneTree {
    links: Vec<WeightedLink>,
    /// The links off the apex, and those at it.
    bridges: Vec<Bridge>,
    spokes: Vec<u32>,

    weights: Vec<Weight>,
    chosen: Vec<u32>,
    excess: NodeMap<i32>,
    forest: Forest,
}

impl OneTree {
    pub fn pose(&mut self, size: usize, apex: Node, links: &[WeightedLink]) {
        // The apex is no part of the tree, so the nodes after it move down one.
        let index = |node: Node| (node.index() - usize::from(node > apex)) as u32;
        self.excess = NodeMap::filled(size, 0);
        links.clone_into(&mut self.links);
        self.bridges.clear();
        self.spokes.clear();
        for (link, place) in links.iter().zip(0..) {
            match link.a == apex || link.b == apex {
                true => self.spokes.push(place),
                false => {
                    self.bridges.push(Bridge { parts: [link.a, link.b].map(index), link: place })
                }
            }
        }
    }

    /// The bound that these penalties give, or `None` if the links hold no 1-tree.
    pub fn solve(&mut self, penalties: &Penalties) -> Option<Total> {
        self.weights.clear();
        self.weights.extend(self.links.iter().map(|link| link.penalised(penalties)));
        self.chosen.clear();
        for _ in 0..2 {
            let unused = self.spokes.iter().filter(|spoke| !self.chosen.contains(spoke));
            self.chosen.push(*unused.min_by_key(|&&spoke| self.weights[spoke as usize])?);
        }
        if !self.forest.span(self.excess.len() - 1, &self.bridges, &self.weights, &mut self.chosen)
        {
            return None;
        }
        self.excess.fill(-2);
        let mut total = 0;
        for &place in &self.chosen {
            let link = &self.links[place as usize];
            self.excess[link.a] += 1;
            self.excess[link.b] += 1;
            total += Total::from(link.weight);
        }
        let charges = self.excess.iter().zip(penalties.iter());
        Some(total + charges.map(|(&e, &p)| Total::from(e) * Total::from(p)).sum::<Total>())
    }

    /// The work of one solution, in a meter's steps.
    pub fn work(&self) -> usize {
        self.links.len() + 5 * self.excess.len() / 2
    }

    /// Each node's degree in the last solution, less two: the subgradient.
    pub fn excess(&self) -> &[i32] {
        &self.excess
    }
}
