//! What unnamed columns of numbers look like: degrees, a third axis, ids or a header.

use super::survey::Survey;
use crate::input::cells::Row;
use crate::input::instance::{checks, doubts};
use crate::input::readings::profile::{values, whole_numbers};
use crate::input::text::any_number;
use crate::network::Point;

/// Whether a column goes in equal steps, as the points of a line do.
pub fn is_even(survey: &Survey, column: usize) -> bool {
    values(survey.sample, column)
        .windows(3)
        .all(|three| (three[2] - 2.0 * three[1] + three[0]).abs() < 1e-9)
}

/// Whether the first row is the 0,1 of a data frame, and far from the places below it.
pub fn may_be_header(survey: &Survey) -> bool {
    let is_far =
        |row: &Row| row.cells.iter().filter_map(|cell| any_number(cell)).any(|x| x.abs() > 2.0);
    let (first, rest) = survey.sample.split_first().expect("a body has rows");
    survey.headings.is_empty()
        && survey.body.rows.is_laid_out()
        && !survey.body.rows.is_spaced()
        && (0..).zip(&first.cells).all(|(number, cell)| cell.parse() == Ok(number))
        && rest.len() > 2
        && rest.iter().all(is_far)
}

/// Whether two columns look like degrees, and no third like their companion in space.
pub fn are_degrees(survey: &Survey, pair: &[usize], numeric: &[usize]) -> bool {
    let third = numeric.iter().find(|at| !pair.contains(at)).filter(|_| numeric.len() == 3);
    let point = |row: &Row| {
        let value = |column: usize| any_number(row.cell(column));
        Some([value(pair[0])?, value(pair[1])?, third.and_then(|&at| value(at)).unwrap_or(0.0)])
    };
    let points: Vec<Point> = survey.sample.iter().filter_map(point).collect();
    let swapped: Vec<Point> = points.iter().map(|&[a, b, c]| [b, a, c]).collect();
    doubts::look_like_degrees(&points)
        && doubts::look_like_degrees(&swapped)
        && has_map_precision(&points)
}

/// Whether a column could be the third axis beside two others, rather than a load or a time.
pub fn is_like(survey: &Survey, column: usize, others: [usize; 2]) -> bool {
    let [z, x, y] = [column, others[0], others[1]].map(|column| values(survey.sample, column));
    let spread = |values: &[f64]| {
        values.iter().copied().fold(f64::MIN, f64::max)
            - values.iter().copied().fold(f64::MAX, f64::min)
    };
    let is_whole = |values: &[f64]| values.iter().all(|value| value.fract() == 0.0);
    let (narrow, wide) = (spread(&x).min(spread(&y)), spread(&x).max(spread(&y)));
    // A depot comes first, and is the only place without a load.
    let has_depot =
        z.first() == Some(&0.0) && x.first() != Some(&0.0) && z[1..].iter().all(|&load| load > 0.0);
    let leeway = if z.len() < 16 { 3.0 } else { 1.8 };
    let is_in_scale = (narrow / leeway..=wide * leeway).contains(&spread(&z));
    z.len() < 4
        || spread(&z) == 0.0
        || (is_in_scale && !has_depot && is_whole(&z) == (is_whole(&x) && is_whole(&y)))
}

/// Whether the first of three columns, though it does not count, is too orderly for a coordinate.
pub fn may_be_ids(survey: &Survey, column: usize) -> bool {
    let digits = |column| -> Option<Vec<i64>> {
        survey.sample.iter().map(|row| row.cell(column).parse().ok()).collect()
    };
    let Some(numbers) = digits(column) else { return false };
    let is_typed = !survey.body.rows.is_laid_out();
    let next_is_whole =
        if is_typed { whole_numbers(survey.sample, column + 1) } else { digits(column + 1) };
    let stands_out = next_is_whole.is_none()
        && checks::first_repeat(&numbers).is_none()
        && (!is_typed || numbers.len() > 3);
    let is_sorted = if is_typed { numbers.is_sorted_by(|a, b| a < b) } else { numbers.is_sorted() };
    stands_out || (numbers.len() > 3 && is_sorted && numbers[0] != numbers[2])
}

/// Whether most points have more than one decimal, as places on a map do.
pub fn has_map_precision(points: &[Point]) -> bool {
    let is_fine = |x: f64| (10.0 * x - (10.0 * x).round()).abs() > 1e-6;
    2 * points.iter().filter(|point| is_fine(point[0]) || is_fine(point[1])).count() > points.len()
}
