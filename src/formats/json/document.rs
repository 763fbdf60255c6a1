//! The outermost JSON value, read without building a tree of it.

use std::fmt;

use serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::list::List;
use crate::formats::text::trim;

#[derive(Default)]
pub struct Document {
    pub name: Option<String>,
    pub metric: Option<String>,
    pub labels: Option<Vec<String>>,
    /// What a router says in place of a table.
    pub message: Option<String>,
    /// Whether bare positions have their longitude first.
    pub is_geojson: bool,
    /// The value itself, if it is a list.
    pub bare: Option<List>,
    pub points: Option<List>,
    pub matrix: Option<List>,
    pub durations: Option<List>,
    pub distances: Option<List>,
    pub sources: Option<List>,
    pub destinations: Option<List>,
}

impl Document {
    /// After an error, what came before it, such as the name, is still there.
    pub fn parse(&mut self, text: String) -> serde_json::Result<()> {
        let outcome = self.parse_strictly(&text);
        if outcome.is_err() && (text.contains("Infinity") || text.contains("NaN")) {
            *self = Document::default();
            return self.parse_strictly(&with_nulls(&text));
        }
        outcome
    }

    fn parse_strictly(&mut self, text: &str) -> serde_json::Result<()> {
        let mut parser = serde_json::Deserializer::from_str(text);
        parser.deserialize_any(self)?;
        parser.end()
    }

    fn slot(&mut self, key: &str) -> Option<&mut Option<List>> {
        Some(match key {
            "points" | "nodes" | "stops" | "cities" | "locations" | "waypoints" | "coordinates"
            | "coords" | "features" | "geometries" => &mut self.points,
            "matrix" | "distancematrix" | "costmatrix" | "timematrix" => &mut self.matrix,
            "durations" => &mut self.durations,
            "distances" => &mut self.distances,
            "sources" => &mut self.sources,
            "destinations" => &mut self.destinations,
            _ => return None,
        })
    }
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(trim(text).into()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// Python writes `Infinity` and `NaN`, which JSON lacks; outside strings they become `null`.
fn with_nulls(text: &str) -> String {
    let (mut plain, mut in_string) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        if in_string {
            plain.push_str(piece);
        } else {
            plain.push_str(&piece.replace("Infinity", "null").replace("NaN", "null"));
        }
        let backslashes = piece.bytes().rev().skip(1).take_while(|&byte| byte == b'\\').count();
        in_string ^= backslashes % 2 == 0;
    }
    plain
}

impl<'de> Visitor<'de> for &mut Document {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object that holds a network")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.bare = List::default().visit_seq(items)?;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        while let Some(key) = entries.next_key::<String>()? {
            let plain_key = key.trim().to_lowercase().replace(['_', '-', ' '], "");
            if let Some(slot) = self.slot(&plain_key) {
                match entries.next_value_seed(List::default())? {
                    Some(list) if list.is_names() => self.labels = Some(list.names),
                    Some(_) if slot.is_some() => {
                        return Err(de::Error::custom(format!(
                            "{key:?} is a second list of the same kind"
                        )));
                    }
                    Some(list) => *slot = Some(list),
                    None => {}
                }
                continue;
            }
            match plain_key.as_str() {
                "name" => self.name = text_of(&entries.next_value()?),
                "metric" => self.metric = text_of(&entries.next_value()?),
                "message" | "error" => self.message = text_of(&entries.next_value()?),
                "labels" | "names" => {
                    let names: Option<Vec<Value>> = entries.next_value()?;
                    self.labels = names.map(|names| {
                        names.iter().map(|name| text_of(name).unwrap_or_default()).collect()
                    });
                }
                "type" => {
                    let kind = text_of(&entries.next_value()?).unwrap_or_default().to_lowercase();
                    self.is_geojson |= matches!(kind.as_str(), "multipoint" | "linestring");
                }
                "geometry" => {
                    let mut geometry = Document::default();
                    entries.next_value_seed(&mut geometry)?;
                    (self.points, self.is_geojson) = (geometry.points, true);
                }
                _ => drop(entries.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}

impl<'de> de::DeserializeSeed<'de> for &mut Document {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_map(self)
    }
}
