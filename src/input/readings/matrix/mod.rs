//! The reading of a table as the lengths from each row's node to each column's.

mod evidence;
mod layout;
mod rows;

pub use evidence::propose;
pub use layout::Layout;
pub use rows::{read, read_stated};
