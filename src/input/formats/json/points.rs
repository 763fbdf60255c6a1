//! A list of places, as the network or as its map.

use super::document::Document;
use super::list::List;
use crate::input::error::{ReadError, Result};
use crate::input::instance::places::Meaning;
use crate::input::instance::{Frame, Instance, weight_types};
use crate::input::options::{Format, ReadOptions};
use crate::input::readings;
use crate::message::quoted;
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
        ReadError::unsupported(format!("the metric {} is not known; give --metric", quoted(name)))
    };
    metric.ok_or_else(unknown).map(Some)
}

/// Whether a coordinate reference system is one of latitude and longitude.
fn is_geographic(crs: &str) -> bool {
    let code = crs.rsplit([':', '/']).next().unwrap_or_default();
    match code.parse::<u32>() {
        // EPSG keeps this block for them; the others are later national datums.
        Ok(code) => {
            ((4001..=4999).contains(&code)
                && ![4087, 4088, 4647, 4839, 4978].contains(&code)
                && !(4491..=4554).contains(&code))
                || [6318, 6668, 7844].contains(&code)
        }
        Err(_) => {
            ["CRS", "WGS"].iter().any(|name| code.to_uppercase().starts_with(name))
                && !code.contains("UTM")
        }
    }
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
    if is_plain
        && document.may_be_request
        && instance.description.ends_with("latitude first")
        && options.columns.is_empty()
    {
        let warning = "each pair was taken as latitude, longitude; if the longitude is first, as routers have it, give --columns 2,1";
        instance.warnings.push(warning.into());
    }
    if !is_plain && instance.description.contains("latitude first, column \"coordinates\"") {
        let warning = "\"coordinates\" were taken as latitude, longitude, though GeoJSON has the longitude first";
        instance.warnings.push(warning.into());
    }
    if is_unsure && options.columns.is_empty() {
        let warning = "each \"location\" was taken as longitude, latitude, as routers have it; \
                       if the latitude is first, give --columns east,north --metric great-circle";
        instance.warnings.push(warning.into());
    }
    if let Some(crs) = document.crs.as_ref().filter(|_| !in_degrees) {
        instance.note(&format!("in the plane of {crs}"));
    }
    instance.warnings.extend(
        (shapes > 0).then(|| format!("features that are not points were skipped: {shapes}")),
    );
    Ok(instance)
}

/// The places of a list that stands beside the lengths, if it plainly has any.
pub fn map_of(list: List, document: &Document) -> Option<Instance> {
    let map = places(list, Some(Format::Points), document, &ReadOptions::default()).ok()?;
    (!map.warnings.iter().any(|warning| warning.starts_with("no heading"))).then_some(map)
}

pub fn draw_at(instance: &mut Instance, map: &Instance) {
    instance.display = map.network.points().map(|(_, points)| points.to_vec());
    instance.frame = if map.is_geographic() { Frame::Degrees } else { Frame::Plane };
}
