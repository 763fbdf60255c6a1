//! Finding a short tour, and proving what can be proved about it.
//!
//! ```
//! use tsp3opt::network::{Metric, Network};
//! use tsp3opt::solve::{Method, Options, Search, Stop, solve};
//!
//! let corners = [[0., 0., 0.], [4., 3., 0.], [4., 0., 0.], [0., 3., 0.], [2., 0., 0.]];
//! let network = Network::from_points(Metric::Euclidean, corners.to_vec())?;
//!
//! let solution = solve(&network, &Options::default(), &())?;
//! assert_eq!(solution.length.as_f64(), 14.0);
//! assert!(solution.optimal);
//!
//! let three_opt = Options::new(Method::Thesis(Search::ThreeOpt { literal: false }));
//! let solution = solve(&network, &three_opt, &())?;
//! assert_eq!((solution.stop, solution.trials, solution.distinct), (Stop::Rule, 10, 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Begin at `run`, which calls `prepare`, `search`, `prove` and `report` in that order.
mod engine;
mod error;
mod incumbent;
mod options;
mod prepare;
mod prove;
mod report;
mod run;
mod schedule;
mod search;
mod solution;
mod tally;
mod thesis;
mod top;
mod tuning;

pub use crate::search::thesis::{Enumerate, Search, Skip};
pub use engine::Effort;
pub use error::SolveError;
pub use options::{Limit, Method, Options};
pub use run::{solve, solve_within};
pub use solution::{Listed, Solution, Stop};
pub use thesis::{Goal, Rule};

pub(crate) use tally::Tally;
pub(crate) use thesis::{Trial, Trials};

#[cfg(test)]
mod tests;
