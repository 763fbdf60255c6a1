//! Checks a visiting order against a network's constraints, and measures it.

use super::{Distance, Network, NetworkError, Node, NodeMap, PreciseSum};

/// The nodes of a tour that are brought into the cache together.
const FETCHED: usize = 128;

impl Network {
    /// The length of the route that visits the nodes in this order, from the input's own numbers.
    ///
    /// Fails unless the order visits each node once, uses every fixed link and no missing one,
    /// and, if the route is open, starts and ends where it must.
    pub fn length_of(&self, order: &[Node]) -> Result<Distance, NetworkError> {
        let sum = self.measure(order).map_err(NetworkError::BadTour)?;
        self.check_digits(order)?;
        Ok(sum.to_distance(self.is_whole()))
    }

    /// The links travelled by a visiting order, with the one back to the start if there is one.
    pub fn legs<'a>(&self, order: &'a [Node]) -> impl Iterator<Item = (Node, Node)> + use<'a> {
        let returns = !self.route().is_open() && order.len() > 1;
        let last_leg = returns.then(|| (order[order.len() - 1], order[0]));
        order.windows(2).map(|pair| (pair[0], pair[1])).chain(last_leg)
    }

    /// The length of each leg; infinite where the link is missing.
    pub(super) fn leg_lengths(&self, order: &[Node]) -> impl Iterator<Item = f64> {
        self.legs(order).enumerate().map(|(at, (from, to))| {
            if at % FETCHED == 0 && order.len() > FETCHED {
                self.sites.fetch(order[at..].iter().copied().take(FETCHED + 1));
            }
            self.sites.distance(from, to)
        })
    }

    /// The length of a tour that is known to be valid, precisely enough to compare it with others.
    pub(crate) fn sum(&self, order: &[Node]) -> PreciseSum {
        self.leg_lengths(order).sum()
    }

    /// [`Self::sum`], or `None` if the tour is not valid.
    pub(crate) fn valid_sum(&self, order: &[Node]) -> Option<PreciseSum> {
        self.measure(order).ok()
    }

    /// [`Self::distance`] as the input has it: infinite if the link is missing.
    pub(crate) fn exact_distance(&self, from: Node, to: Node) -> f64 {
        self.sites.distance(from, to)
    }

    /// How much shorter the second of two valid tours is.
    pub(crate) fn gain(&self, before: &[Node], after: &[Node]) -> Distance {
        let terms = self.leg_lengths(before).chain(self.leg_lengths(after).map(|leg| -leg));
        terms.sum::<PreciseSum>().to_distance(self.is_whole())
    }

    /// Whether a valid tour is no longer than a target.
    pub(crate) fn reaches(&self, order: &[Node], target: f64) -> bool {
        target == f64::INFINITY || self.sum(order).plus(-self.as_printed(target)).as_f64() <= 0.0
    }

    /// The longest length that counts as reaching a target. Reports print nine digits, and a length
    /// copied from one should count as reached.
    pub(super) fn as_printed(&self, target: f64) -> f64 {
        if self.is_whole() || target.is_infinite() { target } else { target + 5e-9 * target.abs() }
    }

    /// The error completes a sentence that begins "the tour".
    pub(super) fn measure(&self, order: &[Node]) -> Result<PreciseSum, String> {
        self.check_visits(order)?;
        self.check_ends(order)?;
        self.check_fixed_links(order)?;
        let mut legs = self.legs(order).zip(self.leg_lengths(order));
        legs.try_fold(PreciseSum::default(), |sum, ((from, to), leg)| match leg {
            f64::INFINITY => Err(format!("needs the missing link {}", self.link(from, to))),
            leg if leg >= i64::MAX as f64 && self.is_whole() => {
                Err("is too long to add up in 64 bits".to_owned())
            }
            leg => Ok(sum.plus(leg)),
        })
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
