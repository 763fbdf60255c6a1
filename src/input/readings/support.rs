//! The scale on which readings are weighed.

use super::body::Body;
use crate::input::error::Result;

/// How strongly the evidence speaks for a reading.
pub type Support = i32;

/// A reading that leads by less than this is a close call.
pub const CLEAR_LEAD: Support = 3;

/// Nothing speaks for the reading; its fault is reported only if there is no other.
pub const NONE: Support = 0;
/// Three columns of numbers, which could be anything.
pub const THREE_COLUMNS: Support = 1;
/// A diagonal of equal cells, with more rows below it than a matrix has.
pub const STRAY_DIAGONAL: Support = 2;
/// Two columns of numbers.
pub const TWO_COLUMNS: Support = 3;
/// Added for a column that counts the rows, beside the coordinates.
pub const ROW_COUNTER: Support = 2;
/// Three rows of three with nothing on the diagonal.
pub const SMALL_SQUARE: Support = 8;
/// Ends that are headed as such, or names that join into one graph.
pub const GRAPH: Support = 8;
/// Rows that grow or shrink by one, a square with an even diagonal, or a column of positions.
pub const SHAPE: Support = 9;
/// Headings that name the coordinates.
pub const HEADINGS: Support = 12;
/// A header whose names are those of the rows.
pub const NAMES_ON_BOTH_SIDES: Support = 16;

/// The evidence for a reading that has none.
pub const NOTHING: &str = "nothing speaks for it";

/// One way to read a table. It may be well supported and still be at fault.
pub struct Proposal<'a, Plan> {
    pub support: Support,
    /// What that rests on, for the log.
    pub evidence: &'static str,
    pub plan: Result<(Body<'a>, Plan)>,
}
