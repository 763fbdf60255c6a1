//! A route as rows: the user's own, in visiting order, with columns added.

use std::io;

use super::visits::{label, visits};
use crate::input::Instance;
use crate::input::cells::OwnCell;
use crate::input::cells::headings::{LEG_COLUMNS, ROUTE_COLUMNS};
use crate::network::{Distance, Node};

/// Hands `write` the header, and then the row of each visit.
pub fn for_each(
    instance: &Instance,
    order: &[Node],
    write: &mut dyn FnMut(&[OwnCell]) -> io::Result<()>,
) -> io::Result<()> {
    let (network, axes) = (&instance.network, axes(instance));
    let visits = visits(instance, order)?;
    let word = |text| OwnCell::new(text, None);
    let number = |value: f64, text: String| {
        let text = if instance.style.decimal_commas { text.replace('.', ",") } else { text };
        OwnCell::new(text.into(), Some(value))
    };
    let headings: Vec<&str> = match &instance.rows {
        Some(rows) => rows.headings.iter().map(String::as_str).collect(),
        None => network.labels().map(|_| "name").iter().chain(axes).copied().collect(),
    };
    write(
        &headings
            .into_iter()
            .chain(ROUTE_COLUMNS)
            .chain(LEG_COLUMNS.into_iter().filter(|_| instance.unit().is_some()))
            .map(|name| word(name.into()))
            .collect::<Vec<_>>(),
    )?;
    for visit in visits {
        let mut cells = match &instance.rows {
            Some(rows) => rows.cells(visit.node, instance.style),
            None => {
                let coordinates = coordinates(instance, visit.node).into_iter().take(axes.len());
                let name = label(network, visit.node).map(|name| word(name.into()));
                name.into_iter().chain(coordinates.map(|x| number(x, x.to_string()))).collect()
            }
        };
        let counts = [visit.number.map(|number| number as i64), Some(network.number(visit.node))];
        let travel =
            [visit.travel.time, visit.travel.distance].map(|value| value.map(Distance::Real));
        let added = counts
            .map(|count| count.map(Distance::Whole))
            .into_iter()
            .chain([visit.leg, Some(visit.total)])
            .chain(travel.into_iter().filter(|_| instance.unit().is_some()));
        cells.extend(
            added.map(|value| value.map_or(word("".into()), |x| number(x.as_f64(), x.to_string()))),
        );
        write(&cells)?;
    }
    Ok(())
}

fn axes(instance: &Instance) -> &'static [&'static str] {
    match instance.network.points() {
        _ if instance.is_geographic() => &["lat", "lon"],
        Some((_, points)) if points.iter().any(|point| point[2] != 0.0) => &["x", "y", "z"],
        _ if instance.has_positions() => &["x", "y"],
        _ => &[],
    }
}

fn coordinates(instance: &Instance, node: Node) -> [f64; 3] {
    let [east, north] = instance.position(node).unwrap_or_default();
    match instance.network.points() {
        _ if instance.is_geographic() => [north, east, 0.0],
        Some((_, points)) => {
            instance.display.as_deref().filter(|_| instance.is_scaled).unwrap_or(points)
                [node.index()]
        }
        None => [east, north, 0.0],
    }
}
