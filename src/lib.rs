//! A travelling salesman solver that says what is proved about its tour, and an enumerator of
//! p-tours.
//!
//! ```
//! # use std::time::Duration;
//! let network = tsp3opt::Network::from_xy(&[[0., 0.], [4., 3.], [4., 0.], [0., 3.]])?;
//! let solution = tsp3opt::solve_within(&network, Duration::from_secs(1))?;
//! println!("{:?} has length {}", solution.order(), solution.length);
//! # assert_eq!((solution.order(), solution.length.as_f64()), (vec![0, 2, 1, 3], 14.0));
//! # Ok::<(), tsp3opt::SolveError>(())
//! ```
//!
//! [`Network::from_rows`] takes a matrix instead, and [`Network::from_fn`] a size and a distance
//! function. [`Options`] has all the settings, and files are read like this:
//!
//! ```
//! use tsp3opt::input::{ReadOptions, Records};
//! use tsp3opt::Options;
//!
//! let table = "name,x,y\nMill,0,0\nInn,4,3\nFarm,4,0\nPond,0,3\nGate,2,0\n";
//! let instance = Records::new(table.as_bytes(), "stops", &ReadOptions::default()).single()?;
//! let network = &instance.network;
//!
//! let solution = Options::default().solve(network)?;
//! assert_eq!(solution.length.as_f64(), 14.0);
//! assert!(solution.optimal);
//!
//! let names = network.labels().expect("the table has names");
//! let round: Vec<&str> = solution.tour.iter().map(|node| &*names[node.index()]).collect();
//! assert_eq!(round, ["Mill", "Pond", "Inn", "Farm", "Gate"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | module | what it is for |
//! |---|---|
//! | [`input`] | reading networks and tours |
//! | [`output`] | writing tours and pictures |
//! | [`message`] | warnings as values: a kind, a place, and the option that settles each |
//! | [`network`] | points or a matrix, with a route's ends and fixed links; random networks |
//! | [`tour`] | a visiting order that is known to be valid |
//! | [`solve`] | finding a short tour, by the default engine or the thesis's methods |
//! | [`proof`] | testing a given tour for p-optimality, and bounding the optimum |
//! | [`verify`] | checking a certificate of optimality |
//! | [`combinatorics`] | exact counts of p-tours and p-tests |
//! | [`ptest`] | listing, classifying and drawing p-tests and p-tours |
//! | [`experiment`] | the thesis's computational studies |
//!
//! The library prints nothing, and writes its log through the `log` crate. A long computation
//! reports its progress to an [`Observer`], which may also cancel it. A run that no clock ends
//! gives the same answer on any number of threads.
//!
//! "The thesis" is G. R. Thompson, *Analysis of a Combinatorial Approach to the Travelling
//! Salesman Problem*, PhD thesis, University of Adelaide, 1968. Section, equation and table numbers
//! are its own.

#![warn(missing_docs)]

mod bound;
pub mod combinatorics;
pub mod experiment;
pub mod formats;
#[cfg(any(feature = "cli", feature = "python"))]
#[doc(hidden)]
pub mod front;
pub mod input;
mod lp;
pub mod message;
pub mod network;
pub mod output;
pub mod proof;
pub mod ptest;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "router")]
pub mod router;
mod search;
mod seed;
pub mod solve;
pub mod tour;
mod union_find;
pub mod verify;
mod watch;
mod work;

pub use network::Network;
pub use solve::{Options, Solution, SolveError, solve_within};
pub use watch::{Observer, Progress};
