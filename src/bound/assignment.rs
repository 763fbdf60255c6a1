//! The assignment problem, by shortest augmenting paths (Jonker and Volgenant 1987).
//!
//! Stops are given a successor one at a time. Each newcomer finds, by Dijkstra's method on reduced
//! costs, the cheapest chain of stops that can hand on their successors until one takes a free
//! stop. The prices then fall so that no reduced cost is negative. It takes up to n³ steps.

use crate::watch::{Halt, Watch};

/// A cost or a dual value. Sums of prices outgrow a length where links are missing.
type Cost = i128;

/// The cheapest way to give each stop a different successor.
pub(crate) struct Assignment {
    pub successors: Vec<usize>,
    /// The dual value of entering each stop. For every stop, `cost(from, to) − prices[to]` is
    /// least at its successor, and that least value is the dual value of leaving it.
    pub prices: Vec<Cost>,
}

impl Assignment {
    pub fn solve(
        stops: usize,
        cost: impl Fn(usize, usize) -> Cost,
        watch: Watch,
    ) -> Result<Self, Halt> {
        let mut assignment = Assignment { successors: vec![0; stops], prices: vec![0; stops] };
        let mut predecessors = vec![None; stops];
        for newcomer in 0..stops {
            watch.proceed()?;
            assignment.augment(newcomer, &mut predecessors, &cost);
        }
        Ok(assignment)
    }

    fn augment(
        &mut self,
        newcomer: usize,
        predecessors: &mut [Option<usize>],
        cost: impl Fn(usize, usize) -> Cost,
    ) {
        let (stops, prices) = (predecessors.len(), &mut self.prices);
        // For each stop, the cost of the cheapest chain that ends by entering it, and from where.
        let mut chains = vec![(Cost::MAX, newcomer); stops];
        let (mut open, mut closed): (Vec<usize>, Vec<usize>) = ((0..stops).collect(), Vec::new());
        let (mut from, mut base) = (newcomer, 0);
        let mut free = loop {
            let (mut least, mut place) = (Cost::MAX, 0);
            for (at, &to) in open.iter().enumerate() {
                let (chain, offer) = (&mut chains[to], base + cost(from, to) - prices[to]);
                if offer < chain.0 {
                    *chain = (offer, from);
                }
                // Among equals, a free stop ends the search.
                if chain.0 <= least && (chain.0 < least || predecessors[to].is_none()) {
                    (least, place) = (chain.0, at);
                }
            }
            let nearest = open.swap_remove(place);
            let Some(owner) = predecessors[nearest] else { break nearest };
            closed.push(nearest);
            (from, base) = (owner, chains[nearest].0 - cost(owner, nearest) + prices[nearest]);
        };
        closed.iter().for_each(|&to| prices[to] += chains[to].0 - chains[free].0);
        loop {
            let from = chains[free].1;
            predecessors[free] = Some(from);
            std::mem::swap(&mut self.successors[from], &mut free);
            if from == newcomer {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    #[test]
    fn the_prices_prove_the_assignment_cheapest() {
        for stops in 1..30 {
            let random = &mut crate::seed::stream(1, stops as u64);
            let costs: Vec<Cost> =
                (0..stops * stops).map(|_| random.random_range(-9..40)).collect();
            let cost = |from: usize, to: usize| costs[from * stops + to];
            let Assignment { mut successors, prices } =
                Assignment::solve(stops, cost, Watch::IDLE).unwrap();
            for (from, &next) in successors.iter().enumerate() {
                let least = (0..stops).map(|to| cost(from, to) - prices[to]).min();
                assert_eq!(least, Some(cost(from, next) - prices[next]));
            }
            successors.sort_unstable();
            assert!(successors.into_iter().eq(0..stops));
        }
    }
}
