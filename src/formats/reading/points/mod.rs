//! The reading of a table as one place a row.

mod axes;
mod columns;
mod find;
mod guess;
mod likeness;
mod one_cell;
mod rows;
mod survey;

pub use columns::{Columns, propose};
pub use rows::{Kept, read, read_plain};
pub use survey::{chosen, describe};
