//! Reading networks and tours as people save them, and writing results.
//!
//! [`Records`] recognises TSPLIB, tables, workbooks, JSON, waypoints and arrays by their content, and
//! yields each network as an [`Instance`]. [`read_tour`] reads another solver's tour. The `write_`
//! functions take a visiting order, and fail unless it is a tour of the network.
//!
//! ```
//! use tsp3opt::formats::{ReadOptions, Records, read_tour, write_csv};
//!
//! let table = "name,x,y\nA,0,0\nB,3,0\nC,3,4\n";
//! let instance = Records::new(table.as_bytes(), "stops.csv", &ReadOptions::default()).single()?;
//! assert_eq!(instance.description, "3 nodes, x/y, Euclidean");
//!
//! let tour = read_tour("A\nC\nB\n".as_bytes(), "round.txt", &instance.network)?;
//! let mut route = Vec::new();
//! write_csv(&mut route, &instance, tour.nodes())?;
//! assert!(route.ends_with(b"B,3,0,3,2,3,12\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod archive;
mod cells;
mod checks;
mod ends;
mod error;
mod export;
mod grid;
mod headings;
mod instance;
mod json;
mod limits;
mod line_sets;
mod links;
mod npy;
mod options;
mod places;
mod printable;
mod reading;
mod records;
mod text;
mod tours;
mod triangle;
mod tsplib;
#[cfg(feature = "python")]
mod values;
mod warnings;
mod waypoints;
mod weight_types;
mod workbook;

pub use error::{ReadError, ReadErrorKind};
pub use export::{
    MAX_XLSX_ROWS, write_csv, write_geojson, write_gpx, write_svg, write_tsv, write_xlsx,
};
pub use instance::Instance;
pub use options::{DecimalMark, Direction, Format, ReadOptions, RouterTable};
pub use printable::printable;
pub use records::{Record, Records};
pub use tours::{read_tour, read_walk};
pub use tsplib::{write_tsplib, write_tsplib_tour, write_tsplib_walk};
#[cfg(feature = "python")]
pub(crate) use values::{Value, Values};
