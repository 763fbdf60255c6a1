//! Finds a column whose cells each hold a whole position.

use super::axes::Axes;
use super::likeness::has_map_precision;
use super::survey::Survey;
use crate::input::cells::headings::Role;
use crate::input::error::Result;
use crate::input::instance::places::Meaning;
use crate::input::instance::{checks, doubts};
use crate::input::readings::profile::filled;
use crate::input::readings::support;
use crate::input::text::{Notation, position};
use crate::message::Place;
use crate::network::Point;

/// The axes in the one column of positions; `None` if there is no such column.
pub fn positions(survey: &Survey) -> Option<Result<Axes>> {
    let mut found: Vec<Axes> = survey
        .searched()
        .filter(|&at| Some(at) != survey.joined)
        .filter_map(|at| in_one_cell(survey, at, false))
        .collect();
    let is_headed = |axes: &Axes| Role::Position.fits(survey.heading(axes.columns[0]));
    if found.iter().any(is_headed) {
        found.retain(is_headed);
    }
    let columns: Vec<usize> = found.iter().map(|axes| axes.columns[0]).collect();
    found.pop().map(|axes| if found.is_empty() { Ok(axes) } else { Err(survey.several(&columns)) })
}

/// The axes in a column, if it holds positions.
pub fn in_one_cell(survey: &Survey, column: usize, is_chosen: bool) -> Option<Axes> {
    let found: Vec<(Point, Notation)> =
        filled(survey.sample, column).filter_map(position).collect();
    let (&(_, notation), heading) = (found.first()?, survey.heading(column).to_lowercase());
    let is_headed = Role::Position.fits(survey.heading(column));
    // Lines and areas may outnumber the points of a map.
    let is_sure = is_chosen || is_headed || notation == Notation::WellKnown;
    if !is_sure && 2 * found.len() <= filled(survey.sample, column).count() {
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
        Notation::Comma if is_headed && is_fractional && is_within(180.0) && !is_within(1.0) => {
            Meaning::LatitudeLongitude
        }
        Notation::Comma if doubts::look_like_degrees(&points) && has_map_precision(&points) => {
            Meaning::LatitudeLongitude
        }
        _ => Meaning::Unstated,
    };
    let may_be_degrees = meaning == Meaning::Unstated
        && has_map_precision(&points)
        && !is_within(1.0)
        && checks::on_the_globe(&points).is_ok()
        && !doubts::look_like_degrees(&points);
    Some(Axes {
        is_reversed: order.is_some_and(|(north, east)| east < north)
            && notation != Notation::Degrees,
        is_remarkable: !survey.headings.is_empty(),
        warning: may_be_degrees.then(|| doubts::taken_as_plane().at(Place::columns(&[column]))),
        ..Axes::new(vec![column], meaning, support::SHAPE)
    })
}
