//! TSPLIB95 (G. Reinelt, 1991): problems and tours.

mod edges;
mod keywords;
mod problem;
mod sections;
mod weights;

pub use keywords::{numbers_a_node_as_the_end, recognises, refuse_parameters};
pub use problem::read;
pub use sections::Document;
