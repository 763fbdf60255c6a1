//! Reading networks and tours as people save them.
//!
//! [`Records`] recognises TSPLIB, tables, workbooks, JSON, waypoints and arrays by their content, and
//! yields each network as an [`Instance`]. [`read_tour`] reads another solver's tour.
//!
//! ```
//! use tsp3opt::input::{ReadOptions, Records, read_tour};
//!
//! let table = "name,x,y\nA,0,0\nB,3,0\nC,3,4\n";
//! let instance = Records::new(table.as_bytes(), "stops.csv", &ReadOptions::default()).single()?;
//! assert_eq!(instance.description, "3 nodes, x/y, Euclidean");
//!
//! let tour = read_tour("A\nC\nB\n".as_bytes(), "round.txt", &instance.network)?;
//! assert_eq!(instance.network.length_of(tour.nodes())?.as_f64(), 12.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The pipeline, in the order in which an input passes through it.

// 1. Unpacks and decodes the input.
mod bytes;

// 2. Finds lines, words and numbers.
pub(crate) mod text;

// 3. Knows each format's syntax. Most fill cells; TSPLIB goes straight to an instance.
pub(crate) mod formats;

// 4. Holds rows of cells, whatever they came from.
pub(crate) mod cells;

// 5. Decides whether the cells are points, a matrix or links.
mod readings;

// 6. Builds the network and checks it.
pub(crate) mod instance;

// 7. May give its stops other lengths: a router's, or those of a second file.
pub(crate) mod roads;

// What drives the pipeline, for networks and for tours.
mod records;
mod tours;

// What every stage uses.
mod error;
mod limits;
mod options;

pub use error::{ReadError, ReadErrorKind};
#[cfg(feature = "python")]
pub(crate) use formats::values::{Value, Values};
pub use instance::Instance;
pub use options::{DecimalMark, Direction, Format, ReadOptions, RouterTable};
pub use records::{Record, Records};
pub use roads::{Matrix, Travel, Unit};
pub use tours::{read_tour, read_walk};
