//! The columns that hold the coordinates, and how sure that is.

use crate::input::instance::places::Meaning;
use crate::input::readings::support::{self, Support};
use crate::message::Warning;

#[derive(Clone, Debug, Default)]
pub struct Axes {
    /// One column alone holds both coordinates.
    pub columns: Vec<usize>,
    pub meaning: Meaning,
    /// Whether that one column has the longitude first, though it is not well-known text.
    pub is_reversed: bool,
    /// The column that was passed over because it numbers the rows.
    pub counter: Option<usize>,
    pub support: Support,
    /// Whether the description should say which columns these are.
    pub is_remarkable: bool,
    pub warning: Option<Warning>,
}

impl Axes {
    pub fn new(columns: Vec<usize>, meaning: Meaning, support: Support) -> Self {
        Axes { columns, meaning, support, ..Axes::default() }
    }

    /// What their support rests on.
    pub fn evidence(&self) -> &'static str {
        match self.support {
            support::HEADINGS.. => "headings, compass letters or the options name the coordinates",
            support::SHAPE.. => "a column holds whole positions",
            _ if self.counter.is_some() => "there are columns of numbers beside one that counts",
            _ => "there are columns of numbers",
        }
    }
}
