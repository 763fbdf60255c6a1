//! Checks a visiting order against a network's constraints, and measures it.

use super::{Distance, Network, NetworkError, Node, NodeMap};

impl Network {
    /// The length of the route that visits the nodes in this order, from the input's own numbers.
    ///
    /// Fails unless the order visits each node once, uses every fixed link and no missing one,
    /// and, if the route is open, starts and ends where it must.
    pub fn length_of(&self, order: &[Node]) -> Result<Distance, NetworkError> {
        self.measure(order).map_err(NetworkError::BadTour)
    }

    /// The links travelled by a visiting order, with the one back to the start if there is one.
    pub fn legs<'a>(&self, order: &'a [Node]) -> impl Iterator<Item = (Node, Node)> + use<'a> {
        let returns = !self.route().is_open() && order.len() > 1;
        let last_leg = returns.then(|| (order[order.len() - 1], order[0]));
        order.windows(2).map(|pair| (pair[0], pair[1])).chain(last_leg)
    }

    /// The error completes a sentence that begins "the tour".
    pub(super) fn measure(&self, order: &[Node]) -> Result<Distance, String> {
        self.check_visits(order)?;
        self.check_ends(order)?;
        self.check_fixed_links(order)?;
        let (mut whole, mut real, mut lost) = (0_i64, 0.0, 0.0);
        for (from, to) in self.legs(order) {
            match self.distance(from, to) {
                Some(Distance::Whole(leg)) => {
                    let sum = whole.checked_add(leg).filter(|_| leg != i64::MAX);
                    whole = sum.ok_or("is too long to add up in 64 bits")?;
                }
                Some(Distance::Real(leg)) => {
                    // Compensated summation keeps 83.4 from printing as 83.39999999999999.
                    let sum: f64 = real + leg;
                    let part = sum - real;
                    lost += (real - (sum - part)) + (leg - part);
                    real = sum;
                }
                None => return Err(format!("needs the missing link {}", self.link(from, to))),
            }
        }
        Ok(if self.is_whole() { Distance::Whole(whole) } else { Distance::Real(real + lost) })
    }

    fn check_visits(&self, order: &[Node]) -> Result<(), String> {
        let mut visited = NodeMap::filled(self.size(), false);
        for &node in order {
            if node.index() >= self.size() {
                return Err(format!("visits row {}, past the last node", node.index() + 1));
            }
            if std::mem::replace(&mut visited[node], true) {
                return Err(format!("visits {} twice", self.describe(node)));
            }
        }
        match Node::all(self.size()).find(|&node| !visited[node]) {
            Some(node) => Err(format!("leaves out {}", self.describe(node))),
            None => Ok(()),
        }
    }

    fn check_ends(&self, order: &[Node]) -> Result<(), String> {
        let route = self.route();
        let ends = [("start", route.start(), order.first()), ("end", route.end(), order.last())];
        for (verb, wanted, found) in ends {
            if let Some(wanted) = wanted.filter(|node| route.is_open() && Some(node) != found) {
                return Err(format!("does not {verb} at {}", self.describe(wanted)));
            }
        }
        Ok(())
    }

    fn check_fixed_links(&self, order: &[Node]) -> Result<(), String> {
        if self.fixed_links().is_empty() {
            return Ok(());
        }
        let mut next = NodeMap::filled(self.size(), None);
        self.legs(order).for_each(|(from, to)| next[from] = Some(to));
        let used = |a, b| next[a] == Some(b) || (self.is_symmetric() && next[b] == Some(a));
        match self.fixed_links().iter().find(|&&(a, b)| !used(a, b)) {
            Some(&(a, b)) => Err(format!("leaves out the fixed link {}", self.link(a, b))),
            None => Ok(()),
        }
    }

    pub(super) fn link(&self, from: Node, to: Node) -> String {
        format!("from {} to {}", self.describe(from), self.describe(to))
    }
}
