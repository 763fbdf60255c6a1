//! Finding cuts that a solution of the relaxation violates.

mod blossoms;
mod cycle_space;
mod dominoes;
mod flow;
mod hashing;
mod parity;
mod round;
mod stars;
mod subtours;
mod support;
mod tight_sets;
mod violated;

pub(super) use hashing::fraction;
pub(super) use round::{Deferred, Separated, SeparationRound, separate, side_by_side};
pub(super) use support::{Edge, Support, TOLERANCE};
