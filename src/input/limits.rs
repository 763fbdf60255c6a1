//! The sizes past which an input is refused. Those on nodes are in [`crate::network`].

/// The most bytes that one network's text may have, once unpacked.
pub const MAX_TEXT_BYTES: usize = 2 << 30;
/// The most bytes in a line. A line of JSON may hold a whole matrix.
pub const MAX_LINE_BYTES: usize = 256 << 20;
/// The most bytes of white space in a row.
pub const MAX_BLANK_BYTES: usize = 16 << 20;
/// The most cells in a row of a table.
pub const MAX_COLUMNS: usize = 65_536;
/// The deepest that JSON and XML may nest.
pub const MAX_NESTING: usize = 64;
/// The most cells in a sheet or an array: a matrix at the limit on nodes, with names around it.
pub const MAX_CELLS: usize = 401_000_000;
/// The most filled cells that a sheet of an ods file may make by repeating others, and how many more
/// each cell that it spells out allows.
pub const MAX_REPEATED_CELLS: usize = 1_000_000;
pub const REPEATS_PER_CELL: usize = 1000;
