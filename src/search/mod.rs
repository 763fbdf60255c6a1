//! The ways to shorten a tour.
//!
//! | room | what it holds |
//! |---|---|
//! | [`thesis`] | the 3-opt and accelerated algorithms of chapter 3 |
//! | [`exchange`] | the complete search for an exchange of up to p links |
//! | [`candidates`] | the candidate graph, on which all of the following work |
//! | [`construction`] | first tours: greedy matching, and a patched assignment |
//! | [`lin_kernighan`] | chains of 3-opt moves, and double-bridge kicks |
//! | [`eax`] | the edge assembly crossover |
//! | [`regions`] | small problems cut out of a large tour |

mod active_queue;
pub(crate) mod candidates;
pub(crate) mod construction;
pub(crate) mod eax;
pub(crate) mod exchange;
pub(crate) mod lin_kernighan;
pub(crate) mod regions;
mod subtour_merge;
pub(crate) mod thesis;
