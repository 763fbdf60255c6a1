//! A travelling salesman solver and an enumerator of p-tours.

#![warn(missing_docs)]

pub mod combinatorics;
pub mod experiment;
pub mod formats;
pub mod network;
pub mod proof;
pub mod ptest;
mod search;
mod seed;
pub mod solve;
pub mod tour;
mod watch;

pub use watch::{Observer, Progress};
