//! What a run of branch and cut may spend, and what it must deliver.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// In steps of about two nanoseconds.
    pub work: u64,
    /// The most bytes for the subproblems that wait and for the evidence.
    pub memory: usize,
    /// The most rounds of cuts before a subproblem is split.
    pub rounds: usize,
    pub keeps_evidence: bool,
    /// Whether a gain that rounding could account for must be ruled out too. Where many tours are
    /// equally long but for their rounding, that can take for ever.
    pub is_strict: bool,
}

impl Limits {
    /// The memory leaves room, within a gigabyte, for the cuts and the subproblems in hand.
    pub const UNLIMITED: Limits = Limits {
        work: u64::MAX,
        memory: 500 << 20,
        rounds: 300,
        keeps_evidence: false,
        is_strict: false,
    };
}
