//! Finds the nodes that a route is to start and end at.

use crate::input::error::{ReadError, Result};
use crate::input::options::ReadOptions;
use crate::message::{Setting, quoted};
use crate::network::{Network, NetworkError, Node, Route};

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
    let name = name.trim().to_lowercase();
    let mut rows = (0..labels.len()).filter(|&row| labels[row].to_lowercase() == name);
    let first = rows.next()?;
    rows.all(|row| points[row] == points[first]).then(|| Node::new(first))
}

fn advice(network: &Network, name: &str) -> String {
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
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let pairs: Vec<String> = letters.windows(2).map(String::from_iter).collect();
    let scored = labels.iter().rev().map(|label| {
        let lower = label.to_lowercase();
        (pairs.iter().filter(|&pair| lower.contains(pair)).count(), label)
    });
    let (shared, label) = scored.max_by_key(|&(shared, _)| shared)?;
    (shared > 1 && 2 * shared >= pairs.len()).then_some(label)
}
