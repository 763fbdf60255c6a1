//! Exact counts of p-tours and p-tests.
//!
//! A *p-tour* differs from a given tour in exactly p links. A *p-test* cuts a tour into p segments
//! and rejoins them. Letters and equation numbers are those of G. R. Thompson, *Analysis of a
//! Combinatorial Approach to the Travelling Salesman Problem*, PhD thesis, University of Adelaide,
//! 1968, chapter 2.
//!
//! ```
//! use tsp3opt::combinatorics::{Counts, Direction};
//!
//! let counts = Counts::new(10, 6, Direction::Undirected)?;
//! assert_eq!(counts.tours.distinct, 20810u32.into());
//! assert_eq!(counts.classes, 373u32.into());
//! # Ok::<(), tsp3opt::combinatorics::CountError>(())
//! ```

mod arithmetic;
mod counts;
mod p_tests;
mod p_tours;
mod selections;
mod size;

pub use num_bigint::BigUint;

pub use counts::{Counts, Direction, TourCounts};
pub use p_tests::{alternating_seatings, congruence_classes, strict_p_tests};
pub use selections::Selections;
pub use size::{CountError, MAX_N, MAX_P};

pub(crate) use arithmetic::binomial;
pub(crate) use p_tests::rotations_applied;
pub(crate) use size::check_size;
