//! A list of links, on its way from a table, JSON or TSPLIB to a network.

mod pairs;

use std::collections::HashMap;

use super::{Instance, doubts};
use crate::input::error::{ReadError, Result};
use crate::input::options::{Direction, ReadOptions};
use crate::input::text::{canonical, whole_number};
use crate::message::{Message, Place, Setting, Warning, WarningKind};
use crate::network::{MAX_SPARSE_NODES, Node};
use pairs::Pairs;

/// A node, by the order in which the list first names it.
pub type End = u32;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Id {
    Number(i64),
    Name(String),
}

#[derive(Clone, Copy)]
struct ListedLink {
    ends: [End; 2],
    length: Option<f64>,
    direction: Option<Direction>,
}

#[derive(Clone, Default)]
pub struct Links {
    ids: Vec<Id>,
    by_number: HashMap<i64, End>,
    by_name: HashMap<String, End>,
    /// Whether the nodes were listed first, so that links may name no others.
    is_closed: bool,
    links: Vec<ListedLink>,
    /// Which way the file says that its links go.
    pub direction: Option<Direction>,
    /// The heading of the lengths.
    pub measure: Option<String>,
    pub warnings: Vec<Warning>,
}

impl Links {
    pub fn size(&self) -> usize {
        self.ids.len()
    }

    pub fn numbered(&mut self, number: i64) -> Result<End> {
        if let Some(&end) = self.by_number.get(&number) {
            return Ok(end);
        }
        let end = self.add_node(Id::Number(number))?;
        self.by_number.insert(number, end);
        Ok(end)
    }

    /// A node by its number, if the word is one, or else by its name.
    pub fn node(&mut self, word: &str) -> Result<End> {
        match whole_number(word) {
            Some(number) => self.numbered(number),
            None => self.named(word),
        }
    }

    fn named(&mut self, name: &str) -> Result<End> {
        let key = canonical(name);
        if let Some(&end) = self.by_name.get(&*key) {
            return Ok(end);
        }
        let end = self.add_node(Id::Name(name.into()))?;
        self.by_name.insert(key.into_owned(), end);
        Ok(end)
    }

    fn add_node(&mut self, id: Id) -> Result<End> {
        if self.is_closed {
            return Err(ReadError::malformed(format!(
                "a link names {}, which is no node",
                id.spelled()
            )));
        }
        if self.ids.len() == MAX_SPARSE_NODES {
            return Err(ReadError::past_limit("the list of links", MAX_SPARSE_NODES, "nodes"));
        }
        self.ids.push(id);
        Ok(self.ids.len() as End - 1)
    }

    /// Says that the nodes named so far are all, and are to keep their order.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    /// An infinite length says that there is no such link.
    pub fn add(
        &mut self,
        ends: [End; 2],
        length: Option<f64>,
        direction: Option<Direction>,
    ) -> Result<()> {
        self.links.try_reserve(1)?;
        self.links.extend((ends[0] != ends[1]).then_some(ListedLink { ends, length, direction }));
        Ok(())
    }

    pub fn lacks_lengths(&self) -> bool {
        self.links.iter().any(|link| link.length.is_none())
    }

    /// Gives the links that have no length the one that another network of the same nodes has.
    pub fn measure_by(&mut self, length: impl Fn(usize, usize) -> f64) {
        for link in &mut self.links {
            link.length.get_or_insert_with(|| length(link.ends[0] as usize, link.ends[1] as usize));
        }
    }

    pub fn into_instance(mut self, options: &ReadOptions) -> Result<Instance> {
        let size = self.size();
        let is_numbered = self.by_name.is_empty();
        if is_numbered && !self.is_closed {
            self.sort_nodes();
        }
        if self.lacks_lengths() {
            let message = "the links have no lengths, so each counts as 1";
            self.warnings.push(Warning::new(WarningKind::NoLengths, message));
        }
        self.warnings.extend(self.namesakes());
        let mut cells = self.listed_cells(options)?;
        let listed = cells.count_finite();
        let direction =
            options.direction.or(self.direction).unwrap_or_else(|| self.shown_direction(&cells));
        let (mut one_way, mut both_ways, missing) = (0, 0, options.missing_number());
        for link in &self.links {
            let [from, to] = link.ends;
            let (there, back) = (cells.get([from, to]), cells.get([to, from]));
            // Beside a street that is said to go both ways there may be a one-way short cut.
            let own = link.direction.map(|_| link.measured(missing));
            let there = own.unwrap_or(there);
            let is_better = back.is_nan() || own.is_some_and(|own| own < back);
            if is_better && link.direction.unwrap_or(direction) == Direction::BothWays {
                cells.set([to, from], there);
                both_ways += 1;
            } else if there.is_finite() && !back.is_finite() {
                one_way += 1;
            }
        }
        let network = cells.into_network()?;
        let network = if is_numbered {
            let number = |id: &Id| if let Id::Number(number) = id { *number } else { 0 };
            network.with_numbers(self.ids.iter().map(number).collect())?
        } else {
            network.with_labels(self.ids.iter().map(Id::spelled).collect())?
        };
        let ways = match (one_way, both_ways) {
            (0, 0) => "each way as listed",
            (0, _) => "both ways",
            (_, 0) => "one-way as listed",
            _ => "some one-way",
        };
        let mut instance = Instance::from(network);
        let plural = |count| if count == 1 { "" } else { "s" };
        instance.description =
            format!("{size} node{}, {listed} link{}, {ways}", plural(size), plural(listed));
        self.measure.iter().for_each(|heading| instance.note(&format!("lengths from {heading}")));
        instance.warn_of(self.warnings);
        Ok(instance)
    }

    /// A warning if two names differ only in letter case, as one typed twice may.
    fn namesakes(&self) -> Option<Warning> {
        let mut seen = HashMap::new();
        let names = self.ids.iter().map(Id::spelled).enumerate();
        names.filter(|(_, name)| name.len() > 2).find_map(|(index, name)| {
            let first = seen.insert(name.to_lowercase(), index)?;
            let message =
                format!("{} and {name} were taken as different nodes", self.ids[first].spelled());
            let place = Place::link([first, index].map(Node::new));
            Some(Warning::new(WarningKind::SimilarNames, message).at(place))
        })
    }

    fn sort_nodes(&mut self) {
        let mut order: Vec<usize> = (0..self.size()).collect();
        order.sort_by_key(|&end| &self.ids[end]);
        let mut rank = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&end, place)| rank[end] = place);
        self.links.iter_mut().for_each(|link| link.ends = link.ends.map(|end| rank[end as usize]));
        self.ids.sort();
    }

    /// The links as they are listed.
    fn listed_cells(&mut self, options: &ReadOptions) -> Result<Pairs> {
        let (mut cells, missing) =
            (Pairs::new(self.size(), self.links.len())?, options.missing_number());
        let (mut repeated, mut negative) = (None, None);
        for link in &self.links {
            let length = link.measured(missing);
            let cell = cells.get(link.ends);
            let is_rival = cell.is_finite() && length.is_finite() && differs(cell, length);
            repeated = repeated.or(is_rival.then_some(link.ends));
            negative = negative.or((length < 0.0).then_some((length, link.ends)));
            cells.set(link.ends, cell.min(length));
        }
        let name = |ends: [End; 2]| ends.map(|end| self.ids[end as usize].spelled()).join(" to ");
        let nodes = |ends: [End; 2]| ends.map(|end| Node::new(end as usize));
        let repeated = repeated.map(|ends| {
            let link = name(ends);
            let message =
                format!("the link from {link} has several lengths, and the shortest was used");
            Warning::new(WarningKind::RepeatedLink, message).at(Place::link(nodes(ends)))
        });
        let negative = negative
            .map(|(length, ends)| doubts::taken_as_length(length, &name(ends), nodes(ends)));
        self.warnings.extend(repeated.into_iter().chain(negative));
        Ok(cells)
    }

    /// A list that gives pairs in both directions shows that a pair given once is one-way.
    fn shown_direction(&mut self, cells: &Pairs) -> Direction {
        let (mut once, mut twice, mut differ) = (0, 0, false);
        for link in self.links.iter().filter(|link| link.direction.is_none()) {
            let [from, to] = link.ends;
            let (there, back) = (cells.get([from, to]), cells.get([to, from]));
            (once, twice) = if back.is_nan() { (once + 1, twice) } else { (once, twice + 1) };
            differ |= !back.is_nan() && differs(back, there);
        }
        let is_one_way = differ || twice > once;
        // Four pairs in five, each of two rows, leave no doubt; nor do half, if their lengths differ.
        let is_clear = once == 0 || twice == 0 || twice >= if differ { 2 } else { 8 } * once;
        let (taken, other) =
            if is_one_way { ("one-way", "both-ways") } else { ("going both ways", "one-way") };
        self.warnings.extend((!is_clear).then(|| {
            let words = format!(
                "some pairs are listed in both directions, and those listed once were taken as \
                 {taken}; "
            );
            let message = Message::new(words)
                .then(Setting::choice("direction", other))
                .then(" says otherwise");
            Warning::new(WarningKind::LinkDirection, message)
        }));
        if is_one_way { Direction::OneWay } else { Direction::BothWays }
    }
}

/// Whether two lengths differ by more than the rounding of single precision.
fn differs(a: f64, b: f64) -> bool {
    a != b && (a - b).abs() > 2e-7 * a.abs().min(b.abs())
}

impl ListedLink {
    /// Its length, given the number that stands for no link.
    fn measured(&self, missing: Option<f64>) -> f64 {
        let length = self.length.unwrap_or(1.0);
        if Some(length) == missing { f64::INFINITY } else { length }
    }
}

impl Id {
    fn spelled(&self) -> String {
        match self {
            Id::Number(number) => number.to_string(),
            Id::Name(name) => name.clone(),
        }
    }
}
