//! The searches of chapter 3 of the thesis, each of which takes a tour to a local optimum.

mod active;
mod choice;
mod descent;
mod insertion;
mod links;
mod range;
mod scan;
mod searcher;
mod shortcut;
mod skip;
mod walk;

pub use choice::{Enumerate, Search};
pub use skip::Skip;

pub(crate) use searcher::Searcher;
