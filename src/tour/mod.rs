//! The tour as a value, and the structures that a search changes in place.

mod array;
mod flip;
mod value;

pub use value::{NotATour, Tour};

pub(crate) use array::ArrayTour;
pub(crate) use flip::Flip;
