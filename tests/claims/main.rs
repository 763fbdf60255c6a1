//! Every claim of the public API, held against exact arithmetic on the input's own numbers.

mod branching;
mod cases;
mod check;
mod digits;
mod exact;
mod files;
mod solve;
mod sparse;
mod withheld;
