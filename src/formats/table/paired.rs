//! Positions with both coordinates in one cell, as map programs copy and export them.

use super::dialect::SEPARATORS;
use super::rows::{Row, Rows};
use crate::formats::headings::{self, Role};
use crate::formats::text::trim;

/// How far down a header may stand, and how far below it the first position.
const SEARCHED_ROWS: usize = 12;

/// A column of positions.
pub struct Paired<'a> {
    pub rows: Rows<'a>,
    pub header_line: usize,
    pub column: usize,
}

/// Finds a column that is headed as positions and holds them, unless two others name the axes.
pub fn find(text: &str) -> Option<Paired<'_>> {
    SEPARATORS.into_iter().find_map(|separator| {
        let rows = Rows::new(text, separator);
        let (mut rest, mut row) = (rows, Row::default());
        let sample = std::iter::from_fn(|| rest.next_into(&mut row).ok()?.then(|| row.clone()));
        let sample: Vec<Row> = sample.take(SEARCHED_ROWS).collect();
        if sample.iter().any(|row| row.numbers() == 0 && headings::axes(&row.cells).is_some()) {
            return None;
        }
        sample.iter().enumerate().filter(|(_, row)| row.width() > 1).find_map(|(index, header)| {
            let holds = |&column: &usize| {
                sample[index + 1..].iter().any(|row| position(row.cell(column)).is_some())
                    && Role::Position.fits(header.cell(column))
            };
            let column = (0..header.width()).find(holds)?;
            Some(Paired { rows, header_line: header.line, column })
        })
    })
}

/// Latitude and longitude, from `52.52, 13.41` or from well-known text, `POINT (13.41 52.52)`.
pub fn position(cell: &str) -> Option<[f64; 2]> {
    let inside = |text| trim(str::trim_matches(text, ['(', ')', ' ']));
    let number = |word: &str| trim(word).parse::<f64>().ok().filter(|value| value.is_finite());
    match cell.split_at_checked("POINT".len()) {
        Some((word, rest)) if word.eq_ignore_ascii_case("POINT") => {
            let (longitude, latitude) = inside(rest).split_once(' ')?;
            Some([number(latitude)?, number(longitude)?])
        }
        _ => {
            // Without the points, this could be one number with a decimal comma.
            let (latitude, longitude) = inside(cell).split_once(',')?;
            let position = [number(latitude)?, number(longitude)?];
            (latitude.contains('.') || longitude.starts_with(' ')).then_some(position)
        }
    }
}
