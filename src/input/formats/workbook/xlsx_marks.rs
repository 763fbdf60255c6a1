//! What `calamine` does not tell of an xlsx sheet's cells: which rows are hidden, which cells are
//! merged, which formulas have no saved value, and which numbers lose digits.

use std::collections::HashMap;

use super::common::{Formulas, is_too_long};
use super::xml::{Item, Package, plain};
use crate::input::cells::{CellRange, Pool, Value, Worksheet, reference};
use crate::input::error::Result;

pub struct Marks<'a> {
    package: Package<'a>,
    /// The part that holds each sheet.
    paths: HashMap<String, String>,
    /// What each part has signs of. Most have none, and searching is much quicker than parsing.
    signs: HashMap<String, [bool; 3]>,
    /// Whether the book asks to be calculated when it is opened.
    is_stale: bool,
}

impl<'a> Marks<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut package = Package::open(bytes)?;
        let signs = package.search([" hidden=", "mergeCell", "f>"])?;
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
        Ok(Marks { package, paths, signs, is_stale })
    }

    pub fn add_to(&mut self, sheet: &mut Worksheet, name: &str, pool: &mut Pool) -> Result<()> {
        let Some(path) = self.paths.get(name) else { return Ok(()) };
        let Some(&[hides, merges, closes_formula]) = self.signs.get(&plain(path)) else {
            return Ok(());
        };
        if !(hides || merges || closes_formula || sheet.has_long_numbers()) {
            return Ok(());
        }
        let (mut row, mut next_row, mut column) = (0, 0, 0);
        let (mut formulas, mut long_numbers) = (Formulas::default(), Vec::new());
        let (mut kind, mut is_formula, mut is_in_value, mut value) =
            (String::new(), false, false, String::new());
        self.package.scan(path, &mut |item| {
            match item {
                Item::Open("row", tag) => {
                    row =
                        tag.count("r").and_then(|number| number.checked_sub(1)).unwrap_or(next_row);
                    (next_row, column) = (row + 1, 0);
                    sheet.hidden_rows.extend(tag.is_on("hidden").then_some(row..next_row));
                }
                Item::Open("c", tag) => {
                    kind.clear();
                    value.clear();
                    is_formula = false;
                    for (name, text) in tag.attributes() {
                        match name {
                            "r" => {
                                column = reference(&text)
                                    .and_then(|(_, column)| column)
                                    .unwrap_or(column)
                            }
                            "t" => kind.push_str(&text),
                            _ => {}
                        }
                    }
                }
                Item::Open("f", _) => is_formula = true,
                Item::Open("v" | "is", _) => is_in_value = true,
                Item::Close("v" | "is") => is_in_value = false,
                Item::Text(text) if is_in_value => value.push_str(text),
                Item::Close("c") => {
                    // An empty text is a formula's result too.
                    if is_formula && value.is_empty() && kind != "str" {
                        sheet.unsaved.push((row, column));
                    } else if is_formula {
                        formulas.add((row, column), self.is_stale && value == "0");
                    }
                    if matches!(&*kind, "" | "n") && is_too_long(&value) {
                        long_numbers.push(((row, column), pool.add_text(&value)?));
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
        sheet.empty(long_numbers.iter().map(|&(place, _)| place).collect());
        long_numbers
            .into_iter()
            .try_for_each(|(place, text)| sheet.add(place, Value::Text(text), 0, pool))
    }
}
