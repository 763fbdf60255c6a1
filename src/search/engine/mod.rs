//! The searches behind the default method: construction, Lin-Kernighan, kicks and crossover.

mod arena;
mod assignment;
mod candidates;
mod crossover;
mod greedy;
mod kick;
mod lin_kernighan;
mod mend;
mod merge;
mod part;
mod region;
mod skeleton;
mod splice;

pub(crate) use arena::Arena;
pub(crate) use assignment::patched_assignment;
pub(crate) use crossover::{Breeder, Census, Mating, Member, Strategy};
pub(crate) use greedy::{greedy_tour, random_greedy_tour};
pub(crate) use lin_kernighan::LinKernighan;
pub(crate) use mend::mend;
pub(crate) use region::{Division, Region};
pub(crate) use skeleton::Skeleton;
