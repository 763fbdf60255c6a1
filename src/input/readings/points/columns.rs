//! Proposes which columns hold the coordinates, the names and the numbers of places.

use std::fmt;

use super::axes::Axes;
use super::find::{choose, find};
use super::survey::{Survey, describe};
use crate::input::cells::headings::Axes::{Globe, Plane};
use crate::input::cells::headings::{self, Role};
use crate::input::cells::{Row, Spacing, is_text, is_value};
use crate::input::error::Result;
use crate::input::options::ReadOptions;
use crate::input::readings::body::Body;
use crate::input::readings::head::Head;
use crate::input::readings::profile::{
    SEARCHED_COLUMNS, counts_rows, filled, is_numeric, tells_apart, whole_numbers,
};
use crate::input::readings::support::{self, Proposal};
use crate::input::text::{is_angle, is_same_name, position};
use crate::message::{Message, Setting, Warning, WarningKind};

#[derive(Clone, Debug)]
pub struct Columns {
    pub axes: Axes,
    pub label: Option<usize>,
    pub id: Option<usize>,
    /// Empty where the table has no header.
    pub headings: Vec<String>,
    pub spacing: Spacing,
    /// The cells that a row must have, if white space parts them: all but the words at its end.
    pub needed: usize,
}

pub fn propose<'a>(head: &Head<'a>, options: &ReadOptions) -> Proposal<'a, Columns> {
    let named: Vec<&String> =
        options.columns.iter().filter(|name| name.parse::<usize>().is_err()).collect();
    let has_positions = |column| head.sample.iter().any(|row| position(row.cell(column)).is_some());
    let announced = head.below_header(|row| match named[..] {
        [] => headings::axes(&row.cells).is_some(),
        _ => named.iter().all(|name| row.cells.iter().any(|cell| is_same_name(cell, name))),
    });
    // A name may be made of two rows of the header.
    let announced = announced.or_else(|| {
        let body =
            head.below_header(|row| !named.is_empty() && headings::axes(&row.cells).is_some())?;
        let has = |body: &Body, name: &str| body.headings().iter().any(|it| is_same_name(it, name));
        body.as_ref().is_ok_and(|body| named.iter().all(|name| has(body, name))).then_some(body)
    });
    let announced = announced.or_else(|| {
        head.below_header(|row| {
            let heads = |column| Role::Position.fits(row.cell(column)) && has_positions(column);
            row.width() > 1 && (0..row.width().min(SEARCHED_COLUMNS)).any(heads)
        })
    });
    // Headings that fit several columns still say that these are places, unless they are links.
    let at_fault = match announced {
        Some(_) => (support::TWO_COLUMNS, "headings name coordinates"),
        None => (support::NONE, support::NOTHING),
    };
    let plan = announced.unwrap_or_else(|| head.unannounced()).and_then(|body| {
        let columns = Columns::of(&body, options)?;
        Ok((body, columns))
    });
    let (support, evidence) =
        plan.as_ref().map_or(at_fault, |(_, Columns { axes, .. })| (axes.support, axes.evidence()));
    Proposal { support, evidence, plan }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |column| describe(&self.headings, column);
        let axes: Vec<String> = self.axes.columns.iter().copied().map(name).collect();
        write!(f, "coordinates in {}", axes.join(" and "))?;
        [("names", self.label), ("numbers", self.id)].into_iter().try_for_each(|(what, column)| {
            column.map_or(Ok(()), |column| write!(f, "; {what} in {}", name(column)))
        })
    }
}

impl Columns {
    fn of(body: &Body, options: &ReadOptions) -> Result<Self> {
        let mut headings = body.headings();
        let mut sample = body.sample.clone();
        let shift = row_names(&headings, &sample, body.rows.separator().is_some());
        if shift.is_some_and(|(is_shifted, _)| is_shifted) {
            headings.insert(0, String::new());
        }
        let spacing = spacing(body, &headings);
        sample.iter_mut().for_each(|row| spacing.rejoin(&mut row.cells));
        let mut columns =
            Columns { axes: Axes::default(), label: None, id: None, headings, spacing, needed: 0 };
        let mut survey = Survey {
            body,
            sample: &sample,
            headings: &columns.headings,
            width: spacing.width,
            joined: spacing.name,
        };
        columns.axes = if options.columns.is_empty() {
            survey.width = columns.own_width();
            let top = body.header.as_ref().filter(|header| header.line > 0).unwrap_or(&sample[0]);
            find(&survey, options).map_err(|error| error.at(top.line))?
        } else {
            choose(&survey, options)?
        };
        columns.find_names(&sample);
        let is_needed = |&at: &usize| columns.axes.columns.contains(&at) || is_numeric(&sample, at);
        columns.needed = (0..spacing.width).rfind(is_needed).map_or(0, |last| last + 1);
        if let (Some((is_shifted, true)), []) = (shift, &options.columns[..]) {
            let unheaded = if is_shifted { "first" } else { "last" };
            let fact = format!(
                "the rows have a cell more than the header, and the {unheaded} was taken to have no heading"
            );
            let other: Vec<usize> = columns
                .axes
                .columns
                .iter()
                .map(|&at| if is_shifted { at - 1 } else { at + 1 })
                .collect();
            let message = Message::new(fact)
                .then("; ")
                .then(Setting::columns(&other))
                .then(" takes it otherwise");
            columns.axes.warning = Some(Warning::new(WarningKind::DoubtfulRow, message));
        }
        Ok(columns)
    }

    /// The names and numbers of a table that has no coordinates.
    pub(super) fn without_axes(body: &Body) -> Self {
        let (headings, mut sample) = (body.headings(), body.sample.clone());
        let spacing = spacing(body, &headings);
        sample.iter_mut().for_each(|row| spacing.rejoin(&mut row.cells));
        let mut columns =
            Columns { axes: Axes::default(), label: None, id: None, headings, spacing, needed: 0 };
        columns.find_names(&sample);
        columns
    }

    /// The columns that are the user's own, without those that a written route added.
    pub fn own_width(&self) -> usize {
        self.spacing.width - headings::added_columns(&self.headings)
    }

    fn find_names(&mut self, sample: &[Row]) {
        let free = |column: &usize| !self.axes.columns.contains(column);
        let unnamed = self.headings.first().filter(|heading| heading.is_empty()).map(|_| 0);
        let added = (self.own_width() < self.spacing.width).then(|| self.own_width() + 1);
        let counting =
            Some(0).filter(|&column| self.headings.is_empty() && counts_rows(sample, column));
        let ids = (added.into_iter().chain(self.axes.counter))
            .chain(Role::Id.ranked(&self.headings))
            .chain(unnamed)
            .chain(counting);
        let ids: Vec<usize> = ids.filter(free).collect();
        self.id = ids.iter().copied().find(|&column| whole_numbers(sample, column).is_some());
        let is_filled = |column: &usize| filled(sample, *column).next().is_some();
        let wordy = (0..self.own_width().min(SEARCHED_COLUMNS))
            .filter(|&column| !is_numeric(sample, column));
        let ids = ids.into_iter().filter(|&column| whole_numbers(sample, column).is_none());
        let named: Vec<usize> =
            Role::Name.ranked(&self.headings).into_iter().filter(free).collect();
        let headed: Vec<usize> = named.iter().copied().chain(ids).filter(is_filled).collect();
        let mut names = headed.iter().copied().chain(wordy.filter(free));
        // A city that all the stops lie in is no use as their name.
        let telling = names.find(|&column| tells_apart(sample, column));
        self.label = telling.or(headed.first().or(named.first()).copied());
    }
}

/// If each row has a cell more than the header: whether that is the first, as when R writes the rows'
/// names, and whether this is in doubt.
fn row_names(headings: &[String], sample: &[Row], is_text_file: bool) -> Option<(bool, bool)> {
    let is_longer = |row: &Row| row.width() == headings.len() + 1;
    if headings.first().is_none_or(String::is_empty)
        || sample.len() < 2
        || !sample.iter().all(is_longer)
    {
        return None;
    }
    let are_names = || {
        let has_own_names = headings.first().is_some_and(|first| Role::Name.fits(first));
        let is_header =
            !headings.iter().any(|heading| heading.starts_with(|c: char| !c.is_alphabetic()));
        is_header
            && !has_own_names
            && sample.iter().all(|row| is_text(row.cell(0)))
            && tells_apart(sample, 0)
    };
    let rise = || {
        whole_numbers(sample, 0).is_some_and(|ids| ids.len() > 3 && ids.is_sorted_by(|a, b| a < b))
    };
    let may_be_names = counts_rows(sample, 0) || are_names() || rise();
    let (Some(Globe(axes) | Plane(axes)), true) = (headings::axes(headings), may_be_names) else {
        return Some((may_be_names, false));
    };
    let fits = |shift: usize| {
        let has = |role: Role, test: &dyn Fn(usize) -> bool| {
            role.find(headings).iter().all(|&at| test(at + shift))
        };
        axes.iter().all(|&at| at + shift > 0 && is_numeric(sample, at + shift))
            && has(Role::Name, &|at| !is_numeric(sample, at))
            && has(Role::Id, &|at| !is_numeric(sample, at) || whole_numbers(sample, at).is_some())
    };
    Some(match [fits(0), fits(1)] {
        [true, true] => (is_text_file, true),
        [fits_as_it_is, _] => (!fits_as_it_is, false),
    })
}

fn spacing(body: &Body, headings: &[String]) -> Spacing {
    let is_word = |cell: &str| !is_value(cell) && !is_angle(cell) && position(cell).is_none();
    let first = &body.sample[0];
    let words = first.cells.iter().position(|cell| is_word(cell));
    let name =
        Role::Name.find(headings).first().copied().or(words).filter(|_| body.rows.is_spaced());
    let with_one_name = |row: &Row| row.cells.iter().filter(|cell| !is_word(cell)).count() + 1;
    let width = match (headings.len(), name) {
        (0, Some(_)) => body.sample.iter().take(8).map(with_one_name).min().unwrap_or(0),
        (0, None) => first.cells.len(),
        (width, _) => width,
    };
    Spacing { width, name }
}
