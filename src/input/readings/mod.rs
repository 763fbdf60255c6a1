//! Decides what a table's cells mean: points, a matrix or a list of links.
//!
//! Each reading makes a proposal, with the support that it finds in the first rows. The best
//! supported one is read. If it is at fault, that is the error: a weaker reading that happens to
//! parse is never used in its place. A close call gets a warning. Either message names the flag of
//! another reading only after that has been tried and found to work.

mod body;
mod head;
mod links;
mod matrix;
mod points;
mod profile;
mod support;
mod weigh;

pub(super) use links::read_stated as stated_links;
pub(super) use matrix::read_stated as stated_matrix;
pub(super) use points::read_plain as plain_points;
pub(super) use weigh::read;
