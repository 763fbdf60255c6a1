//! JSON: places, a matrix, links, a road router's table or GeoJSON, alone or one network a line.

mod assembly;
mod crs;
mod depots;
mod digits;
mod document;
mod graph;
mod keyed;
mod list;
mod literal;
mod nesting;
mod points;
mod problem_keys;
mod read;
mod records;
mod routers;
mod search;
mod stream;
mod tree;

pub use literal::embedded;
pub use read::{read, syntax_error};
pub use stream::{Piece, Stream, opens};
