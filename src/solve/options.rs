//! What a caller asks of a run.

use std::borrow::Cow;
use std::num::{NonZeroU64, NonZeroUsize};
use std::time::{Duration, Instant};

use super::{Effort, Enumerate, Rule, Search, SolveError};
use crate::network::Node;
use crate::proof::Limits;
use crate::search::exchange::Enumeration;

/// How a tour is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The strongest search, followed by a small, fixed amount of work on proof.
    #[default]
    Auto,
    /// Trials of one of the thesis's searches from random starts, under its stopping rule.
    Thesis(Search),
    /// Branch and cut from a short tour, until the optimum is proved.
    Exact,
}

impl Method {
    /// The method's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Thesis(Search::ThreeOpt { .. }) => "3opt",
            Method::Thesis(Search::Accelerated { .. }) => "accelerated",
            Method::Thesis(Search::POpt { .. }) => "popt",
            Method::Exact => "exact",
        }
    }
}

/// How many trials [`Method::Thesis`] may run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Until the rule is met or, if there is no deadline, a few seconds' counted work is done.
    #[default]
    Work,
    /// Until the rule is met or this many are done.
    AtMost(NonZeroU64),
    /// This many, whatever the rule says.
    Exactly(NonZeroU64),
}

/// The settings of a run. Start from [`Options::new`] or the default, and change the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How the tour is found.
    pub method: Method,
    /// Fixes every random choice. A run that no clock ends gives the same answer each time.
    pub seed: u64,
    /// How many threads to start; `None` uses the current `rayon` pool. The answer is the same.
    pub threads: Option<NonZeroUsize>,
    /// When to stop and deliver the best tour so far.
    pub deadline: Option<Instant>,
    /// The same, counted from the start of each run. With a deadline too, the earlier holds.
    pub time_limit: Option<Duration>,
    /// A visiting order for the first trial to start from, mended to meet the constraints. The
    /// result is never longer.
    pub initial: Option<Vec<Node>>,
    /// How many of the shortest distinct tours to list, as far as 128 MB will hold them.
    pub top: usize,
    /// Whether to work for a lower bound. One that is found on the way is given in any case.
    pub bound: bool,
    /// Whether a tour that is proved optimal comes with a certificate. Not for [`Method::Thesis`].
    pub certificate: bool,
    /// For [`Method::Auto`]. `None` spends the time to the deadline, or is normal without one.
    pub effort: Option<Effort>,
    /// For [`Method::Auto`]: stop at a tour no longer than this, in the input's units.
    pub target: Option<f64>,
    /// For [`Method::Thesis`]: the stopping rule.
    pub rule: Rule,
    /// For [`Method::Thesis`]: the limit on trials.
    pub limit: Limit,
}

impl Default for Options {
    fn default() -> Self {
        Options::new(Method::Auto)
    }
}

impl Options {
    /// The seed used unless another is set.
    pub const DEFAULT_SEED: u64 = 1;

    /// The default settings for a method.
    pub fn new(method: Method) -> Self {
        Options {
            method,
            seed: Self::DEFAULT_SEED,
            threads: None,
            deadline: None,
            time_limit: None,
            initial: None,
            top: 0,
            bound: false,
            certificate: false,
            effort: None,
            target: None,
            rule: Rule::default(),
            limit: Limit::default(),
        }
    }

    /// These options with the time limit turned into a deadline. One too far off to tell is none.
    pub(super) fn started_now(&self) -> Cow<'_, Options> {
        let Some(end) = self.time_limit.and_then(|limit| Instant::now().checked_add(limit)) else {
            return Cow::Borrowed(self);
        };
        let deadline = Some(self.deadline.map_or(end, |deadline| deadline.min(end)));
        Cow::Owned(Options { deadline, ..self.clone() })
    }

    /// For branch and cut with no limit on its work.
    pub(super) fn proof_limits(&self) -> Limits {
        Limits { keeps_evidence: self.certificate, ..Limits::UNLIMITED }
    }

    /// Fails if a setting is out of range, as [`solve`](super::solve) would.
    pub fn check(&self) -> Result<(), SolveError> {
        let most = Enumeration::MAX_P;
        let fault = match self.method {
            Method::Thesis(Search::POpt { p: ..2, .. }) => "p must be at least 2".into(),
            Method::Thesis(Search::POpt { p, enumerate })
                if enumerate != Enumerate::Pruned && p > most =>
            {
                format!(
                    "the thesis's enumeration is limited to p = {most}; the pruned search is not"
                )
            }
            Method::Thesis(Search::Accelerated { flag: 0, .. }) => {
                "at least one link must be flagged at each node".into()
            }
            Method::Thesis(_) if self.certificate => {
                "the thesis's methods make no certificate".into()
            }
            _ if self.target.is_some_and(f64::is_nan) => "the target is not a number".into(),
            _ => return Ok(()),
        };
        Err(SolveError::BadOption(fault))
    }
}
