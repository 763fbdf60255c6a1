//! Exact separation of subtour inequalities: a tour crosses the border of every set twice.
//!
//! Edges of value 1 are shrunk while there are any. In what is left, each vertex in turn is cut
//! from all those before it, and the lightest cut of the graph is one of these.

use super::super::cut::Cut;
use super::flow::MaxFlow;
use super::support::{Support, TOLERANCE};

/// A border lighter than this is violated.
const LIMIT: f64 = 2.0 - 100.0 * TOLERANCE;
/// The most vertices in a stretch of the tour that is examined.
const LONGEST_RUN: usize = 200;

/// Finds a violated one if there is any, and usually many.
pub(super) fn separate(support: &Support, work: &mut usize) -> Vec<Cut> {
    let cuts = minimum_cuts(support, work);
    if cuts.is_empty() { cuts } else { stretches(support, work).into_iter().chain(cuts).collect() }
}

fn minimum_cuts(support: &Support, work: &mut usize) -> Vec<Cut> {
    let (mut cuts, mut shrunk) = (Vec::new(), None);
    loop {
        let graph: &Support = shrunk.as_ref().unwrap_or(support);
        *work += 30 * graph.edges.len();
        let is_light: Vec<bool> =
            (0..graph.size()).map(|vertex| graph.degree(vertex) < LIMIT).collect();
        let joins = |[a, b]: [usize; 2], value: f64| {
            value >= 1.0 - TOLERANCE && !is_light[a] && !is_light[b]
        };
        match graph.contract(|edge| joins(edge.ends, edge.value)) {
            Some(smaller) => shrunk = Some(smaller),
            None => break,
        }
    }
    let graph = shrunk.as_ref().unwrap_or(support);
    let (mut flow, mut is_sink) = (MaxFlow::new(graph), vec![false; graph.size()]);
    let (mut order, mut is_listed) = (Vec::new(), is_sink.clone());
    let mut roots = 0..graph.size();
    for next in 0..graph.size() {
        let is_root = next == order.len();
        if is_root {
            order.extend(roots.find(|&root| !std::mem::replace(&mut is_listed[root], true)));
        }
        let source = order[next];
        if graph.degree(source) < LIMIT {
            cuts.extend(graph.subtour(|vertex| vertex == source));
            *work += 4 * graph.size();
        }
        if flow.has_cut(source, |vertex| is_sink[vertex], LIMIT) && flow.side().len() > 1 {
            cuts.extend(graph.subtour(|vertex| flow.is_on_side(vertex)));
            *work += 4 * graph.size();
        }
        is_sink[source] = true;
        let beside = graph.at(source).iter().map(|edge| edge.to());
        order.extend(beside.filter(|&to| !std::mem::replace(&mut is_listed[to], true)));
    }
    *work += flow.work;
    cuts
}

/// For each vertex, the most violated run of vertices that starts there. Nodes are
/// numbered along a good tour, so these are the sets that later solutions would violate too.
fn stretches(support: &Support, work: &mut usize) -> Vec<Cut> {
    let size = support.size();
    let (mut cuts, mut lightest_to) = (Vec::new(), vec![(LIMIT, 0); size]);
    for first in 0..size {
        let (mut border, mut lightest) = (0.0, (LIMIT, first));
        for last in first..size.min(first + LONGEST_RUN) {
            for edge in support.at(last) {
                border += support.value(edge)
                    * if (first..last).contains(&edge.to()) { -1.0 } else { 1.0 };
            }
            if border < lightest.0 - TOLERANCE && last + 1 - first < size {
                lightest = (border, last);
            }
            *work += 6;
        }
        if lightest.0 < lightest_to[lightest.1].0 + TOLERANCE && lightest.0 < LIMIT {
            lightest_to[lightest.1] = (lightest.0, first);
        }
    }
    for (last, &(_, first)) in
        lightest_to.iter().enumerate().filter(|(_, lightest)| lightest.0 < LIMIT)
    {
        cuts.extend(support.subtour(|vertex| (first..=last).contains(&vertex)));
        *work += 4 * size;
    }
    cuts
}
