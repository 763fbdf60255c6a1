//! Finds a table's separator and decimal mark from its first rows.

use super::head::{Body, Plan};
use super::rows::{Row, Rows, Separator};
use crate::formats::DecimalMark;
use crate::formats::places::Meaning;
use crate::formats::text::{content_lines, is_missing_link, is_number, number, quoted};

const SAMPLE_ROWS: usize = 40;
const SAMPLE_CELLS: usize = 32;
/// A comma is also a decimal mark, and a space also a part of names, so they come last.
pub const SEPARATORS: [Separator; 5] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks,
];

pub fn detect(text: &str) -> Rows<'_> {
    // Excel's own way to name the separator.
    if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ ..=127, b'\n', ..] =
        text.as_bytes()
    {
        return Rows::new(text, Separator::Byte(*separator)).from(6, 2);
    }
    let samples = SEPARATORS.map(|separator| sample(Rows::new(text, separator)));
    let scores = samples.each_ref().map(|rows| rows.iter().filter(|row| has_values(row)).count());
    let best = scores.into_iter().max().unwrap_or(0);
    let [.., blanks_score] = scores;
    let [.., blanks] = &samples;
    let occurs = |separator: Separator| match separator {
        Separator::Byte(byte) => {
            content_lines(text).take(SAMPLE_ROWS).any(|(_, line)| line.as_bytes().contains(&byte))
        }
        Separator::Blanks => true,
    };
    let is_best = |&(separator, score): &(Separator, usize)| {
        let decimal = separator == Separator::Byte(b',')
            && blanks_score == best
            && has_decimal_commas(blanks);
        score == best && occurs(separator) && !decimal
    };
    let found = SEPARATORS.into_iter().zip(scores).find(is_best);
    Rows::new(text, found.map_or(Separator::Blanks, |(separator, _)| separator))
}

fn sample(mut rows: Rows<'_>) -> Vec<Row<'_>> {
    let (mut sample, mut row) = (Vec::new(), Row::default());
    while sample.len() < SAMPLE_ROWS && rows.next_into(&mut row).unwrap_or(false) {
        row.cells.truncate(SAMPLE_CELLS);
        if !row.hashed || has_values(&row) {
            sample.push(row.clone());
        }
    }
    sample
}

fn has_values(row: &Row) -> bool {
    let is_angle = |cell: &str| {
        let lettered =
            cell.strip_suffix(['N', 'S', 'E', 'W']).is_some_and(|rest| is_number(rest.trim()));
        lettered || cell.matches('°').count() == 1
    };
    let others = row.cells.iter().filter(|cell| is_missing_link(cell) || is_angle(cell)).count();
    row.numbers() + others >= 2
}

/// Whether rows cut at white space have commas only inside numbers, as in `1,5 2,5`.
fn has_decimal_commas(rows: &[Row]) -> bool {
    let cells = rows.iter().filter(|row| has_values(row)).flat_map(|row| &row.cells);
    let mut with_comma = cells.filter(|cell| cell.contains(',')).peekable();
    let is_inside = |cell: &str| !cell.ends_with(',') && !cell.starts_with(',');
    with_comma.peek().is_some() && with_comma.all(|cell| is_inside(cell) && is_number(cell))
}

/// The decimal mark, where the kind of table settles what its numbers alone may not: between
/// semicolons, and in degrees, 1,234 has a decimal comma.
pub fn decimal_mark(body: &Body, plan: &Plan, warnings: &mut Vec<String>) -> Option<DecimalMark> {
    let cells: Vec<&str> = match plan {
        Plan::Points(columns) => {
            body.sample.iter().flat_map(|row| columns.axes.iter().map(|&at| row.cell(at))).collect()
        }
        Plan::Matrix(_) => body
            .sample
            .iter()
            .flat_map(|row| row.cells.iter().skip(1).take(SAMPLE_CELLS))
            .map(|cell| &**cell)
            .collect(),
    };
    let in_degrees =
        matches!(plan, Plan::Points(columns) if columns.meaning == Meaning::LatitudeLongitude);
    let semicolons = body.rows.separator == Separator::Byte(b';');
    let reads = |cell: &str, mark| number(cell, mark).is_some();
    let needs_point =
        |cell: &&str| reads(cell, DecimalMark::Point) && !reads(cell, DecimalMark::Comma);
    if !(semicolons || in_degrees) || cells.iter().any(needs_point) {
        return None;
    }
    let having = |mark: char| {
        cells.iter().find(|cell| cell.contains(mark) && reads(cell, DecimalMark::Comma))
    };
    if let (None, Some(cell), false) = (having(','), having('.'), in_degrees) {
        warnings.push(format!(
            "the point in {} was taken to mark decimals; if it marks thousands, give --decimal comma",
            quoted(cell)
        ));
    }
    having(',').map(|_| DecimalMark::Comma)
}
