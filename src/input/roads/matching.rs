//! Finds each stop's row in a matrix: by name, or else by order. Positions, where both have them,
//! must agree with that.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::matrix::Matrix;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::message::{Warning, WarningKind, quoted};
use crate::network::{Metric, Node};

/// A spreadsheet may round a coordinate, so this many metres are no move.
const SAME_PLACE: f64 = 2.0;
/// A router's reply may have a stop this many metres farther off than twice the nearest other one.
const SLACK: f64 = 50.0;

pub struct Matching {
    /// For each stop.
    pub rows: Vec<Node>,
    /// Such as "name".
    pub by: &'static str,
    pub warning: Option<Warning>,
}

pub fn find(stops: &Instance, matrix: &Matrix) -> Result<Matching> {
    let sides = Sides { stops, matrix };
    let (size, rows) = (stops.network.size(), matrix.lengths.size());
    let named = sides.by_name();
    if size != rows {
        let error = ReadError::malformed(format!("it has {rows} rows, and there are {size} stops"));
        return Err(named
            .err()
            .into_iter()
            .chain(sides.spare_row())
            .take(1)
            .fold(error, ReadError::remark));
    }
    let in_order = || Matching { rows: Node::all(size).collect(), by: "order", warning: None };
    let matching = match named {
        Ok(Some(rows)) => Matching { rows, by: "name", warning: None },
        Ok(None) if matrix.asked.is_some() => sides.by_position().unwrap_or_else(in_order),
        Ok(None) => Matching { warning: sides.doubt_of_order(), ..in_order() },
        // A reply is named by its streets, and a stop may be called after one.
        Err(_)
            if matrix.asked.is_none() && sides.distance(Node::new(0), Node::new(0)).is_some() =>
        {
            in_order()
        }
        Err(cause) => return Err(ReadError::malformed(cause)),
    };
    sides.check_positions(&matching.rows).map_err(ReadError::malformed)?;
    Ok(matching)
}

/// The metres between two longitudes and latitudes.
fn metres(a: [f64; 2], b: [f64; 2]) -> f64 {
    1000.0 * Metric::GreatCircle.distance([a[1], a[0], 0.0], [b[1], b[0], 0.0])
}

/// Names are the same whatever their letter case, their Unicode form and the spaces around them.
fn key(name: &str) -> String {
    name.trim().nfc().collect::<String>().to_lowercase()
}

#[derive(Clone, Copy)]
pub struct Sides<'a> {
    pub stops: &'a Instance,
    pub matrix: &'a Matrix,
}

impl Sides<'_> {
    /// From a stop to a row's position, if both are on the globe.
    pub fn distance(self, stop: Node, row: Node) -> Option<f64> {
        let position = self.stops.position(stop).filter(|_| self.stops.is_geographic())?;
        Some(metres(position, self.matrix.positions.as_ref()?[row.index()]))
    }

    /// The stops' names or else their numbers, whichever the matrix has some of.
    fn shared_names(self) -> Option<Vec<String>> {
        let (network, known) = (&self.stops.network, self.rows_by_name());
        let is_known = |name: &String| !name.is_empty() && known.contains_key(&key(name));
        if let Some(labels) = network.labels().filter(|labels| labels.iter().any(is_known)) {
            return Some(labels.to_vec());
        }
        let numbers = Node::all(network.size()).map(|node| network.number(node));
        let names: Vec<String> = numbers.clone().map(|number| number.to_string()).collect();
        // Numbers that merely count the stops can meet some of a matrix's by chance.
        let least = if numbers.max() <= Some(names.len() as i64) { names.len() } else { 1 };
        (names.iter().filter(|name| is_known(name)).count() >= least).then_some(names)
    }

    fn rows_by_name(self) -> HashMap<String, Vec<Node>> {
        let mut rows: HashMap<_, Vec<Node>> = HashMap::new();
        for (row, name) in self.matrix.names.iter().flatten().enumerate() {
            rows.entry(key(name)).or_default().push(Node::new(row));
        }
        rows
    }

    /// `None` if the two sides share no name.
    fn by_name(self) -> std::result::Result<Option<Vec<Node>>, String> {
        let Some(names) = self.shared_names() else { return Ok(None) };
        let own = self.matrix.names.as_deref().unwrap_or_default();
        let is_in_order = names.iter().map(|name| key(name)).eq(own.iter().map(|name| key(name)));
        let mut free = self.rows_by_name();
        let row = |(stop, name): (Node, &String)| {
            let Some(rows) = free.get_mut(&key(name)).filter(|rows| !rows.is_empty()) else {
                return Err(format!("it has no row for the stop {}", quoted(name)));
            };
            // Stops of one name are told apart by position, or by exact spelling, or by order.
            let distance = |at: &usize| self.distance(stop, rows[*at]).unwrap_or_default();
            let spelt: Vec<usize> =
                (0..rows.len()).filter(|&at| own[rows[at].index()] == *name).collect();
            let at = match spelt[..] {
                _ if self.distance(stop, rows[0]).is_some() => {
                    (0..rows.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
                }
                [only] => only,
                _ if rows.len() == 1 || is_in_order => 0,
                _ => {
                    return Err(format!(
                        "it has several rows named {}, and is in another order than the stops",
                        quoted(name)
                    ));
                }
            };
            Ok(rows.remove(at))
        };
        Node::all(names.len()).zip(&names).map(row).collect::<std::result::Result<_, _>>().map(Some)
    }

    /// A row whose name no stop has, if others are named alike.
    fn spare_row(self) -> Option<String> {
        let names: HashSet<_> = self.shared_names()?.iter().map(|name| key(name)).collect();
        let spare = self.matrix.names.as_ref()?.iter().find(|name| !names.contains(&key(name)))?;
        Some(format!("{} is not among them", quoted(spare)))
    }

    /// For stops without names, which may have been sorted since their table was saved.
    fn by_position(self) -> Option<Matching> {
        let mut free: Vec<Node> = Node::all(self.matrix.lengths.size()).rev().collect();
        let row = |stop: Node| {
            let distance = |row: &Node| self.distance(stop, *row);
            let exact = free.iter().rposition(|row| distance(row) == Some(0.0));
            let near =
                || free.iter().rposition(|row| distance(row).is_some_and(|far| far <= SAME_PLACE));
            exact.or_else(near).map(|at| free.remove(at))
        };
        let rows = Node::all(self.stops.network.size()).map(row).collect::<Option<_>>()?;
        Some(Matching { rows, by: "position", warning: None })
    }

    fn check_positions(self, rows: &[Node]) -> std::result::Result<(), String> {
        for (stop, &row) in Node::all(rows.len()).zip(rows) {
            let Some(own) = self.distance(stop, row) else { break };
            let name = || self.stops.network.describe(stop);
            if self.matrix.asked.is_some() && own > SAME_PLACE {
                return Err(format!(
                    "it is of other stops: {} is {own:.0} m from where it was when the table was made",
                    name()
                ));
            }
            // A router takes the nearest road, so no other row can be much nearer.
            let is_nearer = |&other: &Node| {
                self.distance(stop, other).is_some_and(|far| own > 2.0 * far + SLACK)
            };
            if let Some(other) = Node::all(if own > SLACK { rows.len() } else { 0 }).find(is_nearer)
            {
                let (row, other) = (row.index() + 1, other.index() + 1);
                return Err(format!(
                    "it is of other stops, or in another order: {} is {own:.0} m from the place of row {row}, and nearer to that of row {other}",
                    name()
                ));
            }
        }
        Ok(())
    }

    /// If only the order ties the stops to the rows, and there is a sign that it does not.
    fn doubt_of_order(self) -> Option<Warning> {
        let (network, first) = (&self.stops.network, Node::new(0));
        self.distance(first, first).is_none().then_some(())?;
        let numbers: Vec<i64> =
            Node::all(network.size()).map(|node| network.number(node)).collect();
        let are_shuffled = !numbers.is_sorted()
            && numbers.iter().all(|&number| (0..=numbers.len() as i64).contains(&number));
        let cause = match (&self.matrix.names, network.labels()) {
            (Some(names), Some(labels)) => {
                format!(
                    "no names agree, so {} is taken for {}",
                    quoted(&labels[0]),
                    quoted(&names[0])
                )
            }
            _ if are_shuffled => "if they go by the stops' numbers, sort the stops by those".into(),
            _ => return None,
        };
        let message = format!(
            "the rows of {} were matched to the stops by order; {cause}",
            self.matrix.source
        );
        Some(Warning::new(WarningKind::MatrixOrder, message))
    }
}
