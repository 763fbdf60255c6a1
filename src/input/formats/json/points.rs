//! A list of places, as the network or as its map.

use super::crs::is_geographic;
use super::document::Document;
use super::list::List;
use crate::input::error::{ReadError, Result};
use crate::input::instance::places::Meaning;
use crate::input::instance::{Frame, Instance, weight_types};
use crate::input::options::{Format, ReadOptions};
use crate::input::readings;
use crate::message::{Message, Setting, Warning, WarningKind, quoted};
use crate::network::Metric;

fn metric(document: &Document, options: &ReadOptions) -> Result<Option<Metric>> {
    let (None, Some(name)) = (options.metric, &document.metric) else { return Ok(options.metric) };
    let metric = match name.to_lowercase().replace('_', "-").as_str() {
        "euclidean" => Some(Metric::Euclidean),
        "manhattan" => Some(Metric::Manhattan),
        "chebyshev" => Some(Metric::Chebyshev),
        "great-circle" | "haversine" => Some(Metric::GreatCircle),
        _ => weight_types::metric_named(name).map(|(metric, _)| metric),
    };
    let unknown = || {
        let cause = format!("the metric {} is not known; give ", quoted(name));
        ReadError::unsupported(Message::new(cause).then(Setting::named("metric")))
    };
    metric.ok_or_else(unknown).map(Some)
}

/// A list of places or, unless `format` says so, of whatever its cells show.
pub fn places(
    list: List,
    format: Option<Format>,
    document: &Document,
    options: &ReadOptions,
) -> Result<Instance> {
    let options = &ReadOptions { format, metric: metric(document, options)?, ..options.clone() };
    let in_degrees = document.crs.as_deref().is_none_or(is_geographic);
    let (shapes, is_unsure) = (
        list.records.shapes,
        list.records.has_waypoints()
            && !list.records.has_key("hint")
            // A request to a vehicle router is sure to have the longitude first.
            && !document.dropped.iter().any(|key| key == "vehicles"),
    );
    let is_plain = list.numbers().is_some() && format == Some(Format::Points);
    let mut instance = if is_plain {
        let meaning = match (document.is_geojson, in_degrees) {
            (true, true) => Meaning::LatitudeLongitude,
            (true, false) => Meaning::Xy,
            (false, _) => Meaning::Unstated,
        };
        readings::plain_points(&list.into_sheet(in_degrees)?, meaning, options)?
    } else if list.items == shapes && shapes > 0 {
        return Err(ReadError::malformed("it has lines and areas, but no points"));
    } else {
        readings::read(list.into_table(in_degrees)?, options)?
    };
    let doubt = |message: Message| Warning::new(WarningKind::AxisOrder, message);
    let is_assumed = instance.assumes_latitude_first;
    if is_plain && is_assumed && document.may_be_request && options.columns.is_empty() {
        let words = "each pair was taken as latitude, longitude; \
                     if the longitude is first, as routers have it, give ";
        instance.warn(doubt(Message::new(words).then(Setting::columns(&[1, 0]))));
    }
    if is_assumed && instance.position_heading.as_deref() == Some("coordinates") {
        let words = "\"coordinates\" were taken as latitude, longitude, \
                     though GeoJSON has the longitude first";
        instance.warn(doubt(words.into()));
    }
    if is_unsure && options.columns.is_empty() {
        let words = "each \"location\" was taken as longitude, latitude, as routers have it; \
                     if the latitude is first, give ";
        let message = Message::new(words)
            .then(Setting::choice("columns", "east,north"))
            .then(" ")
            .then(Setting::choice("metric", "great-circle"));
        instance.warn(doubt(message));
    }
    if let Some(crs) = document.crs.as_ref().filter(|_| !in_degrees) {
        instance.note(&format!("in the plane of {crs}"));
    }
    if shapes > 0 {
        let message = format!("features that are not points were skipped: {shapes}");
        instance.warn(Warning::new(WarningKind::SkippedFeatures, message));
    }
    Ok(instance)
}

/// The places of a list that stands beside the lengths, if it plainly has any.
pub fn map_of(list: List, document: &Document) -> Option<Instance> {
    let map = places(list, Some(Format::Points), document, &ReadOptions::default()).ok()?;
    let is_guess = |warning: &Warning| warning.kind() == WarningKind::UnheadedCoordinates;
    (!map.typed_warnings().iter().any(is_guess)).then_some(map)
}

pub fn draw_at(instance: &mut Instance, map: &Instance) {
    instance.display = map.network.points().map(|(_, points)| points.to_vec());
    instance.frame = if map.is_geographic() { Frame::Degrees } else { Frame::Plane };
}
