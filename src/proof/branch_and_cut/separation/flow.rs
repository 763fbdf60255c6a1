//! Small cuts by shortest augmenting paths (Edmonds and Karp 1972). Only flows below 2 matter, and
//! those are found near their source, so nothing here takes time in step with the whole graph.

use super::support::{Support, TOLERANCE};

pub(super) struct MaxFlow<'a> {
    support: &'a Support,
    /// For each edge, what it can still carry towards its higher end and towards its lower end.
    residuals: Vec<[f64; 2]>,
    used: Vec<usize>,
    /// For each vertex: the last search that reached it, from where, and by which edge.
    visits: Vec<(u32, u32, u32)>,
    search: u32,
    reached: Vec<usize>,
    pub work: usize,
}

impl<'a> MaxFlow<'a> {
    /// The edges' values are their capacities.
    pub fn new(support: &'a Support) -> Self {
        let residuals = support.edges.iter().map(|edge| [edge.value; 2]).collect();
        let visits = vec![(0, 0, 0); support.size()];
        MaxFlow {
            support,
            residuals,
            used: Vec::new(),
            visits,
            search: 0,
            reached: Vec::new(),
            work: 0,
        }
    }

    /// Whether some cut between the source and the sinks is lighter than `limit`. If so, the side
    /// of the lightest that holds the source is left in [`Self::side`].
    pub fn has_cut(&mut self, source: usize, is_sink: impl Fn(usize) -> bool, limit: f64) -> bool {
        for edge in self.used.drain(..) {
            self.residuals[edge] = [self.support.edges[edge].value; 2];
        }
        let mut sent = 0.0;
        while sent < limit {
            let Some(sink) = self.find_path(source, &is_sink) else { return true };
            let step = |&vertex: &usize| {
                Some(self.visits[vertex].1 as usize).filter(|&from| from != source)
            };
            let arcs = std::iter::successors(Some(sink), step).map(|to| {
                let (_, from, edge) = self.visits[to];
                (edge as usize, usize::from(to < from as usize))
            });
            let amount =
                arcs.clone().map(|(edge, way)| self.residuals[edge][way]).fold(f64::MAX, f64::min);
            for (edge, way) in arcs {
                self.residuals[edge][way] -= amount;
                self.residuals[edge][1 - way] += amount;
                self.used.push(edge);
            }
            sent += amount;
        }
        false
    }

    fn find_path(&mut self, source: usize, is_sink: impl Fn(usize) -> bool) -> Option<usize> {
        self.search += 1;
        self.visits[source].0 = self.search;
        self.reached.clear();
        self.reached.push(source);
        let mut next = 0;
        while let Some(&from) = self.reached.get(next) {
            next += 1;
            self.work += 16;
            for edge in self.support.at(from) {
                let to = edge.to();
                if self.visits[to].0 != self.search
                    && self.residuals[edge.edge()][usize::from(to < from)] > 0.01 * TOLERANCE
                {
                    self.visits[to] = (self.search, from as u32, edge.edge() as u32);
                    if is_sink(to) {
                        return Some(to);
                    }
                    self.reached.push(to);
                }
            }
        }
        None
    }

    pub fn side(&self) -> &[usize] {
        &self.reached
    }

    pub fn is_on_side(&self, vertex: usize) -> bool {
        self.visits[vertex].0 == self.search
    }
}
