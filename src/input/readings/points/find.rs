//! Finds the coordinates by what states them: `--columns`, the source, the cells or the headings.

use super::axes::Axes;
use super::guess::guess;
use super::one_cell::{in_one_cell, positions};
use super::survey::{Survey, chosen, describe};
use crate::input::cells::headings::{self, Role};
use crate::input::error::{ReadError, Result};
use crate::input::instance::places::Meaning;
use crate::input::options::ReadOptions;
use crate::input::readings::profile::mostly;
use crate::input::readings::support;
use crate::input::text::{Axis, axis_of, is_angle};
use crate::message::{Message, Place, Setting, Warning, WarningKind, quoted};
use crate::network::Metric;

/// The axes that `--columns` names.
pub fn choose(survey: &Survey, options: &ReadOptions) -> Result<Axes> {
    let columns = options.columns.iter().map(|name| chosen(name, survey.headings, survey.width));
    let columns: Vec<usize> = columns.collect::<Result<_>>()?;
    let option = Setting::named("columns");
    let [first, second] = match columns[..] {
        [column] => {
            return in_one_cell(survey, column, true).ok_or_else(|| {
                let name = describe(survey.headings, column);
                let cause = format!("column {name} holds no positions such as \"52.52, 13.41\"");
                ReadError::malformed(cause).remark(
                    Message::new("give ").then(option).then(" the two columns of the coordinates"),
                )
            });
        }
        [a, b] | [a, b, _] if a != b => [a, b],
        _ => {
            let cause = Message::new(option).then(" needs up to three different columns");
            return Err(ReadError::malformed(cause));
        }
    };
    let mut axes = Axes::new(columns, Meaning::Unstated, support::HEADINGS);
    let are = |a: Role, b: Role| a.fits(survey.heading(first)) && b.fits(survey.heading(second));
    let is_reversed = are(Role::Longitude, Role::Latitude);
    if is_reversed
        || are(Role::Latitude, Role::Longitude)
        || options.metric == Some(Metric::GreatCircle)
        || mostly(survey.sample, first, is_angle)
    {
        axes.warning = is_reversed.then(|| {
            let fact =
                format!(" says, {} was taken as the latitude", quoted(survey.heading(first)));
            Warning::new(WarningKind::AxisOrder, Message::new("as ").then(option).then(fact))
                .at(Place::columns(&[first, second]))
                .settled_by(Some(Setting::columns(&[second, first])))
        });
        axes.meaning = Meaning::LatitudeLongitude;
    }
    Ok(axes)
}

/// The axes that the source, the cells or the headings state, or else the likeliest.
pub fn find(survey: &Survey, options: &ReadOptions) -> Result<Axes> {
    if let Some(([east, north], in_degrees)) =
        survey.body.rows.stated_header().and_then(|header| header.geometry)
    {
        return Ok(match in_degrees {
            true => Axes::new(vec![north, east], Meaning::LatitudeLongitude, support::HEADINGS),
            false => Axes::new(vec![east, north], Meaning::Xy, support::HEADINGS),
        });
    }
    let lettered = |axis| -> Vec<usize> {
        let has_letters =
            |&at: &usize| mostly(survey.sample, at, |cell| axis_of(cell) == Some(axis));
        survey.searched().filter(has_letters).collect()
    };
    if let (&[north], &[east]) = (&lettered(Axis::Latitude)[..], &lettered(Axis::Longitude)[..]) {
        return Ok(Axes::new(vec![north, east], Meaning::LatitudeLongitude, support::HEADINGS));
    }
    let compass = || headings::compass(survey.headings).filter(|_| survey.body.rows.is_laid_out());
    match headings::axes(survey.headings).or_else(|| compass().map(headings::Axes::Plane)) {
        Some(headings::Axes::Globe(columns)) => {
            Ok(Axes::new(columns, Meaning::LatitudeLongitude, support::HEADINGS))
        }
        Some(headings::Axes::Plane(columns)) => {
            let is_remarkable = columns.iter().any(|&column| survey.heading(column).len() > 3);
            Ok(Axes { is_remarkable, ..Axes::new(columns, Meaning::Xy, support::HEADINGS) })
        }
        Some(headings::Axes::Several(columns)) => Err(survey.several(&columns)),
        None => positions(survey).unwrap_or_else(|| guess(survey, options)),
    }
}
