//! A JSON list of rows, records or names, read straight into cells.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::keyed::{self, Keyed};
use super::records::{Records, push_value};
use super::tree::{Tree, Value, plain_key};
use crate::input::cells::headings::Role;
use crate::input::cells::{Header, Row, Sheet, Table};
use crate::input::error::{self, ReadError};
use crate::input::options::DecimalMark;
use crate::input::text::{is_missing_link, number, trim};

pub struct List {
    sheet: Sheet,
    /// The keys of the items that are objects.
    pub records: Records,
    /// The items that are strings or numbers; of links keyed by their nodes, those nodes.
    pub names: Vec<String>,
    pub are_links: bool,
    pub items: usize,
    rows: usize,
    objects: usize,
    /// What was wrong with an item. It matters only if the list is used.
    fault: Option<ReadError>,
}

impl Default for List {
    fn default() -> Self {
        List::of_rows(Sheet::new("point"))
    }
}

impl List {
    pub fn of_rows(sheet: Sheet) -> Self {
        let (records, names, items) = (Records::default(), Vec::new(), sheet.len());
        List {
            sheet,
            records,
            names,
            are_links: false,
            items,
            rows: items,
            objects: 0,
            fault: None,
        }
    }

    /// The list that an object keyed by names amounts to, if any.
    pub fn of_keyed(object: Value) -> Option<Self> {
        Some(match keyed::cells(object).transpose()? {
            Ok(Keyed::Rows(sheet)) => List::of_rows(sheet),
            Ok(Keyed::Links(sheet, names)) => {
                List { names, are_links: true, ..List::of_rows(sheet) }
            }
            Ok(Keyed::Records(sheet, records)) => {
                List { records, rows: 0, objects: sheet.len(), ..List::of_rows(sheet) }
            }
            Err(fault) => List { fault: Some(fault), ..List::default() },
        })
    }

    pub fn is_names(&self) -> bool {
        self.items > 0 && self.names.len() == self.items && !self.are_links
    }

    /// Whether its items are single values.
    pub fn is_flat(&self) -> bool {
        self.items > 0 && self.rows + self.objects == 0
    }

    pub fn is_rows(&self) -> bool {
        self.rows == self.items && !self.are_links && self.sheet.header.is_none()
    }

    /// The rows, if they hold numbers alone.
    pub fn numbers(&self) -> Option<&Sheet> {
        (self.is_rows() && self.fault.is_none() && !self.sheet.has_words()).then_some(&self.sheet)
    }

    pub fn is_square(&self) -> bool {
        self.numbers().is_some_and(|sheet| {
            sheet.len() > 1 && sheet.slices().all(|row| row.len() == sheet.len())
        })
    }

    /// The keys of its records, or the headings of its columns.
    pub fn headings(&self) -> Vec<String> {
        self.sheet.header.clone().unwrap_or_else(|| self.records.header(true)).names
    }

    /// `in_degrees` is whether GeoJSON's positions are.
    pub fn into_sheet(mut self, in_degrees: bool) -> error::Result<Sheet> {
        if let Some(fault) = self.fault {
            return Err(fault);
        }
        if self.rows != self.items && self.objects != self.items {
            return Err(ReadError::malformed(
                "the items must be all lists of numbers, or all objects",
            ));
        }
        if self.objects > 0 {
            (self.sheet.header, self.sheet.noun) = (Some(self.records.header(in_degrees)), "item");
        }
        Ok(self.sheet)
    }

    pub fn into_table(self, in_degrees: bool) -> error::Result<Table> {
        self.into_sheet(in_degrees).map(Table::Stored)
    }

    /// Whether it is rows of numbers, perhaps with names.
    pub fn has_rows_of_values(&self) -> bool {
        self.is_rows() && self.sheet.len() > 1 && self.sheet.count_numbers() >= self.sheet.len()
    }

    /// Whether its last row begins with two names, as a link does.
    pub fn has_two_names(&self) -> bool {
        self.sheet
            .slices()
            .last()
            .is_some_and(|row| matches!(row, [from, to, _] if from.is_nan() && to.is_nan()))
    }

    /// The largest absolute value among its finite numbers.
    pub fn largest(&self) -> f64 {
        let size = |cell: &f64| if cell.is_finite() { cell.abs() } else { 0.0 };
        self.sheet
            .slices()
            .flatten()
            .map(size)
            .fold(0.0, |most, size| if size > most { size } else { most })
    }

    /// Whether one of its first words passes a test.
    pub fn has_word(&self, test: impl Fn(&str) -> bool) -> bool {
        self.sheet.words().take(64).any(test)
    }

    /// The cells under the heading that best fits a role, if none of them is empty.
    pub fn column(&self, role: Role) -> Option<Vec<String>> {
        let (column, mut row) = (*role.ranked(&self.headings()).first()?, Row::default());
        let cell = |index| {
            self.sheet.read_row(index, true, &mut row);
            Some(row.cell(column).to_owned()).filter(|cell| !cell.is_empty())
        };
        (0..self.sheet.len()).map(cell).collect()
    }

    pub fn name_columns(&mut self, header: Header) {
        self.sheet.header = Some(header);
    }
}

impl<'de> DeserializeSeed<'de> for List {
    type Value = Option<List>;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_any(self)
    }
}

/// Methods of a visitor that give one result for values of several kinds.
macro_rules! visit {
    ($($method:ident($kind:ty)),*; |$visitor:pat_param, $value:pat_param| $result:expr) => {$(
        #[inline]
        fn $method<E>(self, $value: $kind) -> Result<Self::Value, E> {
            let $visitor = self;
            Ok($result)
        }
    )*};
}

/// Anything but a list or a keyed object, such as a count under the key "nodes", gives `None`.
impl<'de> Visitor<'de> for List {
    type Value = Option<List>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of points or of rows")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut tree = Tree::default();
        while items.next_element_seed(Item(&mut self, &mut tree))?.is_some() {
            self.items += 1;
        }
        Ok(Some(self))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        let mut tree = Tree::default();
        let object = tree.read(entries)?;
        // A router's flat tables are no rows. They are found once the whole value is read.
        Ok(List::of_keyed(object)
            .filter(|_| object.field("numorigins").is_none() && !has_only_tables(object)))
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    visit!(visit_u64(u64), visit_i64(i64), visit_f64(f64), visit_bool(bool), visit_str(&str); |_, _| None);
}

/// Whether an object's keys name times and distances, and so no nodes.
fn has_only_tables(object: Value) -> bool {
    let names = ["traveltimes", "durations", "times", "distances", "errorcodes"];
    object.parts().all(|member| names.contains(&&*plain_key(member.key())))
}

struct Item<'a, 'de>(&'a mut List, &'a mut Tree<'de>);

impl<'de> DeserializeSeed<'de> for Item<'_, 'de> {
    type Value = ();

    // Inlined, the loop over a row's cells is compiled with serde_json's, and saves a call a cell.
    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Item<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "item {} to be a list of numbers or an object", self.0.items + 1)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<(), A::Error> {
        let Item(list, tree) = self;
        while cells.next_element_seed(Cell(&mut list.sheet, tree))?.is_some() {}
        list.rows += 1;
        if let Err(fault) = list.sheet.end_row(list.items + 1) {
            (list.sheet, list.fault) = (Sheet::new("point"), Some(fault));
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<(), A::Error> {
        let (list, object) = (self.0, self.1.read(entries)?);
        list.objects += 1;
        if list.fault.is_none() {
            list.fault = list.records.add(object, None, list.items + 1, &mut list.sheet).err();
        }
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    visit!(visit_bool(bool); |_, _| ());
    visit!(visit_u64(u64), visit_i64(i64), visit_f64(f64), visit_str(&str); |Item(list, _), name| list.names.push(name.to_string()));
}

/// Adds one cell of a row to a sheet.
struct Cell<'a, 'de>(&'a mut Sheet, &'a mut Tree<'de>);

impl<'de> DeserializeSeed<'de> for Cell<'_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Cell<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a number")
    }

    visit!(visit_u64(u64), visit_i64(i64); |Cell(sheet, _), value| sheet.push_number(value as f64));
    visit!(visit_f64(f64); |Cell(sheet, _), value| sheet.push_number(value));
    visit!(visit_bool(bool); |Cell(sheet, _), truth| sheet.push_word(&truth.to_string()));

    fn visit_unit<E>(self) -> Result<(), E> {
        self.0.push_number(f64::INFINITY);
        Ok(())
    }

    #[inline(never)]
    fn visit_str<E>(self, word: &str) -> Result<(), E> {
        let (sheet, word) = (self.0, trim(word));
        let is_missing = sheet.open_width() > 1 && is_missing_link(word) && word.len() > 1;
        match number(word, DecimalMark::Point).filter(|_| !word.contains(',')) {
            Some(value) => sheet.push_number(value),
            None if is_missing => sheet.push_number(f64::INFINITY),
            None => sheet.push_word(word),
        }
        Ok(())
    }

    #[inline(never)]
    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        push_value(self.1.read_any(serde::de::value::SeqAccessDeserializer::new(items))?, self.0);
        Ok(())
    }

    #[inline(never)]
    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<(), A::Error> {
        push_value(self.1.read(entries)?, self.0);
        Ok(())
    }
}
