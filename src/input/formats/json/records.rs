//! Turns objects into rows of cells: plain records, and GeoJSON features (RFC 7946).

use super::problem_keys;
use super::tree::{Kind, Value, plain_key};
use crate::input::cells::headings::{self, Role};
use crate::input::cells::{Header, Sheet};
use crate::input::error::{ReadError, Result};

/// Keys past this many get a column only if they name a coordinate.
const MOST_COLUMNS: usize = 256;
/// How deep in an object its coordinates may lie, as in `geometry.location.lat`.
const DEPTH: usize = 2;
/// Past this, a whole number is not exact as a real one.
const EXACT: u64 = 1 << 53;

struct Key {
    /// The key of the object that it lies in, if that is not the record.
    parent: String,
    name: String,
    /// Whether null under it is a missing link.
    is_length: bool,
    /// The column that it fills. Some objects may say "lng" and others "lon".
    column: Option<usize>,
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    Blank,
    Number(f64),
    Value(Value<'a>),
}

#[derive(Default)]
pub struct Records {
    keys: Vec<Key>,
    /// The key that is likely to come next.
    expected: usize,
    names: Vec<String>,
    /// The memory of the last row, for the next.
    spare_cells: Vec<Cell<'static>>,
    /// The first of the two columns of east and north.
    geometry: Option<usize>,
    has_features: bool,
    /// Features that are lines or areas.
    pub shapes: usize,
    /// Keys that make the problem another one.
    pub dropped: Vec<String>,
}

impl Records {
    /// Adds an object's row, or one for each of its points. `name` is its key in a map of places.
    pub fn add<'a>(
        &mut self,
        object: Value<'a>,
        name: Option<&str>,
        number: usize,
        sheet: &mut Sheet,
    ) -> Result<()> {
        let mut cells = std::mem::take(&mut self.spare_cells);
        let outcome = self.add_rows(object, name, number, sheet, &mut cells);
        // Collecting an empty vector keeps its memory, and frees it of the object's lifetime.
        cells.clear();
        self.spare_cells = cells.into_iter().map(|_| Cell::Blank).collect();
        outcome
    }

    fn add_rows<'a>(
        &mut self,
        object: Value<'a>,
        name: Option<&str>,
        number: usize,
        sheet: &mut Sheet,
        cells: &mut Vec<Cell<'a>>,
    ) -> Result<()> {
        self.expected = 0;
        if name.is_some() && self.names.is_empty() {
            self.names.push("name".into());
        }
        let is_typed = |value: &Value| {
            value.member("type").is_some_and(|kind| matches!(kind.kind(), Kind::Text(_)))
        };
        let geometry = match object.member("geometry") {
            Some(geometry) if matches!(geometry.kind(), Kind::Null) => {
                return Err(fault(number, "has no geometry; give it one or remove it"));
            }
            Some(geometry) => Some(geometry).filter(is_typed),
            None => object
                .member("coordinates")
                .and(Some(object))
                .filter(|object| is_typed(object) && is_geometry(*object)),
        };
        let Some(geometry) = geometry else {
            self.flatten(object, "", 0, cells);
            return push_row(cells, name, number, sheet);
        };
        self.has_features = true;
        let (east, properties) =
            (self.geometry_column(), object.member("properties").filter(|value| value.is_object()));
        match properties {
            Some(properties) => {
                self.flatten(properties, "", DEPTH, cells);
                let id = object.member("id").filter(|_| properties.member("id").is_none());
                id.into_iter().for_each(|id| self.set("", id, cells));
            }
            None => self.flatten(object, "", DEPTH, cells),
        }
        let kind = geometry.member("type").map(Value::text).unwrap_or_default();
        let is = |name: &str| kind.eq_ignore_ascii_case(name);
        let mut add_point = |position: Value| {
            let point =
                pair(position).ok_or_else(|| fault(number, "has no longitude and latitude"))?;
            put(cells, east, Cell::Number(point[0]));
            put(cells, east + 1, Cell::Number(point[1]));
            push_row(cells, name, number, sheet)
        };
        match geometry.member("coordinates") {
            Some(position) if is("Point") => add_point(position),
            Some(list) if is("MultiPoint") && list.is_list() => {
                list.parts().try_for_each(add_point)
            }
            _ if SHAPES.into_iter().any(is) => {
                // The line that this crate writes beside the stops is no loss.
                self.shapes +=
                    usize::from(properties.and_then(|them| them.member("stops")).is_none());
                Ok(())
            }
            _ => Err(fault(number, "has a geometry that is not GeoJSON")),
        }
    }

    fn geometry_column(&mut self) -> usize {
        *self.geometry.get_or_insert_with(|| {
            self.names.extend(["east".into(), "north".into()]);
            self.names.len() - 2
        })
    }

    fn flatten<'a>(
        &mut self,
        object: Value<'a>,
        parent: &str,
        depth: usize,
        cells: &mut Vec<Cell<'a>>,
    ) {
        for member in object.parts() {
            match member.kind() {
                Kind::Object
                    if depth < DEPTH
                        && !problem_keys::concerns_a_place(&plain_key(member.key())) =>
                {
                    let is_own = ["properties", "attributes"].contains(&member.key());
                    self.flatten(member, if is_own { "" } else { member.key() }, depth + 1, cells);
                }
                // A router's waypoint.
                Kind::List if depth == 0 && member.key().eq_ignore_ascii_case("location") => {
                    let east = self.geometry_column();
                    for (axis, value) in pair(member).into_iter().flatten().enumerate() {
                        put(cells, east + axis, Cell::Number(value));
                    }
                }
                _ => self.set(parent, member, cells),
            }
        }
    }

    #[inline]
    fn set<'a>(&mut self, parent: &str, member: Value<'a>, cells: &mut Vec<Cell<'a>>) {
        let is_it = |key: &Key| is_same(&key.name, member.key()) && is_same(&key.parent, parent);
        let known = self.keys.get(self.expected).filter(|key| is_it(key)).map(|_| self.expected);
        let Some(at) = known
            .or_else(|| self.keys.iter().position(is_it))
            .or_else(|| self.add_key(parent, member.key(), cells))
        else {
            return;
        };
        self.expected = at + 1;
        let key = &self.keys[at];
        let cell = match member.kind() {
            Kind::Null if key.is_length => Cell::Number(f64::INFINITY),
            Kind::Null => return,
            _ => Cell::Value(member),
        };
        key.column.into_iter().for_each(|column| put(cells, column, cell));
    }

    #[cold]
    fn add_key(&mut self, parent: &str, name: &str, cells: &[Cell]) -> Option<usize> {
        if self.keys.len() == 4 * MOST_COLUMNS {
            return None;
        }
        let heading = if parent.is_empty() { name.to_owned() } else { format!("{parent}.{name}") };
        let axis = [Role::Latitude, Role::Longitude, Role::X, Role::Y]
            .into_iter()
            .find(|role| role.fits_exactly(name));
        let is_shared = |&column: &usize| {
            let (known, is_free) =
                (&self.names[column], matches!(cells.get(column), None | Some(Cell::Blank)));
            is_free
                && (known.eq_ignore_ascii_case(&heading)
                    || (parent.is_empty() && axis.is_some_and(|role| role.fits_exactly(known))))
        };
        let column = (0..self.names.len()).find(is_shared).or_else(|| {
            let has_room = self.names.len() < MOST_COLUMNS || axis.is_some();
            has_room.then(|| self.names.push(heading)).map(|()| self.names.len() - 1)
        });
        if problem_keys::concerns_a_place(&plain_key(name)) {
            self.dropped.push(name.into());
        }
        let is_length =
            [Role::Cost, Role::Distance, Role::Duration].iter().any(|role| role.fits(name));
        self.keys.push(Key { parent: parent.into(), name: name.into(), is_length, column });
        Some(self.keys.len() - 1)
    }

    pub fn has_key(&self, plain: &str) -> bool {
        self.keys.iter().any(|key| plain_key(&key.name) == plain)
    }

    /// Whether the positions are those of a key "location", which routers give longitude first.
    pub fn has_waypoints(&self) -> bool {
        self.geometry.is_some() && !self.has_features && headings::axes(&self.names).is_none()
    }

    pub fn header(&self, in_degrees: bool) -> Header {
        let east = self.geometry.filter(|_| self.has_features || self.has_waypoints());
        Header {
            names: self.names.clone(),
            geometry: east.map(|east| ([east, east + 1], in_degrees)),
        }
    }
}

const SHAPES: [&str; 5] =
    ["LineString", "MultiLineString", "Polygon", "MultiPolygon", "GeometryCollection"];

fn is_geometry(object: Value) -> bool {
    let kind = object.member("type").map(Value::text).unwrap_or_default();
    ["Point", "MultiPoint"].into_iter().chain(SHAPES).any(|name| kind.eq_ignore_ascii_case(name))
}

/// `==` calls `memcmp`, which with AVX-512 takes longer on two empty strings than a point's parsing.
#[inline]
fn is_same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).all(|(a, b)| a == b)
}

fn fault(number: usize, cause: &str) -> ReadError {
    ReadError::malformed(format!("item {number} {cause}"))
}

/// The first two numbers of a list.
fn pair(list: Value) -> Option<[f64; 2]> {
    let mut numbers = list.parts().map_while(Value::number);
    list.is_list().then_some([numbers.next()?, numbers.next()?])
}

#[inline]
fn put<'a>(cells: &mut Vec<Cell<'a>>, column: usize, cell: Cell<'a>) {
    if column < cells.len() {
        cells[column] = cell;
    } else {
        while cells.len() < column {
            cells.push(Cell::Blank);
        }
        cells.push(cell);
    }
}

fn push_row(cells: &[Cell], name: Option<&str>, number: usize, sheet: &mut Sheet) -> Result<()> {
    let has_own_name = !matches!(cells.first(), None | Some(Cell::Blank));
    let name = name.filter(|_| !has_own_name);
    name.into_iter().for_each(|name| sheet.push_word(name));
    for &cell in cells.iter().skip(usize::from(name.is_some())) {
        match cell {
            Cell::Blank => sheet.push_word(""),
            Cell::Number(value) => sheet.push_number(value),
            Cell::Value(value) => push_value(value, sheet),
        }
    }
    sheet.end_row(number)
}

/// Adds a value as one cell. A short list or a flat object is spelled as Python prints it.
#[inline(always)]
pub fn push_value(value: Value, sheet: &mut Sheet) {
    match value.kind() {
        Kind::Whole(whole) if whole.unsigned_abs() <= EXACT => sheet.push_number(*whole as f64),
        Kind::Real(real) => sheet.push_number(*real),
        _ => push_other(value, sheet),
    }
}

fn push_other(value: Value, sheet: &mut Sheet) {
    match value.kind() {
        Kind::Truth(truth) => sheet.push_word(if *truth { "true" } else { "false" }),
        Kind::Null => sheet.push_number(f64::INFINITY),
        Kind::List
            if value.parts().count() <= 3 && value.parts().all(|part| part.number().is_some()) =>
        {
            sheet.push_word(&format!(
                "[{}]",
                value.parts().map(Value::text).collect::<Vec<_>>().join(", ")
            ));
        }
        Kind::Object => {
            let numbers = value
                .parts()
                .filter_map(|part| Some(format!("{:?}: {}", part.key(), part.number()?)));
            sheet.push_word(&format!("{{{}}}", numbers.collect::<Vec<_>>().join(", ")));
        }
        _ => sheet.push_word(&value.text()),
    }
}
