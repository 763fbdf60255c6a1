//! The thesis's searches, the stopping rule, and the `solve` and `rule` commands.

mod batch;
mod brute;
mod command;
mod constraints;
mod guarantees;
mod halting;
mod help;
mod networks;
mod rule;
mod run;
mod sampling;
mod tsplib;
