//! Decides what a table's cells mean: points, a matrix or a list of links.
//!
//! Each reading makes a proposal, with the support that it finds in the first rows. The best
//! supported one is read. If it is at fault, that is the error: a weaker reading that happens to
//! parse is never used in its place. A close call gets a warning. Either message names the flag of
//! another reading only after that has been tried and found to work.
//!
//! A table that people laid out may hold more than the network; [`blocks`] finds where that is.

mod blocks;
mod body;
mod head;
mod headers;
mod links;
mod matrix;
mod one_line;
mod points;
mod profile;
mod ragged;
mod support;
mod table;
mod weigh;

pub(super) use links::read_stated as stated_links;
pub(super) use matrix::read_stated as stated_matrix;
pub(super) use points::read_plain as plain_points;
pub(super) use table::read;
