//! Finds from the first rows of a text how its cells are parted.

use super::delimited::{Dialect, Glue, Separator, Splitter, bracketed};
use super::headings;
use super::row::{Row, is_text};
use crate::input::text::{
    Axis, Notation, angle, content_lines, is_missing_link, is_number, is_odd_space, join_angles,
    measure, position,
};
use crate::network::MAX_MATRIX_NODES;

const SAMPLE_ROWS: usize = 40;
const HEADER_ROWS: usize = 4;
const SAMPLE_CELLS: usize = 32;
/// As much of a line as is searched for brackets.
const SAMPLE_BYTES: usize = 400;
/// A comma is also a decimal mark, and a space also a part of names, so they come last.
const SEPARATORS: [Separator; 5] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks,
];

/// The dialect that Excel's `sep=` line names, if the text begins with one.
pub fn declared(text: &str) -> Option<Dialect> {
    match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ ..=127, b'\n', ..] => {
            Some(Dialect { separator: Separator::Byte(*separator), glue: Glue::Nothing })
        }
        _ => None,
    }
}

/// The dialect, and the text with plain spaces if other kinds of space part its cells.
pub fn detect(text: String) -> (String, Dialect) {
    /// As much of a text as is searched for such spaces.
    const SEARCHED: usize = 1 << 12;
    let (dialect, score) = likeliest(&text);
    let opening = &text[..text.floor_char_boundary(SEARCHED)];
    if !opening.is_ascii() && opening.contains(is_odd_space) {
        let spaced = text.replace(is_odd_space, " ");
        let (other, other_score) = likeliest(&spaced);
        if other.separator == Separator::Blanks && other_score > score {
            return (spaced, other);
        }
    }
    (text, dialect)
}

/// The dialect that makes the first rows look most like data, and how much they then do.
fn likeliest(text: &str) -> (Dialect, usize) {
    // The names of a matrix's nodes may come first, one a line.
    let is_name = |line: &str| {
        let mut runs = line.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        runs.nth(1).is_none()
    };
    let names = content_lines(text).take(MAX_MATRIX_NODES).take_while(|(_, line)| is_name(line));
    let rows = SAMPLE_ROWS + names.count();
    let lines: Vec<&str> = content_lines(text).take(rows).map(|(_, line)| line).collect();
    let is_point = |line: &&&str| matches!(position(line), Some((_, Notation::WellKnown)));
    if 2 * lines.iter().filter(is_point).count() > lines.len() {
        return (Dialect { separator: SEPARATORS[0], glue: Glue::Nothing }, usize::MAX);
    }
    let has_groups = 2 * lines.iter().filter(|line| has_group(line)).count() > lines.len();
    let glue = if has_groups { Glue::Brackets } else { Glue::Nothing };
    let occurs = |separator: Separator| match separator {
        Separator::Byte(byte) => lines.iter().any(|line| line.as_bytes().contains(&byte)),
        Separator::Blanks => true,
    };
    let mut samples: Vec<_> = (SEPARATORS.into_iter().filter(|&separator| occurs(separator)))
        .map(|separator| {
            let sample = sample(Splitter::new(text, Dialect { separator, glue }), rows);
            let score: usize = sample.iter().map(|row| merit(row, separator)).sum();
            // A header that names the axes, above degrees and minutes such as `44 13.5`, outweighs all.
            let is_headed = separator != Separator::Blanks
                && sample.windows(2).take(HEADER_ROWS).any(|pair| {
                    pair[0].width() == pair[1].width()
                        && !pair[0].has_numbers(1)
                        && !pair[1].has_numbers(1)
                        && pair[1].cells.iter().any(|cell| angle(cell, Axis::Latitude).is_some())
                        && headings::axes(&pair[0].cells).is_some()
                });
            // Only a spreadsheet puts so many of these in every row, be it a note.
            let is_padded = SEPARATORS[..3].contains(&separator)
                && sample.iter().all(|row| row.cells.len() == sample[0].cells.len().max(3))
                && sample.iter().filter(|row| merit(row, separator) == 2).nth(2).is_some();
            (
                separator,
                score
                    + if is_padded { sample.len() } else { 0 }
                    + if is_headed { 2 * rows } else { 0 },
                sample,
            )
        })
        .collect();
    let best = samples.iter().map(|&(_, score, _)| score).max().unwrap_or(0);
    if samples.last().is_some_and(|(_, score, blanks)| *score == best && has_decimal_commas(blanks))
    {
        samples.retain(|&(separator, ..)| separator != Separator::Byte(b','));
    }
    let (separator, _, sample) =
        samples.into_iter().find(|&(_, score, _)| score == best).expect("one has the best score");
    (Dialect { separator, glue: if has_groups { glue } else { glue_for(sample, separator) } }, best)
}

fn sample(mut splitter: Splitter<'_>, rows: usize) -> Vec<Row<'_>> {
    let (mut sample, mut row) = (Vec::new(), Row::default());
    while sample.len() < rows && splitter.next_into(&mut row).unwrap_or(false) {
        row.cells.truncate(SAMPLE_CELLS);
        if !row.hashed || has_values(&row) {
            sample.push(row.clone());
        }
    }
    sample
}

fn has_values(row: &Row) -> bool {
    row.has_numbers(2)
        || row.numbers() + row.cells.iter().filter(|cell| is_missing_link(cell)).count() >= 2
}

/// How much a row, cut at this separator, looks like data.
fn merit(row: &Row, separator: Separator) -> usize {
    let is_worded = |cell: &str| is_text(cell) && cell.contains(char::is_alphabetic);
    let is_link = || {
        let words = row.cells.iter().filter(|cell| is_worded(cell)).count();
        words >= 2 && row.cells.iter().any(|cell| is_number(cell))
    };
    // Two numbers in one cell, or a bar in a cell of its own, are more likely a cut that was missed.
    let is_uncut = |cell: &str| match position(cell) {
        Some((_, Notation::Bare)) => !cell.starts_with(['(', '[']),
        Some((_, Notation::Comma)) => row.width() == 1 && separator != Separator::Byte(b','),
        _ => {
            cell == "|"
                || (!cell.is_ascii()
                    && !is_number(cell)
                    && cell.split(is_odd_space).filter(|part| is_number(part)).count() > 1)
        }
    };
    match has_values(row) {
        true if row.cells.iter().any(|cell| is_uncut(cell)) => 1,
        true => 2,
        false if row.cells.iter().skip(2).any(|cell| cell.starts_with('{')) => 2,
        false => {
            2 * usize::from(
                separator != Separator::Blanks && (is_link() || has_numbers_in_names(row)),
            )
        }
    }
}

/// Whether a row would seem to have values if it were cut at white space, though its numbers are
/// only parts of names such as "Town 1" or "3 Mill Lane".
fn has_numbers_in_names(row: &Row) -> bool {
    let mut count = 0;
    for cell in row.cells.iter().filter(|_| row.width() > 1) {
        let values =
            cell.split_whitespace().filter(|word| is_number(word) || is_missing_link(word)).count();
        if values > 1 || cell.contains('"') {
            return false;
        }
        count += values;
    }
    count >= 2
}

/// Whether rows cut at white space have commas only inside numbers, as in `1,5 2,5`.
fn has_decimal_commas(rows: &[Row]) -> bool {
    let cells = rows.iter().filter(|row| row.has_numbers(1)).flat_map(|row| &row.cells);
    let cells = cells.filter(|cell| cell.contains(',') && !cell.starts_with(['(', '[', '{']));
    let is_inside = |cell: &str| !cell.ends_with(',') && !cell.starts_with(',');
    let is_cut = rows.iter().any(|row| row.width() > 1 && row.has_numbers(1));
    let mut with_comma = cells.peekable();
    is_cut
        && with_comma.peek().is_some()
        && with_comma.all(|cell| is_inside(cell) && is_number(cell))
}

/// Whether a line has a tuple of numbers or a dictionary, as Python prints them.
fn has_group(line: &str) -> bool {
    let bytes = &line.as_bytes()[..line.len().min(SAMPLE_BYTES)];
    let opens = |&at: &usize| {
        b"([{".contains(&bytes[at]) && (at == 0 || b" \t,;|".contains(&bytes[at - 1]))
    };
    (0..bytes.len()).filter(opens).any(|at| {
        let group = bracketed(&bytes[at..]).map(|length| &line[at..at + length]);
        group.is_some_and(|group| group.starts_with('{') || position(group).is_some())
    })
}

fn glue_for(mut sample: Vec<Row>, separator: Separator) -> Glue {
    sample.retain(|row| row.has_numbers(1));
    let has_unit = |row: &&Row| {
        let is_unit = |pair: &[_]| measure(&format!("{} {}", pair[0], pair[1])).is_some();
        row.cells.windows(2).any(|pair| pair[1].starts_with(char::is_alphabetic) && is_unit(pair))
    };
    let with_units =
        sample.iter().filter(|_| separator == Separator::Blanks).filter(has_unit).count();
    let with_angles = sample.iter_mut().filter_map(|row| join_angles(&mut row.cells)).count();
    match sample.len() / 2 {
        half if with_angles > half => Glue::Angles,
        half if with_units > half => Glue::Units,
        _ => Glue::Nothing,
    }
}
