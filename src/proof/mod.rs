//! What can be proved about a tour: that it is p-optimal, how far it can be above the optimum,
//! or that it is optimal.
//!
//! ```
//! use tsp3opt::network::{Distance, Metric, Network, Node};
//! use tsp3opt::proof::{CheckOptions, Checker, Verdict};
//! use tsp3opt::tour::Tour;
//!
//! let corners = vec![[0.0, 0.0, 0.0], [4.0, 3.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0]];
//! let network = Network::from_points(Metric::RoundedEuclidean, corners)?;
//! let crossed = Tour::new(Node::all(4).collect())?;
//!
//! let check = Checker::new(CheckOptions::default()).check(&network, &crossed, &())?;
//! let Verdict::Improvable(improvement) = check.verdict else { panic!("the tour crosses itself") };
//! assert_eq!(improvement.length, Distance::Whole(14));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod affordable;
mod branch_and_cut;
mod check;
mod error;
mod exact;
mod lower_bound;
mod optimum;
mod unproved;
mod verdict;

pub use branch_and_cut::Certificate;
pub use check::{CheckMethod, CheckOptions, Checker};
pub use error::ProofError;
pub use exact::{Optimum, find_optimum};
pub use unproved::Unproved;
pub use verdict::{Check, Improvement, Verdict};

pub(crate) use affordable::{AffordableSettings, prove_affordably};
pub(crate) use branch_and_cut::{Evidence, Limits};
pub(crate) use lower_bound::{bound_below, is_bounded_by_cuts};
pub(crate) use optimum::{Proof, prove_optimum};
