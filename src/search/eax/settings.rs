//! How much work goes into one mating. Lengths are given in typical links.

#[derive(Clone, Copy, Debug)]
pub(crate) struct EaxSettings {
    /// A child is tried if it would meet the price with this much more gain, which a merge may give.
    pub hope: f32,
    /// The share of the cycles that gain exactly nothing which is tried.
    pub tie_share: f64,
    /// A merge is sought as if it brought in this many links that no tour has.
    pub novel_links: f32,
    /// What a link's entropy weighs, besides its length.
    pub base_weight: f32,
    /// A child is given up unless it can pay this much for each merge after the first.
    pub merge_cost: f32,
    /// A merge is sought from so many nodes at each end of a segment, and elsewhere only where one
    /// is likely to be cheap.
    pub segment_ends: usize,
    /// The search for a block ends after this many turns without a better one.
    pub tabu_patience: u32,
    /// How many joints a block may leave open for each typical link that it gains.
    pub joints_per_gain: f32,
    /// An AB-cycle is also tried in pieces if each tour has this many links in it.
    pub long_cycle: usize,
    /// The most links of each tour in a piece.
    pub longest_piece: usize,
    /// The candidates at each of its nodes that may close a piece.
    pub chords: usize,
    /// One piece is tried for so many of its links.
    pub links_per_piece: usize,
}
