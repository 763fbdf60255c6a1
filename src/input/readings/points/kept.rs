//! The rows of a table of places, kept to be written again.

use super::columns::Columns;
use crate::input::cells::{OwnRows, Table, Window};
use crate::input::text::is_number;

/// Where each node's row is, for [`keep_rows`](crate::input::ReadOptions::keep_rows).
pub struct Kept {
    pub(super) offsets: Vec<usize>,
    pub(super) columns: Columns,
    /// The cells in the widest row, which in a workbook may pass the headings.
    pub(super) widest: usize,
}

impl Kept {
    /// Where the table had no headings, it gets some that say how it was read.
    pub fn with_table(self, table: Table, window: Window, in_degrees: bool) -> OwnRows {
        let Kept { offsets, columns, widest } = self;
        let axes = match columns.axes.columns[..] {
            [_] => ["coordinates"; 3],
            _ if in_degrees => ["lat", "lon", "height"],
            _ => ["x", "y", "z"],
        };
        let heading =
            |column: usize| match columns.axes.columns.iter().position(|&axis| axis == column) {
                _ if columns.headings.get(column).is_some_and(|name| !is_number(name)) => {
                    columns.headings[column].clone()
                }
                Some(axis) => axes[axis].into(),
                None if columns.label == Some(column) => "name".into(),
                None if columns.id == Some(column) => "id".into(),
                None => format!("column_{}", column + 1),
            };
        let is_route = columns.own_width() < columns.spacing.width;
        let width = if is_route { columns.own_width() } else { columns.own_width().max(widest) };
        let headings = (0..width).map(heading).collect();
        let Columns { axes, label, spacing, .. } = columns;
        OwnRows { table, window, offsets, spacing, headings, axes: axes.columns, label }
    }
}
