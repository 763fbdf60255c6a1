//! A tour reduced to its long links, with the paths between them as fixed links.
//!
//! The ends of two long links are seldom among each other's candidates, so chains cannot even
//! uncross them. Among the ends alone they are near.

use crate::network::{Costs, Length, Node};
use crate::search::candidates::{CandidateGraph, CandidateSettings};
use crate::tour::Tour;
use crate::watch::Watch;

pub(crate) struct Skeleton<C> {
    /// Nodes 2k and 2k + 1 are where path k begins and ends, so the tour is 0, 1, 2 and so on.
    pub graph: CandidateGraph<C>,
    /// The same nodes in the whole graph.
    pub ends: Vec<Node>,
    /// Their positions in the tour.
    positions: Vec<usize>,
}

impl<C: Costs> Skeleton<C> {
    /// A link is `long` at so many times the median. `None` if too few are, or the watch halts.
    pub fn of(
        graph: &CandidateGraph<C>,
        tour: &Tour,
        long: i64,
        settings: CandidateSettings,
        watch: Watch,
    ) -> Option<Self> {
        let size = graph.size();
        let lengths: Vec<Length> =
            tour.links().map(|(a, b)| graph.costs.undiscounted(a, b)).collect();
        let mut ranked = lengths.clone();
        let median = *ranked.select_nth_unstable(size / 2).1;
        let among_longest = *ranked.select_nth_unstable(size - size.isqrt()).1;
        let least = (median * long).max(among_longest);
        // No two share a node, so that each path has two ends.
        let mut cuts: Vec<usize> = Vec::new();
        for at in (0..size).filter(|&at| median > Length::ZERO && lengths[at] > least) {
            if cuts.last().is_none_or(|&last| last + 1 < at && at + 1 < cuts[0] + size) {
                cuts.push(at);
            }
        }
        let paths = cuts.iter().zip(cuts.iter().cycle().skip(1));
        let positions: Vec<usize> =
            paths.flat_map(|(&before, &last)| [(before + 1) % size, last]).collect();
        let ends: Vec<Node> = positions.iter().map(|&at| tour.nodes()[at]).collect();
        let graph = (cuts.len() >= 4)
            .then(|| graph.of_ends(&ends, settings.width, settings.directions, watch))?
            .ok()?;
        Some(Skeleton { graph, ends, positions })
    }

    /// The paths of `tour` in the order and directions of a tour of their ends. `None` if that has
    /// parted a path's ends, as it may to be rid of a missing link.
    pub fn flesh_out(&self, tour: &Tour, order: &Tour) -> Option<Tour> {
        let paths = order.links().filter(|&(a, b)| self.graph.runs_outside(a, b)).count();
        if 2 * paths < self.ends.len() {
            return None;
        }
        let (nodes, order) = (tour.nodes(), order.nodes());
        let first_entry = usize::from(!self.graph.runs_outside(order[0], order[1]));
        let mut whole = Vec::with_capacity(nodes.len());
        for entry in order.iter().skip(first_entry).step_by(2).map(|entry| entry.index()) {
            let (first, last, from) =
                (self.positions[entry & !1], self.positions[entry | 1], whole.len());
            if first <= last {
                whole.extend(&nodes[first..=last]);
            } else {
                whole.extend(nodes[first..].iter().chain(&nodes[..=last]));
            }
            if entry & 1 == 1 {
                whole[from..].reverse();
            }
        }
        Some(Tour::trusted(whole))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::{Graph, Network, with_costs};

    #[test]
    fn an_order_of_the_ends_gives_a_tour_only_if_it_keeps_each_path_whole() {
        // Four rows of eight points, far apart.
        let place = |at: u32| [f64::from(at / 8 * 1000 + at % 8), 0.0];
        let network = Network::from_xy(&(0..32).map(place).collect::<Vec<_>>()).unwrap();
        let whole = Graph::new(&network).unwrap();
        let tour_of =
            |order: &[usize]| Tour::trusted(order.iter().map(|&at| Node::new(at)).collect());
        let tour = Tour::trusted(Node::all(32).collect());
        let candidates =
            CandidateSettings { width: 5, directions: 0, reduced_nodes: 50, dual_passes: 0 };
        with_costs!(whole, costs => {
            let costs = costs.subset(tour.nodes());
            let graph = CandidateGraph::new(costs, whole.penalty(), candidates, Watch::IDLE).unwrap();
            let settings = CandidateSettings { width: 4, ..candidates };
            let skeleton = Skeleton::of(&graph, &tour, 8, settings, Watch::IDLE).unwrap();
            assert_eq!(skeleton.ends, [8, 15, 16, 23, 24, 31, 0, 7].map(Node::new));

            let turned = skeleton.flesh_out(&tour, &tour_of(&[0, 1, 5, 4, 2, 3, 6, 7])).unwrap();
            let expected: Vec<_> = (8..16).chain((24..32).rev()).chain(16..24).chain(0..8).collect();
            assert_eq!(turned.nodes(), tour_of(&expected).nodes());
            assert!(skeleton.flesh_out(&tour, &tour_of(&[0, 2, 1, 3, 4, 5, 6, 7])).is_none());
        });
    }
}
