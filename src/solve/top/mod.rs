//! The list of the shortest distinct tours.

mod enumerate;
mod moves;
mod widen;

pub(super) use widen::widen;

use super::options::{Method, Options};
use super::solution::{Listed, Solution, Stop};
use super::tally::Tally;
use crate::network::{Graph, Network};

/// Ten nodes have 3.6 million orders, most of which are cut short.
const ENUMERATED_NODES: usize = 10;

/// Whether the list is made by trying every order.
pub(super) fn is_enumerated(network: &Network, options: &Options) -> bool {
    options.top > 0
        && network.size() <= ENUMERATED_NODES
        && !matches!(options.method, Method::Thesis(_))
}

/// Completes the solution's list, and orders it by the input's own numbers with the solution's
/// tour first. If a listed tour is shorter, it becomes the solution's.
pub(super) fn finish(graph: &Graph, options: &Options, solution: &mut Solution) {
    if options.top == 0 {
        return;
    }
    let network = graph.network();
    let wanted = Tally::room_for(options.top, graph.size());
    let mut tours = std::mem::take(&mut solution.tours);
    tours.push(Listed { length: solution.length, count: 0, tour: solution.tour.clone() });
    let is_complete = is_enumerated(network, options);
    if is_complete {
        let orders = enumerate::enumerate(network, wanted).into_iter();
        let lowered = orders.filter_map(|order| graph.lower(&graph.lift(&order)).ok());
        tours.extend(lowered.map(|(tour, length)| Listed { length, count: 0, tour }));
    }
    // The sorts are stable, so the entry that has the count stays, and ties keep their order.
    let mut ranked: Vec<(usize, Listed)> = tours.into_iter().enumerate().collect();
    ranked.sort_by(|a, b| a.1.tour.cmp(&b.1.tour));
    ranked.dedup_by(|later, earlier| later.1.tour == earlier.1.tour);
    ranked.sort_by_cached_key(|(rank, listed)| {
        (network.sum(&listed.tour), listed.tour != solution.tour, *rank)
    });
    solution.tours = ranked.into_iter().take(wanted).map(|(_, listed)| listed).collect();

    let Listed { tour, length, .. } = solution.tours[0].clone();
    if tour != solution.tour {
        solution.prefer(tour, length);
    }
    // Every order was measured in the input's own numbers, as far as those were read.
    if is_complete && network.is_measured_surely(length.as_f64()) {
        (solution.optimal, solution.p_optimal) = (true, Some(network.size()));
        (solution.lower_bound, solution.withheld, solution.within) = (Some(length), None, None);
        solution.stop = if solution.stop == Stop::Effort { Stop::Proved } else { solution.stop };
    }
}
