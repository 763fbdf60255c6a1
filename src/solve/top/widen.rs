//! More short tours, from the neighbourhoods of those that are known.
//!
//! A search that converges leaves one tour, but the runners-up mostly differ from it in two or
//! three links. So the shortest tour not yet looked at gives its best such neighbours to the list,
//! until every tour on the list has.

use std::collections::{BTreeMap, BTreeSet};

use super::moves::Scan;
use crate::network::{Costs, Length, NeighbourLists};
use crate::solve::tally::TourKey;
use crate::tour::Tour;
use crate::watch::{Halt, Watch};

/// The links tried at each node.
const WIDTH: usize = 8;
/// Once the list is full, so many more steps may go into shortening it: some tenths of a second.
const WORK: usize = 30_000_000;
/// Tours listed beyond those wanted. Where links are missing, invalid ones lead to valid ones.
const SPARE: usize = 8;

/// The `wanted` shortest tours found among these and their neighbours, and a few more.
pub(in crate::solve) fn widen(
    costs: &impl Costs,
    known: impl Iterator<Item = Tour>,
    wanted: usize,
    watch: Watch,
) -> Vec<(TourKey, Tour)> {
    let tours: BTreeMap<TourKey, Tour> =
        known.map(|tour| (TourKey::of(&tour, costs), tour)).collect();
    let waiting = tours.keys().copied().collect();
    let mut list = List { tours, waiting, room: wanted + SPARE, work: 0 };
    // A run that has used its time still owes the tours that were asked for.
    let is_over = |list: &List| match watch.halt() {
        Some(Halt::Interrupt) => true,
        halt => list.tours.len() >= wanted && (halt.is_some() || list.work > WORK),
    };
    if costs.size() > 3
        && !is_over(&list)
        && let Ok(neighbours) =
            NeighbourLists::watched(costs, WIDTH, || Watch { deadline: None, ..watch }.proceed())
    {
        while let Some(key) = list.waiting.pop_first().filter(|_| !is_over(&list)) {
            list.add_neighbours(&neighbours, key, watch);
        }
    }
    list.tours.into_iter().collect()
}

struct List {
    tours: BTreeMap<TourKey, Tour>,
    /// Those whose neighbours have not been looked at.
    waiting: BTreeSet<TourKey>,
    room: usize,
    work: usize,
}

impl List {
    /// Only shorter tours can enter.
    fn longest(&self) -> Option<Length> {
        let last = self.tours.last_key_value().map(|(key, _)| key.length);
        last.filter(|_| self.tours.len() >= self.room)
    }

    fn add_neighbours<C: Costs>(
        &mut self,
        neighbours: &NeighbourLists<C>,
        key: TourKey,
        watch: Watch,
    ) {
        let tour = self.tours[&key].clone();
        let allowance = self.longest().map_or(Length::MAX, |longest| longest - key.length);
        let mut scan = Scan::new(neighbours, tour.nodes(), allowance, self.room);
        for t1 in tour.nodes().iter().take_while(|_| !watch.observer.cancelled()) {
            scan.start_at(*t1);
        }
        self.work += scan.work;
        for (loss, exchange) in scan.best.into_sorted_vec() {
            if self.longest().is_some_and(|longest| key.length + loss >= longest) {
                break;
            }
            let neighbour = exchange.apply(tour.nodes());
            let key = TourKey::of(&neighbour, neighbours.costs());
            self.work += tour.nodes().len();
            if self.tours.insert(key, neighbour).is_none() {
                self.waiting.insert(key);
            }
            if self.tours.len() > self.room
                && let Some((longest, _)) = self.tours.pop_last()
            {
                self.waiting.remove(&longest);
            }
        }
    }
}
