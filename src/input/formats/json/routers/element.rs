//! One pair of a router's reply, and the tables that the pairs make.

use super::super::list::List;
use super::super::tree::Value;
use crate::input::cells::Sheet;
use crate::input::error::{ReadError, Result};
use crate::message::{Place, Warning, WarningKind};
use crate::network::{MAX_MATRIX_NODES, Node};

/// The time and the distance from one place to another; infinite if there is no route.
#[derive(Clone, Copy)]
pub struct Element {
    pub ends: [usize; 2],
    pub lengths: [Option<f64>; 2],
}

pub const NO_ROUTE: [Option<f64>; 2] = [Some(f64::INFINITY); 2];

pub fn pair([from, to]: [usize; 2]) -> String {
    format!("from origin {} to destination {}", from + 1, to + 1)
}

/// The warning's place is the first such pair.
pub fn missing_routes(message: String, ends: [usize; 2]) -> Warning {
    Warning::new(WarningKind::MissingRoutes, message).at(Place::link(ends.map(Node::new)))
}

pub fn index(value: Option<Value>) -> Option<usize> {
    value?.number().map(|number| (number as usize).min(MAX_MATRIX_NODES))
}

/// The times or the distances as rows, if the reply has any.
pub fn table(elements: &[Element], which: usize) -> Result<Option<List>> {
    if !elements.iter().any(|element| element.lengths[which].is_some_and(f64::is_finite)) {
        return Ok(None);
    }
    let [size, columns] =
        [0, 1].map(|end| elements.iter().map(|element| element.ends[end] + 1).max().unwrap_or(0));
    if size != columns || size * size > elements.len() + size {
        return Err(ReadError::malformed(format!(
            "the reply has {} pairs of {size} origins and {columns} destinations; \
             a tour needs every pair of the same places",
            elements.len()
        )));
    }
    let mut cells = vec![None; size * size];
    for element in elements {
        let cell = &mut cells[element.ends[0] * size + element.ends[1]];
        if cell.is_some_and(|earlier| Some(earlier) != element.lengths[which]) {
            let cause =
                format!("the reply has several lengths {}; ask for one", pair(element.ends));
            return Err(ReadError::ambiguous(cause));
        }
        *cell = element.lengths[which];
    }
    let mut sheet = Sheet::new("row");
    for (from, row) in cells.chunks(size).enumerate() {
        for (to, cell) in row.iter().enumerate() {
            let lack =
                || ReadError::malformed(format!("the reply has no length {}", pair([from, to])));
            sheet.push_number(cell.or((from == to).then_some(0.0)).ok_or_else(lack)?);
        }
        sheet.end_row(from + 1)?;
    }
    Ok(Some(List::of_rows(sheet)))
}
