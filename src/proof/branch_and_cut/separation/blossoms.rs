//! Blossom inequalities: combs whose teeth are single edges. On a shrunk graph they are combs.
//!
//! A handle's best teeth are its border's edges of value over ½, give or take one to make their
//! number odd. The blossom is violated if the border, with each edge at its distance from 0 or 1,
//! weighs less than 1. The best handle is a cut of the Gomory-Hu tree for those distances
//! (Letchford, Reinelt and Theis 2008), so separation is exact.

use super::super::cut::Cut;
use super::super::label::{Label, MOST_TEETH};
use super::flow::MaxFlow;
use super::support::{Edge, Support, TOLERANCE};

const LIMIT: f64 = 1.0 - 1000.0 * TOLERANCE;

/// The quick heuristic: the handles are the components left when edges near 0 or 1 are ignored.
pub(super) fn odd_components(support: &Support, work: &mut usize) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for margin in [TOLERANCE, 0.3] {
        let (count, numbers) = support.components(|edge| fractionality(edge.value) > margin);
        let mut vertices: Vec<usize> = (0..support.size()).collect();
        vertices.sort_by_key(|&vertex| numbers[vertex]);
        for handle in vertices
            .chunk_by(|&a, &b| numbers[a] == numbers[b])
            .filter(|h| count > 1 && h.len() > 2)
        {
            cuts.extend(blossom(support, handle, |vertex| numbers[vertex] == numbers[handle[0]]));
        }
        *work += 30 * support.edges.len();
    }
    cuts
}

/// Builds the tree by Gusfield's (1990) method, one component of fractional edges at a time.
pub(super) fn exact(support: &Support, work: &mut usize) -> Vec<Cut> {
    let distances =
        support.edges.iter().map(|edge| Edge { value: fractionality(edge.value), ..*edge });
    let fractional =
        Support::new(support.size(), distances.filter(|e| e.value > TOLERANCE).collect());
    let (count, numbers) = fractional.components(|_| true);
    let mut roots = vec![usize::MAX; count];
    (0..support.size()).rev().for_each(|vertex| roots[numbers[vertex] as usize] = vertex);
    let mut parents: Vec<usize> = numbers.iter().map(|&number| roots[number as usize]).collect();
    let mut flow = MaxFlow::new(&fractional);
    for vertex in 0..support.size() {
        let parent = parents[vertex];
        // A cut of weight 2 would have to hold more than all of the vertex's edges.
        if parent == vertex || !flow.has_cut(vertex, |other| other == parent, 2.0) {
            continue;
        }
        for &other in flow.side().iter().filter(|&&other| other != vertex) {
            if parents[other] == parent {
                parents[other] = vertex;
            }
        }
        if parents[parent] != parent && flow.is_on_side(parents[parent]) {
            (parents[vertex], parents[parent]) = (parents[parent], vertex);
        }
    }
    *work += flow.work;

    let branches =
        (0..support.size()).map(|vertex| Edge { ends: [vertex, parents[vertex]], value: 0.0 });
    let tree = Support::new(
        support.size(),
        branches.filter(|edge| edge.ends[0] != edge.ends[1]).collect(),
    );
    let (mut cuts, mut below, mut handle) =
        (Vec::new(), vec![usize::MAX; support.size()], Vec::new());
    for top in 0..support.size() {
        handle.clear();
        handle.push(top);
        let mut next = 0;
        while let Some(&vertex) = handle.get(next) {
            (below[vertex], next) = (top, next + 1);
            handle.extend(
                tree.at(vertex).iter().map(|edge| edge.to()).filter(|&to| to != parents[vertex]),
            );
        }
        *work += 20 * handle.len();
        cuts.extend(blossom(support, &handle, |vertex| below[vertex] == top));
    }
    cuts
}

fn fractionality(value: f64) -> f64 {
    value.min(1.0 - value).max(0.0)
}

/// The best blossom with this handle, if it is violated.
fn blossom(support: &Support, handle: &[usize], is_inside: impl Fn(usize) -> bool) -> Option<Cut> {
    let (mut teeth, mut weight, mut nearest) = (Vec::new(), 0.0, None::<(f64, [usize; 2])>);
    for &from in handle {
        for edge in support.at(from).iter().filter(|edge| !is_inside(edge.to())) {
            let (value, ends) = (support.value(edge), [from, edge.to()]);
            weight += fractionality(value);
            teeth.extend((value > 0.5).then_some(ends));
            let change = (1.0 - 2.0 * value).abs();
            nearest = nearest.filter(|other| other.0 <= change).or(Some((change, ends)));
        }
    }
    if teeth.len() % 2 == 0 {
        let (change, ends) = nearest?;
        weight += change;
        if teeth.extract_if(.., |tooth| *tooth == ends).count() == 0 {
            teeth.push(ends);
        }
    }
    if weight >= LIMIT || !(3..=MOST_TEETH).contains(&teeth.len()) {
        return None;
    }
    let mut labels = vec![Label::OUTSIDE; support.size()];
    handle.iter().for_each(|&vertex| labels[vertex] = Label::HANDLE);
    for (tooth, ends) in teeth.iter().enumerate() {
        (0..2).for_each(|side| labels[ends[side]] = labels[ends[side]] ^ Label::half(tooth, side));
    }
    support.cut(teeth.len(), |vertex| labels[vertex])
}
