//! Gives a sheet of stops its lengths from somewhere else, and keeps what a driver needs beside
//! them: their unit, the other of time and distance, and the streets.
//!
//! A [`Matrix`] comes from a router, from the [`saved`] file, or from a [`foreign`] one.
//! [`matching`] finds each stop's row in it, and [`stops`] puts it in the instance.

mod foreign;
mod matching;
mod matrix;
pub(crate) mod saved;
mod stops;
mod travel;
mod unit;

pub use matrix::Matrix;
pub(crate) use travel::Roads;
pub use travel::Travel;
pub use unit::Unit;
