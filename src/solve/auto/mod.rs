//! The default method: Lin-Kernighan trials, recombined by EAX. `docs/engine.md` has the outline.

mod context;
mod descent;
mod draft;
mod evolution;
mod local;
mod numbering;
mod plan;
mod population;
mod round;
mod schedule;
mod start;
mod trial;

pub use plan::Effort;

pub(super) use plan::{Aim, Plan};
pub(super) use start::run;
