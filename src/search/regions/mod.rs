//! Small problems cut out of a large tour, in which the rest of it stands as fixed links.
//!
//! A [`Division`] cuts by place, after Karp (1977), and a [`Skeleton`] keeps only the ends of the
//! longest links. Any tour of one such problem fits back into the whole. Changes to several regions
//! at once may leave subtours, which [`mend()`] merges.

mod division;
mod mend;
mod skeleton;

pub(crate) use division::{Division, Region};
pub(crate) use mend::mend;
pub(crate) use skeleton::Skeleton;
