//! The known keys of a JSON object, read without building a tree of the whole.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::list::List;
use super::problem_keys;
use super::tree::{Kind, Tree, Value, plain_key};
use crate::input::options::RouterTable;
use crate::message::{Warning, WarningKind};

#[derive(Default)]
pub struct Document {
    pub name: Option<String>,
    pub metric: Option<String>,
    pub labels: Option<Vec<String>>,
    /// What a router says in place of a table.
    pub messages: Vec<String>,
    /// Whether bare positions have their longitude first.
    pub is_geojson: bool,
    /// Whether they may have, as a router's request would.
    pub may_be_request: bool,
    /// The name of GeoJSON's coordinate reference system.
    pub crs: Option<String>,
    pub is_directed: Option<bool>,
    /// Whether it has the keys of a reply that [`super::routers`] reads.
    pub is_reply: bool,
    /// Keys that make the problem another one.
    pub dropped: Vec<String>,
    /// Whether it is a matrix that this program saved. In other JSON, "table" may be the network.
    pub is_saved_matrix: bool,
    /// Which of its two tables a saved matrix says to use.
    pub table: Option<RouterTable>,
    pub warnings: Vec<Warning>,
    /// The value itself, if it is a list.
    pub bare: Option<List>,
    pub points: Option<List>,
    pub links: Option<List>,
    pub matrix: Option<List>,
    pub time_matrix: Option<List>,
    pub durations: Option<List>,
    pub distances: Option<List>,
    /// GraphHopper's tables, whose keys others use for other things.
    pub times: Option<List>,
    pub weights: Option<List>,
    pub sources: Option<List>,
    pub destinations: Option<List>,
}

impl Document {
    /// After an error, what came before it, such as the name, is still there.
    pub fn parse(&mut self, text: &str) -> serde_json::Result<()> {
        let mut parser = serde_json::Deserializer::from_str(text);
        parser.deserialize_any(&mut *self)?;
        parser.end()
    }

    pub fn has_network(&self) -> bool {
        self.lists().next().is_some()
    }

    /// The lists that a network could be made of.
    pub fn lists(&self) -> impl Iterator<Item = &List> {
        let lists = [
            &self.bare,
            &self.points,
            &self.links,
            &self.matrix,
            &self.time_matrix,
            &self.durations,
            &self.distances,
            &self.times,
            &self.weights,
        ];
        lists.into_iter().flatten()
    }

    fn slot(&mut self, key: &str) -> Option<&mut Option<List>> {
        Some(match key {
            "points" | "nodes" | "stops" | "cities" | "locations" | "waypoints" | "coordinates"
            | "coords" | "features" | "geometries" | "vertices" => &mut self.points,
            "links" | "edges" | "arcs" | "roads" | "connections" => &mut self.links,
            "matrix" | "distancematrix" | "costmatrix" => &mut self.matrix,
            "timematrix" | "durationmatrix" => &mut self.time_matrix,
            "durations" => &mut self.durations,
            "distances" => &mut self.distances,
            "times" => &mut self.times,
            "weights" | "costs" => &mut self.weights,
            "sources" => &mut self.sources,
            "destinations" | "targets" => &mut self.destinations,
            _ => return None,
        })
    }

    /// Takes a list under a known key, unless it is plainly something else.
    fn keep(&mut self, key: &str, plain: &str, list: List) -> Result<(), String> {
        let is_kept = match plain {
            "sources" | "destinations" | "targets" => !list.is_names(),
            _ if list.is_names() => {
                let are_nodes = std::ptr::eq::<Option<List>>(
                    &self.points,
                    self.slot(plain).expect("the key is known"),
                );
                if are_nodes {
                    self.labels = Some(list.names);
                }
                return Ok(());
            }
            "times" | "weights" | "costs" => list.is_square() || list.are_links,
            "links" | "edges" | "arcs" | "roads" | "connections" => {
                list.items > 0 && (list.is_rows() || has_ends(&list))
            }
            _ => true,
        };
        self.may_be_request |= matches!(plain, "locations" | "coordinates");
        match self.slot(plain).filter(|_| is_kept) {
            Some(Some(_)) => return Err(format!("{key:?} is a second list of the same kind")),
            Some(slot) => *slot = Some(list),
            None => {}
        }
        Ok(())
    }

    fn note(&mut self, key: &str, plain: &str, value: Value) {
        let text = Some(value.text().into_owned()).filter(|text| !text.is_empty());
        match plain {
            "name" => self.name = text,
            "metric" => self.metric = text,
            "format" => self.is_saved_matrix = text.as_deref() == Some("tsp3opt-matrix"),
            "table" => {
                self.table = match text.as_deref() {
                    Some("durations") => Some(RouterTable::Durations),
                    Some("distances") => Some(RouterTable::Distances),
                    _ => None,
                }
            }
            "labels" | "names" if value.is_list() => {
                self.labels = Some(value.parts().map(|name| name.text().into()).collect());
            }
            "type" => {
                let kind = text.unwrap_or_default().to_lowercase();
                self.is_geojson |= matches!(kind.as_str(), "multipoint" | "linestring");
            }
            // openrouteservice's request.
            "metrics" => self.is_geojson |= value.is_list(),
            "crs" => {
                let name = value
                    .member("properties")
                    .and_then(|them| them.member("name").or(them.member("code")));
                self.crs = name.map(|name| name.text().into()).or(text);
            }
            "directed" => {
                self.is_directed =
                    if let Kind::Truth(truth) = value.kind() { Some(*truth) } else { None }
            }
            "fallbackspeedcells" if value.says_anything() => {
                let message = format!(
                    "{} of the lengths are OSRM's estimates from a straight line \
                     (fallback_speed_cells): it found no route",
                    value.parts().count()
                );
                self.warnings.push(Warning::new(WarningKind::EstimatedLengths, message));
            }
            "hints" => {
                let lost = value.parts().flat_map(|hint| {
                    ["invalidfrompoints", "invalidtopoints"].map(|key| hint.field(key))
                });
                let first = lost.flatten().flat_map(Value::parts).find_map(Value::number);
                self.warnings.extend(first.map(|index| {
                    let message = format!("GraphHopper found no road near place {}", index + 1.0);
                    Warning::new(WarningKind::RouterRemark, message)
                }));
            }
            "code" | "status" | "message" | "error" | "errormessage" => {
                let inner = ["status", "message"]
                    .into_iter()
                    .filter_map(|key| Some(value.member(key)?.text().into()));
                self.messages.extend(
                    text.into_iter().chain(inner).filter(|text| !text.eq_ignore_ascii_case("ok")),
                );
            }
            _ if problem_keys::concerns_the_problem(plain)
                && problem_keys::changes_it(plain, value) =>
            {
                self.dropped.push(key.into());
            }
            _ => {}
        }
    }
}

const NOTED: [&str; 16] = [
    "name",
    "format",
    "metric",
    "labels",
    "names",
    "type",
    "metrics",
    "crs",
    "directed",
    "fallbackspeedcells",
    "hints",
    "code",
    "status",
    "message",
    "error",
    "errormessage",
];

/// Whether the records of a list name the two ends of links.
pub fn has_ends(list: &List) -> bool {
    list.are_links || crate::input::cells::headings::ends(&list.headings()).is_some()
}

impl<'de> Visitor<'de> for &mut Document {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object that holds a network")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.bare = List::default().visit_seq(items)?;
        let has = |key| self.bare.as_ref().is_some_and(|list| list.records.has_key(key));
        self.is_reply = has("originindex") || has("destinationindex");
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let mut tree = Tree::default();
        while let Some(key) = entries.next_key::<String>()? {
            let plain = plain_key(&key);
            if self.slot(&plain).is_some() {
                if let Some(list) = entries.next_value_seed(List::default())? {
                    // Single numbers under the key of a table may be that table, laid flat.
                    self.is_reply |=
                        list.is_flat() && ["durations", "distances", "times"].contains(&&*plain);
                    self.keep(&key, &plain, list).map_err(de::Error::custom)?;
                }
            } else if plain == "geometry" {
                let mut geometry = Document::default();
                entries.next_value_seed(&mut geometry)?;
                (self.points, self.is_geojson) = (geometry.points, true);
            } else if NOTED.contains(&&*plain)
                || (self.is_saved_matrix && plain == "table")
                || problem_keys::concerns_the_problem(&plain)
            {
                entries.next_value_seed(Noted(self, &mut tree, &key, &plain))?;
            } else {
                self.is_reply |= matches!(
                    &*plain,
                    "sourcestotargets" | "originaddresses" | "numorigins" | "traveltimes"
                );
                entries.next_value::<IgnoredAny>()?;
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Document {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

/// Reads the value of a key, as it is written and as it is plain, for [`Document::note`].
struct Noted<'a, 'de>(&'a mut Document, &'a mut Tree<'de>, &'a str, &'a str);

impl<'de> DeserializeSeed<'de> for Noted<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        let Noted(document, tree, key, plain) = self;
        tree.read_any(parser).map(|value| document.note(key, plain, value))
    }
}
