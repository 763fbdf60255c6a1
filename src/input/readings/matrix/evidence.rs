//! What speaks for a matrix: names on both sides, a triangle, or an even diagonal.

use super::layout::Layout;
use crate::input::cells::headings::is_total;
use crate::input::cells::{Row, is_text};
use crate::input::error::{ReadError, Result};
use crate::input::instance::grid::{BLANK, Grid};
use crate::input::options::{Format, ReadOptions};
use crate::input::readings::body::Body;
use crate::input::readings::head::{HEAD_ROWS, Head};
use crate::input::readings::profile::is_hollow;
use crate::input::readings::support::{self, Proposal, Support};
use crate::input::text::{
    any_number, is_infinity, is_missing_link, is_number, is_same_name, whole_number,
};
use crate::message::{Message, Setting, Warning, WarningKind};

/// The columns of a long row that are enough to show its shape.
const SHAPED_COLUMNS: usize = 4 * HEAD_ROWS;

pub fn propose<'a>(head: &Head<'a>, options: &ReadOptions) -> Proposal<'a, Layout> {
    let mut headers = head.possible_headers().take(HEAD_ROWS / 2);
    let is_header = |at: usize| {
        let (header, below) = (&head.sample[at], &head.sample[at + 1..]);
        let more = if head.rows.is_laid_out() { more_headers(header, below) } else { 0 };
        std::iter::once(0)
            .chain((more > 0).then_some(more))
            .find(|&more| names_the_rows(header, &below[more..]))
            .map(|more| (at, at + 1 + more))
    };
    if let Some((header, start)) = headers.find_map(is_header) {
        let plan = head.body(start, Some(header)).map(|body| {
            let layout = Layout::of(&body, true);
            (body, layout)
        });
        return proposal(support::NAMES_ON_BOTH_SIDES, plan);
    }
    let mut body = match head.unannounced() {
        Ok(body) => body,
        Err(error) => return proposal(support::NONE, Err(error)),
    };
    let layout = Layout::of(&body, false);
    let is_chosen = options.format == Some(Format::Matrix);
    let format = |word| Setting::choice("format", word);
    let support = match shape(&body, &layout) {
        _ if layout.has_names_last && is_named_above(&body) => support::NAMES_ON_BOTH_SIDES,
        Shape::TwoByTwo if !is_chosen && options.metric.is_none() => {
            let cause = Message::new("two rows of two may be points or distances; give ")
                .then(format("points"))
                .then(" or ")
                .then(format("matrix"));
            return proposal(support::SMALL_SQUARE, Err(ReadError::ambiguous(cause)));
        }
        Shape::ThreeByThree if !is_chosen && options.metric.is_none() => {
            let message = Message::new("three rows of three were taken as a distance matrix; ")
                .then(format("points"))
                .then(" reads them as points");
            let warning = Warning::new(WarningKind::OtherFormat, message);
            body.warnings.extend(body.header.is_none().then_some(warning));
            support::SMALL_SQUARE
        }
        // X and Y may be two of a matrix's nodes, named by the alphabet.
        Shape::Plain(support::SHAPE) if is_lettered(&body) => support::NAMES_ON_BOTH_SIDES,
        Shape::Plain(support) => support,
        _ => support::NONE,
    };
    proposal(support, Ok((body, layout)))
}

fn proposal(support: Support, plan: Result<(Body<'_>, Layout)>) -> Proposal<'_, Layout> {
    let evidence = match support {
        support::NAMES_ON_BOTH_SIDES => "the header has the names of the rows",
        support::SHAPE => "the rows make a triangle, or a square with an even diagonal",
        support::SMALL_SQUARE => "a small square has nothing on its diagonal",
        support::STRAY_DIAGONAL => "the diagonal is even, but there are too many rows",
        _ => support::NOTHING,
    };
    Proposal { support, evidence, plan }
}

/// Whether the header has the name that each row ends in.
fn is_named_above(body: &Body) -> bool {
    let is_heading = |row: &Row| {
        body.header.as_ref().is_some_and(|top| top.cells.contains(&row.cells[row.width() - 1]))
    };
    body.sample.iter().all(|row| row.width() > 0 && is_heading(row))
}

fn is_lettered(body: &Body) -> bool {
    body.header.as_ref().is_some_and(|header| header.cells.iter().all(|cell| cell.len() <= 1))
}

/// How many rows below a matrix's header still belong to it: those with nothing where the rows have
/// their names, or nothing but the heading of those names.
fn more_headers(header: &Row, below: &[Row]) -> usize {
    let Some(data) = below.get(2) else { return 0 };
    let is_in_header = |name: &str| header.cells.iter().any(|cell| is_same_name(cell, name));
    let heads = |row: &&Row| {
        let counts = row
            .filled()
            .filter(|(_, cell)| is_number(cell))
            .map(|(_, cell)| cell.parse::<usize>().ok());
        let is_counted = || {
            [0, 1]
                .into_iter()
                .any(|first| counts.clone().zip(first..).all(|(cell, number)| cell == Some(number)))
        };
        (row.indent() > data.indent() || !is_in_header(row.cell(data.indent()))) && is_counted()
    };
    below.iter().take(2).take_while(heads).count()
}

/// Whether a row's cells are the names that the rows below it begin with.
fn names_the_rows(header: &Row, below: &[Row]) -> bool {
    let Some(margin) = below.first().map(Row::indent) else { return false };
    let heads = |row: &&Row| {
        let name = row.cell(margin);
        // A time of 1:05 is a fault within a matrix.
        let is_word = |cell: &str| is_text(cell) && !cell.starts_with(char::is_numeric);
        let words =
            || row.cells.iter().skip(margin + 1).take(8).filter(|cell| is_word(cell)).count();
        !name.is_empty()
            && header.cells.iter().any(|cell| is_same_name(cell, name))
            && Some(words()).is_some_and(|words| words == 0 || row.has_numbers(4 * words))
    };
    let named = below.iter().take_while(heads).count();
    // A triangle without its diagonal has no column for its last node, as R prints distances.
    let grows =
        below.len() > 1 && (2..).zip(below).all(|(width, row)| row.width() == margin + width);
    let is_last_excused = || grows || is_total(below[named].cell(margin));
    let is_all_named = named == below.len() || (named + 1 == below.len() && is_last_excused());
    if !(named >= 4
        || (is_all_named
            && (named >= 2 || (grows && header.cell(margin).is_empty() && named == 1))))
    {
        return false;
    }
    // A row of data has numbers too, but no words or gap in the corner above the names.
    // "inf" or "-" there is a cell of the matrix, unless the names count up.
    let (corner, names) = (header.cell(margin), header.cells.iter().skip(margin + 1));
    let counts_from = |first: usize| {
        let names = names.clone().filter(|cell| !cell.is_empty());
        (first..).zip(names).all(|(number, cell)| cell.parse() == Ok(number))
    };
    let has_corner = !is_number(corner)
        && !is_infinity(corner)
        && (!is_missing_link(corner) || counts_from(0) || counts_from(1));
    let is_whole = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    let is_numbered = header.has_numbers(1);
    let numbers = || header.cells.iter().filter(|cell| is_number(cell));
    let counts = |first: i64| {
        (first..).zip(numbers()).all(|(number, cell)| whole_number(cell) == Some(number))
    };
    // Where the diagonal is empty, the first row of a symmetric matrix repeats its first column.
    let may_be_lengths = || {
        corner.is_empty()
            && (margin + 1..).zip(below).all(|(at, row)| row.cell(at).is_empty())
            && !numbers().map(|cell| whole_number(cell)).is_sorted()
    };
    let is_names = !is_numbered
        || (has_corner
            && (counts(0)
                || counts(1)
                || (numbers().all(|cell| is_whole(cell)) && !may_be_lengths())));
    // A data frame heads its two or three coordinates 0, 1, 2, as it does a matrix.
    let is_frame = is_numbered
        && !grows
        && header.width().saturating_sub(margin) <= 4
        && (named != below.len() || !is_hollow(below, margin + 1));
    is_names && !header.hashed && !is_frame
}

enum Shape {
    /// Squares so small that they could be points.
    TwoByTwo,
    ThreeByThree,
    Plain(Support),
}

fn shape(body: &Body, layout: &Layout) -> Shape {
    let (mut grid, mut wordy) = (Grid::default(), 0);
    for row in &body.sample {
        let (start, mut has_word) = (grid.cells.len(), false);
        for (at, cell) in row.cells[layout.lengths(row)].iter().enumerate() {
            grid.cells.push(match cell.is_empty() {
                true => BLANK,
                false if at >= SHAPED_COLUMNS => 1.0,
                false => any_number(cell).unwrap_or_else(|| {
                    has_word |= is_text(cell);
                    f64::INFINITY
                }),
            });
        }
        wordy += usize::from(has_word);
        grid.end_row(start, None);
    }
    // A misprint in a matrix is one word; a table of points may have a column of them.
    if 2 * wordy > body.sample.len() {
        return Shape::Plain(support::NONE);
    }
    let lengths: Vec<usize> = grid.slices().map(<[f64]>::len).filter(|&n| n > 0).take(4).collect();
    let steps =
        |step: isize| lengths.windows(2).all(|pair| pair[1] as isize - pair[0] as isize == step);
    if lengths.len() >= 3 && ((steps(1) && lengths[0] == 1) || steps(-1)) {
        return Shape::Plain(support::SHAPE);
    }
    let rows = grid.rows.len();
    let width =
        grid.rows.iter().take(4).map(|row| row.indent + row.length).max().unwrap_or(0) as usize;
    let mut diagonal: Vec<f64> = (grid.rows.iter().zip(grid.slices()).take(width).enumerate())
        .map(|(index, (row, cells))| {
            let cell = index.checked_sub(row.indent as usize).and_then(|at| cells.get(at));
            cell.copied().filter(|cell| cell.is_finite()).unwrap_or(0.0)
        })
        .collect();
    let has_totals = grid.ends_in_totals();
    diagonal.truncate(rows - usize::from(has_totals));
    let is_even = diagonal.len() > 1 && diagonal.iter().all(|&cell| cell == diagonal[0]);
    let is_hollow = is_even && (diagonal[0] == 0.0 || diagonal[0] == -1.0);
    let zeros = grid.cells.iter().filter(|&&cell| cell == 0.0).count();
    match width {
        2 if grid.cells.len() == 4 && rows == 2 && is_hollow && zeros <= 2 => Shape::TwoByTwo,
        3 if rows == 3 && is_hollow && zeros <= 3 => Shape::ThreeByThree,
        3 if rows == 4 && is_hollow && has_totals => Shape::Plain(support::SHAPE),
        4.. if is_even && rows <= width + 2 => Shape::Plain(support::SHAPE),
        4.. if is_even => Shape::Plain(support::STRAY_DIAGONAL),
        _ => Shape::Plain(support::NONE),
    }
}
