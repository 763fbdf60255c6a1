//! What `calamine` does not tell of an xlsx sheet's cells: which rows are hidden, which cells are
//! merged, and which formulas have no saved value.

use std::collections::HashMap;

use super::Formulas;
use super::xml::{Item, Package};
use crate::input::cells::{CellRange, Worksheet, reference};
use crate::input::error::Result;

pub struct Marks<'a> {
    package: Package<'a>,
    /// The part that holds each sheet.
    paths: HashMap<String, String>,
    /// Whether the book asks to be calculated when it is opened.
    is_stale: bool,
}

impl<'a> Marks<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut package = Package::open(bytes)?;
        let book = package
            .names
            .iter()
            .filter(|name| name.ends_with("workbook.xml"))
            .min_by_key(|name| name.len());
        let book = book.cloned().unwrap_or_default();
        let (folder, name) = book.split_at(book.rfind('/').map_or(0, |slash| slash + 1));
        let (mut targets, mut paths, mut is_stale) = (HashMap::new(), HashMap::new(), false);
        for part in [&format!("{folder}_rels/{name}.rels"), &book] {
            package.scan(part, &mut |item| {
                match item {
                    Item::Open("Relationship", tag) => {
                        _ = targets.insert(tag.text("Id"), tag.text("Target"))
                    }
                    Item::Open("sheet", tag)
                        if let Some(target) = targets.remove(&tag.text("id")) =>
                    {
                        let is_whole = target.starts_with('/') || target.starts_with(folder);
                        paths.insert(
                            tag.text("name"),
                            if is_whole { target } else { format!("{folder}{target}") },
                        );
                    }
                    Item::Open("calcPr", tag) => is_stale = tag.is_on("fullCalcOnLoad"),
                    _ => {}
                }
                Ok(())
            })?;
        }
        Ok(Marks { package, paths, is_stale })
    }

    pub fn add_to(
        &mut self,
        sheet: &mut Worksheet,
        name: &str,
        has_empty_cells: bool,
    ) -> Result<()> {
        const SIGNS: [&str; 8] =
            ["hidden=\"1", "hidden=\"t", "hidden='", "mergeCell", "<f>", "<f ", ":f>", ":f "];
        // Most sheets have none of this, and searching is much quicker than parsing.
        let signs = if has_empty_cells || self.is_stale { &SIGNS } else { &SIGNS[..4] };
        let Some(path) = self.paths.get(name).filter(|path| self.package.has(path)) else {
            return Ok(());
        };
        if !self.package.mentions(path, signs)? {
            return Ok(());
        }
        let (mut row, mut next_row, mut column, mut formulas) = (0, 0, 0, Formulas::default());
        let (mut is_text, mut is_formula, mut is_in_value, mut value) =
            (false, false, false, String::new());
        self.package.scan(path, &mut |item| {
            match item {
                Item::Open("row", tag) => {
                    row =
                        tag.count("r").and_then(|number| number.checked_sub(1)).unwrap_or(next_row);
                    (next_row, column) = (row + 1, 0);
                    sheet.hidden_rows.extend(tag.is_on("hidden").then_some(row..next_row));
                }
                Item::Open("c", tag) if signs.len() == SIGNS.len() => {
                    column = tag.get("r").and_then(|name| reference(&name)?.1).unwrap_or(column);
                    (is_text, is_formula) = (tag.get("t").is_some_and(|kind| kind == "str"), false);
                    value.clear();
                }
                Item::Open("f", _) => is_formula = signs.len() == SIGNS.len(),
                Item::Open("v" | "is", _) => is_in_value = is_formula,
                Item::Close("v" | "is") => is_in_value = false,
                Item::Text(text) if is_in_value => value.push_str(text),
                Item::Close("c") => {
                    // An empty text is a formula's result too.
                    if is_formula && value.is_empty() && !is_text {
                        sheet.unsaved.push((row, column));
                    } else if is_formula {
                        formulas.add((row, column), self.is_stale && value == "0");
                    }
                    column += 1;
                }
                Item::Open("mergeCell", tag) => {
                    sheet.merged.extend(CellRange::parse(&tag.text("ref")))
                }
                _ => {}
            }
            Ok(())
        })?;
        formulas.mark_in(sheet);
        Ok(())
    }
}
