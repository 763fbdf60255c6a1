//! Angles as maps print them, and positions with both coordinates in one cell.

use std::borrow::Cow;

use super::lines::{is_odd_space, trim};
use super::number::is_number;
use crate::network::Point;

const DEGREE_SIGNS: [char; 3] = ['°', 'º', '˚'];
const MINUTE_SIGNS: [char; 6] = ['\'', '"', '′', '″', '’', '”'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Latitude,
    Longitude,
}

/// How a position is written, which says how sure its meaning is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// With hemispheres or degree signs, or as a link to a map. The latitude has been put first.
    Degrees,
    /// Well-known text, `POINT (13.41 52.52)`, with x or the longitude first.
    WellKnown,
    /// `52.52, 13.41`, as map programs copy it.
    Comma,
    /// `[3, 4]` or `3.5 4.5`, which could be anything.
    Bare,
}

fn is_sign(c: char) -> bool {
    DEGREE_SIGNS.contains(&c) || MINUTE_SIGNS.contains(&c)
}

/// The axis that a letter names, and whether it is the negative side of it.
fn hemisphere(letter: char) -> Option<(Axis, bool)> {
    match letter.to_ascii_uppercase() {
        letter @ ('N' | 'S') => Some((Axis::Latitude, letter == 'S')),
        letter @ ('E' | 'W') => Some((Axis::Longitude, letter == 'W')),
        _ => None,
    }
}

/// A word's hemisphere, before or after it, and the rest.
fn lettered(word: &str) -> Option<((Axis, bool), &str)> {
    let after = word.chars().next_back().and_then(hemisphere);
    let before = || Some((word.chars().next().and_then(hemisphere)?, &word[1..]));
    after.map(|side| (side, &word[..word.len() - 1])).or_else(before)
}

/// Degrees from `52.52° N`, `52°31'12"N` or `N 52 31.2`. A letter must be one of this axis.
pub fn angle(word: &str, axis: Axis) -> Option<f64> {
    let ((found, is_negative), rest) = lettered(word).unwrap_or(((axis, false), word));
    let parts = rest.split(|c: char| is_sign(c) || c.is_whitespace()).filter(|p| !p.is_empty());
    // No part of an angle has thousands to group, so a comma in one marks decimals.
    let mut parts = parts.map(|part| {
        let is_plain = part.chars().all(|c| c.is_ascii_digit() || ".,+-−".contains(c));
        is_plain.then(|| part.replace(',', ".").replace('−', "-").parse::<f64>().ok())?
    });
    let degrees = parts.next()?.filter(|_| found == axis)?;
    let (mut size, mut unit, mut last) = (degrees.abs(), 1.0, degrees);
    for part in parts {
        let is_next = |part: &f64| (0.0..=60.0).contains(part) && last.fract() == 0.0;
        last = part.filter(is_next).filter(|_| unit < 3600.0)?;
        unit *= 60.0;
        size += last / unit;
    }
    let lacks_minutes = unit < 3600.0 && rest.contains(['"', '″', '”']);
    let is_marked = rest.len() < word.len() || unit > 1.0 || rest.contains(DEGREE_SIGNS);
    (is_marked && !lacks_minutes).then_some(if is_negative || degrees.is_sign_negative() {
        -size
    } else {
        size
    })
}

/// The axis of an angle that names its hemisphere, and is too exact to be a name such as 12E.
pub fn axis_of(word: &str) -> Option<Axis> {
    let ((axis, _), rest) = lettered(word)?;
    let is_exact =
        trim(rest).trim_end_matches([',', '.']).contains(|c: char| !c.is_ascii_digit() && c != '-');
    (is_exact && angle(word, axis).is_some()).then_some(axis)
}

/// Whether a cell can only be an angle.
pub fn is_angle(word: &str) -> bool {
    axis_of(word).is_some()
        || (word.contains(DEGREE_SIGNS) && angle(word, Axis::Latitude).is_some())
}

/// The coordinates in one cell.
pub fn position(cell: &str) -> Option<(Point, Notation)> {
    if !cell.bytes().any(|byte| matches!(byte, b',' | b' ' | b';' | b'/' | 0x80..)) {
        return None;
    } else if !cell.is_ascii() && cell.contains(is_odd_space) {
        return position(&cell.replace(is_odd_space, " ")).filter(|_| !is_number(cell));
    }
    if !cell.contains([',', ' ', ';', '/']) || is_number(cell) {
        return None;
    }
    if let Some(text) = well_known(cell, "POINT") {
        return Some((coordinates(text.split_whitespace().take(2))?, Notation::WellKnown));
    }
    if let Some(text) = in_map_link(cell) {
        return Some((coordinates(text.split(',').take(2))?, Notation::Degrees));
    }
    let inside = trim(cell.trim_matches(['(', ')', '[', ']']));
    let is_bracketed = inside.len() < cell.len();
    if let Some(point) = coordinates(inside.split([',', ';', '/'])) {
        let has_decimals = inside.contains('.');
        let is_pair = inside.split([',', ';', '/']).count() == 2;
        let notation =
            if is_pair && !cell.starts_with('[') { Notation::Comma } else { Notation::Bare };
        // Without points or brackets, this could be a date or a list of numbers.
        let is_sure = is_bracketed || (is_pair && (has_decimals || inside.contains(", ")));
        return is_sure.then_some((point, notation));
    }
    let words = inside.split_whitespace();
    match coordinates(words.clone()) {
        Some(point) if is_bracketed || (words.count() == 2 && inside.matches('.').count() == 2) => {
            Some((point, Notation::Bare))
        }
        Some(_) => None,
        None => two_angles(inside).map(|point| (point, Notation::Degrees)),
    }
}

/// Two or three plain numbers.
fn coordinates<'a>(words: impl Iterator<Item = &'a str>) -> Option<Point> {
    let (mut point, mut count) = ([0.0; 3], 0);
    for word in words {
        *point.get_mut(count)? = trim(word).parse().ok().filter(|x: &f64| x.is_finite())?;
        count += 1;
    }
    (count > 1).then_some(point)
}

/// What stands in the brackets of `POINT Z (…)`, perhaps after PostGIS's `SRID=4326;`.
fn well_known<'a>(cell: &'a str, kind: &str) -> Option<&'a str> {
    let cell =
        cell.strip_prefix("SRID=").and_then(|rest| rest.split_once(';')).map_or(cell, |s| s.1);
    let (word, rest) = cell.split_at_checked(kind.len())?;
    let rest = rest.trim_start_matches([' ', 'Z', 'M', 'z', 'm']);
    word.eq_ignore_ascii_case(kind).then_some(rest.strip_prefix('(')?.strip_suffix(')')?)
}

/// The `52.52,13.41` of `geo:52.52,13.41` (RFC 5870), `…/@52.52,13.41,17z` or `…?q=52.52,13.41`.
fn in_map_link(cell: &str) -> Option<&str> {
    let in_address = || {
        let markers = ["?q=", "&q=", "query=", "/@"];
        markers
            .into_iter()
            .find_map(|marker| Some(cell.strip_prefix("http")?.split_once(marker)?.1))
    };
    cell.strip_prefix("geo:").or_else(in_address)?.split([';', '&', '?', '/']).next()
}

/// `N 52° 31.2 E 13° 24.6` or `52°31'12"N, 13°24'36"E`, in either order.
fn two_angles(text: &str) -> Option<Point> {
    /// No two angles take more bytes.
    const LONGEST: usize = 80;
    let is_part = |c: char| !c.is_alphabetic() || hemisphere(c).is_some() || is_sign(c);
    if text.len() > LONGEST || !text.chars().all(is_part) {
        return None;
    }
    text.match_indices([' ', ',', ';', '/']).find_map(|(at, _)| {
        let [first, second] =
            [&text[..at], &text[at + 1..]].map(|half| half.trim_matches([' ', ',']));
        let is_alike = lettered(first).is_some() == lettered(second).is_some();
        (is_alike && is_angle(first) && is_angle(second)).then_some(())?;
        let read =
            |north, east| Some([angle(north, Axis::Latitude)?, angle(east, Axis::Longitude)?, 0.0]);
        read(first, second).or_else(|| read(second, first))
    })
}

/// Puts together two angles whose letters, degrees and minutes fell into cells of their own, as in
/// `N 44 13.254 W 103 26.848`. Returns the cells that this leaves empty, in order.
pub fn join_angles(cells: &mut [Cow<str>]) -> Option<Vec<usize>> {
    let is_part = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_digit())
            && word.chars().all(|c| c.is_ascii_digit() || ".,".contains(c) || is_sign(c))
    };
    let letter = |at: usize| {
        let ((axis, _), rest) = lettered(cells.get(at)?.trim_end_matches(','))?;
        (rest.is_empty() || is_part(rest)).then_some(axis)
    };
    let (first, second) = (0..cells.len()).find_map(|first| {
        let axis = letter(first)?;
        let second = (first + 1..cells.len().min(first + 5)).find(|&at| !is_part(&cells[at]))?;
        (letter(second)? != axis && second > first + 1).then_some((first, second))
    })?;
    let span = second - first;
    let before = [first..second, second..second + span];
    let after =
        (first + 1).checked_sub(span).map(|start| [start..first + 1, first + 1..second + 1]);
    let joined = |spans: [std::ops::Range<usize>; 2]| {
        let [a, b] = spans
            .clone()
            .map(|span| Some(cells.get(span)?.join(" ").trim_end_matches(',').to_owned()));
        let angles = [a?, b?];
        let is_alike = angles[0].contains(['.', ',']) == angles[1].contains(['.', ',']);
        angles.iter().all(|word| axis_of(word).is_some()).then_some((is_alike, spans, angles))
    };
    // A number beside the angles, such as the row's, may fit too; it is told by its lack of decimals.
    let (_, spans, angles) =
        after.into_iter().chain([before]).filter_map(joined).max_by_key(|found| found.0)?;
    let mut emptied = Vec::new();
    for (span, word) in spans.into_iter().zip(angles) {
        cells[span.clone()].fill(Cow::default());
        cells[span.start] = word.into();
        emptied.extend(span.skip(1));
    }
    Some(emptied)
}
