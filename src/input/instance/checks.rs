//! Checks on what was read, whatever its format.

use std::collections::HashSet;

use crate::input::error::ReadError;
use crate::message::{Message, Setting};
use crate::network::Point;

/// The position of the first node number that has come before.
pub fn first_repeat(numbers: &[i64]) -> Option<usize> {
    if numbers.is_sorted_by(|a, b| a < b) {
        return None;
    }
    let mut seen = HashSet::with_capacity(numbers.len());
    numbers.iter().position(|number| !seen.insert(number))
}

/// Fails with the position of the first point that is no latitude and longitude.
pub fn on_the_globe(points: &[Point]) -> Result<(), (usize, ReadError)> {
    let strays = |point: &Point| point[0].abs() > 90.0 || !(-180.0..=360.0).contains(&point[1]);
    let Some(index) = points.iter().position(strays) else { return Ok(()) };
    let [latitude, longitude, _] = points[index];
    let swapped = !points.iter().any(|&[first, second, _]| strays(&[second, first, 0.0]));
    if swapped {
        let cause =
            format!("latitude {latitude} is out of range (±90): the columns may be swapped");
        let advice =
            Message::new(Setting::choice("columns", "LATITUDE,LONGITUDE")).then(" chooses them");
        return Err((index, ReadError::malformed(cause).remark(advice)));
    }
    let cause = if latitude.abs().min(longitude.abs()) > 1000.0 {
        format!(
            "latitude {latitude} is out of range (±90): a spreadsheet may have dropped its decimal \
             mark; if these are metres on a plane, head the columns x and y"
        )
    } else if latitude.abs() > 90.0 {
        format!("latitude {latitude} is out of range (±90)")
    } else {
        format!("longitude {longitude} is out of range (±180)")
    };
    Err((index, ReadError::malformed(cause)))
}
