//! A fair tour, when there is hardly time to find the candidates.
//!
//! A draft that `fills` the time goes on to the deadline, unless a proper search would get further
//! by then.

mod matrix;
mod points;

pub(super) use matrix::draft_matrix;
pub(super) use points::draft_points;
