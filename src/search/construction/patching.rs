//! A start for one-way costs: the cheapest successor for each stop, patched into one circuit
//! (Karp 1979). Where costs are far from symmetric this is much shorter than a greedy tour.

use crate::bound::Assignment;
use crate::network::{Costs, Length, Node};
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

/// `costs` are those of a doubled graph: stop k is reached at node k and left at node n + k.
/// Returns the tour, and the length of the assignment, which no valid tour is below.
pub(crate) fn patched_assignment(costs: &impl Costs, watch: Watch) -> Result<(Tour, Length), Halt> {
    let stops = costs.size() / 2;
    let departure = |stop: usize| Node::new(stops + stop);
    // No stop may follow itself.
    let cost = |from: usize, to: usize| match from == to {
        true => i128::from(Length::MAX.0),
        false => i128::from(costs.between(departure(from), Node::new(to)).0),
    };
    let mut next = Assignment::solve(stops, cost, watch)?.successors;
    let visit = |stop: usize| {
        let left = departure(stop);
        costs.between(Node::new(stop), left) + costs.between(left, Node::new(next[stop]))
    };
    let bound = (0..stops).map(visit).sum();
    patch(&mut next, cost, watch)?;
    let order = std::iter::successors(Some(0), |&stop| Some(next[stop])).take(stops);
    Ok((Tour::trusted(order.flat_map(|stop| [Node::new(stop), departure(stop)]).collect()), bound))
}

/// Joins each circuit to another by the cheapest exchange of two successors, the smallest first.
fn patch(
    next: &mut [usize],
    cost: impl Fn(usize, usize) -> i128,
    watch: Watch,
) -> Result<(), Halt> {
    loop {
        watch.proceed()?;
        let mut circuit_of = vec![None; next.len()];
        let mut circuits = Vec::new();
        for first in 0..next.len() {
            let (mut stop, mut members) = (first, Vec::new());
            while circuit_of[stop].is_none() {
                circuit_of[stop] = Some(first);
                members.push(stop);
                stop = next[stop];
            }
            circuits.extend((!members.is_empty()).then_some(members));
        }
        let smallest = circuits.into_iter().min_by_key(Vec::len).unwrap_or_default();
        let outside = (0..next.len()).filter(|&stop| circuit_of[stop] != circuit_of[smallest[0]]);
        let pairs = smallest.iter().flat_map(|&a| outside.clone().map(move |b| (a, b)));
        let extra = |&(a, b): &(usize, usize)| {
            cost(a, next[b]) + cost(b, next[a]) - cost(a, next[a]) - cost(b, next[b])
        };
        let Some((a, b)) = pairs.min_by_key(extra) else { return Ok(()) };
        next.swap(a, b);
    }
}
