//! Rows of cells, which every tabular source yields: text, workbooks, arrays, waypoints and JSON.
//!
//! Nothing here knows what the cells mean; [`super::readings`] decides that.

mod delimited;
mod dialect;
pub mod headings;
mod own;
mod printed;
mod row;
mod sheet;
mod table;

pub use delimited::Separator;
pub use own::{OwnCell, OwnRows, Spacing, Style};
pub use row::{Row, is_name, is_text, is_value};
pub use sheet::{Header, Sheet};
pub use table::{Rows, Table};
