//! The reading of a table as one link a row.

mod attributes;
mod columns;
mod cover;
mod rows;

pub use columns::{Columns, propose};
pub use rows::{read, read_stated};
