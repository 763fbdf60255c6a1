//! The thesis's methods: trials from random starts, until the stopping rule or a limit ends them.

mod rule;
mod sample;
mod trials;

pub use rule::{Goal, Rule};

pub(super) use sample::sample;
pub(crate) use trials::{Trial, Trials};
