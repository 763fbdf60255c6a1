//! The names of a matrix's rows and columns.

use std::collections::HashMap;

use super::Grid;
use crate::input::error::{ReadError, Result};
use crate::input::instance::triangle::Triangle;
use crate::input::text::canonical;
use crate::message::{Place, Warning, WarningKind, quoted};
use crate::network::Node;

impl Grid {
    /// The nodes' names. Puts the columns in the order of the rows, if their names say otherwise.
    pub(super) fn names(
        &mut self,
        size: usize,
        triangle: Option<Triangle>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<String>> {
        let (mut labels, mut headings) =
            (std::mem::take(&mut self.labels), std::mem::take(&mut self.headings));
        if headings.len() == size + 1
            && labels.first().is_some_and(|first| canonical(first) != canonical(&headings[0]))
        {
            headings.remove(0);
        }
        if labels.is_empty() {
            return match headings.len() {
                count if count == size || count == 0 => Ok(headings),
                count => Err(ReadError::malformed(format!(
                    "{count} names head a matrix of {size} nodes"
                ))),
            };
        }
        if labels.len() < size {
            // A triangle without its diagonal has no row for its first or last node.
            if triangle.is_some_and(|half| half.upper) {
                labels.push(headings.pop().unwrap_or_default());
            } else {
                let before = headings
                    .iter()
                    .take_while(|name| canonical(name) != canonical(&labels[0]))
                    .last();
                labels.insert(0, before.cloned().unwrap_or_default());
            }
            return Ok(labels);
        }
        let key = |name: &String| canonical(name).to_lowercase();
        let columns: HashMap<String, usize> = headings.iter().map(key).zip(0..).collect();
        let found: Vec<Option<usize>> =
            labels.iter().map(|name| columns.get(&key(name)).copied()).collect();
        if headings.len() > size && found.iter().any(Option::is_some) {
            return Err(ReadError::malformed(format!(
                "{} names head a matrix of {size} rows",
                headings.len()
            )));
        }
        let Some(row) = (0..size).find(|&row| columns.len() == size && found[row] != Some(row))
        else {
            return Ok(labels);
        };
        let mut order: Vec<usize> = found.iter().flatten().copied().collect();
        order.sort_unstable();
        if order.iter().copied().eq(0..size) && triangle.is_none() {
            for cells in self.cells.chunks_mut(size) {
                let ordered: Vec<f64> =
                    found.iter().flatten().map(|&column| cells[column]).collect();
                cells.copy_from_slice(&ordered);
            }
        } else if !order.is_empty() {
            let cause = format!(
                "is named {}, and its column {}",
                quoted(&labels[row]),
                quoted(&headings[row])
            );
            if found.iter().enumerate().any(|(row, column)| column.is_some_and(|at| at != row)) {
                return Err(self.fault(row, cause));
            }
            let message = format!("row {} of the matrix {cause}", row + 1);
            let place = Place::node(Node::new(row));
            warnings.push(Warning::new(WarningKind::UnmatchedNames, message).at(place));
        }
        Ok(labels)
    }
}
