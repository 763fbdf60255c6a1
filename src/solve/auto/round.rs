//! One round of work on the regions of a large tour.
//!
//! Every region starts from the same tour, so the threads cannot affect the result. Together their
//! changes may leave subtours, which are then merged.

use rand::Rng;
use rayon::prelude::*;

use super::local;
use crate::network::{Costs, Node};
use crate::search::engine::{Arena, Division, Region, mend};
use crate::seed::{self, Random};
use crate::tour::{LinkedTour, Swap, Tour};
use crate::watch::Watch;

/// Whether the arena has more than `most` nodes, and places to divide them by.
pub(super) fn divides<C: Costs>(arena: &Arena<C>, most: usize) -> bool {
    arena.size() > most && arena.costs().place(Node::new(0)).is_some()
}

/// Improves all regions at once. Region k draws from stream k.
pub(super) fn in_parallel<C: Costs>(
    arena: &Arena<C>,
    tour: Tour,
    division: &Division,
    random: &mut Random,
    watch: Watch,
    improve: impl Fn(&Arena<C>, &Region, Tour, &mut Random) -> Tour + Sync,
) -> Tour {
    let seed = random.random();
    let regions = division.regions.par_iter().with_max_len(1).enumerate();
    let swaps = regions.filter(|_| watch.halt().is_none()).map(|(k, region)| {
        let random = &mut seed::stream(seed, k as u64);
        division.improve(arena, region, |part, tour| improve(part, region, tour, random))
    });
    commit(arena, tour, swaps.collect(), watch)
}

/// Makes the regions' swaps, unless merging their subtours costs more than they gain.
pub(super) fn commit<C: Costs>(
    arena: &Arena<C>,
    tour: Tour,
    swaps: Vec<Swap>,
    watch: Watch,
) -> Tour {
    let mut linked = LinkedTour::new(&tour);
    swaps.into_iter().for_each(|swap| linked.relink(&swap.deleted, &swap.inserted));
    let Some(seams) = mend(arena, &mut linked) else { return tour };
    let mended = local::descend_from(arena, &linked.to_tour(), seams, watch);
    if arena.length(&mended) <= arena.length(&tour) { mended } else { tour }
}
