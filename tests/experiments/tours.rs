//! Every tour of a tiny network, for checking the studies against their definitions.

use tsp3opt::network::{Network, Node};

/// Each undirected tour as its length and a bit for each link, shortest first.
pub struct AllTours(Vec<(i64, u64)>);

impl AllTours {
    pub fn of(network: &Network) -> Self {
        let n = network.size();
        assert!(n <= 11, "the links must fit 64 bits");
        let orders = (3..n).fold(vec![vec![0, 1, 2]], |orders, node| {
            let insertions = |order: &Vec<usize>| -> Vec<Vec<usize>> {
                (1..=node).map(|at| [&order[..at], &[node], &order[at..]].concat()).collect()
            };
            orders.iter().flat_map(insertions).collect()
        });
        let measure = |order: &Vec<usize>| {
            (0..n).fold((0, 0), |(length, links), place| {
                let (a, b) = (order[place], order[(place + 1) % n]);
                let distance = network.distance(Node::new(a), Node::new(b)).unwrap();
                let link = a.max(b) * (a.max(b) - 1) / 2 + a.min(b);
                (length + distance.as_f64() as i64, links | 1 << link)
            })
        };
        let mut tours: Vec<_> = orders.iter().map(measure).collect();
        tours.sort_unstable();
        Self(tours)
    }

    pub fn optimum(&self) -> i64 {
        self.0[0].0
    }

    /// The lengths of the tours that no exchange of at most p links shortens.
    pub fn p_optimal(&self, p: u32) -> Vec<i64> {
        let is_p_optimal = |&&(length, links): &&(i64, u64)| {
            let mut shorter = self.0.iter().take_while(|other| other.0 < length);
            shorter.all(|other| (links & !other.1).count_ones() > p)
        };
        self.0.iter().filter(is_p_optimal).map(|tour| tour.0).collect()
    }

    /// The least p, from 2, for which every p-optimal tour is optimal.
    pub fn p_prime(&self) -> u64 {
        let suffices = |&p: &u32| self.p_optimal(p).iter().all(|&length| length == self.optimum());
        (2..=11).find(suffices).unwrap().into()
    }
}
