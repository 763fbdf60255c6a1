//! The lower bound of Held and Karp (1970, 1971).
//!
//! A *1-tree* is a spanning tree of all nodes but one, the *apex*, with two links to the apex.
//! Every tour is a 1-tree, and a penalty added to each link at a node adds twice that penalty to
//! every tour. So the lightest 1-tree, less twice the penalties, is a lower bound whatever they
//! are. Floating point only chooses the penalties; every bound is summed in integers.

mod ascent;
mod complete;
mod forest;
mod moats;
mod one_tree;
mod root;
mod rooted;
mod weights;

pub(super) use ascent::{Ascent, LONGEST_STRIDE, Pace, Summit};
pub(super) use moats::Moats;
pub(super) use one_tree::OneTree;
pub(super) use root::{Root, Schedule};
pub(super) use rooted::RootedTree;
pub(super) use weights::{Link, Penalties, Total, Weight, Weights};
