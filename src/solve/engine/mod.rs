//! The engine: Lin-Kernighan trials, recombined by EAX. `docs/engine.md` has the outline.
//!
//! A `request` goes to `setup`, which numbers the nodes and finds the candidates and a first tour,
//! or a `draft` if time is very short. `strategy` then spends the effort on `local` search of one
//! tour and on a `population` of them.

mod context;
mod draft;
mod local;
mod numbering;
mod population;
mod request;
mod setup;
mod strategy;

pub use request::Effort;

pub(super) use request::{Aim, Request};
pub(super) use setup::Engine;
