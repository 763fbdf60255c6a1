//! Where in an input a warning or an error points.

use crate::network::Node;

/// A place in an input, as far as it is known. The default is the input as a whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The line of a text, from 1.
    pub line: Option<usize>,
    /// The row of a sheet or an array, or the item of a list, as the message numbers it.
    pub row: Option<usize>,
    /// Columns of a table, by their numbers from 1.
    pub columns: Vec<usize>,
    /// A node, or the two ends of a link.
    pub nodes: Vec<Node>,
}

impl Place {
    /// A line of a text.
    pub fn line(line: usize) -> Self {
        Place { line: Some(line), ..Place::default() }
    }

    /// A row of a sheet or an array, or an item of a list.
    pub fn row(row: usize) -> Self {
        Place { row: Some(row), ..Place::default() }
    }

    /// The columns with these indices from 0.
    pub fn columns(indices: &[usize]) -> Self {
        Place { columns: indices.iter().map(|index| index + 1).collect(), ..Place::default() }
    }

    /// A node.
    pub fn node(node: Node) -> Self {
        Place { nodes: vec![node], ..Place::default() }
    }

    /// The link from one node to another.
    pub fn link(ends: [Node; 2]) -> Self {
        Place { nodes: ends.into(), ..Place::default() }
    }

    /// Numbers its columns without the first, which the user does not count.
    #[cfg(feature = "python")]
    pub(crate) fn drop_first_column(&mut self) {
        self.columns.iter_mut().for_each(|number| *number = number.saturating_sub(1));
    }
}
