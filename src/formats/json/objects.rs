//! Points given as objects: with keys such as x and y, or as GeoJSON features (RFC 7946).

use std::borrow::Cow;

use super::tree::{Kind, Value};
use crate::formats::DecimalMark;
use crate::formats::headings::{self, Axes, Role};
use crate::formats::places::{Meaning, Places};
use crate::formats::text::{number, trim, whole_number};
use crate::network::Point;

/// How many sets of keys are remembered.
const REMEMBERED: usize = 64;

/// What the keys of an object mean. It is worked out once for all objects with the same keys.
struct Keys {
    names: Vec<String>,
    axes: Option<Axes>,
    /// The keys that may hold a name or a number, the best first. Any may be null in some objects.
    labels: Vec<usize>,
    ids: Vec<usize>,
}

#[derive(Default)]
pub struct Objects {
    known: Vec<Keys>,
    /// The points of the object at hand.
    points: Vec<Point>,
    /// Features that are lines or areas.
    skipped: usize,
}

impl Objects {
    /// The error completes a sentence about the object.
    pub fn add(&mut self, object: Value, places: &mut Places) -> Result<(), String> {
        self.points.clear();
        let is_geometry = || object.member("type").and(object.member("coordinates")).is_some();
        let meaning = match object.member("geometry") {
            Some(geometry) if *geometry.kind() == Kind::Object => self.add_geometry(geometry)?,
            Some(_) => return Err("has no geometry; give it one or remove it".into()),
            None if is_geometry() => self.add_geometry(object)?,
            None => self.add_plain(object)?,
        };
        if !places.points.is_empty() && places.meaning != meaning {
            return Err("has other kinds of coordinates than the items before it".into());
        }
        places.meaning = meaning;
        let properties = object.member("properties").filter(|value| *value.kind() == Kind::Object);
        let described = properties.unwrap_or(object);
        // The line that this crate writes beside the stops is no loss.
        self.skipped += usize::from(self.points.is_empty() && described.member("stops").is_none());
        let keys = self.keys(described);
        let filled = |&at: &usize| described.parts().nth(at).filter(|&value| is_scalar(value));
        let id = keys.ids.iter().find_map(filled).or_else(|| object.member("id"));
        let label = keys.labels.iter().find_map(filled);
        let number = id.and_then(|id| match id.kind() {
            Kind::Whole(number) => Some(*number),
            _ => whole_number(&text_of(id)),
        });
        let label = label.or(id.filter(|_| number.is_none())).map(text_of).unwrap_or_default();
        let add = |&point| places.push(point, &label, number);
        self.points.iter().try_for_each(add).map_err(|_| "is past the limit on nodes".into())
    }

    pub fn warning(&self) -> Option<String> {
        (self.skipped > 0)
            .then(|| format!("features that are not points were skipped: {}", self.skipped))
    }

    fn keys(&mut self, object: Value) -> &Keys {
        let names = object.parts().map(Value::key);
        if let Some(at) = self.known.iter().position(|keys| names.clone().eq(&keys.names)) {
            return &self.known[at];
        }
        let names: Vec<String> = names.map(String::from).collect();
        let (labels, ids) = (Role::Name.ranked(&names), Role::Id.ranked(&names));
        self.known.truncate(REMEMBERED - 1);
        self.known.insert(0, Keys { axes: headings::axes(&names), labels, ids, names });
        &self.known[0]
    }

    fn add_plain(&mut self, object: Value) -> Result<Meaning, String> {
        let (meaning, axes) = match &self.keys(object).axes {
            Some(Axes::Globe(axes)) => (Meaning::LatitudeLongitude, axes),
            Some(Axes::Plane(axes)) => (Meaning::Xy, axes),
            Some(Axes::Several(_)) => return Err("has several pairs of coordinates".into()),
            None => return self.add_nested(object),
        };
        let mut point = [0.0; 3];
        for (axis, value) in axes.iter().filter_map(|&at| object.parts().nth(at)).enumerate() {
            let missing = || format!("has no number under {:?}", value.key());
            point[axis] = number_of(value).ok_or_else(missing)?;
        }
        self.points.push(point);
        Ok(meaning)
    }

    fn add_nested(&mut self, object: Value) -> Result<Meaning, String> {
        match (object.member("location"), object.member("position")) {
            (Some(inner), _) | (_, Some(inner)) if *inner.kind() == Kind::Object => {
                self.add_plain(inner)
            }
            // A router's waypoint.
            (Some(location), _) => {
                self.points.push(position(location)?);
                Ok(Meaning::LatitudeLongitude)
            }
            _ if object.member("points").or(object.member("matrix")).is_some() => {
                Err("is a whole network; write one network a line, in no list".into())
            }
            _ => Err("has neither x and y, nor lat and lon".into()),
        }
    }

    fn add_geometry(&mut self, geometry: Value) -> Result<Meaning, String> {
        const NO_POINTS: [&str; 5] =
            ["LineString", "MultiLineString", "Polygon", "MultiPolygon", "GeometryCollection"];
        let kind = geometry.member("type").map(text_of).unwrap_or_default();
        let is = |name: &str| kind.eq_ignore_ascii_case(name);
        match geometry.member("coordinates") {
            Some(coordinates) if is("Point") => self.points.push(position(coordinates)?),
            Some(list) if is("MultiPoint") && *list.kind() == Kind::List => {
                self.points = list.parts().map(position).collect::<Result<_, _>>()?;
            }
            _ if NO_POINTS.into_iter().any(is) => {}
            _ => return Err("has a geometry that is not GeoJSON".into()),
        }
        Ok(Meaning::LatitudeLongitude)
    }
}

/// GeoJSON puts the longitude first.
fn position(coordinates: Value) -> Result<Point, String> {
    let mut numbers = coordinates.parts().map_while(number_of);
    match (coordinates.kind(), numbers.next(), numbers.next()) {
        (Kind::List, Some(longitude), Some(latitude)) => Ok([latitude, longitude, 0.0]),
        _ => Err("has no longitude and latitude".into()),
    }
}

fn is_scalar(value: Value) -> bool {
    matches!(value.kind(), Kind::Whole(_) | Kind::Real(_) | Kind::Text(_))
}

fn number_of(value: Value) -> Option<f64> {
    match value.kind() {
        Kind::Whole(whole) => Some(*whole as f64),
        Kind::Real(real) => Some(*real),
        Kind::Text(word) if !word.contains(',') => number(trim(word), DecimalMark::Point),
        _ => None,
    }
}

fn text_of(value: Value<'_>) -> Cow<'_, str> {
    match value.kind() {
        Kind::Whole(whole) => whole.to_string().into(),
        Kind::Real(real) => real.to_string().into(),
        Kind::Text(text) => trim(text).into(),
        _ => Cow::default(),
    }
}
