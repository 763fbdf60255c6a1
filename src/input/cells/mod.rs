//! Rows of cells, which every tabular source yields: text, workbooks, arrays, waypoints and JSON.
//!
//! Nothing here knows what the cells mean; [`super::readings`] decides that.

mod delimited;
mod dialect;
pub mod headings;
pub mod number_format;
mod own;
mod printed;
mod range;
mod row;
mod rows;
mod sheet;
mod table;
mod vocabulary;
mod window;
mod worksheet;

pub use delimited::Separator;
pub use own::{OwnCell, OwnRows, Spacing, Style};
pub use range::{CellRange, reference};
pub use row::{Row, Start, is_name, is_text, is_value, numbers_in};
pub use rows::Rows;
pub use sheet::{Header, Sheet};
pub use table::Table;
pub use window::Window;
pub use worksheet::{Original, Pool, Value, Worksheet};
