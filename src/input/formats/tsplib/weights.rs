//! The nine layouts of an `EDGE_WEIGHT_SECTION`.

use super::sections::{Document, Entry, scaled, words};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::triangle::Triangle;
use crate::input::options::ReadOptions;
use crate::input::text::{Numbers, is_missing_link};
use crate::message::quoted;
use crate::network::{MAX_MATRIX_NODES, Network};

/// A triangle read by columns is the other triangle read by rows.
const LAYOUTS: [(&str, Option<Triangle>); 9] = [
    ("FULL_MATRIX", None),
    ("UPPER_ROW", Some(Triangle { upper: true, diagonal: false })),
    ("LOWER_COL", Some(Triangle { upper: true, diagonal: false })),
    ("LOWER_ROW", Some(Triangle { upper: false, diagonal: false })),
    ("UPPER_COL", Some(Triangle { upper: false, diagonal: false })),
    ("UPPER_DIAG_ROW", Some(Triangle { upper: true, diagonal: true })),
    ("LOWER_DIAG_COL", Some(Triangle { upper: true, diagonal: true })),
    ("LOWER_DIAG_ROW", Some(Triangle { upper: false, diagonal: true })),
    ("UPPER_DIAG_COL", Some(Triangle { upper: false, diagonal: true })),
];

pub fn read(
    document: &Document,
    section: Entry,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<Instance> {
    let size = document.dimension()?.ok_or_else(|| section.fault("DIMENSION is missing"))?;
    if size > MAX_MATRIX_NODES {
        let what = format!("DIMENSION {size}");
        return Err(ReadError::past_limit(&what, MAX_MATRIX_NODES, "nodes in a matrix"));
    }
    let (layout, triangle) = match document.get("EDGE_WEIGHT_FORMAT") {
        None => LAYOUTS[0],
        Some(entry) => *LAYOUTS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(entry.word()))
            .ok_or_else(|| entry.fault(format!("{} is no matrix format", quoted(entry.value))))?,
    };
    let expected = triangle.map_or(size * size, |triangle| triangle.cells(size));
    // Each number takes two bytes at least, so this is no more than the file backs up.
    let mut cells = Vec::new();
    cells.try_reserve_exact(expected.min(section.value.len() / 2 + 1))?;
    for (line, content) in section.lines() {
        for word in words(content) {
            cells.push(match numbers.read(word, line) {
                Some(length) => length,
                None if is_missing_link(word) || options.is_missing_word(word) => f64::INFINITY,
                None => {
                    return Err(
                        ReadError::malformed(format!("{} is not a number", quoted(word))).at(line)
                    );
                }
            });
        }
    }
    if cells.len() != expected {
        return Err(section.fault(format!(
            "DIMENSION is {size}, so {layout} needs {expected} numbers, and {} were found",
            cells.len()
        )));
    }
    if let Some(triangle) = triangle {
        triangle.unfold(size, &mut cells)?;
    }
    let is_shown = size > 1 && cells.iter().step_by(size + 1).all(|&cell| cell == -1.0);
    for missing in options.missing_number().into_iter().chain(is_shown.then_some(-1.0)) {
        cells.iter_mut().filter(|cell| **cell == missing).for_each(|cell| *cell = f64::INFINITY);
    }
    let scale = document.scale()?;
    if let Some(factor) = scale {
        cells.iter_mut().for_each(|cell| *cell = scaled(*cell, factor));
    }
    let network = Network::from_matrix(size, cells)?;
    let mut instance = match document.has_directed_fixed_edges() {
        true => Instance::of_directed_matrix(network),
        false => Instance::from(network),
    };
    scale.into_iter().for_each(|factor| instance.note(&format!("SCALE {factor}")));
    if is_shown && !instance.network.is_complete() {
        instance.note("-1 for no link");
    }
    Ok(instance)
}
