//! Objects that are keyed by the names of nodes, or of columns.

use std::collections::{HashMap, HashSet};

use super::records::{Records, push_value};
use super::tree::{Kind, Value};
use crate::input::cells::headings::{self, Role};
use crate::input::cells::{Header, Sheet};
use crate::input::error::Result;

pub enum Keyed {
    /// A name and numbers in each row, or columns under their headings.
    Rows(Sheet),
    Records(Sheet, Records),
    /// The lengths from each node to others, and the nodes in their order.
    Links(Sheet, Vec<String>),
}

/// The cells of an object, if its members are all of one kind that could make a network.
pub fn cells(object: Value) -> Result<Option<Keyed>> {
    let keys: Vec<&str> = object.parts().map(Value::key).collect();
    let is_flat = |value: Value| !value.is_list() && !value.is_object();
    let is_column = |value: Value| !is_flat(value) && value.parts().all(is_flat);
    let columns: Vec<Value> = object.parts().filter(|&value| is_column(value)).collect();
    let names: Vec<&str> = columns.iter().map(|column| column.key()).collect();
    let has = |role: Role| names.iter().any(|name| role.fits_exactly(name));
    let known: HashSet<&str> = keys.iter().copied().collect();
    let names_a_node =
        |value: Value| value.is_object() && value.parts().any(|part| known.contains(part.key()));
    // Nodes may be called X and Y too.
    let is_lettered = names.len() > 3 && names.iter().all(|name| name.len() == 1);
    if (headings::axes(&names).is_some() || (has(Role::From) && has(Role::To)))
        && !is_lettered
        && !columns.iter().copied().any(names_a_node)
    {
        return by_columns(&columns).map(|sheet| sheet.map(Keyed::Rows));
    }
    if keys.len() < 2 {
        return Ok(None);
    }
    let names = || keys.iter().map(|&key| key.to_owned()).collect();
    let is_neighbour = |item: Value| match item.kind() {
        Kind::List => {
            item.parts().count() == 2
                && item.parts().next().is_some_and(|to| known.contains(&*to.text()))
        }
        Kind::Text(name) => known.contains(&**name),
        _ => false,
    };
    let is_numbers = |value: Value| {
        value.is_list()
            && value
                .parts()
                .all(|part| part.number().is_some() || matches!(part.kind(), Kind::Null))
    };
    let mut sheet = Sheet::new("item");
    if object.parts().all(Value::is_object) && object.parts().any(names_a_node) {
        return by_neighbours(object).map(|sheet| Some(Keyed::Links(sheet, names())));
    } else if object.parts().all(Value::is_list)
        && object.parts().flat_map(Value::parts).any(is_neighbour)
    {
        return by_neighbours(object).map(|sheet| Some(Keyed::Links(sheet, names())));
    } else if object.parts().all(Value::is_object) {
        let mut records = Records::default();
        for (place, number) in object.parts().zip(1..) {
            records.add(place, Some(place.key()), number, &mut sheet)?;
        }
        return Ok(Some(Keyed::Records(sheet, records)));
    } else if !object
        .parts()
        .all(|value| is_numbers(value) || matches!(value.kind(), Kind::Text(_)))
        || !object
            .parts()
            .any(|value| value.is_list() || crate::input::text::position(&value.text()).is_some())
    {
        return Ok(None);
    }
    for (row, number) in object.parts().zip(1..) {
        sheet.push_word(row.key());
        row.parts()
            .chain(is_flat(row).then_some(row))
            .for_each(|cell| push_value(cell, &mut sheet));
        sheet.end_row(number)?;
    }
    // Without this, keys that are numbers could be taken for coordinates.
    let width = object.parts().next().map_or(0, |row| row.parts().count());
    if matches!(width, 2 | 3) && width != keys.len() {
        let id = if keys.iter().all(|key| key.parse::<i64>().is_ok()) { "id" } else { "name" };
        let names =
            [id.into()].into_iter().chain((0..width).map(|axis| axis.to_string())).collect();
        sheet.header = Some(Header { names, geometry: None });
    }
    Ok(Some(Keyed::Rows(sheet)))
}

/// A data frame's columns, each a list or keyed by its rows.
fn by_columns(columns: &[Value]) -> Result<Option<Sheet>> {
    let length = columns.iter().map(|column| column.parts().count()).max().unwrap_or(0);
    let (full, short): (Vec<Value>, Vec<Value>) =
        columns.iter().partition(|column| column.parts().count() == length);
    let names: Vec<String> = full.iter().map(|column| column.key().into()).collect();
    if short.iter().any(|column| {
        [Role::X, Role::Y, Role::Z, Role::Latitude, Role::Longitude, Role::From, Role::To]
            .iter()
            .any(|role| role.fits(column.key()))
    }) {
        return Ok(None);
    }
    let mut sheet = Sheet::new("item");
    let mut cells: Vec<_> =
        full.iter().map(|&column| in_order_of(full[0], column).into_iter()).collect();
    let mut index = full.first().filter(|column| column.is_object()).map(|column| column.parts());
    sheet.header = Some(Header {
        names: index.iter().map(|_| String::new()).chain(names).collect(),
        geometry: None,
    });
    for number in 1..=length {
        index.iter_mut().flat_map(Iterator::next).for_each(|row| sheet.push_word(row.key()));
        for cell in cells.iter_mut().flat_map(Iterator::next) {
            match cell {
                Some(cell) => push_value(cell, &mut sheet),
                None => sheet.push_word(""),
            }
        }
        sheet.end_row(number)?;
    }
    Ok(Some(sheet))
}

/// A column's cells. If it and the first are both keyed, they are matched by their keys.
fn in_order_of<'a>(first: Value<'a>, column: Value<'a>) -> Vec<Option<Value<'a>>> {
    let keys = |column: Value<'a>| column.parts().map(Value::key);
    if !first.is_object() || !column.is_object() || keys(first).eq(keys(column)) {
        return column.parts().map(Some).collect();
    }
    let by_key: HashMap<&str, Value> = keys(column).zip(column.parts()).collect();
    keys(first).map(|key| by_key.get(key).copied()).collect()
}

/// `{"A": {"B": 7}}`, `{"A": {"B": {"weight": 7}}}`, `{"A": [["B", 7]]}` or `{"A": ["B"]}`.
fn by_neighbours(object: Value) -> Result<Sheet> {
    let (mut sheet, mut has_lengths) = (Sheet::new("item"), false);
    for (node, number) in object.parts().zip(1..) {
        for neighbour in node.parts() {
            sheet.push_word(node.key());
            if node.is_object() {
                sheet.push_word(neighbour.key());
            }
            let parts = neighbour.parts().filter(|_| neighbour.is_list());
            parts
                .chain((!neighbour.is_list()).then_some(neighbour))
                .for_each(|cell| push_value(cell, &mut sheet));
            has_lengths |= sheet.open_width() > 2;
            sheet.end_row(number)?;
        }
    }
    let names = ["from", "to", "length"].into_iter().take(2 + usize::from(has_lengths));
    sheet.header = Some(Header { names: names.map(String::from).collect(), geometry: None });
    Ok(sheet)
}
