//! A JSON list of points or of a matrix's rows, read straight into flat storage.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::objects::Objects;
use super::tree::Tree;
use crate::formats::error::{self, ReadError};
use crate::formats::grid::Grid;
use crate::formats::places::{Meaning, Places};
use crate::formats::text::{is_missing_link, number, quoted, trim};
use crate::formats::{DecimalMark, Instance};
use crate::network::Metric;

#[derive(Default)]
pub struct List {
    /// The items that are lists.
    pub grid: Grid,
    /// The items that are objects.
    pub places: Places,
    /// The items that are strings.
    pub names: Vec<String>,
    objects: Objects,
    items: usize,
}

impl List {
    pub fn is_names(&self) -> bool {
        self.items > 0 && self.names.len() == self.items
    }

    pub fn into_matrix(mut self) -> error::Result<Instance> {
        if self.grid.rows.len() != self.items {
            return Err(ReadError::malformed(
                "a matrix must be a list of rows, each a list of numbers",
            ));
        }
        if !self.grid.labels.is_empty() {
            self.grid.labels.resize(self.items, String::new());
        }
        self.grid.into_instance()
    }

    /// `columns` picks the coordinates of bare lists by number, from 1.
    pub fn into_points(
        mut self,
        metric: Option<Metric>,
        longitude_first: bool,
        columns: &[String],
    ) -> error::Result<Instance> {
        let locate = |error: ReadError, index: usize| error.within(&format!("point {}", index + 1));
        if !self.names.is_empty() || (1..self.items).contains(&self.grid.rows.len()) {
            return Err(ReadError::malformed(
                "the points must be all lists of numbers, or all objects",
            ));
        }
        let width = self.grid.rows.first().map_or(2, |row| row.length as usize);
        let picked: Option<Vec<usize>> = columns
            .iter()
            .map(|column| column.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < width))
            .collect();
        let axes = match picked {
            Some(_) if columns.is_empty() && longitude_first => vec![1, 0],
            Some(_) if columns.is_empty() => (0..width).collect(),
            Some(axes) if !self.grid.rows.is_empty() => axes,
            _ => {
                return Err(ReadError::unsupported(
                    "in JSON, --columns takes positions in lists of numbers",
                ));
            }
        };
        if longitude_first && !self.grid.rows.is_empty() {
            self.places.meaning = Meaning::LatitudeLongitude;
        }
        self.places.points.reserve_exact(self.grid.rows.len());
        for (index, row) in self.grid.slices().enumerate() {
            let count = row.len();
            let fault = if count < 2 || axes.len() > 3 {
                format!("it has {count} coordinates, not two or three")
            } else if count != width && !(longitude_first && columns.is_empty()) {
                format!("it has {count} coordinates, and the first has {width}")
            } else if axes.iter().any(|&at| row[at].is_infinite()) {
                "a coordinate is missing".into()
            } else {
                let point = [0, 1, 2].map(|axis| axes.get(axis).map_or(0.0, |&at| row[at]));
                self.places.push(
                    point,
                    self.grid.labels.get(index).map_or("", String::as_str),
                    None,
                )?;
                continue;
            };
            return Err(locate(ReadError::malformed(fault), index));
        }
        drop(self.grid);
        let mut instance = self.places.into_instance(metric, locate)?;
        instance.warnings.extend(self.objects.warning());
        Ok(instance)
    }
}

impl<'de> DeserializeSeed<'de> for List {
    type Value = Option<List>;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_any(self)
    }
}

/// Anything but a list, such as a count under the key "nodes", gives `None`.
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
        IgnoredAny.visit_map(entries).map(|_| None)
    }

    fn visit_u64<E>(self, _: u64) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }
}

struct Item<'a, 'de>(&'a mut List, &'a mut Tree<'de>);

impl<'de> DeserializeSeed<'de> for Item<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Item<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "item {} to be a list of numbers or an object", self.0.items + 1)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<(), A::Error> {
        let grid = &mut self.0.grid;
        let start = grid.cells.len();
        while let Some(cell) = cells.next_element()? {
            match cell {
                Cell::Number(value) => grid.cells.push(value),
                Cell::Word(name)
                    if grid.cells.len() == start && grid.labels.len() <= grid.rows.len() =>
                {
                    grid.labels.resize(grid.rows.len(), String::new());
                    grid.labels.push(name);
                }
                Cell::Word(word) => {
                    let (word, item) = (quoted(&word), self.0.items + 1);
                    return Err(de::Error::custom(format!(
                        "{word} in item {item} is not a number"
                    )));
                }
            }
        }
        grid.end_row(start, None);
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<(), A::Error> {
        let object = self.1.read(entries)?;
        let List { objects, places, items, .. } = self.0;
        objects
            .add(object, places)
            .map_err(|cause| de::Error::custom(format!("item {} {cause}", *items + 1)))
    }

    fn visit_str<E>(self, name: &str) -> Result<(), E> {
        self.0.names.push(name.into());
        Ok(())
    }
}

/// A missing link, `null`, is infinite.
enum Cell {
    Number(f64),
    Word(String),
}

impl<'de> Deserialize<'de> for Cell {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_any(CellVisitor)
    }
}

struct CellVisitor;

impl Visitor<'_> for CellVisitor {
    type Value = Cell;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a number")
    }

    fn visit_u64<E>(self, value: u64) -> Result<Cell, E> {
        Ok(Cell::Number(value as f64))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Cell, E> {
        Ok(Cell::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Cell, E> {
        Ok(Cell::Number(value))
    }

    fn visit_unit<E>(self) -> Result<Cell, E> {
        Ok(Cell::Number(f64::INFINITY))
    }

    fn visit_str<E>(self, word: &str) -> Result<Cell, E> {
        let word = trim(word);
        let value = number(word, DecimalMark::Point).filter(|_| !word.contains(','));
        let value = value.or(is_missing_link(word).then_some(f64::INFINITY));
        Ok(value.map_or_else(|| Cell::Word(word.into()), Cell::Number))
    }
}
