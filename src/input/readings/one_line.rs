//! Coordinates that run together on one line: `1 2, 3 4, 5 6`, `1,2 3,4 5,6` or `1 2 3 4 5 6`.

use crate::input::cells::Sheet;
use crate::input::error::{ReadError, Result};
use crate::input::options::{DecimalMark, Format, ReadOptions};
use crate::input::text::{content_lines, is_number, number};
use crate::message::{Message, Setting, Warning, WarningKind};

/// Fewer numbers than three points have are one row of a table.
const FEWEST: usize = 6;

/// The rows that a text of one line of numbers stands for, if it is one. A title or a count may
/// stand above it.
pub fn rows(text: &str, options: &ReadOptions) -> Option<Result<(Sheet, Option<Warning>)>> {
    let lines: Vec<_> = content_lines(text).take(3).collect();
    let (above, (at, line)) = match lines[..] {
        [line] => ("", line),
        [(_, above), line] if !above.contains([',', ';', '\t', '|']) => (above, line),
        _ => return None,
    };
    if above.split_whitespace().filter(|word| is_number(word)).count() > 1
        || options.format == Some(Format::Links)
    {
        return None;
    }
    // Words may come first, as in `LINESTRING (` or `points:`.
    let line = line.trim_start_matches(|c: char| c.is_alphabetic() || " :=\"".contains(c));
    let marks =
        options.decimal.map_or(vec![DecimalMark::Point, DecimalMark::Comma], |mark| vec![mark]);
    let (mark, (mut values, gaps), width) = marks.into_iter().find_map(|mark| {
        let (values, gaps) = split(line, mark).filter(|(values, _)| values.len() >= FEWEST)?;
        let repeats = |&width: &usize| {
            let is_alike = |(at, gap): (usize, &String)| {
                *gap == gaps[if (at + 1) % width == 0 { width - 1 } else { 0 }]
            };
            gaps.iter().enumerate().all(is_alike)
                && (gaps[0] == gaps[width - 1] || values.len() % width == 0)
        };
        let width = [2, 3].into_iter().find(repeats)?;
        Some((mark, (values, gaps), width))
    })?;
    let is_bare = gaps[0] == gaps[width - 1];
    let mut count = above.parse::<usize>().ok();
    if is_bare
        && values[0] > 2.0
        && [2.0, 3.0, values[0]].iter().any(|width| width * values[0] + 1.0 == values.len() as f64)
    {
        count = Some(values.remove(0) as usize);
    }
    let width = if is_bare { bare_width(&values, count, options) } else { width };
    if values.len() % width != 0 || count.is_some_and(|count| count * width != values.len()) {
        let wanted = count.map_or("pairs of x and y".into(), |count| {
            format!("the coordinates of {count} points")
        });
        return Some(Err(ReadError::malformed(format!(
            "the {} numbers of this line are not {wanted}",
            values.len()
        ))
        .at(at)));
    }
    let warning = if is_bare {
        let message =
            format!("the {} numbers of line {at} were taken as rows of {width}", values.len());
        count.is_none().then(|| Warning::new(WarningKind::AssumedFormat, message))
    } else {
        let may_be_decimals = mark == DecimalMark::Point
            && width == 2
            && gaps[0] == ","
            && !line.contains(['.', '(', '[']);
        (may_be_decimals && options.decimal.is_none() && values.len() % 4 == 0).then(|| {
            let message = Message::new(
                "the commas were taken to part x from y; if they mark decimals, give ",
            );
            Warning::new(
                WarningKind::DecimalMark,
                message.then(Setting::choice("decimal", "comma")),
            )
        })
    };
    let mut sheet = Sheet::new("point");
    let filled = values.chunks(width).zip(1..).try_for_each(|(row, number)| {
        row.iter().for_each(|&value| sheet.push_number(value));
        sheet.end_row(number)
    });
    Some(filled.map(|()| (sheet, warning)))
}

/// The numbers of a line and what stands between them, if it has nothing else.
fn split(line: &str, mark: DecimalMark) -> Option<(Vec<f64>, Vec<String>)> {
    let is_gap = |c: char| {
        c.is_whitespace() || ";|/()[]{}\"".contains(c) || (c == ',' && mark == DecimalMark::Point)
    };
    let (mut values, mut gaps, mut rest) = (Vec::new(), Vec::new(), line.trim_matches(is_gap));
    while !rest.is_empty() {
        let (word, after) = rest.split_at(rest.find(is_gap).unwrap_or(rest.len()));
        values.push(number(word, mark).or_else(|| number(word.strip_suffix(',')?, mark))?);
        rest = after.trim_start_matches(is_gap);
        let gap = format!(
            "{}{}",
            if word.ends_with(',') { "," } else { "" },
            &after[..after.len() - rest.len()]
        );
        gaps.extend((!rest.is_empty()).then(|| gap.split_whitespace().collect()));
    }
    Some((values, gaps))
}

/// The length of the rows in numbers that nothing groups: those of a matrix, numbered places, or pairs.
fn bare_width(values: &[f64], count: Option<usize>, options: &ReadOptions) -> usize {
    let side = values.len().isqrt();
    let is_hollow = values.iter().step_by(side + 1).all(|&value| value == 0.0);
    let counts = |first: u32| {
        (first..).zip(values.iter().step_by(3)).all(|(number, &value)| value == f64::from(number))
    };
    match options.format {
        Some(Format::Matrix) => side,
        None if side * side == values.len() && is_hollow => side,
        _ if count == Some(values.len() / 3)
            || (values.len() > FEWEST && (counts(0) || counts(1))) =>
        {
            3
        }
        _ => 2,
    }
}
