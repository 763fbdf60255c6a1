//! One round of separation: which searches are made, side by side, and how many cuts are kept.

use std::sync::Arc;

use rayon::prelude::*;

use super::super::cut::Cut;
use super::stars::Stars;
use super::support::Support;
use super::violated::ViolatedCuts;
use super::{blossoms, parity, subtours};

/// A round keeps this many cuts, and so many more for each node and each seed. In a small program
/// a cut costs more than the pivots that it saves, and in a large one less.
const CUTS: f64 = 9.0;
const CUTS_PER_NODE: f64 = 0.05;
const CUTS_PER_SEED: f64 = 0.6;
/// The dearest search waits until fewer subtours are violated than this, and so many for each node.
const FEW_SUBTOURS: f64 = 2.0;
const FEW_SUBTOURS_PER_NODE: f64 = 0.025;
/// The rest are shares of a round's cuts. Stars are not sought if the cheapest searches find this.
const ENOUGH: f64 = 0.55;
/// The dearest search is left out after a round in which the others found this.
const PLENTY: f64 = 1.1;
/// It makes up to this.
const PARITY_SHARE: f64 = 0.6;
/// It is put off again as long as this many of its late cuts are still violated.
const STILL_VIOLATED: f64 = 0.1;
/// The exact search for blossoms is made when all the others find less than this.
const SCARCE: f64 = 0.15;
/// The cuts that one thread checks, or starts from, at a time.
const CHUNK: usize = 32;
/// On a smaller graph, waking another thread takes longer than the searches do.
const PARALLEL_NODES: usize = 150;
/// The dear searches need time and memory that grow with n², so a larger shrunk graph has none.
const DEAR_NODES: usize = 40_000;

pub(in super::super) struct SeparationRound<'a> {
    /// Cuts to check.
    pub pooled: &'a [&'a Arc<Cut>],
    /// Cuts with teeth that are tight, to be made into better ones.
    pub seeds: &'a [&'a Cut],
    /// Whether to search for domino-parity cuts, which takes longest.
    pub is_full: bool,
    /// Whether the dear searches are left out, since they would find next to nothing.
    pub is_plain: bool,
    /// Varies the heuristics.
    pub salt: u64,
    /// Whether that search may be put off, to run beside the next solution of the relaxation.
    pub may_defer: bool,
    /// What it found for the solution before this one, if it was put off then.
    pub late: Option<&'a [Arc<Cut>]>,
}

/// A search for domino-parity cuts that has been put off.
pub(in super::super) struct Deferred {
    shrunk: Support,
    wanted: usize,
    salt: u64,
}

impl Deferred {
    /// The cuts, and the work that they took.
    pub fn run(self) -> (Vec<Arc<Cut>>, usize) {
        let mut work = 0;
        let cuts = parity::separate(&self.shrunk, self.wanted, self.salt, &mut work);
        (cuts.into_iter().map(Arc::new).collect(), work)
    }
}

pub(in super::super) struct Separated {
    pub cuts: Vec<Arc<Cut>>,
    /// Whether every search was made, so that a poor yield means something.
    pub was_full: bool,
    /// Whether the cheaper searches alone filled the round.
    pub is_plentiful: bool,
    pub worst_subtour: f64,
    pub work: usize,
    pub deferred: Option<Deferred>,
}

/// Runs two searches of a graph of this size, on two threads if that pays.
pub(in super::super) fn side_by_side<A: Send, B: Send>(
    size: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size >= PARALLEL_NODES { rayon::join(first, second) } else { (first(), second()) }
}

pub(in super::super) fn separate(support: &Support, request: &SeparationRound) -> Separated {
    let size = support.size();
    let wanted =
        (CUTS + CUTS_PER_NODE * size as f64 + CUTS_PER_SEED * request.seeds.len() as f64) as usize;
    let shrunk = &support.shrink_for_teeth();
    let mut subtours = ViolatedCuts::of(support, |work| subtours::separate(shrunk, work));
    let subtour_count = subtours.count_distinct();
    let was_full = request.is_full
        && (subtour_count as f64) < FEW_SUBTOURS + FEW_SUBTOURS_PER_NODE * size as f64;

    let chunks = if size >= PARALLEL_NODES { 1 } else { usize::MAX };
    let cheap = || {
        let check = |cuts: &[&Arc<Cut>]| {
            let mut violated = ViolatedCuts::default();
            cuts.iter().for_each(|cut| violated.offer(support, cut));
            violated
        };
        let pooled = request.pooled.par_chunks(8 * CHUNK).with_min_len(chunks).map(check);
        let blossoms = ViolatedCuts::of(support, |work| blossoms::odd_components(shrunk, work));
        let mut found = subtours
            .merge(pooled.reduce(ViolatedCuts::default, ViolatedCuts::merge))
            .merge(blossoms);
        if found.count_distinct() as f64 >= ENOUGH * wanted as f64 {
            return found;
        }
        let improve = |stars: &mut Stars, seeds: &[&Cut]| {
            ViolatedCuts::of(support, |work| {
                seeds.iter().filter_map(|seed| stars.improve(seed, work)).collect()
            })
        };
        let stars = request
            .seeds
            .par_chunks(CHUNK)
            .with_min_len(chunks)
            .map_init(|| Stars::new(support), improve);
        found.merge(stars.reduce(ViolatedCuts::default, ViolatedCuts::merge))
    };
    let mut late = ViolatedCuts::default();
    request.late.into_iter().flatten().for_each(|cut| late.offer(support, cut));
    let keeps_up = late.count_distinct() as f64 >= STILL_VIOLATED * wanted as f64;
    let is_plain = request.is_plain || shrunk.size() > DEAR_NODES;
    let defers = was_full
        && !is_plain
        && request.may_defer
        && size >= PARALLEL_NODES
        && (request.late.is_none() || keeps_up);
    let dear = || match was_full && !defers && !is_plain {
        true => ViolatedCuts::of(support, |work| {
            parity::separate(shrunk, (PARITY_SHARE * wanted as f64) as usize, request.salt, work)
        }),
        false => ViolatedCuts::default(),
    };
    let (dear, mut all) = side_by_side(size, dear, cheap);
    let is_plentiful = all.count_distinct() >= (PLENTY * wanted as f64) as usize;
    all = all.merge(dear).merge(late);
    let was_full = was_full && (!defers || keeps_up);
    if was_full && !is_plain && (all.count_distinct() as f64) < SCARCE * wanted as f64 {
        all = all.merge(ViolatedCuts::of(support, |work| blossoms::exact(shrunk, work)));
    }
    let (worst_subtour, work) = (all.worst_subtour, all.work + 150 * support.edges.len());
    Separated {
        cuts: all.deepest(wanted.max(subtour_count)),
        was_full,
        is_plentiful,
        worst_subtour,
        work,
        deferred: defers.then(|| Deferred { shrunk: shrunk.clone(), wanted, salt: request.salt }),
    }
}
