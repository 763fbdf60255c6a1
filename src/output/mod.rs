//! Writes a route for a spreadsheet, a map, a GPS unit, another solver or the eye.
//!
//! The functions take a visiting order, and fail unless it is a tour of the network.
//!
//! ```
//! use tsp3opt::input::{ReadOptions, Records};
//! use tsp3opt::network::Node;
//!
//! let table = "name,x,y\nA,0,0\nB,3,0\nC,3,4\n";
//! let instance = Records::new(table.as_bytes(), "stops.csv", &ReadOptions::default()).single()?;
//! let mut route = Vec::new();
//! tsp3opt::output::write_csv(&mut route, &instance, &[0, 2, 1].map(Node::new))?;
//! assert!(route.ends_with(b"B,3,0,3,2,3,12\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod csv;
mod geojson;
mod gpx;
mod matrix;
mod page;
mod rows;
mod svg;
mod tsplib;
mod visits;
mod xlsx;

pub use self::csv::{write_csv, write_tsv};
pub use geojson::write_geojson;
pub use gpx::write_gpx;
pub use matrix::write_matrix;
pub use page::{MAX_PAGE_STOPS, Tiles, TilesError, write_html};
pub use svg::write_svg;
pub use tsplib::{write_tsplib, write_tsplib_tour, write_tsplib_walk};
pub use xlsx::{MAX_XLSX_ROWS, write_xlsx};
