//! A one-way network with each link at the mean of its two directions.

use super::{Network, NetworkError, Node};

impl Network {
    /// The same stops, route and fixed links, with lengths that are the same both ways. A link that
    /// has one direction only keeps that length.
    pub(crate) fn two_way(&self) -> Result<Network, NetworkError> {
        let size = self.size();
        let mean = |a, b| {
            let (there, back) = (self.sites.distance(a, b), self.sites.distance(b, a));
            if there.max(back).is_finite() { (there + back) / 2.0 } else { there.min(back) }
        };
        let network = match self.points() {
            Some((metric, points)) => Network::from_points(metric, points.to_vec())?,
            None if self.is_sparse() => {
                let links = |a| self.neighbours(a).map(move |b| (a, b, mean(a, b)));
                Network::from_links(size, &Node::all(size).flat_map(links).collect::<Vec<_>>())?
            }
            None => Network::from_fn(size, |a, b| mean(Node::new(a), Node::new(b)))?,
        };
        network.with_fixed_links(self.fixed_links().to_vec())?.with_route(self.route())
    }

    /// How much longer a tour's legs are backwards, as a share of their length. A missing way back
    /// counts as a long detour.
    pub(crate) fn asymmetry(&self, order: &[Node]) -> f64 {
        const DETOUR: f64 = 10.0;
        let (mut forwards, mut extra) = (0.0, 0.0);
        for (a, b) in self.legs(order) {
            let (there, back) = (self.sites.distance(a, b), self.sites.distance(b, a));
            if there.is_finite() {
                forwards += there.abs();
                extra += if back.is_finite() { back - there } else { DETOUR * there.abs() };
            }
        }
        extra / forwards
    }
}
