//! Local search on one tour: descents and kicks, by regions where it is large.

mod descent;
mod improve;
pub(super) mod regions;

pub(super) use descent::{descend_from, descend_to_depth};
pub(super) use improve::{descend, kick, reconnect};
