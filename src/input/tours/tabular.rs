//! A tour given as a table: by its column `node`, or as the network's own places in visiting order.

use std::collections::HashMap;

use super::listing::{Listing, Visit};
use crate::input::cells::headings::ROUTE_COLUMNS;
use crate::input::cells::{Row, Table};
use crate::input::error::Result;
use crate::input::options::{Format, ReadOptions};
use crate::input::readings;
use crate::input::text::canonical;
use crate::network::{Metric, Network};

pub fn list(table: Table, network: &Network) -> Result<Option<Listing<'static>>> {
    let numbered = by_node_column(&table).map_err(|error| table.locate(error))?;
    Ok(numbered.or_else(|| by_places(table, network)))
}

fn by_node_column(table: &Table) -> Result<Option<Listing<'static>>> {
    let (mut rows, mut row) = (table.rows(), Row::default());
    let find = |cells: &[_], name| {
        cells.iter().rposition(|cell: &std::borrow::Cow<str>| cell.eq_ignore_ascii_case(name))
    };
    let [visit, node, ..] = ROUTE_COLUMNS;
    row.cells.extend(rows.stated_header().iter().flat_map(|header| &header.names).map(Into::into));
    let (order, column) = loop {
        if let Some(column) = find(&row.cells, node) {
            break (find(&row.cells, visit), column);
        }
        if rows.next_into(&mut row) != Ok(true) || row.has_numbers(1) {
            return Ok(None);
        }
    };
    let mut visits = Vec::new();
    while rows.next_into(&mut row)? {
        // A walk passes through the nodes that have no place in the order.
        if order.is_none_or(|order| !row.cell(order).is_empty()) {
            visits.push(Visit { word: row.cell(column).to_owned().into(), line: Some(row.line) });
        }
    }
    Ok(Some(Listing { visits, from_zero: false }))
}

fn by_places(table: Table, network: &Network) -> Option<Listing<'static>> {
    let metric = network.points().map(|(metric, _)| metric);
    let (format, metric) =
        (metric.map(|_| Format::Points), metric.filter(|&it| it == Metric::GreatCircle));
    let options = ReadOptions { format, metric, ..ReadOptions::default() };
    let listed = readings::read(table, &options).ok()?.network;
    let listing = |words: Vec<String>, from_zero| {
        let visits = words.into_iter().map(|word| Visit { word: word.into(), line: None });
        Listing { visits: visits.collect(), from_zero }
    };
    if let Some(rows) = rows_by_position(&listed, network) {
        return Some(listing(rows.iter().map(usize::to_string).collect(), true));
    }
    let known = network.labels()?;
    let names = listed.labels().filter(|names| {
        names.len() > 1 && known.iter().any(|name| canonical(name) == canonical(&names[0]))
    })?;
    Some(listing(names.to_vec(), false))
}

/// The network's rows in the listed order, if the list has just its places. Unlike names alone,
/// positions tell two customers of one name apart.
fn rows_by_position(listed: &Network, network: &Network) -> Option<Vec<usize>> {
    let size = network.size();
    let is_named = listed.labels().is_some() && network.labels().is_some();
    let place = |network: &'_ Network, row: usize| {
        let name =
            network.labels().filter(|_| is_named).map(|names| canonical(&names[row]).into_owned());
        Some((network.points()?.1.get(row)?.map(f64::to_bits), name))
    };
    let returns = listed.size() == size + 1 && place(listed, 0) == place(listed, size);
    (listed.size() == size || returns).then_some(())?;
    let mut unvisited: HashMap<_, Vec<usize>> = HashMap::new();
    for row in (0..size).rev() {
        unvisited.entry(place(network, row)?).or_default().push(row);
    }
    (0..size).map(|row| unvisited.get_mut(&place(listed, row)?)?.pop()).collect()
}
