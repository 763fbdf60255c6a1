//! The undirected graph whose closed tours the proof is about. Vertices follow the tour.

use std::collections::HashSet;

use super::rejection::Checked;
use super::scale::Scale;
use crate::network::{Distance, Network, Node};

pub type Vertex = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Free,
    Used,
    Unused,
}

#[derive(Clone, Copy)]
pub struct Edge {
    /// The lower first.
    pub ends: (Vertex, Vertex),
    pub length: i64,
    pub state: State,
}

pub struct Graph<'a> {
    pub network: &'a Network,
    /// The node of each stop. The hub, if any, is the stop after them.
    pub tour: &'a [Node],
    stop_of: Vec<usize>,
    pub scale: Scale,
    is_doubled: bool,
    /// Whether the edge from each vertex to the next is fixed. The tour has all the fixed edges.
    is_fixed: Vec<bool>,
}

impl<'a> Graph<'a> {
    /// The tour must be valid for the network and its route.
    pub fn new(network: &'a Network, tour: &'a [Node], scale: Scale) -> Self {
        let (route, is_doubled) = (network.route(), !network.is_symmetric());
        let links: HashSet<(Node, Node)> = network.fixed_links().iter().copied().collect();
        let is_fixed = |(a, b)| links.contains(&(a, b)) || !is_doubled && links.contains(&(b, a));
        let mut is_fixed: Vec<bool> = network.legs(tour).map(is_fixed).collect();
        if route.is_open() {
            is_fixed.extend([route.end().is_some(), route.start().is_some()]);
        }
        if is_doubled {
            is_fixed = is_fixed.into_iter().flat_map(|onward| [true, onward]).collect();
        }
        let mut stop_of = vec![0; tour.len()];
        tour.iter().enumerate().for_each(|(stop, node)| stop_of[node.index()] = stop);
        Graph { network, tour, stop_of, scale, is_doubled, is_fixed }
    }

    pub fn stops(&self) -> usize {
        self.tour.len() + usize::from(self.network.route().is_open())
    }

    /// The number of vertices.
    pub fn size(&self) -> usize {
        self.stops() << usize::from(self.is_doubled)
    }

    /// The edge between `u` and a higher `v`, if there is one, as it is at the root.
    pub fn edge(&self, u: Vertex, v: Vertex) -> Checked<Option<Edge>> {
        let distance = match (self.is_doubled, u % 2, v % 2) {
            (false, ..) if self.network.points().is_some() => self.distance(u, v),
            (false, ..) => self.distance(u, v).zip(self.distance(v, u)).map(|(a, b)| a.min(b)),
            (true, ..) if u / 2 == v / 2 => Some(0.0),
            (true, 1, 0) => self.distance(u / 2, v / 2),
            (true, 0, 1) => self.distance(v / 2, u / 2),
            (true, ..) => None,
        };
        let Some(distance) = distance else { return Ok(None) };
        let is_fixed =
            v == u + 1 && self.is_fixed[u] || u == 0 && v == self.size() - 1 && self.is_fixed[v];
        let state = if is_fixed { State::Used } else { State::Free };
        Ok(Some(Edge { ends: (u, v), length: self.scale.length(distance)?, state }))
    }

    /// The ends of every edge that there might be, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        (0..self.size()).flat_map(|u| self.higher_neighbours(u).into_iter().map(move |v| (u, v)))
    }

    /// Every vertex above `u` that an edge might join to it, in order.
    fn higher_neighbours(&self, u: Vertex) -> Vec<Vertex> {
        let per_stop = 1 + usize::from(self.is_doubled);
        let Some(&node) = self.tour.get(u / per_stop).filter(|_| !self.network.is_complete())
        else {
            return (u + 1..self.size()).collect();
        };
        let linked = self.network.neighbours(node).map(|node| self.stop_of[node.index()]);
        let stops = linked.chain([u / per_stop]).chain(self.tour.len()..self.stops());
        let vertices = stops.flat_map(|stop| stop * per_stop..(stop + 1) * per_stop);
        let mut higher: Vec<Vertex> = vertices.filter(|&v| v > u).collect();
        higher.sort_unstable();
        higher
    }

    /// From one stop to another.
    fn distance(&self, from: usize, to: usize) -> Option<f64> {
        match (self.tour.get(from), self.tour.get(to)) {
            (Some(&from), Some(&to)) => self.network.distance(from, to).map(Distance::as_f64),
            _ => Some(0.0),
        }
    }
}
