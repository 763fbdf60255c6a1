//! Links, perhaps beside a list of their nodes, as networkx and D3 write them.

use super::document::Document;
use super::list::List;
use super::points::{draw_at, map_of, places};
use crate::input::cells::Table;
use crate::input::cells::headings::Role;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::links::Links;
use crate::input::options::{Direction, Format, ReadOptions};
use crate::input::readings;
use crate::input::text::whole_number;
use crate::message::quoted;
use crate::network::Node;

pub fn graph(
    mut links: List,
    nodes: Option<List>,
    document: &mut Document,
    options: &ReadOptions,
) -> Result<Instance> {
    let (is_keyed, keys) = (links.are_links, std::mem::take(&mut links.names));
    let mut sheet = links.into_sheet(true)?;
    sheet.noun = "link";
    let (table, nodes) = (Table::Stored(sheet), nodes.filter(|nodes| nodes.items > 0));
    let listed =
        nodes.as_ref().map_or(document.labels.as_ref().map_or(0, Vec::len), |nodes| nodes.items);
    let column = |role| nodes.as_ref().and_then(|nodes| nodes.column(role));
    let names = column(Role::Name).or(document.labels.take());
    // Links name their ends by id, by name, or by their places in the list.
    let counted =
        |first: usize| Some((first..first + listed).map(|number| number.to_string()).collect());
    let namings = [column(Role::Id), names.clone(), counted(0), counted(1)];
    let mut outcomes =
        namings.into_iter().flatten().filter(|_| listed > 0).map(|ids: Vec<String>| {
            let mut known = declared(&ids)?;
            known.close();
            readings::stated_links(&table, &known, options)
        });
    let mut links = match outcomes.next() {
        Some(first) => first.or_else(|error| outcomes.find(Result::is_ok).unwrap_or(Err(error)))?,
        None => readings::stated_links(&table, &declared(&keys)?, options)?,
    };
    let stated =
        document.is_directed.map(|is| if is { Direction::OneWay } else { Direction::BothWays });
    links.direction = stated;
    links.measure.take_if(|_| is_keyed);
    let map = match (nodes, links.lacks_lengths()) {
        (Some(nodes), true) => places(nodes, Some(Format::Points), document, options).ok(),
        (nodes, _) => nodes.and_then(|nodes| map_of(nodes, document)),
    };
    let map = map.filter(|map| map.network.size() == links.size());
    let is_measured = map.is_some() && links.lacks_lengths();
    if let Some(map) = map.as_ref().filter(|_| is_measured) {
        links.measure_by(|from, to| {
            map.network
                .distance(Node::new(from), Node::new(to))
                .map_or(0.0, |length| length.as_f64())
        });
        links.measure = Some("the positions".into());
        links.warnings.extend(map.typed_warnings().iter().cloned());
    }
    let mut instance = links.into_instance(options)?;
    instance.is_measured = is_measured;
    map.iter().for_each(|map| draw_at(&mut instance, map));
    let is_numbers = |names: &Vec<String>| names.iter().all(|name| whole_number(name).is_some());
    document.labels = names.filter(|names| !is_numbers(names));
    Ok(instance)
}

fn declared(ids: &[String]) -> Result<Links> {
    let mut links = Links::default();
    for (index, id) in ids.iter().enumerate() {
        if links.node(id)? as usize != index {
            return Err(ReadError::malformed(format!("the node {} is listed twice", quoted(id))));
        }
    }
    Ok(links)
}
