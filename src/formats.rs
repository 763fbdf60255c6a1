//! The items of [`input`](crate::input) and [`output`](crate::output), under the paths that
//! releases 0.1 and 0.2 gave them.

pub use crate::input::{
    DecimalMark, Direction, Format, Instance, ReadError, ReadErrorKind, ReadOptions, Record,
    Records, RouterTable, read_tour, read_walk,
};
pub use crate::message::printable;
pub use crate::output::{
    MAX_XLSX_ROWS, write_csv, write_geojson, write_gpx, write_svg, write_tsplib, write_tsplib_tour,
    write_tsplib_walk, write_tsv, write_xlsx,
};
