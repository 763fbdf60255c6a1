//! Decides which columns of a table of points hold the coordinates, the names and the numbers.

use std::borrow::Cow;
use std::collections::HashSet;

use super::head::Body;
use super::rows::{Row, Separator, is_text};
use crate::formats::error::{ReadError, Result};
use crate::formats::headings::{self, Axes, ROUTE_COLUMNS, Role};
use crate::formats::places::Meaning;
use crate::formats::text::{is_number, quoted, whole_number};
use crate::formats::{ReadOptions, checks};
use crate::network::Metric;

pub const NEEDED: &str = "a table of places needs two columns of coordinates, such as x and y, \
                          or lat and lon (addresses are not looked up)";

#[derive(Clone, Debug, Default)]
pub struct Columns {
    /// One column alone holds both latitude and longitude.
    pub axes: Vec<usize>,
    pub meaning: Meaning,
    pub label: Option<usize>,
    pub id: Option<usize>,
    /// Empty where the table has no header.
    pub headings: Vec<String>,
    pub width: usize,
    /// The column whose names may hold the spaces that also part the cells.
    spaced: Option<usize>,
    /// What the description should add, and what the user should be warned of.
    pub remark: Option<String>,
    pub warning: Option<String>,
}

impl Columns {
    pub fn of(body: &Body, options: &ReadOptions) -> Result<Self> {
        let spaces = body.rows.separator == Separator::Blanks;
        let mut headings = headings_of(body);
        let mut sample = body.sample.clone();
        // R writes the rows' numbers without a heading.
        if !headings.is_empty()
            && sample.len() > 1
            && sample.iter().all(|row| row.width() == headings.len() + 1)
            && counts_up(&sample, 0)
        {
            headings.insert(0, String::new());
        }
        let first = &sample[0];
        let words = first.cells.iter().position(|cell| !is_number(cell));
        let spaced = Role::Name.find(&headings).first().copied().or(words).filter(|_| spaces);
        let width = match (headings.len(), spaced) {
            (0, Some(_)) => sample.iter().take(8).map(|row| row.numbers() + 1).min().unwrap_or(0),
            (0, None) => first.cells.len(),
            (width, _) => width,
        };
        let mut columns = Columns { headings, width, spaced, ..Columns::default() };
        sample.iter_mut().for_each(|row| columns.rejoin(&mut row.cells));
        if options.columns.is_empty() {
            columns
                .find_axes(&sample)
                .map_err(|error| error.at(body.header.as_ref().unwrap_or(&sample[0]).line))?;
        } else {
            columns.choose_axes(options)?;
        }
        columns.find_names(&sample);
        Ok(columns)
    }

    /// The columns of a table whose positions stand in one of them.
    pub fn paired(body: &Body, column: usize) -> Self {
        let headings = headings_of(body);
        let (axes, meaning, width) = (vec![column], Meaning::LatitudeLongitude, headings.len());
        let mut columns = Columns { axes, meaning, headings, width, ..Columns::default() };
        columns.remark = Some(format!("column {}", columns.describe(column)));
        columns.find_names(&body.sample);
        columns
    }

    /// Puts together again a name that was cut at its spaces.
    pub fn rejoin(&self, cells: &mut Vec<Cow<str>>) {
        if let Some(column) =
            self.spaced.filter(|&column| cells.len() > self.width && column < self.width)
        {
            let words = column..=column + cells.len() - self.width;
            let name = cells[words.clone()].join(" ");
            cells.splice(words, [name.into()]);
        }
    }

    /// The columns that are the user's own, without those that a written route added.
    pub fn own_width(&self) -> usize {
        let added =
            self.headings.last_chunk().is_some_and(|last: &[String; 4]| *last == ROUTE_COLUMNS);
        self.width - if added { ROUTE_COLUMNS.len() } else { 0 }
    }

    fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// A column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => quoted(heading),
        }
    }

    fn several(&self, columns: &[usize]) -> ReadError {
        let mut names: Vec<String> =
            columns.iter().take(8).map(|&column| self.describe(column)).collect();
        names.extend((columns.len() > 8).then(|| "…".into()));
        ReadError::ambiguous(format!(
            "the coordinates could be in any of the columns {}; choose them with --columns, \
             or give --format matrix if these are distances",
            names.join(", ")
        ))
    }

    fn choose_axes(&mut self, options: &ReadOptions) -> Result<()> {
        for wanted in &options.columns {
            let by_name =
                self.headings.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
            let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let column = by_number.filter(|&column| column < self.width).or(by_name);
            let unknown = || {
                ReadError::malformed(format!(
                    "--columns names {}, and there is no such column",
                    quoted(wanted)
                ))
            };
            self.axes.push(column.ok_or_else(unknown)?);
        }
        let [first, second] = match self.axes[..] {
            [a, b] | [a, b, _] if a != b => [a, b].map(|column| self.heading(column)),
            _ => {
                return Err(ReadError::malformed("--columns needs two or three different columns"));
            }
        };
        let reversed = Role::Longitude.fits(first) && Role::Latitude.fits(second);
        if reversed
            || (Role::Latitude.fits(first) && Role::Longitude.fits(second))
            || options.metric == Some(Metric::GreatCircle)
        {
            self.warning = reversed
                .then(|| format!("as --columns says, {} was taken as the latitude", quoted(first)));
            self.meaning = Meaning::LatitudeLongitude;
        }
        Ok(())
    }

    fn find_axes(&mut self, sample: &[Row]) -> Result<()> {
        match headings::axes(&self.headings) {
            Some(Axes::Globe(axes)) => {
                (self.axes, self.meaning) = (axes, Meaning::LatitudeLongitude)
            }
            Some(Axes::Plane(axes)) => (self.axes, self.meaning) = (axes, Meaning::Xy),
            Some(Axes::Several(columns)) => return Err(self.several(&columns)),
            None => self.axes = self.guess_axes(sample)?,
        }
        let usual = self.axes.iter().all(|&column| {
            self.heading(column).len() <= 3 || self.meaning == Meaning::LatitudeLongitude
        });
        if !self.headings.is_empty() && (self.meaning == Meaning::Unstated || !usual) {
            let names: Vec<String> =
                self.axes.iter().map(|&column| self.describe(column)).collect();
            let names = names.join(" and ");
            let is_worded = self.axes.iter().any(|&at| is_text(self.heading(at)));
            self.warning = (self.meaning == Meaning::Unstated && is_worded).then(|| {
                format!("no heading names a coordinate, so {names} were used; --columns chooses")
            });
            self.remark = Some(format!("columns {names}"));
        }
        Ok(())
    }

    /// The columns of numbers, less one that numbers the rows.
    fn guess_axes(&mut self, sample: &[Row]) -> Result<Vec<usize>> {
        let is_headed = |words: &[&str]| {
            self.headings.iter().any(|heading| words.contains(&&*heading.to_lowercase()))
        };
        if is_headed(&["from", "source", "origin"]) && is_headed(&["to", "target", "destination"]) {
            return Err(ReadError::unsupported(
                "a list of links is not read; pivot it into a matrix, with rows from and columns to",
            ));
        }
        let mut numeric: Vec<usize> =
            (0..self.own_width()).filter(|&column| is_numeric(sample, column)).collect();
        if let Some(&first) = numeric.first() {
            let heading = self.heading(first);
            let unnamed = heading.is_empty() && !self.headings.is_empty();
            if Role::Id.fits(heading)
                || unnamed
                || (numeric.len() > 2 && sample.len() > 1 && counts_up(sample, first))
            {
                self.id = Some(numeric.remove(0));
            }
        }
        let is_known = |column: &usize| {
            [Role::Latitude, Role::Longitude].iter().any(|role| role.fits(self.heading(*column)))
        };
        let is_named =
            |column: &usize| !self.heading(*column).is_empty() && !is_number(self.heading(*column));
        match numeric[..] {
            [] | [_] => Err(ReadError::malformed(NEEDED)),
            _ if numeric.iter().any(is_known) => Err(self.several(&numeric)),
            [_, _] => Ok(numeric),
            [first, _, _] if self.id.is_none() && may_be_ids(sample, first) => {
                Err(self.several(&numeric))
            }
            [_, _, _] if !numeric.iter().any(is_named) => Ok(numeric),
            _ => Err(self.several(&numeric)),
        }
    }

    fn find_names(&mut self, sample: &[Row]) {
        let free = |column: &usize| !self.axes.contains(column);
        let unnamed = (!self.headings.is_empty() && self.heading(0).is_empty()).then_some(0);
        let added = (self.own_width() < self.width).then(|| self.own_width() + 1);
        let counting =
            Some(0).filter(|&column| self.headings.is_empty() && counts_up(sample, column));
        let ids = added
            .into_iter()
            .chain(self.id)
            .chain(Role::Id.find(&self.headings))
            .chain(unnamed)
            .chain(counting);
        let ids: Vec<usize> = ids.filter(free).collect();
        self.id = ids.iter().copied().find(|&column| whole_numbers(sample, column).is_some());
        let filled = |column: &usize| sample.iter().any(|row| !row.cell(*column).is_empty());
        let wordy = (0..self.own_width()).filter(|&column| !is_numeric(sample, column));
        let ids = ids.into_iter().filter(|&column| whole_numbers(sample, column).is_none());
        let headed = Role::Name.ranked(&self.headings).into_iter().chain(ids);
        let headed: Vec<usize> = headed.filter(free).filter(filled).collect();
        let mut names = headed.iter().copied().chain(wordy.filter(free));
        // A city that all the stops lie in is no use as their name.
        self.label = names.find(|&column| tells_apart(sample, column)).or(headed.first().copied());
    }
}

fn headings_of(body: &Body) -> Vec<String> {
    body.header.iter().flat_map(|row| &row.cells).map(|cell| cell.to_string()).collect()
}

/// Whether most of the cells that a column fills differ from one another.
fn tells_apart(sample: &[Row], column: usize) -> bool {
    let cells = sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    2 * cells.clone().collect::<HashSet<_>>().len() > cells.count()
}

/// Whether a column holds more numbers than words.
fn is_numeric(sample: &[Row], column: usize) -> bool {
    let cells = sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    2 * cells.clone().filter(|cell| is_number(cell) || cell.contains('°')).count() > cells.count()
}

fn whole_numbers(sample: &[Row], column: usize) -> Option<Vec<i64>> {
    sample.iter().map(|row| whole_number(row.cell(column))).collect()
}

/// Whether a column holds consecutive numbers, in any order.
fn counts_up(sample: &[Row], column: usize) -> bool {
    whole_numbers(sample, column).is_some_and(|mut numbers| {
        numbers.sort_unstable();
        numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// Whether the first of three columns, though it does not count up, is too orderly for a coordinate.
fn may_be_ids(sample: &[Row], column: usize) -> bool {
    let digits = |column| -> Option<Vec<i64>> {
        sample.iter().map(|row| row.cell(column).parse().ok()).collect()
    };
    let Some(numbers) = digits(column) else { return false };
    let stands_out = digits(column + 1).is_none() && checks::first_repeat(&numbers).is_none();
    stands_out
        || (numbers.len() > 3 && numbers.is_sorted_by(|a, b| a <= b) && numbers[0] != numbers[2])
}
