//! Rows of numbers alone that are known to be points.

use super::survey::chosen;
use crate::input::cells::Sheet;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::places::{Meaning, Places};
use crate::input::options::ReadOptions;
use crate::message::{Message, Setting};

/// As latitude and longitude, they are GeoJSON's positions, with the longitude first and
/// perhaps an altitude.
pub fn read_plain(sheet: &Sheet, meaning: Meaning, options: &ReadOptions) -> Result<Instance> {
    let locate = |error: ReadError, index: usize| error.in_row("point", index + 1);
    let width = sheet.slices().next().map_or(2, <[f64]>::len);
    let is_geojson = meaning == Meaning::LatitudeLongitude;
    let axes: Vec<usize> = match &options.columns[..] {
        [] if is_geojson => vec![1, 0],
        [] => (0..width).collect(),
        [_] => {
            let cause =
                Message::new(Setting::named("columns")).then(" needs two or three columns here");
            return Err(ReadError::malformed(cause));
        }
        names => names.iter().map(|name| chosen(name, &[], width)).collect::<Result<_>>()?,
    };
    let mut places = Places::default();
    places.meaning = meaning;
    places.points.try_reserve_exact(sheet.len())?;
    for (index, row) in sheet.slices().enumerate() {
        let count = row.len();
        let fault = if count < 2 || axes.len() > 3 {
            format!("it has {count} coordinates, not two or three")
        } else if count != width && !(is_geojson && options.columns.is_empty()) {
            format!("it has {count} coordinates, and the first has {width}")
        } else if axes.iter().any(|&at| !row[at].is_finite()) {
            "a coordinate is missing".into()
        } else {
            places.push(
                [0, 1, 2].map(|axis| axes.get(axis).map_or(0.0, |&at| row[at])),
                "",
                None,
            )?;
            continue;
        };
        return Err(locate(ReadError::malformed(fault), index));
    }
    places.into_instance(options.metric, locate)
}
