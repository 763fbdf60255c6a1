//! LibreOffice's workbooks (OASIS OpenDocument), in which one element may stand for many cells.

use std::collections::BTreeMap;
use std::ops::Range;

use super::common::{Tab, chosen, is_too_long, locked};
use super::ods_styles::Styles;
use super::xml::{Item, Package, Tag};
use crate::input::cells::number_format::{NumberFormat, Quantity, days_of_date, days_of_duration};
use crate::input::cells::{CellRange, Pool, Value, Worksheet};
use crate::input::error::{ReadError, Result};
use crate::input::limits::{MAX_REPEATED_CELLS, REPEATS_PER_CELL};

pub fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    pool: &mut Pool,
) -> Result<Vec<(String, Worksheet)>> {
    let (mut package, mut book) = (Package::open(bytes)?, Book::default());
    let manifest = "META-INF/manifest.xml";
    if package.has(manifest) {
        package.scan(manifest, &mut |item| {
            if let Item::Open("encryption-data", _) = item { Err(locked()) } else { Ok(()) }
        })?;
    }
    if package.has("styles.xml") {
        package.scan("styles.xml", &mut |item| {
            book.styles.follow(&item);
            Ok(())
        })?;
    }
    package.scan("content.xml", &mut |item| book.follow(item, pool))?;
    let sheet = |at: usize| Ok((book.tabs[at].name.clone(), book.sheets[at].spread(pool)?));
    chosen(&book.tabs, wanted)?.into_iter().map(sheet).collect()
}

/// A sheet with its repeats not yet spelled out.
#[derive(Default)]
struct Folded {
    /// The cells with their formats. A formula that has no saved value has none.
    cells: Vec<(CellRange, Option<Value>, usize)>,
    rest: Worksheet,
}

impl Folded {
    fn spread(&self, pool: &Pool) -> Result<Worksheet> {
        let area = |range: &CellRange| range.rows.len().saturating_mul(range.columns.len());
        let count = self.cells.iter().map(|(range, ..)| area(range)).fold(0, usize::saturating_add);
        let most = MAX_REPEATED_CELLS + REPEATS_PER_CELL * self.cells.len();
        if count > most {
            return Err(ReadError::past_limit("the repetition of filled cells", most, "cells"));
        }
        let mut sheet = self.rest.clone();
        for (range, value, format) in &self.cells {
            for place in
                range.rows.clone().flat_map(|row| range.columns.clone().map(move |at| (row, at)))
            {
                match value {
                    Some(value) => sheet.add(place, *value, *format, pool)?,
                    None => sheet.unsaved.push(place),
                }
            }
        }
        Ok(sheet)
    }
}

#[derive(Default)]
struct Book {
    tabs: Vec<Tab>,
    sheets: Vec<Folded>,
    styles: Styles,
    /// The pool's format for each style and type of value.
    formats: BTreeMap<(String, &'static str), usize>,
    /// The style of the columns, each with the column at which it ends.
    column_styles: Vec<(usize, String)>,
    row_style: Option<String>,
    rows: Range<usize>,
    columns: Range<usize>,
    cell: Option<Cell>,
    /// How deep the reading is within a cell's comment or drawing.
    aside: usize,
}

#[derive(Default)]
struct Cell {
    kind: &'static str,
    value: Option<String>,
    style: Option<String>,
    is_formula: bool,
    is_failure: bool,
    text: String,
    paragraphs: usize,
    is_in_paragraph: bool,
}

impl Book {
    fn follow(&mut self, item: Item, pool: &mut Pool) -> Result<()> {
        let next = |last: &Range<usize>, tag: Tag, name| {
            last.end..last.end.saturating_add(tag.count(name).unwrap_or(1))
        };
        match (item, &mut self.cell, self.sheets.last_mut()) {
            (Item::Open(..), ..) if self.aside > 0 => self.aside += 1,
            (Item::Close(_), ..) if self.aside > 0 => self.aside -= 1,
            _ if self.aside > 0 => {}
            (Item::Close("table-cell" | "covered-table-cell"), Some(_), _) => {
                self.close_cell(pool)?
            }
            (Item::Open("p" | "h", _), Some(cell), _) => {
                cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                (cell.paragraphs, cell.is_in_paragraph) = (cell.paragraphs + 1, true);
            }
            (Item::Close("p" | "h"), Some(cell), _) => cell.is_in_paragraph = false,
            (Item::Text(piece), Some(cell), _)
                if cell.is_in_paragraph && (cell.value.is_none() || cell.is_failure) =>
            {
                cell.text.push_str(piece)
            }
            (Item::Open(name, tag), Some(cell), _) => match name {
                "s" => {
                    cell.text.push_str(&" ".repeat(tag.count("c").unwrap_or(1).min(MOST_SPACES)))
                }
                "tab" => cell.text.push('\t'),
                "line-break" => cell.text.push('\n'),
                _ => self.aside = usize::from(!cell.is_in_paragraph || name == "annotation"),
            },
            (Item::Open("shapes" | "dde-links" | "tracked-changes", _), ..) => self.aside = 1,
            (Item::Open("table", tag), ..) => {
                let is_shown = !self.styles.hidden.contains(&tag.text("style-name"));
                self.tabs.push(Tab { name: tag.text("name"), is_shown });
                self.sheets.push(Folded::default());
                (self.rows, self.columns, self.column_styles) = Default::default();
            }
            (Item::Open("table-column", tag), ..) => {
                self.columns = next(&self.columns, tag, "number-columns-repeated");
                self.column_styles.push((self.columns.end, tag.text("default-cell-style-name")));
            }
            (Item::Open("table-row", tag), _, Some(sheet)) => {
                (self.rows, self.columns) = (next(&self.rows, tag, "number-rows-repeated"), 0..0);
                self.row_style = tag.get("default-cell-style-name").map(String::from);
                let is_hidden = tag.get("visibility").is_some_and(|it| it != "visible");
                sheet.rest.hidden_rows.extend(is_hidden.then(|| self.rows.clone()));
            }
            (Item::Open("table-cell" | "covered-table-cell", tag), _, Some(sheet)) => {
                let (mut cell, mut repeats) = (Cell::default(), 1);
                for (name, value) in tag.attributes() {
                    let count = || value.parse::<u32>().map_or(1, |count| count as usize);
                    match name {
                        "number-columns-repeated" => repeats = count(),
                        "number-rows-spanned" => {
                            let (top, left) = (self.rows.start, self.columns.end);
                            sheet.rest.merged.push(CellRange {
                                rows: top..top + count(),
                                columns: left..left + 1,
                            });
                        }
                        "value-type" if value == "error" => cell.is_failure = true,
                        "value-type" => {
                            cell.kind =
                                KINDS.into_iter().find(|&kind| kind == value).unwrap_or_default()
                        }
                        "value" | "date-value" | "time-value" | "boolean-value" => {
                            cell.value = Some(value.into())
                        }
                        "string-value" if !value.is_empty() => cell.value = Some(tag.text(name)),
                        "style-name" => cell.style = Some(value.into()),
                        "formula" => cell.is_formula = true,
                        _ => {}
                    }
                }
                (self.columns, self.cell) =
                    (self.columns.end..self.columns.end + repeats, Some(cell));
            }
            (item, ..) => self.styles.follow(&item),
        }
        Ok(())
    }

    fn close_cell(&mut self, pool: &mut Pool) -> Result<()> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let value = match (cell.kind, cell.value.as_deref()) {
            _ if cell.is_failure => Some(Value::Failure(pool.add_text(&cell.text)?)),
            ("float" | "percentage" | "currency", Some(value))
                if !is_too_long(value)
                    && let Ok(value) = value.trim().parse() =>
            {
                Some(Value::Number(value))
            }
            ("date", Some(value)) if let Some(days) = days_of_date(value) => {
                Some(Value::Number(days))
            }
            ("time", Some(value)) if let Some(days) = days_of_duration(value) => {
                Some(Value::Number(days))
            }
            ("boolean", Some(value)) => Some(Value::Truth(value.eq_ignore_ascii_case("true"))),
            (kind, None) if cell.is_formula && cell.paragraphs == 0 && kind != "string" => None,
            (_, value) => match value.unwrap_or(&cell.text) {
                text if text.trim().is_empty() => return Ok(()),
                text => Some(Value::Text(pool.add_text(text)?)),
            },
        };
        let column = self.column_styles.partition_point(|&(end, _)| end <= self.columns.start);
        let inherited =
            || self.row_style.clone().or_else(|| Some(self.column_styles.get(column)?.1.clone()));
        let key = (cell.style.or_else(inherited).unwrap_or_default(), cell.kind);
        let format = *self.formats.entry(key).or_insert_with_key(|(style, kind)| {
            // The type says what the value is, whatever its style.
            let (quantity, plain) = match *kind {
                "date" => (Quantity::Date, 14),
                "time" => (Quantity::Time, 46),
                "percentage" => (Quantity::Number, 10),
                _ => (Quantity::Number, 0),
            };
            let styled = self.styles.code(style).map(|code| NumberFormat::of(0, Some(code)));
            let fits = |format: &NumberFormat| {
                (format.quantity() == Quantity::Number) == (quantity == Quantity::Number)
            };
            pool.add_format(styled.filter(fits).unwrap_or(NumberFormat::BuiltIn(plain)))
        });
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.cells.try_reserve(1)?;
            sheet.cells.push((
                CellRange { rows: self.rows.clone(), columns: self.columns.clone() },
                value,
                format,
            ));
        }
        Ok(())
    }
}

const KINDS: [&str; 7] = ["float", "string", "percentage", "currency", "date", "time", "boolean"];
/// The longest run of spaces that is spelled out.
const MOST_SPACES: usize = 256;
