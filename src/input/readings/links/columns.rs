//! Proposes which columns hold the ends and the lengths of links.

use std::collections::HashSet;
use std::fmt;

use super::attributes;
use super::cover::Cover;
use crate::input::cells::headings::{self, Role};
use crate::input::cells::{Row, is_name};
use crate::input::error::{ReadError, Result};
use crate::input::options::{Format, ReadOptions, RouterTable};
use crate::input::readings::body::Body;
use crate::input::readings::head::Head;
use crate::input::readings::points::{chosen, describe};
use crate::input::readings::profile::{
    self, SEARCHED_COLUMNS, filled, is_void, mostly, whole_numbers,
};
use crate::input::readings::support::{self, Proposal, Support};
use crate::input::text::{any_number, is_missing_link, is_number, whole_number};
use crate::message::{Message, Place, Setting, Warning, WarningKind};
use crate::network::MAX_MATRIX_NODES;

#[derive(Clone, Debug, Default)]
pub struct Columns {
    pub ends: [usize; 2],
    pub length: Option<usize>,
    /// Whether that column was taken for want of any other, though it has no length above zero.
    pub has_only_zeros: bool,
    /// The key of the length, where its column holds dictionaries.
    pub key: Option<String>,
    /// pgRouting's `reverse_cost`.
    pub reverse: Option<usize>,
    /// Whether each link is one-way.
    pub one_way: Option<usize>,
    /// Empty where the table has no header.
    pub headings: Vec<String>,
    pub width: usize,
    pub warning: Option<Warning>,
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |column| describe(&self.headings, column);
        write!(f, "ends in {} and {}", name(self.ends[0]), name(self.ends[1]))?;
        let others = [
            ("lengths", self.length),
            ("lengths back", self.reverse),
            ("directions", self.one_way),
        ];
        others.into_iter().try_for_each(|(what, column)| {
            column.map_or(Ok(()), |column| write!(f, "; {what} in {}", name(column)))
        })
    }
}

/// The support for links, what it rests on, and how they would be read.
type Found<'a> = (Support, &'static str, Body<'a>, Result<Columns>);

pub fn propose<'a>(head: &Head<'a>, options: &ReadOptions) -> Proposal<'a, Columns> {
    let is_chosen = options.format == Some(Format::Links);
    let (support, evidence, plan) = match find(head, options, is_chosen) {
        Ok((support, evidence, body, columns)) => {
            (support, evidence, columns.map(|columns| (body, columns)))
        }
        Err(error) => (support::NONE, support::NOTHING, Err(error)),
    };
    Proposal {
        support,
        evidence: if support > support::NONE { evidence } else { support::NOTHING },
        plan,
    }
}

fn find<'a>(head: &Head<'a>, options: &ReadOptions, is_chosen: bool) -> Result<Found<'a>> {
    let no_links = || {
        ReadError::malformed(
            "a list of links needs two columns for their ends, such as from and to",
        )
    };
    if !is_chosen && head.sample.last().is_some_and(|row| row.width() > SEARCHED_COLUMNS) {
        return Err(no_links());
    }
    let announced = below_problem_line(head)
        .or_else(|| head.below_header(|row| headings::ends(&row.cells).is_some()));
    let mut body =
        announced.unwrap_or_else(|| head.unannounced().or_else(|_| head.body(0, None)))?;
    set_counts_aside(&mut body);
    let (headings, sample) = (body.headings(), &body.sample);
    let width = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(headings.len());
    let with_ends =
        |ends| Columns { ends, headings: headings.clone(), width, ..Columns::default() };
    let is_wordy = |column| profile::is_wordy(sample, column) || mostly(sample, column, is_name);
    if let [from, to, ..] = &options.columns[..] {
        let ends = [chosen(from, &headings, width)?, chosen(to, &headings, width)?];
        let are_ends = headings::ends(&headings) == Some(ends)
            || ends.iter().all(|&column| !profile::is_numeric(sample, column) && is_wordy(column));
        let support = if are_ends { support::NAMES_ON_BOTH_SIDES } else { support::NONE };
        let columns = with_ends(ends).with_length(&body, options);
        return Ok((support, "the chosen columns hold the names of nodes", body, columns));
    }
    // Places may have a time window "from" and "to".
    let has_axes = matches!(
        headings::axes(&headings),
        Some(headings::Axes::Globe(_) | headings::Axes::Plane(_))
    ) || body.rows.stated_header().is_some_and(|header| header.geometry.is_some());
    if has_axes && !is_chosen {
        return Err(no_links());
    }
    if let Some(ends) = headings::ends(&headings) {
        let is_end = |cell: &str| !is_number(cell) || whole_number(cell).is_some();
        let are_ends = ends.iter().all(|&column| filled(sample, column).all(is_end));
        let is_terse = ends.iter().all(|&column| headings[column].len() == 1);
        let columns = with_ends(ends).with_length(&body, options);
        if is_chosen
            || (are_ends
                && (!is_terse || columns.as_ref().is_ok_and(|columns| columns.length.is_some())))
        {
            // A column of positions shows places, whatever else they have.
            return Ok((support::GRAPH, "headings name the two ends", body, columns));
        }
    }
    if let Some(at) =
        (2..width.min(SEARCHED_COLUMNS)).find(|&at| mostly(sample, at, attributes::is_dictionary))
    {
        let columns = with_ends([at - 2, at - 1]).with_length(&body, options);
        return Ok((support::GRAPH, "a dictionary follows two ends", body, columns));
    }
    // Before the ends may stand the link's own number, its length, or a letter as in DIMACS graphs.
    let is_tag = |column| {
        profile::counts_rows(sample, column)
            || headings.get(column).is_some_and(|name| LENGTHS.iter().any(|role| role.fits(name)))
            || filled(sample, column).all(|cell| cell == sample[0].cell(column) && is_name(cell))
            || (is_wordy(column) && !is_wordy(column + 1))
    };
    let margin = sample.iter().map(Row::indent).min().unwrap_or(0);
    let starts =
        (margin..width.saturating_sub(1)).take(3).take_while(|&at| at == margin || is_tag(at - 1));
    let weighed = starts.map(|from| {
        let is_arrow = |cell: &str| ["-", "--", "->", "<->", "→", "to"].contains(&cell);
        let to = from + 1 + usize::from(sample.iter().all(|row| is_arrow(row.cell(from + 1))));
        let mut columns = with_ends([from, to]).with_length(&body, options);
        // People write -> for any link, so only a mix of arrows tells which are one-way.
        let has = |arrows: &[&str]| sample.iter().any(|row| arrows.contains(&row.cell(from + 1)));
        if let (Ok(columns), true) = (&mut columns, has(&["<->"]) && has(&["->", "→"])) {
            columns.one_way = Some(from + 1);
        }
        let support = columns
            .as_ref()
            .map_or(support::NONE, |columns| columns.weigh(&body, [from, to].map(is_wordy)));
        (support, columns)
    });
    let best = weighed.reduce(|best, other| if other.0 > best.0 { other } else { best });
    let (support, columns) = best.ok_or_else(no_links)?;
    Ok((
        support.max(support::NONE),
        "two columns look like the ends of a graph's links",
        body,
        columns,
    ))
}

/// The arcs or edges of a DIMACS graph, below its `p sp 7 21` and its comments, which begin with c.
fn below_problem_line<'a>(head: &Head<'a>) -> Option<Result<Body<'a>>> {
    let mut rows = head.sample.iter().enumerate().filter(|(_, row)| row.cell(0) != "c");
    let ((_, problem), (start, first)) = (rows.next()?, rows.next()?);
    (problem.cell(0) == "p" && ["a", "e"].contains(&first.cell(0)))
        .then(|| head.body(start, None).map(|body| Body { above: vec![problem.clone()], ..body }))
}

/// Moves out of the data the counts of nodes and links, which stand in shorter rows above them.
fn set_counts_aside(body: &mut Body) {
    while let [first, second, ..] = &body.sample[..]
        && body.header.is_none()
        && body.rows.is_laid_out()
        && body.sample[1..]
            .iter()
            .all(|row| row.width() > first.width() || row.width() == 1 && first.width() == 1)
        && first.width() <= 2
        && first.cells[..first.width()].iter().all(|cell| whole_number(cell).is_some())
    {
        body.rows = body.rows.from(second.offset, second.line);
        body.above.push(body.sample.remove(0));
    }
}

/// Whether a row above the links, such as "7 21" or "Towns 7", counts their nodes or themselves.
pub fn is_count(row: &Row, nodes: usize, links: usize) -> bool {
    let mut counts = row.cells.iter().filter_map(|cell| cell.parse::<usize>().ok()).peekable();
    counts.peek().is_some() && counts.all(|count| count == nodes || count == links)
}

impl Columns {
    fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    fn weigh(&self, body: &Body, are_wordy: [bool; 2]) -> Support {
        let (sample, [from, to]) = (&body.sample, self.ends);
        let numbers = whole_numbers(sample, from).zip(whole_numbers(sample, to));
        match &numbers {
            None if are_wordy != [true; 2] => return support::NONE,
            Some((starts, ends)) if !body.is_sampled_whole && !self.may_be_ends(starts, ends) => {
                return support::NONE;
            }
            _ => {}
        }
        let Some(cover) = Cover::of(body, self.ends, self.length, numbers.is_some()) else {
            return support::NONE;
        };
        let support = cover.support(body, from, self.length.is_some());
        let is_counted = |row: &Row| row.has_numbers(2) && is_count(row, cover.nodes, cover.rows);
        let is_announced = body.above.iter().any(is_counted)
            || body.count.is_some_and(|(count, _)| count == cover.nodes && count != cover.rows);
        let is_headed =
            self.length.is_some_and(|at| LENGTHS.iter().any(|role| role.fits(self.heading(at))));
        // Several more columns of numbers make it a matrix, or places with their loads and times.
        let unused = (to + 1..self.width)
            .filter(|&at| profile::is_numeric(sample, at))
            .count()
            .saturating_sub(2);
        match support {
            ..=support::NONE => support::NONE,
            _ => {
                support + 5 * Support::from(is_announced) + 2 * Support::from(is_headed)
                    - 2 * unused as Support
            }
        }
    }

    /// Whether the first rows of a long table are reason enough to survey it.
    fn may_be_ends(&self, starts: &[i64], ends: &[i64]) -> bool {
        let distinct: HashSet<i64> = starts.iter().chain(ends).copied().collect();
        let recur = 2 * distinct.len() <= 3 * starts.len();
        let are_small = distinct.iter().all(|id| (0..=MAX_MATRIX_NODES as i64).contains(id));
        let ascend = starts.iter().zip(ends).all(|(from, to)| from < to);
        let count_alone = starts.is_sorted_by(|a, b| a < b) && !recur;
        let loops = starts.iter().zip(ends).filter(|(from, to)| from == to).count();
        // In a large network, most links may still join nodes that are numbered side by side.
        let near =
            starts.iter().zip(ends).filter(|&(from, &to)| (1..=3).contains(&from.abs_diff(to)));
        let are_neighbours = 2 * near.count() > starts.len();
        match self.length {
            Some(_) => ((recur || are_small) && !count_alone) || are_neighbours,
            None => are_small && loops == 0 && (ascend || starts.is_sorted()) && !count_alone,
        }
    }

    fn with_length(mut self, body: &Body, options: &ReadOptions) -> Result<Self> {
        let sample = &body.sample;
        let plain: Vec<String> = self
            .headings
            .iter()
            .map(|name| name.to_lowercase().replace(['_', '-', ' '], ""))
            .collect();
        let named = |names: &[&str]| plain.iter().position(|name| names.contains(&&**name));
        (self.reverse, self.one_way) = (named(&["reversecost", "rcost"]), named(&["oneway"]));
        let wanted = match &options.columns[..] {
            [length] | [_, _, length] => Some(length),
            _ => None,
        };
        let after = self.ends[0].max(self.ends[1]) + 1;
        if mostly(sample, after, attributes::is_dictionary) {
            let entries = filled(sample, after).flat_map(attributes::entries);
            let mut keys: Vec<String> = Vec::new();
            for (key, _) in entries.filter(|(_, value)| is_number(value)) {
                keys.extend((!keys.iter().any(|known| known == key)).then(|| key.into()));
            }
            let mut all: Vec<usize> = (0..keys.len()).collect();
            let is_zero = |&key: &usize| {
                is_all_zero(body, |row| {
                    attributes::entries(row.cell(after))
                        .all(|(name, value)| name != keys[key] || is_void(value))
                })
            };
            if !all.iter().all(is_zero) {
                all.retain(|key| !is_zero(key));
            }
            let found = match wanted {
                Some(name) => Some(chosen(name, &keys, keys.len())?),
                None => self.pick(&all, &keys, options),
            };
            (self.length, self.key) = (found.map(|_| after), found.map(|at| keys.swap_remove(at)));
            return Ok(self);
        }
        if let Some(name) = wanted {
            self.length = Some(chosen(name, &self.headings, self.width)?);
            self.reverse = self.reverse.filter(|_| self.length == named(&["cost"]));
            return Ok(self);
        }
        let is_length = |cell: &str| any_number(cell).is_some() || is_missing_link(cell);
        let is_other = |heading: &str| {
            let roles = [
                Role::Id,
                Role::From,
                Role::To,
                Role::Latitude,
                Role::Longitude,
                Role::X,
                Role::Y,
                Role::Postcode,
            ];
            !LENGTHS.iter().any(|role| role.fits(heading))
                && (heading.is_empty() || roles.iter().any(|role| role.fits(heading)))
        };
        let is_free = |&column: &usize| {
            let is_placed = if self.headings.is_empty() {
                column >= after
            } else {
                !is_other(self.heading(column))
            };
            let is_headed = LENGTHS.iter().any(|role| role.fits_exactly(self.heading(column)));
            let is_taken =
                self.ends.contains(&column) || [self.reverse, self.one_way].contains(&Some(column));
            is_placed && !is_taken && (is_headed || mostly(sample, column, is_length))
        };
        let mut numeric: Vec<usize> =
            (0..self.width.min(SEARCHED_COLUMNS)).filter(is_free).collect();
        if let ([cost, back], true, 1) = (&numeric[..], self.headings.is_empty(), self.ends[0]) {
            let mirrors = |row: &&Row| {
                row.cell(*cost) == row.cell(*back)
                    || [cost, back].iter().any(|&&at| row.cell(at) == "-1")
            };
            self.reverse =
                (2 * sample.iter().filter(mirrors).count() > sample.len()).then_some(*back);
            numeric.retain(|&column| Some(column) != self.reverse);
        }
        let is_zero = |&column: &usize| is_all_zero(body, |row| is_void(row.cell(column)));
        self.has_only_zeros = numeric.iter().all(is_zero);
        if !self.has_only_zeros {
            self.reverse =
                self.reverse.filter(|_| !named(&["cost"]).is_some_and(|cost| is_zero(&cost)));
            numeric.retain(|column| !is_zero(column));
        }
        // A column with nothing in it, or with one link, has another fault or none.
        self.has_only_zeros &=
            sample.len() > 1 && numeric.iter().any(|&at| filled(sample, at).any(is_number));
        let headings = self.headings.clone();
        self.length = named(&["cost"])
            .filter(|_| self.reverse.is_some())
            .or_else(|| self.pick(&numeric, &headings, options));
        Ok(self)
    }

    /// The one of several columns of numbers that is likeliest to hold the lengths.
    fn pick(
        &mut self,
        numeric: &[usize],
        headings: &[String],
        options: &ReadOptions,
    ) -> Option<usize> {
        let roles: &[Role] = match options.table {
            Some(RouterTable::Durations) => &[Role::Duration],
            Some(RouterTable::Distances) => &[Role::Distance],
            None => &LENGTHS,
        };
        let mut fitting: Vec<usize> = Vec::new();
        for column in roles.iter().flat_map(|role| role.ranked(headings)) {
            fitting.extend(
                (numeric.contains(&column) && !fitting.contains(&column)).then_some(column),
            );
        }
        let rivals = if fitting.is_empty() { numeric } else { &fitting };
        let is_typable = |name: &&String| {
            (1..40).contains(&name.len()) && !is_number(name) && !name.contains(',')
        };
        let setting = |column: usize| match headings.get(column).filter(is_typable) {
            Some(name) => Setting::text("columns", name),
            None => Setting::columns(&[column]),
        };
        // The keys of a dictionary are no columns of the table.
        let are_keys = headings != self.headings;
        let place = |column| if are_keys { Place::default() } else { Place::columns(&[column]) };
        if let [first, second, ..] = *rivals {
            let message = Message::new(format!(
                "the lengths were taken from column {}; ",
                describe(headings, first)
            ))
            .then(setting(second))
            .then(format!(" takes those of column {}", describe(headings, second)));
            self.warning = Some(Warning::new(WarningKind::OtherLengths, message).at(place(first)));
        }
        if let (&[only], [], 4..) = (rivals, &fitting[..], headings.len()) {
            let name = describe(headings, only);
            let message =
                Message::new(format!("no heading names a length, so column {name} was used; "))
                    .then(setting(only))
                    .then(" confirms it");
            self.warning =
                Some(Warning::new(WarningKind::UnheadedLengths, message).at(place(only)));
        }
        rivals.first().copied()
    }
}

/// Whether no row of a table has a length where `is_void` looks for one.
fn is_all_zero(body: &Body, is_void: impl Fn(&Row) -> bool) -> bool {
    let (mut rows, mut row) = (body.rows, Row::default());
    while rows.next_into(&mut row) == Ok(true) {
        if !row.is_comment() && !is_void(&row) {
            return false;
        }
    }
    true
}

const LENGTHS: [Role; 3] = [Role::Cost, Role::Distance, Role::Duration];
