//! The data sets of machine learning, with a network on each line: `x1 y1 x2 y2 … output 1 5 …`.

use crate::input::bytes::Source;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::instance::places::{Meaning, Places};
use crate::input::options::{DecimalMark, ReadOptions};
use crate::input::text::{is_number, number};
use crate::message::{Warning, WarningKind, quoted};

const MARKER: &str = "output";

/// The lines of a set, held one at a time.
pub struct Lines {
    source: Source,
    /// What was read to recognise the format.
    ahead: std::vec::IntoIter<Vec<u8>>,
    count: usize,
}

/// Whether the first lines of an input are those of such a set.
pub fn opens(opening: &[u8]) -> bool {
    let is_network = |line: &[u8]| {
        let coordinates = memchr::memmem::find(line, MARKER.as_bytes())
            .map(|end| String::from_utf8_lossy(&line[..end]));
        coordinates.is_some_and(|text| {
            text.split_ascii_whitespace().take(8).filter(|word| is_number(word)).count() >= 6
        })
    };
    // JSON may be one vast line, which is not worth searching.
    !matches!(opening.trim_ascii_start().first(), Some(b'[' | b'{'))
        && memchr::memmem::find(opening, MARKER.as_bytes()).is_some()
        && opening.split(|&byte| byte == b'\n').any(is_network)
}

impl Lines {
    pub fn new(mut source: Source, opening: &[u8]) -> Self {
        source.refuses_binary = false;
        let ahead: Vec<Vec<u8>> =
            opening.split_inclusive(|&byte| byte == b'\n').map(Vec::from).collect();
        Lines { source, ahead: ahead.into_iter(), count: 0 }
    }

    /// The next line that is neither blank nor a comment, with its number.
    pub fn next_line(&mut self) -> Result<Option<(usize, Vec<u8>)>> {
        loop {
            self.count += 1;
            let mut line = self.ahead.next().unwrap_or_default();
            if line.is_empty()
                && !self.source.append_line(&mut line).map_err(|error| error.at(self.count))?
            {
                return Ok(None);
            }
            if line.trim_ascii().first().is_some_and(|&first| first != b'#') {
                return Ok(Some((self.count, line)));
            }
        }
    }
}

/// The tour after the marker is not used, but it shows whether the line is whole.
pub fn read(line: &[u8], options: &ReadOptions) -> Result<Instance> {
    let line = String::from_utf8_lossy(line);
    let (coordinates, tour) = line
        .split_once(MARKER)
        .ok_or_else(|| ReadError::malformed("the line is cut short: it has no \"output\""))?;
    let value = |word| {
        number(word, DecimalMark::Point)
            .ok_or_else(|| ReadError::malformed(format!("{} is not a number", quoted(word))))
    };
    let values: Vec<f64> =
        coordinates.split_ascii_whitespace().map(value).collect::<Result<_>>()?;
    let (pairs, []) = values.as_chunks() else {
        return Err(ReadError::malformed(format!(
            "{} coordinates are not pairs of x and y",
            values.len()
        )));
    };
    let mut places = Places::default();
    places.meaning = Meaning::Unstated;
    pairs.iter().try_for_each(|&[x, y]| places.push([x, y, 0.0], "", None))?;
    let mut instance =
        places.into_instance(options.metric, |error, index| error.in_row("point", index + 1))?;
    let visits = tour.split_ascii_whitespace().count();
    if ![0, pairs.len(), pairs.len() + 1].contains(&visits) {
        let points = pairs.len();
        let message = format!("the line has {points} points, and {visits} nodes after \"output\"");
        instance.warn(Warning::new(WarningKind::TourSize, message));
    }
    Ok(instance)
}
