//! Finds the columns that hold the coordinates, and how sure that is.

use crate::formats::cells::Row;
use crate::formats::error::{ReadError, Result};
use crate::formats::headings::{self, Role};
use crate::formats::options::ReadOptions;
use crate::formats::places::Meaning;
use crate::formats::reading::body::Body;
use crate::formats::reading::head::NEEDED;
use crate::formats::reading::profile::{
    self, SEARCHED_COLUMNS, counts_rows, filled, mostly, values, whole_numbers,
};
use crate::formats::reading::support::{self, Support};
use crate::formats::text::{
    Axis, Notation, any_number, axis_of, is_angle, is_number, measure, position, quoted,
};
use crate::formats::{checks, warnings};
use crate::network::{Metric, Point};

#[derive(Clone, Debug, Default)]
pub struct Axes {
    /// One column alone holds both coordinates.
    pub columns: Vec<usize>,
    pub meaning: Meaning,
    /// Whether that one column has the longitude first, though it is not well-known text.
    pub is_reversed: bool,
    /// The column that was passed over because it numbers the rows.
    pub counter: Option<usize>,
    pub support: Support,
    /// Whether the description should say which columns these are.
    pub is_remarkable: bool,
    pub warning: Option<String>,
}

/// The first rows of a table, with their names put together again.
pub struct Survey<'r, 'a> {
    pub body: &'r Body<'a>,
    pub sample: &'r [Row<'a>],
    /// Empty where the table has no header.
    pub headings: &'r [String],
    pub width: usize,
    /// The column whose cells were put together from several.
    pub joined: Option<usize>,
}

/// A column as a message names it.
pub fn describe(headings: &[String], column: usize) -> String {
    match headings.get(column).filter(|heading| !heading.is_empty() && !is_number(heading)) {
        Some(heading) => quoted(heading),
        None => (column + 1).to_string(),
    }
}

/// The column that `--columns` names, by its number from 1 or by its heading.
pub fn chosen(wanted: &str, headings: &[String], width: usize) -> Result<usize> {
    let by_name = headings.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
    let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.filter(|&column| column < width).or(by_name).ok_or_else(|| {
        ReadError::malformed(format!(
            "--columns names {}, and there is no such column",
            quoted(wanted)
        ))
    })
}

impl Axes {
    fn new(columns: Vec<usize>, meaning: Meaning, support: Support) -> Self {
        Axes { columns, meaning, support, ..Axes::default() }
    }
}

impl Survey<'_, '_> {
    fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    fn is_named(&self, column: usize) -> bool {
        // R calls columns without names V1, V2 or X1, X2.
        let heading = self.heading(column);
        !heading.is_empty() && !is_number(heading.strip_prefix(['V', 'X']).unwrap_or(heading))
    }

    fn searched(&self) -> std::ops::Range<usize> {
        // Without headings, a wide table is a matrix or needs --columns.
        0..self.width.min(if self.headings.is_empty() {
            SEARCHED_COLUMNS / 4
        } else {
            SEARCHED_COLUMNS
        })
    }

    fn list(&self, columns: &[usize], joint: &str) -> String {
        let mut names: Vec<_> =
            columns.iter().take(8).map(|&at| describe(self.headings, at)).collect();
        names.extend((columns.len() > 8).then(|| "…".into()));
        names.join(joint)
    }

    fn several(&self, columns: &[usize]) -> ReadError {
        ReadError::ambiguous(format!(
            "the coordinates could be in any of the columns {}; choose them with --columns",
            self.list(columns, ", ")
        ))
    }

    /// The axes that `--columns` names.
    pub fn choose(&self, options: &ReadOptions) -> Result<Axes> {
        let columns = options.columns.iter().map(|name| chosen(name, self.headings, self.width));
        let columns: Vec<usize> = columns.collect::<Result<_>>()?;
        let [first, second] = match columns[..] {
            [column] => {
                return self.in_one_cell(column, true).ok_or_else(|| {
                    ReadError::malformed(format!(
                        "column {} holds no positions such as \"52.52, 13.41\"; \
                         give --columns the two columns of the coordinates",
                        describe(self.headings, column)
                    ))
                });
            }
            [a, b] | [a, b, _] if a != b => [a, b],
            _ => return Err(ReadError::malformed("--columns needs up to three different columns")),
        };
        let mut axes = Axes::new(columns, Meaning::Unstated, support::HEADINGS);
        let are = |a: Role, b: Role| a.fits(self.heading(first)) && b.fits(self.heading(second));
        let is_reversed = are(Role::Longitude, Role::Latitude);
        if is_reversed
            || are(Role::Latitude, Role::Longitude)
            || options.metric == Some(Metric::GreatCircle)
            || mostly(self.sample, first, is_angle)
        {
            let name = quoted(self.heading(first));
            axes.warning =
                is_reversed.then(|| format!("as --columns says, {name} was taken as the latitude"));
            axes.meaning = Meaning::LatitudeLongitude;
        }
        Ok(axes)
    }

    /// The axes that the source, the cells or the headings state, or else the likeliest.
    pub fn find(&self, options: &ReadOptions) -> Result<Axes> {
        if let Some(([east, north], in_degrees)) =
            self.body.rows.stated_header().and_then(|header| header.geometry)
        {
            return Ok(match in_degrees {
                true => Axes::new(vec![north, east], Meaning::LatitudeLongitude, support::HEADINGS),
                false => Axes::new(vec![east, north], Meaning::Xy, support::HEADINGS),
            });
        }
        let lettered = |axis| -> Vec<usize> {
            let has_letters =
                |&at: &usize| mostly(self.sample, at, |cell| axis_of(cell) == Some(axis));
            self.searched().filter(has_letters).collect()
        };
        if let (&[north], &[east]) = (&lettered(Axis::Latitude)[..], &lettered(Axis::Longitude)[..])
        {
            return Ok(Axes::new(vec![north, east], Meaning::LatitudeLongitude, support::HEADINGS));
        }
        match headings::axes(self.headings) {
            Some(headings::Axes::Globe(columns)) => {
                Ok(Axes::new(columns, Meaning::LatitudeLongitude, support::HEADINGS))
            }
            Some(headings::Axes::Plane(columns)) => {
                let is_remarkable = columns.iter().any(|&column| self.heading(column).len() > 3);
                Ok(Axes { is_remarkable, ..Axes::new(columns, Meaning::Xy, support::HEADINGS) })
            }
            Some(headings::Axes::Several(columns)) => Err(self.several(&columns)),
            None => self.positions().unwrap_or_else(|| self.guess(options)),
        }
    }

    fn positions(&self) -> Option<Result<Axes>> {
        let mut found: Vec<Axes> = self
            .searched()
            .filter(|&at| Some(at) != self.joined)
            .filter_map(|at| self.in_one_cell(at, false))
            .collect();
        let is_headed = |axes: &Axes| Role::Position.fits(self.heading(axes.columns[0]));
        if found.iter().any(is_headed) {
            found.retain(is_headed);
        }
        let columns: Vec<usize> = found.iter().map(|axes| axes.columns[0]).collect();
        found
            .pop()
            .map(|axes| if found.is_empty() { Ok(axes) } else { Err(self.several(&columns)) })
    }

    /// The axes in a column, if it holds positions.
    fn in_one_cell(&self, column: usize, is_chosen: bool) -> Option<Axes> {
        let found: Vec<(Point, Notation)> =
            filled(self.sample, column).filter_map(position).collect();
        let (&(_, notation), heading) = (found.first()?, self.heading(column).to_lowercase());
        let is_headed = Role::Position.fits(self.heading(column));
        // Lines and areas may outnumber the points of a map.
        let is_sure = is_chosen || is_headed || notation == Notation::WellKnown;
        if !is_sure && 2 * found.len() <= filled(self.sample, column).count() {
            return None;
        }
        let points: Vec<Point> = found.iter().map(|&(point, _)| point).collect();
        let is_within = |limit: f64| points.iter().any(|[a, b, _]| a.abs().max(b.abs()) <= limit);
        let order = heading.find("lat").zip(heading.find("lon").or(heading.find("lng")));
        let is_fractional = points.iter().any(|point| point[0].fract() != 0.0);
        let meaning = match notation {
            Notation::Degrees => Meaning::LatitudeLongitude,
            Notation::WellKnown if is_within(360.0) => Meaning::LatitudeLongitude,
            Notation::WellKnown => Meaning::Xy,
            _ if order.is_some() || heading.contains("gps") => Meaning::LatitudeLongitude,
            // No one tours the Gulf of Guinea, where the unit square would lie.
            Notation::Comma
                if is_headed && is_fractional && is_within(180.0) && !is_within(1.0) =>
            {
                Meaning::LatitudeLongitude
            }
            Notation::Comma
                if warnings::look_like_degrees(&points) && has_map_precision(&points) =>
            {
                Meaning::LatitudeLongitude
            }
            _ => Meaning::Unstated,
        };
        let may_be_degrees = meaning == Meaning::Unstated
            && has_map_precision(&points)
            && !is_within(1.0)
            && checks::on_the_globe(&points).is_ok()
            && !warnings::look_like_degrees(&points);
        Some(Axes {
            is_reversed: order.is_some_and(|(north, east)| east < north)
                && notation != Notation::Degrees,
            is_remarkable: !self.headings.is_empty(),
            warning: may_be_degrees.then(|| warnings::TAKEN_AS_PLANE.into()),
            ..Axes::new(vec![column], meaning, support::SHAPE)
        })
    }

    /// The columns of numbers, less those that are something else.
    fn guess(&self, options: &ReadOptions) -> Result<Axes> {
        let mut numeric: Vec<usize> =
            self.searched().filter(|&at| profile::is_numeric(self.sample, at)).collect();
        // Either the coordinates have units, or a column with one is something else.
        let has_unit =
            |&column: &usize| mostly(self.sample, column, |cell| measure(cell).is_some());
        let (measured, bare): (Vec<usize>, Vec<usize>) =
            numeric.iter().copied().partition(has_unit);
        let counter = if measured.len() >= 2 {
            None
        } else {
            numeric = bare;
            self.remove_counters(&mut numeric)
        };
        if measured.len() >= 2 {
            numeric = measured;
        }
        let is_postcode = |&column: &usize| Role::Postcode.fits(self.heading(column));
        let postcodes: Vec<usize> = numeric.extract_if(.., |column| is_postcode(column)).collect();
        let is_half_known = |&column: &usize| {
            [Role::Latitude, Role::Longitude].iter().any(|role| role.fits(self.heading(column)))
        };
        let mut axes = match numeric[..] {
            [] | [_] if postcodes.is_empty() => Err(ReadError::malformed(NEEDED)),
            [] | [_] => Err(self.no_coordinates(&postcodes, "postcodes or telephone numbers")),
            _ if numeric.iter().any(is_half_known) => Err(self.several(&numeric)),
            [x, y] => self.two([x, y], counter.is_some()),
            _ => self.more_than_two(numeric, counter.is_some(), options),
        }?;
        axes.counter = counter;
        axes.support += if counter.is_some() { support::ROW_COUNTER } else { 0 };
        axes.is_remarkable = axes.columns.iter().any(|&column| self.is_named(column));
        if axes.is_remarkable && axes.warning.is_none() && axes.meaning == Meaning::Unstated {
            let names = self.list(&axes.columns, " and ");
            axes.warning = Some(format!(
                "no heading names a coordinate, so {names} were used; --columns chooses"
            ));
        }
        Ok(axes)
    }

    /// Takes out the columns that number the rows, and returns the last.
    fn remove_counters(&self, numeric: &mut Vec<usize>) -> Option<usize> {
        let mut counter = None;
        while let Some(&first) = numeric.first() {
            let is_index =
                counter.is_none() && !self.headings.is_empty() && self.heading(first).is_empty();
            let is_shuffled =
                || !self.body.is_sampled_whole && profile::is_permutation(self.body.rows, first);
            let counts =
                || self.sample.len() > 1 && (counts_rows(self.sample, first) || is_shuffled());
            if !(Role::Id.fits(self.heading(first)) || is_index || (numeric.len() > 2 && counts()))
            {
                break;
            }
            counter = Some(numeric.remove(0));
        }
        let is_id = |column: &mut usize| Role::Id.fits(self.heading(*column));
        numeric.extract_if(.., is_id).last().or(counter)
    }

    fn no_coordinates(&self, columns: &[usize], seen: &str) -> ReadError {
        let plural = if columns.len() > 1 { "s" } else { "" };
        let columns = self.list(columns, " and ");
        ReadError::malformed(format!(
            "the numbers in column{plural} {columns} look like {seen}; {NEEDED}"
        ))
    }

    fn two(&self, columns: [usize; 2], has_counter: bool) -> Result<Axes> {
        let [x, y] = columns;
        let mut axes = Axes::new(columns.into(), Meaning::Unstated, support::TWO_COLUMNS);
        let (names, flag) = (self.list(&columns, " and "), flag(&columns));
        if columns.iter().all(|&column| mostly(self.sample, column, is_angle)) {
            return Ok(Axes { meaning: Meaning::LatitudeLongitude, ..axes });
        }
        let is_wordy = |column| profile::is_wordy(self.sample, column);
        let has_words = self.searched().any(is_wordy);
        let is_postcode = |&column: &usize| {
            let cells = || filled(self.sample, column);
            let digits = cells().next().map_or(0, str::len);
            let other = values(self.sample, x + y - column);
            let is_unlike = other.iter().all(|value| value.abs() < 500.0)
                || cells().any(|cell| cell.starts_with('0'));
            (4..=6).contains(&digits)
                && is_unlike
                && self.sample.len() > 2
                && cells()
                    .all(|cell| cell.len() == digits && cell.bytes().all(|b| b.is_ascii_digit()))
        };
        let is_whole =
            |column| values(self.sample, column).iter().all(|value| value.fract() == 0.0);
        let is_address =
            |cell: &str| cell.contains(char::is_numeric) && cell.contains(' ') && cell.len() > 10;
        let has_addresses =
            self.searched().any(|at| is_wordy(at) && mostly(self.sample, at, is_address));
        let is_parted = (x + 1..y).any(is_wordy);
        let anyway =
            |error: ReadError| error.remark(&format!("{flag} takes them as x and y all the same"));
        let seen = match columns.into_iter().find(is_postcode) {
            Some(column) if has_words => {
                return Err(anyway(self.no_coordinates(&[column], "postcodes")));
            }
            None if is_parted && (is_whole(x) || is_whole(y)) => {
                return Err(anyway(
                    self.no_coordinates(&columns, "unrelated figures, with words between them"),
                ));
            }
            Some(_) => "one looks like postcodes",
            None if has_addresses && (is_whole(x) || is_whole(y)) => {
                "they are whole numbers beside addresses"
            }
            None if !has_counter
                && self.sample.len() > 4
                && counts_rows(self.sample, x)
                && !self.is_even(y) =>
            {
                "the first counts the rows"
            }
            None if self.may_be_header() => "the first row may be the columns' numbers",
            None => return Ok(axes),
        };
        axes.warning = Some(format!(
            "columns {names} were taken as coordinates, though {seen}; {flag} confirms them"
        ));
        Ok(axes)
    }

    /// Whether a column goes in equal steps, as the points of a line do.
    fn is_even(&self, column: usize) -> bool {
        values(self.sample, column)
            .windows(3)
            .all(|three| (three[2] - 2.0 * three[1] + three[0]).abs() < 1e-9)
    }

    /// Whether the first row is the 0,1 of a data frame, and far from the places below it.
    fn may_be_header(&self) -> bool {
        let is_far =
            |row: &Row| row.cells.iter().filter_map(|cell| any_number(cell)).any(|x| x.abs() > 2.0);
        let (first, rest) = self.sample.split_first().expect("a body has rows");
        self.headings.is_empty()
            && self.body.rows.is_laid_out()
            && !self.body.rows.is_spaced()
            && (0..).zip(&first.cells).all(|(number, cell)| cell.parse() == Ok(number))
            && rest.len() > 2
            && rest.iter().all(is_far)
    }

    fn more_than_two(
        &self,
        numeric: Vec<usize>,
        has_counter: bool,
        options: &ReadOptions,
    ) -> Result<Axes> {
        let left_out = |pair: &[usize], why: &str| {
            let others: Vec<usize> =
                numeric.iter().copied().filter(|at| !pair.contains(at)).collect();
            let (used, others) = (self.list(pair, " and "), self.list(&others, ", "));
            let warning = format!(
                "columns {used} were used, and not {others}: {why}; {} confirms them",
                flag(pair)
            );
            Ok(Axes {
                warning: Some(warning),
                ..Axes::new(pair.into(), Meaning::Unstated, support::TWO_COLUMNS)
            })
        };
        let mut degrees = numeric.windows(2).filter(|pair| self.are_degrees(pair, &numeric));
        if let (Some(pair), None) = (degrees.next(), degrees.next()) {
            return left_out(pair, "they look like degrees");
        }
        let [x, y, z] = numeric[..] else { return Err(self.several(&numeric)) };
        if !has_counter && self.sample.len() > 3 && counts_rows(self.sample, z) {
            return left_out(&[x, y], "that counts the rows");
        }
        if (!has_counter && self.may_be_ids(x))
            || numeric.iter().any(|&column| self.is_named(column))
        {
            return Err(self.several(&numeric));
        }
        let is_flat = options.metric == Some(Metric::GreatCircle);
        let warning = if self.may_be_header() {
            Some(format!(
                "the first row was taken as a node, though it may be the columns' numbers; {} confirms it",
                flag(&numeric)
            ))
        } else {
            (!is_flat && !self.is_like(z, [x, y])).then(|| {
                format!(
                    "column {} was taken as z, though it is unlike x and y; if it is a load, give {}",
                    z + 1,
                    flag(&[x, y])
                )
            })
        };
        Ok(Axes { warning, ..Axes::new(numeric, Meaning::Unstated, support::THREE_COLUMNS) })
    }

    /// Whether two columns look like degrees, and no third like their companion in space.
    fn are_degrees(&self, pair: &[usize], numeric: &[usize]) -> bool {
        let third = numeric.iter().find(|at| !pair.contains(at)).filter(|_| numeric.len() == 3);
        let point = |row: &Row| {
            let value = |column: usize| any_number(row.cell(column));
            Some([value(pair[0])?, value(pair[1])?, third.and_then(|&at| value(at)).unwrap_or(0.0)])
        };
        let points: Vec<Point> = self.sample.iter().filter_map(point).collect();
        let swapped: Vec<Point> = points.iter().map(|&[a, b, c]| [b, a, c]).collect();
        warnings::look_like_degrees(&points)
            && warnings::look_like_degrees(&swapped)
            && has_map_precision(&points)
    }

    /// Whether a column could be the third axis beside two others, rather than a load or a time.
    fn is_like(&self, column: usize, others: [usize; 2]) -> bool {
        let [z, x, y] = [column, others[0], others[1]].map(|column| values(self.sample, column));
        let spread = |values: &[f64]| {
            values.iter().copied().fold(f64::MIN, f64::max)
                - values.iter().copied().fold(f64::MAX, f64::min)
        };
        let is_whole = |values: &[f64]| values.iter().all(|value| value.fract() == 0.0);
        let (narrow, wide) = (spread(&x).min(spread(&y)), spread(&x).max(spread(&y)));
        // A depot comes first, and is the only place without a load.
        let has_depot = z.first() == Some(&0.0)
            && x.first() != Some(&0.0)
            && z[1..].iter().all(|&load| load > 0.0);
        let leeway = if z.len() < 16 { 3.0 } else { 1.8 };
        let is_in_scale = (narrow / leeway..=wide * leeway).contains(&spread(&z));
        z.len() < 4
            || spread(&z) == 0.0
            || (is_in_scale && !has_depot && is_whole(&z) == (is_whole(&x) && is_whole(&y)))
    }

    /// Whether the first of three columns, though it does not count, is too orderly for a coordinate.
    fn may_be_ids(&self, column: usize) -> bool {
        let digits = |column| -> Option<Vec<i64>> {
            self.sample.iter().map(|row| row.cell(column).parse().ok()).collect()
        };
        let Some(numbers) = digits(column) else { return false };
        let is_typed = !self.body.rows.is_laid_out();
        let next_is_whole =
            if is_typed { whole_numbers(self.sample, column + 1) } else { digits(column + 1) };
        let stands_out = next_is_whole.is_none()
            && checks::first_repeat(&numbers).is_none()
            && (!is_typed || numbers.len() > 3);
        let is_sorted =
            if is_typed { numbers.is_sorted_by(|a, b| a < b) } else { numbers.is_sorted() };
        stands_out || (numbers.len() > 3 && is_sorted && numbers[0] != numbers[2])
    }
}

fn flag(columns: &[usize]) -> String {
    let numbers: Vec<String> = columns.iter().map(|column| (column + 1).to_string()).collect();
    format!("--columns {}", numbers.join(","))
}

/// Whether most points have more than one decimal, as places on a map do.
fn has_map_precision(points: &[Point]) -> bool {
    let is_fine = |x: f64| (10.0 * x - (10.0 * x).round()).abs() > 1e-6;
    2 * points.iter().filter(|point| is_fine(point[0]) || is_fine(point[1])).count() > points.len()
}
