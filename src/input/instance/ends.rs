//! Finds the nodes that a route is to start and end at.

use crate::input::error::{ReadError, Result};
use crate::input::options::ReadOptions;
use crate::message::{Message, Setting, quoted};
use crate::network::{Network, NetworkError, Node, Route, folded_name};

pub fn route(network: &Network, options: &ReadOptions) -> Result<Route> {
    let end = |flag, name: &Option<String>| {
        let find = |name| find(network, name).map_err(|error| error.within(Setting::given(flag)));
        name.as_deref().map(find).transpose()
    };
    Ok(Route::new(options.open, end("start", &options.start)?, end("end", &options.end)?))
}

fn find(network: &Network, name: &str) -> Result<Node> {
    network.find(name).or_else(|error| match error {
        NetworkError::UnknownNode(_) => Err(ReadError::from(error).remark(advice(network, name))),
        _ => one_place(network, name).ok_or(error.into()),
    })
}

/// The first node of a name, if all that bear it are one place, as a depot listed first and last is.
fn one_place(network: &Network, name: &str) -> Option<Node> {
    let (labels, (_, points)) = (network.labels()?, network.points()?);
    let name = folded_name(name.trim());
    let mut rows = (0..labels.len()).filter(|&row| folded_name(&labels[row]) == name);
    let first = rows.next()?;
    rows.all(|row| points[row] == points[first]).then(|| Node::new(first))
}

fn advice(network: &Network, name: &str) -> Message {
    let labels = network.labels().unwrap_or_default();
    let advice = Message::new(likely_names(network, name));
    match labels.iter().find(|label| may_be_garbled(label, name.trim())) {
        Some(label) => advice
            .then(format!("; if names such as {} are garbled, give ", quoted(label)))
            .then(Setting::named("encoding")),
        None => advice,
    }
}

/// Whether two names differ only in letters outside ASCII, as they do when one is decoded wrongly.
fn may_be_garbled(label: &str, name: &str) -> bool {
    let plain = |name: &str| name.chars().filter(char::is_ascii).collect::<String>();
    !label.is_ascii() && !name.is_ascii() && plain(label).eq_ignore_ascii_case(&plain(name))
}

fn likely_names(network: &Network, name: &str) -> String {
    let labels = network.labels().unwrap_or_default();
    if let Some(label) = most_like(name, labels) {
        return format!("did you mean {}?", quoted(label));
    }
    let numbers = Node::all(network.size()).map(|node| network.number(node));
    let (low, high) = (numbers.clone().min().unwrap_or(0), numbers.max().unwrap_or(0));
    match labels.iter().find(|label| !label.is_empty()) {
        Some(label) => {
            format!("give a name such as {}, or a number from {low} to {high}", quoted(label))
        }
        None => format!("the nodes have no names, and numbers from {low} to {high}"),
    }
}

/// The label that has the most of a name's pairs of letters, if it has half of them.
fn most_like<'a>(name: &str, labels: &'a [String]) -> Option<&'a String> {
    let letters: Vec<char> = folded_name(name).chars().collect();
    let pairs: Vec<String> = letters.windows(2).map(String::from_iter).collect();
    let scored = labels.iter().rev().map(|label| {
        let lower = folded_name(label);
        (pairs.iter().filter(|&pair| lower.contains(pair)).count(), label)
    });
    let (shared, label) = scored.max_by_key(|&(shared, _)| shared)?;
    (shared > 1 && 2 * shared >= pairs.len()).then_some(label)
}
