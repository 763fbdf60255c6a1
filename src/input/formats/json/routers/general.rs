//! The two forms that many routers share: a flat list for each table, and a list of indexed cells.

use super::super::tree::{Kind, Value};
use super::element::{Element, NO_ROUTE, index, missing_routes, pair};
use crate::input::error::{ReadError, Result};
use crate::message::{Warning, WarningKind};

/// The keys of the times and of the distances, as [`Value::field`] spells them, the best first.
const FLAT: [&[&str]; 2] =
    [&["traveltimes", "durations", "times"], &["distances", "traveldistances"]];
const IN_A_CELL: [&[&str]; 2] = [
    &[
        "travelduration",
        "traveltimeinseconds",
        "traveltime",
        "durationseconds",
        "durationinseconds",
        "duration",
        "time",
    ],
    &[
        "traveldistance",
        "lengthinmeters",
        "distancemeters",
        "distanceinmeters",
        "distance",
        "length",
    ],
];
const INDICES: [&[&str]; 2] = [
    &["originindex", "startindex", "sourceindex", "fromindex"],
    &["destinationindex", "targetindex", "toindex", "endindex"],
];
/// HERE's code for a route that was found but breaks a restriction. Any other but 0 is no route.
const RESTRICTED: f64 = 3.0;

fn first<'a>(object: Value<'a>, keys: &[&str]) -> Option<Value<'a>> {
    keys.iter().find_map(|key| object.given(key))
}

/// The rows and columns of an object's flat tables, if it has any. Without stated counts, a list is
/// one only if it is square with an empty diagonal, and is no column of a data frame.
pub fn flat_shape(object: Value) -> Option<[usize; 2]> {
    let is_flat = |list: &Value| {
        list.is_list() && list.parts().all(|cell| !cell.is_list() && !cell.is_object())
    };
    let table = FLAT.into_iter().find_map(|keys| first(object, keys).filter(is_flat))?;
    if let [Some(rows), Some(columns)] =
        ["numorigins", "numdestinations"].map(|key| index(object.field(key)))
    {
        return Some([rows, columns]);
    }
    let count = table.parts().count();
    let size = count.isqrt();
    let as_long =
        object.parts().filter(|list| list.is_list() && list.parts().count() == count).count();
    let known = FLAT
        .into_iter()
        .chain([&["errorcodes"][..]])
        .filter_map(|keys| first(object, keys))
        .count();
    let is_square = size > 2
        && size * size == count
        && !table.parts().step_by(size + 1).any(Value::says_anything);
    (is_square && as_long == known).then_some([size; 2])
}

pub fn flat(
    object: Value,
    [rows, columns]: [usize; 2],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Element>> {
    let numbers = |list: Value| {
        let number = |cell: Value| {
            if *cell.kind() == Kind::Null { Some(f64::INFINITY) } else { cell.number() }
        };
        let numbers: Vec<Option<f64>> = list.parts().map(number).collect();
        match numbers.len() == rows * columns {
            true => Ok(numbers),
            false => Err(ReadError::malformed(format!(
                "{:?} has {} numbers, for {rows} origins and {columns} destinations",
                list.key(),
                numbers.len()
            ))),
        }
    };
    let [times, distances, codes] = [FLAT[0], FLAT[1], &["errorcodes"]]
        .map(|keys| first(object, keys).map(numbers).transpose());
    let (tables, codes) = ([times?, distances?], codes?);
    let (mut elements, mut failed, mut restricted) = (Vec::new(), Vec::new(), 0);
    for at in 0..rows * columns {
        let (ends, code) =
            ([at / columns, at % columns], codes.as_ref().and_then(|codes| codes[at]));
        let mut lengths = tables.each_ref().map(|table| table.as_ref()?[at]);
        if code == Some(RESTRICTED) {
            restricted += 1;
        } else if code.is_some_and(|code| code != 0.0 && code.is_finite()) && ends[0] != ends[1] {
            lengths = NO_ROUTE;
            failed.push(ends);
        }
        elements.push(Element { ends, lengths });
    }
    warnings.extend(failures(&failed));
    warnings.extend((restricted > 0).then(|| {
        let message = format!("{restricted} of the routes break a restriction (error code 3), and were used all the same");
        Warning::new(WarningKind::RouterRemark, message)
    }));
    Ok(elements)
}

fn ends(cell: Value) -> Option<[usize; 2]> {
    let [from, to] = INDICES.map(|keys| index(first(cell, keys)));
    Some([from?, to?])
}

/// Whether a list has a cell for about every pair of some origins and destinations. One with fewer
/// is a list of links.
pub fn are_cells(list: Value) -> bool {
    let Some(all) = list.parts().map(ends).collect::<Option<Vec<_>>>().filter(|_| list.is_list())
    else {
        return false;
    };
    let [rows, columns] = [0, 1].map(|side| {
        let indices = all.iter().map(|ends| ends[side]);
        indices.clone().max().zip(indices.min()).map_or(0, |(last, first)| last + 1 - first)
    });
    rows > 0
        && all.len() + rows.min(columns) >= rows * columns
        && list.parts().any(|cell| lengths(cell, 0) != [None; 2])
}

/// A cell's lengths may lie in a summary within it.
fn lengths(cell: Value, depth: usize) -> [Option<f64>; 2] {
    let own = IN_A_CELL.map(|keys| first(cell, keys)?.number());
    let inner = cell
        .parts()
        .filter(|part| part.is_object() && depth < 2)
        .map(|part| lengths(part, depth + 1));
    std::iter::once(own).chain(inner).find(|found| *found != [None; 2]).unwrap_or_default()
}

pub fn cells(list: Value, warnings: &mut Vec<Warning>) -> Vec<Element> {
    let least = list.parts().filter_map(ends).flatten().min().unwrap_or(0).min(1);
    let mut failed = Vec::new();
    let element = |cell: Value| {
        let (ends, lengths) = (ends(cell)?.map(|index| index - least), lengths(cell, 0));
        let has_failed = first(cell, &["haserror", "error", "detailederror"])
            .is_some_and(Value::says_anything)
            || lengths == [None; 2]
            || lengths.iter().flatten().any(|&length| length < 0.0);
        if has_failed && ends[0] != ends[1] {
            failed.push(ends);
            return Some(Element { ends, lengths: NO_ROUTE });
        }
        Some(Element { ends, lengths })
    };
    let elements = list.parts().filter_map(element).collect();
    warnings.extend(failures(&failed));
    elements
}

fn failures(pairs: &[[usize; 2]]) -> Option<Warning> {
    let (&ends, count) = (pairs.first()?, pairs.len());
    let message = format!(
        "the router failed on {count} of the routes, such as that {}, and they were taken as missing links",
        pair(ends)
    );
    Some(missing_routes(message, ends))
}
