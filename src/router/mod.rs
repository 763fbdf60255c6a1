//! A client of the Open Source Routing Machine (OSRM): the table between stops, and the streets of
//! a route. It needs the feature `router`, and asks no server but the one that it is given.
//!
//! ```no_run
//! use tsp3opt::router::Router;
//!
//! let router = Router::new("http://localhost:5000")?;
//! let stops = [[15.6040, 48.4114], [15.6097, 48.4114], [15.6384, 48.4044]];
//! let table = router.table(&stops, &())?;
//! let network = tsp3opt::Network::from_matrix(stops.len(), table.durations)?;
//! let solution = tsp3opt::Options::default().solve(&network)?;
//!
//! let path: Vec<_> = solution.order().into_iter().map(|stop| stops[stop]).collect();
//! let legs = router.route(&path, &())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod client;
mod connection;
mod error;
mod position;
mod queue;
mod route;
mod secrets;
mod table;

pub use client::Router;
pub use error::{AddressError, Fault, RouterError};
pub use position::Position;
pub use route::Leg;
pub use table::Table;
