//! A route as its driver reads it: each stop, with the leg that leads to it.

use std::io;

use crate::input::{Instance, Travel, Unit};
use crate::network::{Metric, Node};
use crate::output::visits::{self, label};

pub struct Itinerary {
    /// Such as "14 stops · 1 h 07 min, 31.4 km".
    pub summary: String,
    /// A closed route has its first stop again at the end.
    pub stops: Vec<Stop>,
}

pub struct Stop {
    /// Its place in the order, from 1, as in the column `visit`.
    pub number: usize,
    pub role: Role,
    pub name: String,
    /// East and north.
    pub position: [f64; 2],
    /// The user's other cells, with their headings.
    pub details: Vec<(String, String)>,
    pub leg: Option<Leg>,
}

impl Stop {
    /// From where its leg ends on the road to the stop itself, if those differ.
    pub fn gap(&self) -> Option<[[f64; 2]; 2]> {
        let road = *self.leg.as_ref()?.line.last()?;
        (road != self.position).then_some([road, self.position])
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Start,
    Call,
    /// The last stop of an open route.
    End,
    Return,
}

pub struct Leg {
    pub length: String,
    /// From the start to the end of this leg.
    pub so_far: String,
    /// The stops that a walk passes on the way.
    pub via: Vec<String>,
    pub line: Vec<[f64; 2]>,
}

/// A length, both in the network's own numbers and as time and distance.
#[derive(Clone, Copy)]
struct Sum(f64, Travel);

impl Sum {
    fn of(instance: &Instance, path: &[Node]) -> Sum {
        let lengths = path.windows(2).map(|link| instance.network.exact_distance(link[0], link[1]));
        Sum(lengths.fold(0.0, |sum, length| sum + length), instance.travel_through(path))
    }

    fn words(self, instance: &Instance) -> String {
        let Sum(length, travel) = self;
        match instance.unit() {
            Some(_) => travel.to_string(),
            None if is_great_circle(instance) => Travel::of(length, Unit::Kilometres).to_string(),
            None => visits::short_length(length, instance.network.is_whole()),
        }
    }
}

impl Itinerary {
    pub fn of(instance: &Instance, order: &[Node]) -> io::Result<Self> {
        instance.network.length_of(order).map_err(io::Error::other)?;
        let stop = |number, role, node, leg| Stop {
            number,
            role,
            name: name(instance, node),
            position: visits::on_the_page(instance, node),
            details: if role == Role::Return { Vec::new() } else { details(instance, node) },
            leg,
        };
        let mut stops = vec![stop(1, Role::Start, order[0], None)];
        let (path, mut total) = (instance.path(order), Sum::of(instance, &order[..1]));
        let mut rest = &path[..];
        for ((_, to), number) in instance.network.legs(order).zip(2..) {
            let end =
                1 + rest[1..].iter().position(|&node| node == to).expect("a walk has each stop");
            let passed = &rest[..=end];
            let length = Sum::of(instance, passed);
            (total, rest) = (Sum(total.0 + length.0, total.1 + length.1), &rest[end..]);
            let leg = Leg {
                length: length.words(instance),
                so_far: total.words(instance),
                via: passed[1..end].iter().map(|&node| name(instance, node)).collect(),
                line: visits::line(instance, passed),
            };
            let (number, role) = match number {
                _ if number > order.len() => (1, Role::Return),
                _ if number == order.len() && instance.network.route().is_open() => {
                    (number, Role::End)
                }
                _ => (number, Role::Call),
            };
            stops.push(stop(number, role, to, Some(leg)));
        }
        let (count, length) = (order.len(), total.words(instance));
        let length = match instance.unit() {
            _ if is_great_circle(instance) => format!("{length} as the crow flies"),
            Some(_) => length,
            None => format!("length {length}"),
        };
        let summary = format!("{count} stop{} · {length}", if count == 1 { "" } else { "s" });
        Ok(Itinerary { summary, stops })
    }
}

fn is_great_circle(instance: &Instance) -> bool {
    matches!(instance.network.points(), Some((Metric::GreatCircle, _)))
}

fn name(instance: &Instance, node: Node) -> String {
    let name = label(&instance.network, node).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("#{}", instance.network.number(node)), String::from)
}

fn details(instance: &Instance, node: Node) -> Vec<(String, String)> {
    let Some(rows) = &instance.rows else { return Vec::new() };
    let cells = rows.headings.iter().zip(rows.cells(node, instance.style)).enumerate();
    let is_shown = |column: usize| {
        rows.label != Some(column)
            && !rows.axes.contains(&column)
            && !rows.headings[column].is_empty()
    };
    let cells =
        cells.filter(|(column, (_, cell))| is_shown(*column) && !cell.text.trim().is_empty());
    cells.map(|(_, (heading, cell))| (heading.clone(), cell.text.into_owned())).collect()
}
