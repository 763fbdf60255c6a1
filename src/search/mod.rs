//! The ways to shorten a tour.

pub(crate) mod engine;
pub(crate) mod exchange;
pub(crate) mod thesis;
mod union_find;

pub(crate) use union_find::UnionFind;
