//! Reading networks and tours as people save them, and writing results.

mod checks;
mod ends;
mod error;
mod export;
mod grid;
mod headings;
mod instance;
mod json;
pub mod limits;
mod options;
mod places;
mod records;
mod table;
mod text;
mod tours;
mod triangle;
mod tsplib;

pub use error::{ReadError, ReadErrorKind};
pub use export::{write_csv, write_geojson, write_svg, write_tsv};
pub use instance::Instance;
pub use options::{DecimalMark, Format, ReadOptions, RouterTable};
pub use records::{Record, Records};
pub use text::printable;
pub use tours::read_tour;
pub use tsplib::{write_tsplib, write_tsplib_tour};
