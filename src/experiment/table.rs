//! An experiment's results as rows of figures.

use serde::ser::{Serialize, Serializer};

use super::Estimate;

/// One entry of a table.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Figure {
    /// Nothing to show, as where the thesis has no figure.
    Absent,
    /// A name or a remark.
    Text(String),
    /// An exact number.
    Count(u64),
    /// A share, from 0 to 1.
    Share(Estimate),
    /// A measured number.
    Number(Estimate),
    /// A time in seconds, which differs from run to run.
    Seconds(Estimate),
    /// A ratio of two times.
    Speed(Estimate),
}

impl From<Option<u64>> for Figure {
    fn from(count: Option<u64>) -> Self {
        count.map_or(Figure::Absent, Figure::Count)
    }
}

/// A row of a table: each column's name, and the figure under it. It serialises as a map.
#[derive(Clone, Debug, PartialEq)]
pub struct Row(pub(super) Vec<(&'static str, Figure)>);

impl Row {
    /// The columns in order. Every row of an experiment has the same ones.
    pub fn columns(&self) -> &[(&'static str, Figure)] {
        &self.0
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, figure)| (name, figure)))
    }
}
