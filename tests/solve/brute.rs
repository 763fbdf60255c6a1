//! Slow and plain answers, which share no code with the searches.

use tsp3opt::network::{Network, Node};
use tsp3opt::solve::Skip;

/// The network's lengths as a table of whole numbers.
pub struct Table(Vec<Vec<i64>>);

impl Table {
    pub fn of(network: &Network) -> Self {
        let nodes = Node::all(network.size());
        let length = |a, b| network.distance(a, b).map_or(0, |length| length.as_f64() as i64);
        Table(nodes.clone().map(|a| nodes.clone().map(|b| length(a, b)).collect()).collect())
    }

    fn d(&self, a: Node, b: Node) -> i64 {
        self.0[a.index()][b.index()]
    }

    /// Tries all seven other ways to rejoin the tour after cutting any three links.
    pub fn is_three_optimal(&self, tour: &[Node]) -> bool {
        let n = tour.len();
        let link = |at: usize| (tour[at], tour[(at + 1) % n]);
        let mut cuts =
            (0..n).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
        cuts.all(|cut| {
            let [(a, b), (c, d), (e, f)] = cut.map(link);
            let joined = |[p, q, r, s]: [Node; 4]| self.d(a, p) + self.d(q, r) + self.d(s, f);
            let others = [
                [c, b, d, e],
                [b, c, e, d],
                [c, b, e, d],
                [d, e, b, c],
                [e, d, b, c],
                [d, e, c, b],
                [e, d, c, b],
            ];
            others.into_iter().all(|ends| joined(ends) >= joined([b, c, d, e]))
        })
    }

    /// Whether a move of section 3.2 that the rule does not skip would shorten the tour.
    pub fn has_admitted_move(&self, tour: &[Node], flag: usize, skip: Skip) -> bool {
        let n = tour.len();
        let shortest = |a: Node| {
            let mut others: Vec<Node> = Node::all(n).filter(|&b| b != a).collect();
            others.sort_by_key(|&b| self.d(a, b));
            others.into_iter().take(flag).collect::<Vec<_>>()
        };
        let shortest: Vec<_> = Node::all(n).map(shortest).collect();
        let flagged =
            |a: Node, b: Node| shortest[a.index()].contains(&b) || shortest[b.index()].contains(&a);
        let link = |at: usize| (tour[at % n], tour[(at + 1) % n]);
        (0..n).flat_map(|i| (i + 1..i + n - 2).map(move |j| (i, j))).any(|(i, j)| {
            let ((i1, i2), (j1, j2)) = (link(i), link(j));
            let admitted = match skip {
                Skip::Inserted => flagged(i1, j2),
                _ => !(flagged(i1, i2) && flagged(j1, j2)),
            };
            admitted
                && (j + 1..i + n).map(link).any(|(k1, k2)| {
                    let d1 = self.d(i2, k1) + self.d(j1, k2);
                    let d2 = self.d(i2, k2) + self.d(j1, k1);
                    self.d(i1, j2) + d1.min(d2) < self.d(i1, i2) + self.d(j1, j2) + self.d(k1, k2)
                })
        })
    }
}

/// Shows `visit` every order that meets the network's constraints, with its length. A closed tour
/// is shown from the first node only.
pub fn each_tour(network: &Network, mut visit: impl FnMut(&[Node], f64)) {
    let mut order: Vec<Node> = Node::all(network.size()).collect();
    permute(&mut order, usize::from(!network.route().is_open()), &mut |order| {
        if let Some(length) = length(network, order) {
            visit(order, length);
        }
    });
}

/// `None` if the order breaks a constraint.
pub fn length(network: &Network, order: &[Node]) -> Option<f64> {
    let (route, n) = (network.route(), order.len());
    let ends = [(route.start(), order[0]), (route.end(), order[n - 1])];
    if route.is_open() && ends.iter().any(|&(wanted, end)| wanted.is_some_and(|node| node != end)) {
        return None;
    }
    let count = if route.is_open() || n == 1 { n - 1 } else { n };
    let legs = (0..count).map(|at| (order[at], order[(at + 1) % n]));
    let used = |&(a, b): &(Node, Node)| {
        legs.clone().any(|leg| leg == (a, b) || (leg == (b, a) && network.is_symmetric()))
    };
    network.fixed_links().iter().all(used).then_some(())?;
    legs.map(|(a, b)| Some(network.distance(a, b)?.as_f64())).sum()
}

fn permute(order: &mut [Node], from: usize, visit: &mut impl FnMut(&[Node])) {
    if from == order.len() {
        return visit(order);
    }
    for other in from..order.len() {
        order.swap(from, other);
        permute(order, from + 1, visit);
        order.swap(from, other);
    }
}
