//! Which of the thesis's searches to run, and what each guarantees.

use super::Skip;

/// A search from chapter 3 of the thesis. `literal` runs the thesis's own loops in place of a
/// pruned search that gives the same guarantee.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Section 3.2: every tour ends 3-optimal.
    ThreeOpt {
        /// Whether to run the triple loop.
        literal: bool,
    },
    /// Section 3.3: every tour ends with no improving move that the skipping rule admits.
    Accelerated {
        /// How many of the shortest links at each node are flagged. The thesis takes 3.
        flag: usize,
        /// The skipping rule.
        skip: Skip,
        /// Whether to run the triple loop.
        literal: bool,
    },
    /// Section 3.1: every tour ends p-optimal.
    POpt {
        /// The most links that one exchange may replace; at least 2.
        p: usize,
        /// How exchanges are found.
        enumerate: Enumerate,
    },
}

/// How [`Search::POpt`] goes through the exchanges of a tour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Enumerate {
    /// Only those whose partial gains stay positive, which misses none that improves.
    #[default]
    Pruned,
    /// Every strict test on every partition (section 2.3).
    Literal,
    /// One test of each congruence class on every rotation of every partition (section 2.4).
    Congruence,
}

impl Search {
    /// How many of the shortest links at each node the thesis flags.
    pub const DEFAULT_FLAG: usize = 3;

    /// The accelerated algorithm with the thesis's own flag count and skipping rule.
    pub const ACCELERATED: Search =
        Search::Accelerated { flag: Self::DEFAULT_FLAG, skip: Skip::Inserted, literal: false };

    /// The p for which every finished tour is p-optimal, if there is one.
    pub fn guarantee(self) -> Option<usize> {
        match self {
            Search::ThreeOpt { .. } | Search::Accelerated { skip: Skip::Seen, .. } => Some(3),
            Search::Accelerated { .. } => None,
            Search::POpt { p, .. } => Some(p),
        }
    }

    /// Whether the thesis's own loops are run.
    pub fn is_literal(self) -> bool {
        match self {
            Search::ThreeOpt { literal } | Search::Accelerated { literal, .. } => literal,
            Search::POpt { enumerate, .. } => enumerate != Enumerate::Pruned,
        }
    }

    /// Whether a trial depends on the tours of earlier ones.
    pub(crate) fn has_memory(self) -> bool {
        matches!(self, Search::Accelerated { skip: Skip::Seen, .. })
    }
}
