//! Guesses the coordinates among columns of numbers that nothing names as such.

use super::axes::Axes;
use super::likeness::{are_degrees, is_even, is_like, may_be_header, may_be_ids};
use super::survey::Survey;
use crate::input::cells::headings::Role;
use crate::input::error::{ReadError, Result};
use crate::input::instance::places::Meaning;
use crate::input::options::ReadOptions;
use crate::input::readings::head::NEEDED;
use crate::input::readings::profile::{self, counts_rows, filled, mostly, values};
use crate::input::readings::support;
use crate::input::text::{clock, is_angle, measure};
use crate::message::{Message, Place, Setting, Warning, WarningKind};
use crate::network::Metric;

/// The columns of numbers, less those that are something else.
pub fn guess(survey: &Survey, options: &ReadOptions) -> Result<Axes> {
    let mut numeric: Vec<usize> =
        survey.searched().filter(|&at| profile::is_numeric(survey.sample, at)).collect();
    // Times of day are no coordinates, and nor is a remark after a few of the rows.
    numeric.retain(|&at| !mostly(survey.sample, at, |cell| clock(cell).is_some()));
    while numeric.len() > 2
        && numeric
            .pop_if(|&mut at| 2 * filled(survey.sample, at).count() <= survey.sample.len())
            .is_some()
    {}
    // Either the coordinates have units, or a column with one is something else.
    let has_unit = |&column: &usize| mostly(survey.sample, column, |cell| measure(cell).is_some());
    let (measured, bare): (Vec<usize>, Vec<usize>) = numeric.iter().copied().partition(has_unit);
    let counter = if measured.len() >= 2 {
        None
    } else {
        numeric = bare;
        remove_counters(survey, &mut numeric)
    };
    if measured.len() >= 2 {
        numeric = measured;
    }
    let is_postcode = |&column: &usize| Role::Postcode.fits(survey.heading(column));
    let postcodes: Vec<usize> = numeric.extract_if(.., |column| is_postcode(column)).collect();
    let is_half_known = |&column: &usize| {
        [Role::Latitude, Role::Longitude].iter().any(|role| role.fits(survey.heading(column)))
    };
    let mut axes = match numeric[..] {
        [] | [_] if postcodes.is_empty() => Err(ReadError::malformed(NEEDED)),
        [] | [_] => Err(no_coordinates(survey, &postcodes, "postcodes or telephone numbers")),
        _ if numeric.iter().any(is_half_known) => Err(survey.several(&numeric)),
        [x, y] => two(survey, [x, y], counter.is_some()),
        _ => more_than_two(survey, numeric, counter.is_some(), options),
    }?;
    axes.counter = counter;
    axes.support += if counter.is_some() { support::ROW_COUNTER } else { 0 };
    axes.is_remarkable = axes.columns.iter().any(|&column| survey.is_named(column));
    if axes.is_remarkable && axes.warning.is_none() && axes.meaning == Meaning::Unstated {
        let names = survey.list(&axes.columns, " and ");
        let message =
            Message::new(format!("no heading names a coordinate, so {names} were used; "))
                .then(Setting::named("columns"))
                .then(" chooses");
        let warning = Warning::new(WarningKind::UnheadedCoordinates, message);
        axes.warning = Some(warning.at(Place::columns(&axes.columns)));
    }
    Ok(axes)
}

/// Takes out the columns that number the rows, and returns the last.
fn remove_counters(survey: &Survey, numeric: &mut Vec<usize>) -> Option<usize> {
    let mut counter = None;
    while let Some(&first) = numeric.first() {
        let is_index =
            counter.is_none() && !survey.headings.is_empty() && survey.heading(first).is_empty();
        let is_shuffled =
            || !survey.body.is_sampled_whole && profile::is_permutation(survey.body.rows, first);
        let counts =
            || survey.sample.len() > 1 && (counts_rows(survey.sample, first) || is_shuffled());
        if !(Role::Id.fits(survey.heading(first)) || is_index || (numeric.len() > 2 && counts())) {
            break;
        }
        counter = Some(numeric.remove(0));
    }
    let is_id = |column: &mut usize| Role::Id.fits(survey.heading(*column));
    numeric.extract_if(.., is_id).last().or(counter)
}

fn no_coordinates(survey: &Survey, columns: &[usize], seen: &str) -> ReadError {
    let plural = if columns.len() > 1 { "s" } else { "" };
    let columns = survey.list(columns, " and ");
    ReadError::malformed(format!(
        "the numbers in column{plural} {columns} look like {seen}; {NEEDED}"
    ))
}

fn two(survey: &Survey, columns: [usize; 2], has_counter: bool) -> Result<Axes> {
    let [x, y] = columns;
    let mut axes = Axes::new(columns.into(), Meaning::Unstated, support::TWO_COLUMNS);
    let names = survey.list(&columns, " and ");
    if columns.iter().all(|&column| mostly(survey.sample, column, is_angle)) {
        return Ok(Axes { meaning: Meaning::LatitudeLongitude, ..axes });
    }
    let is_wordy = |column| profile::is_wordy(survey.sample, column);
    let has_words = survey.searched().any(is_wordy);
    let is_postcode = |&column: &usize| {
        let cells = || filled(survey.sample, column);
        let digits = cells().next().map_or(0, str::len);
        let other = values(survey.sample, x + y - column);
        let is_unlike = other.iter().all(|value| value.abs() < 500.0)
            || cells().any(|cell| cell.starts_with('0'));
        (4..=6).contains(&digits)
            && is_unlike
            && survey.sample.len() > 2
            && cells().all(|cell| cell.len() == digits && cell.bytes().all(|b| b.is_ascii_digit()))
    };
    let is_whole = |column| values(survey.sample, column).iter().all(|value| value.fract() == 0.0);
    let is_address =
        |cell: &str| cell.contains(char::is_numeric) && cell.contains(' ') && cell.len() > 10;
    let has_addresses =
        survey.searched().any(|at| is_wordy(at) && mostly(survey.sample, at, is_address));
    let is_parted = (x + 1..y).any(is_wordy);
    let anyway = |error: ReadError| {
        let option = Setting::columns(&columns);
        error.remark(Message::new(option).then(" takes them as x and y all the same"))
    };
    let seen = match columns.into_iter().find(is_postcode) {
        Some(column) if has_words => {
            return Err(anyway(no_coordinates(survey, &[column], "postcodes")));
        }
        None if is_parted && (is_whole(x) || is_whole(y)) => {
            return Err(anyway(no_coordinates(
                survey,
                &columns,
                "unrelated figures, with words between them",
            )));
        }
        Some(_) => "one looks like postcodes",
        None if has_addresses && (is_whole(x) || is_whole(y)) => {
            "they are whole numbers beside addresses"
        }
        None if !has_counter
            && survey.sample.len() > 4
            && counts_rows(survey.sample, x)
            && !is_even(survey, y) =>
        {
            "the first counts the rows"
        }
        None if may_be_header(survey) => "the first row may be the columns' numbers",
        None => return Ok(axes),
    };
    let fact = format!("columns {names} were taken as coordinates, though {seen}");
    axes.warning = Some(doubt(&fact, &columns, "them"));
    Ok(axes)
}

fn more_than_two(
    survey: &Survey,
    numeric: Vec<usize>,
    has_counter: bool,
    options: &ReadOptions,
) -> Result<Axes> {
    let left_out = |pair: &[usize], why: &str| {
        let others: Vec<usize> = numeric.iter().copied().filter(|at| !pair.contains(at)).collect();
        let (used, others) = (survey.list(pair, " and "), survey.list(&others, ", "));
        let fact = format!("columns {used} were used, and not {others}: {why}");
        Ok(Axes {
            warning: Some(doubt(&fact, pair, "them")),
            ..Axes::new(pair.into(), Meaning::Unstated, support::TWO_COLUMNS)
        })
    };
    let mut degrees = numeric.windows(2).filter(|pair| are_degrees(survey, pair, &numeric));
    if let (Some(pair), None) = (degrees.next(), degrees.next()) {
        return left_out(pair, "they look like degrees");
    }
    let [x, y, z] = numeric[..] else { return Err(survey.several(&numeric)) };
    if !has_counter && survey.sample.len() > 3 && counts_rows(survey.sample, z) {
        return left_out(&[x, y], "that counts the rows");
    }
    if (!has_counter && may_be_ids(survey, x))
        || numeric.iter().any(|&column| survey.is_named(column))
    {
        return Err(survey.several(&numeric));
    }
    let is_flat = options.metric == Some(Metric::GreatCircle);
    let warning = if may_be_header(survey) {
        let fact = "the first row was taken as a node, though it may be the columns' numbers";
        Some(doubt(fact, &numeric, "it"))
    } else {
        (!is_flat && !is_like(survey, z, [x, y])).then(|| {
            let words = format!(
                "column {} was taken as z, though it is unlike x and y; if it is a load, give ",
                z + 1
            );
            let message = Message::new(words).then(Setting::columns(&[x, y]));
            Warning::new(WarningKind::ThirdCoordinate, message).at(Place::columns(&[z]))
        })
    };
    Ok(Axes { warning, ..Axes::new(numeric, Meaning::Unstated, support::THREE_COLUMNS) })
}

/// A doubt about the columns that were taken, which naming them settles.
fn doubt(fact: &str, columns: &[usize], pronoun: &str) -> Warning {
    let message = Message::new(format!("{fact}; "))
        .then(Setting::columns(columns))
        .then(format!(" confirms {pronoun}"));
    Warning::new(WarningKind::DoubtfulCoordinates, message).at(Place::columns(columns))
}
