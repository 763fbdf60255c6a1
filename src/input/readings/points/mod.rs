//! The reading of a table as one place a row.

mod axes;
mod columns;
mod find;
mod guess;
mod kept;
mod likeness;
mod one_cell;
mod plain;
mod rows;
mod survey;
pub mod unplaced;

pub use columns::{Columns, propose};
pub use kept::Kept;
pub use plain::read_plain;
pub use rows::read;
pub use survey::{chosen, describe};
