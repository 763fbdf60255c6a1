//! An `EDGE_DATA_SECTION`: the only links that a problem has.

use super::sections::{Document, Entry, scaled, words};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::links::Links;
use crate::input::options::{Direction, ReadOptions};
use crate::input::text::{Numbers, whole_number};
use crate::message::quoted;
use crate::network::{MAX_SPARSE_NODES, Network, Node};

/// The links have the lengths of `complete`, the network without them, or those listed with them,
/// or else 1, as in a Hamiltonian cycle problem.
pub fn read(
    document: &Document,
    section: Entry,
    complete: Option<&Network>,
    options: &ReadOptions,
    numbers: &mut Numbers,
) -> Result<Instance> {
    let size = complete.map(Network::size).or(document.dimension()?);
    let size = size.ok_or_else(|| section.fault("DIMENSION is missing"))?;
    if size > MAX_SPARSE_NODES {
        return Err(ReadError::past_limit(
            "a problem with EDGE_DATA_SECTION",
            MAX_SPARSE_NODES,
            "nodes",
        ));
    }
    let is_adjacency =
        match document.get("EDGE_DATA_FORMAT").map(|entry| (entry, entry.word().to_uppercase())) {
            Some((_, word)) if word == "ADJ_LIST" => true,
            Some((_, word)) if word == "EDGE_LIST" => false,
            Some((entry, _)) => {
                return Err(entry
                    .fault(format!("{} is neither EDGE_LIST nor ADJ_LIST", quoted(entry.value))));
            }
            None => section
                .lines()
                .next()
                .is_some_and(|(_, line)| words(line).skip(1).last() == Some("-1")),
        };
    let mut links = Links::default();
    let has_lengths =
        !is_adjacency && section.lines().all(|(_, line)| line == "-1" || words(line).count() == 3);
    let is_from_zero = section.lines().any(|(_, line)| {
        words(line).take(if has_lengths { 2 } else { usize::MAX }).any(|word| word == "0")
    });
    for node in Node::all(size) {
        let own = complete
            .filter(|network| network.points().is_some())
            .map(|network| network.number(node));
        links.numbered(own.unwrap_or(node.index() as i64 + i64::from(!is_from_zero)))?;
    }
    links.close();
    let scale = document.scale()?;
    let (mut from, mut rest) = (None, section.words());
    while let Some((line, word)) = rest.next() {
        if word == "-1" {
            if from.take().is_some() && !is_adjacency {
                return Err(ReadError::malformed("the last edge has one end only").at(line));
            }
            continue;
        }
        let no_number =
            |word| ReadError::malformed(format!("{} is not a number", quoted(word))).at(line);
        let node = links
            .numbered(whole_number(word).ok_or_else(|| no_number(word))?)
            .map_err(|error| error.at(line))?;
        let Some(start) = from.replace(node) else { continue };
        let length = if has_lengths { rest.next() } else { None };
        let length =
            length.map(|(_, word)| numbers.read(word, line).ok_or_else(|| no_number(word)));
        let length = length.transpose()?.map(|length| match scale {
            Some(_) if options.missing_number() == Some(length) => f64::INFINITY,
            Some(factor) => scaled(length, factor),
            None => length,
        });
        links.add([start, node], length, None)?;
        from = is_adjacency.then_some(start);
    }
    if from.is_some() && !is_adjacency {
        return Err(section.fault("the last edge has one end only"));
    }
    links.measure_by(|from, to| match complete {
        Some(network) => network
            .distance(Node::new(from), Node::new(to))
            .map_or(f64::INFINITY, |length| length.as_f64()),
        None => 1.0,
    });
    let is_directed =
        document.has_type("ATSP") || complete.is_some_and(|network| !network.is_symmetric());
    links.direction = Some(if is_directed { Direction::OneWay } else { Direction::BothWays });
    let mut instance = links.into_instance(options)?;
    if complete.is_none() && !has_lengths {
        instance.note("each of length 1");
    }
    if let Some(factor) = scale.filter(|_| has_lengths) {
        instance.note(&format!("SCALE {factor}"));
    }
    Ok(instance)
}
