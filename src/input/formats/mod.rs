//! The syntax of each format. Delimited text needs none beyond [`super::cells`].

pub mod json;
pub mod line_sets;
pub mod npy;
pub mod tsplib;
#[cfg(feature = "python")]
pub mod values;
pub mod waypoints;
pub mod workbook;
