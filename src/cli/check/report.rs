//! A checked tour, and what both layouts say about it.

use tsp3opt::combinatorics::{BigUint, Counts, Direction};
use tsp3opt::input::Instance;
use tsp3opt::message::Warning;
use tsp3opt::network::Distance;
use tsp3opt::proof::{Check, CheckMethod, CheckOptions, Verdict};
use tsp3opt::ptest::{Nondegenerate, QUICK_CENSUS_P};
use tsp3opt::tour::Tour;

/// Counting past this p would take longer than most checks.
const LARGEST_COUNTED_P: usize = 100;

pub struct Report<'a> {
    pub instance: &'a Instance,
    pub tour: Tour,
    pub options: CheckOptions,
    pub check: Check,
    pub seconds: f64,
    /// Those of the run itself. The instance has the others.
    pub later_warnings: Vec<Warning>,
}

/// The trials that the thesis's enumeration makes to prove a tour p-optimal.
pub enum Trials {
    Exactly(BigUint),
    /// The count with the degenerate tests, where they are too many to tell apart.
    AtMost(BigUint),
}

impl Report<'_> {
    /// The shorter tour if there is one, or else the one checked, and its length.
    pub fn best(&self) -> (&Tour, Distance) {
        match &self.check.verdict {
            Verdict::Improvable(improvement) => (&improvement.tour, improvement.length),
            _ => (&self.tour, self.check.length),
        }
    }

    pub fn method(&self) -> &'static str {
        match self.options.method {
            CheckMethod::Literal => "literal",
            CheckMethod::Congruence => "congruence",
            _ => "pruned",
        }
    }

    /// `None` in a one-way network, where the enumeration does not apply, and for a huge p.
    pub fn enumeration(&self, p: usize) -> Option<Trials> {
        let network = &self.instance.network;
        let links = network.size() + usize::from(network.route().is_open());
        let (n, p) = (links as u64, p.min(links));
        if !network.is_symmetric() || links < 4 || p > LARGEST_COUNTED_P {
            return None;
        }
        let by_class = self.options.method == CheckMethod::Congruence;
        if p <= QUICK_CENSUS_P {
            let row = Nondegenerate::up_to(n, p, Direction::Undirected).ok()?.pop()?;
            let trials =
                if by_class { row.cumulative_congruence } else { row.cumulative_constructive };
            return Some(Trials::Exactly(trials));
        }
        let counts = Counts::new(n, p, Direction::Undirected).ok()?.cumulative;
        Some(Trials::AtMost(if by_class { counts.congruence } else { counts.constructive }))
    }
}
