//! The first relaxation: a tour's links and some short ones, and duals to start from.

use std::convert::Infallible;

use super::adjacency::Adjacency;
use super::duals::{FixedPoint, fixed_point};
use super::pricing_set::PricingSet;
use super::problem::{PricedLink, Problem, Usage};
use super::relaxation::Formulation;
use crate::bound::ascend_degree_duals;
use crate::network::{Length, Node, NodeMap};

/// The shortest links at each node that are looked at, and those of them that get columns.
const NEAREST: usize = 7;
const FIRST_COLUMNS: usize = 5;
/// The passes of the ascent on the degrees' duals, and a limit that keeps its sums within 64 bits.
const PASSES: usize = 2;
const LARGEST_DUAL: Length = Length(1 << 60);
/// Costs are perturbed, over a whole tour, by at most this share of the least gain that matters.
const PERTURBATION: f64 = 0.05;

pub(super) fn first_relaxation(
    problem: &dyn Problem,
    least_gain: Length,
) -> (Formulation, PricingSet) {
    let size = problem.size();
    let mut links = Vec::with_capacity((NEAREST + 1) * size);
    for node in Node::all(size) {
        problem.nearest(node, NEAREST, &mut links);
        links.extend(problem.link(node, Node::new((node.index() + 1) % size)));
    }
    links.sort_unstable_by_key(|link| link.ends);
    links.dedup_by_key(|link| link.ends);
    let graph = Adjacency::new(size, links.iter().map(PricedLink::indices));
    let values = first_duals(&links, &graph);

    let reduced =
        |link: &PricedLink| fixed_point(link.length) - values[link.ends[0]] - values[link.ends[1]];
    let is_toured =
        |link: &PricedLink| [1, size - 1].contains(&(link.ends[1].index() - link.ends[0].index()));
    let mut is_core: Vec<bool> =
        links.iter().map(|link| link.usage == Usage::Always || is_toured(link)).collect();
    let (mut ranked, mut spreads) = (Vec::new(), Vec::new());
    for node in 0..size {
        let free = graph
            .at(node)
            .iter()
            .map(|link| link.edge())
            .filter(|&at| links[at].usage == Usage::Free);
        ranked.clear();
        ranked.extend(free.map(|at| (reduced(&links[at]), at)));
        ranked.sort_unstable();
        ranked.iter().take(FIRST_COLUMNS).for_each(|&(_, at)| is_core[at] = true);
        // The link to an open route's hub can be far below or above the rest, so the ends are left out.
        let middle = if ranked.len() > 3 { &ranked[1..ranked.len() - 1] } else { &ranked[..] };
        spreads
            .extend(middle.first().zip(middle.last()).map(|(least, most)| 2 * (most.0 - least.0)));
    }
    spreads.retain(|&spread| spread > 0);
    spreads.sort_unstable();
    let unit =
        spreads.get(spreads.len() / 2).copied().unwrap_or_default().max(fixed_point(Length(1)));
    let noise =
        (PERTURBATION * fixed_point(least_gain) as f64 / size as f64).min(1e-4 * unit as f64);
    let mut marks = is_core.into_iter();
    let (core, outside) = links.into_iter().partition(|_| marks.next() == Some(true));
    (
        Formulation::new(core, values, unit as f64, noise),
        PricingSet { links: outside, is_complete: false },
    )
}

/// With one-way costs this reduces the rows and columns of the assignment problem.
fn first_duals(links: &[PricedLink], graph: &Adjacency) -> NodeMap<FixedPoint> {
    let Ok(duals) =
        ascend_degree_duals(graph.size(), PASSES, LARGEST_DUAL, |node, duals, least| {
            let at_node = graph.at(node.index());
            let free = at_node.iter().filter(|link| links[link.edge()].usage == Usage::Free);
            least.extend(free.map(|link| links[link.edge()].length - duals[Node::new(link.to())]));
            least.sort_unstable();
            Ok::<_, Infallible>(2_usize.saturating_sub(at_node.len() - least.len()))
        });
    duals.iter().copied().map(fixed_point).collect()
}
