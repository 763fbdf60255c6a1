//! Points given as objects: with keys such as x and y, or as GeoJSON features (RFC 7946).

use serde_json::{Map, Value};

use crate::formats::DecimalMark;
use crate::formats::headings::{self, Axes, Role};
use crate::formats::places::{Meaning, Places};
use crate::formats::text::{number, trim};
use crate::network::Point;

type Object = Map<String, Value>;

/// What the keys of an object mean. It is worked out once for all objects with the same keys.
#[derive(Default)]
struct Keys {
    names: Vec<String>,
    axes: Option<Axes>,
    /// The keys that may hold a name or a number, the best first. Any may be null in some objects.
    labels: Vec<usize>,
    ids: Vec<usize>,
}

impl Keys {
    fn learn(&mut self, object: &Object) {
        if !object.keys().eq(&self.names) {
            let names: Vec<String> = object.keys().cloned().collect();
            *self = Keys {
                axes: headings::axes(&names),
                labels: Role::Name.ranked(&names),
                ids: Role::Id.ranked(&names),
                names,
            };
        }
    }

    /// The first string or number under any of these keys.
    fn value<'a>(&self, object: &'a Object, positions: &[usize]) -> Option<&'a Value> {
        let mut values = positions.iter().filter_map(|&at| object.get(&self.names[at]));
        values.find(|value| value.is_string() || value.is_number())
    }
}

#[derive(Default)]
pub struct Objects {
    keys: Keys,
    /// Features that are lines or areas.
    skipped: usize,
}

impl Objects {
    /// The error completes a sentence about the object.
    pub fn add(&mut self, object: &Object, places: &mut Places) -> Result<(), String> {
        let properties = member(object, "properties").and_then(Value::as_object);
        let (meaning, points) = match (member(object, "geometry"), member(object, "type")) {
            (Some(Value::Object(geometry)), _) => {
                (Meaning::LatitudeLongitude, geometry_points(geometry)?)
            }
            (Some(_), _) => return Err("has no geometry; give it one or remove it".into()),
            (None, Some(_)) if member(object, "coordinates").is_some() => {
                (Meaning::LatitudeLongitude, geometry_points(object)?)
            }
            (None, _) => self.plain_point(object).map(|(meaning, point)| (meaning, vec![point]))?,
        };
        let described = properties.unwrap_or(object);
        // The line that this crate writes beside the stops is no loss.
        self.skipped += usize::from(points.is_empty() && !described.contains_key("stops"));
        if !places.points.is_empty() && places.meaning != meaning {
            return Err("has other kinds of coordinates than the items before it".into());
        }
        places.meaning = meaning;
        self.keys.learn(described);
        let id = self.keys.value(described, &self.keys.ids).or(member(object, "id"));
        let label =
            self.keys.value(described, &self.keys.labels).or(id.filter(|id| id.is_string()));
        let label = label.and_then(text_of).unwrap_or_default();
        let add = |point| places.push(point, &label, id.and_then(Value::as_i64));
        points.into_iter().try_for_each(add).map_err(|_| "is past the limit on nodes".into())
    }

    pub fn warning(&self) -> Option<String> {
        (self.skipped > 0)
            .then(|| format!("features that are not points were skipped: {}", self.skipped))
    }

    fn plain_point(&mut self, object: &Object) -> Result<(Meaning, Point), String> {
        self.keys.learn(object);
        let (meaning, axes) =
            match (&self.keys.axes, member(object, "location").or(member(object, "position"))) {
                (Some(Axes::Globe(axes)), _) => (Meaning::LatitudeLongitude, axes),
                (Some(Axes::Plane(axes)), _) => (Meaning::Xy, axes),
                (Some(Axes::Several(_)), _) => {
                    return Err("has several pairs of coordinates".into());
                }
                (None, Some(Value::Object(inner))) => return self.plain_point(inner),
                // A router's waypoint.
                (None, Some(location)) if member(object, "location").is_some() => {
                    return Ok((Meaning::LatitudeLongitude, position(location)?));
                }
                _ if member(object, "points").or(member(object, "matrix")).is_some() => {
                    return Err("is a whole network; write one network a line, in no list".into());
                }
                (None, _) => return Err("has neither x and y, nor lat and lon".into()),
            };
        let mut point = [0.0; 3];
        for (axis, &at) in axes.iter().enumerate() {
            let value = self.keys.value(object, &[at]).and_then(number_of);
            point[axis] =
                value.ok_or_else(|| format!("has no number under {:?}", self.keys.names[at]))?;
        }
        Ok((meaning, point))
    }
}

/// A member by its key in any letter case.
fn member<'a>(object: &'a Object, key: &str) -> Option<&'a Value> {
    object.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}

fn geometry_points(geometry: &Object) -> Result<Vec<Point>, String> {
    let kind = member(geometry, "type").and_then(text_of).unwrap_or_default().to_lowercase();
    match (kind.as_str(), member(geometry, "coordinates")) {
        ("point", Some(coordinates)) => Ok(vec![position(coordinates)?]),
        ("multipoint", Some(Value::Array(positions))) => positions.iter().map(position).collect(),
        (
            "linestring" | "multilinestring" | "polygon" | "multipolygon" | "geometrycollection",
            _,
        ) => Ok(Vec::new()),
        _ => Err("has a geometry that is not GeoJSON".into()),
    }
}

/// GeoJSON puts the longitude first.
fn position(coordinates: &Value) -> Result<Point, String> {
    match [1, 0].map(|axis| coordinates.get(axis).and_then(number_of)) {
        [Some(latitude), Some(longitude)] => Ok([latitude, longitude, 0.0]),
        _ => Err("has no longitude and latitude".into()),
    }
}

fn number_of(value: &Value) -> Option<f64> {
    let spelled = || value.as_str().filter(|word| !word.contains(','));
    value.as_f64().or_else(|| number(trim(spelled()?), DecimalMark::Point))
}

pub fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(trim(text).into()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}
