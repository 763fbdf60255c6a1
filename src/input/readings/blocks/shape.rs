//! What the rows of one table have in common, and so which rows are not of it.

use std::ops::Range;

use crate::input::cells::headings::is_aside;
use crate::input::cells::{Row, is_text, numbers_in};
use crate::input::instance::grid::is_about;
use crate::input::readings::profile::{SEARCHED_COLUMNS, is_void};
use crate::input::text::{any_number, is_missing_link};

/// The most columns of labels before a diagonal.
const MOST_LABELS: usize = 8;
/// Signs that sentences have more often than names do.
const MARKS: [char; 6] = [':', '(', '[', '*', '=', '©'];

/// Whether a row is named as totals or notes are.
pub fn is_named_aside(row: &Row) -> bool {
    texts(row).take(3).any(|(_, text)| is_aside(text))
}

/// How many numbers a row has. Beside one, a word for no link counts too.
pub fn count_values(row: &Row) -> usize {
    match row.numbers() {
        0 => 0,
        count => count + row.filled().filter(|(_, cell)| is_missing_link(cell)).count(),
    }
}

fn numbers<'r>(row: &'r Row) -> impl Iterator<Item = (usize, f64)> + Clone + 'r {
    row.filled()
        .take_while(|&(at, _)| at < SEARCHED_COLUMNS)
        .filter_map(|(at, cell)| Some((at, any_number(cell)?)))
}

fn texts<'r>(row: &'r Row) -> impl Iterator<Item = (usize, &'r str)> + Clone {
    row.filled().filter(|(_, cell)| is_text(cell) && numbers_in(cell) == 0)
}

#[derive(Clone, Default)]
struct Column {
    filled: usize,
    numbers: usize,
    fractions: usize,
    /// The first number, which may be a heading.
    first: f64,
    sum: f64,
    /// The sum when the last row of subtotals came.
    subtotal: f64,
    low: f64,
    high: f64,
}

/// The kind of words that a text has.
#[derive(Clone, Copy, Default)]
struct Wording {
    words: usize,
    has_marks: bool,
    has_digits: bool,
}

impl Wording {
    fn with<'t>(self, texts: impl Iterator<Item = &'t str> + Clone) -> Self {
        let has = |test: &dyn Fn(char) -> bool| texts.clone().any(|text| text.contains(test));
        Wording {
            words: self.words.max(texts.clone().flat_map(str::split_whitespace).count()),
            has_marks: self.has_marks || has(&|c| MARKS.contains(&c)),
            has_digits: self.has_digits || has(&|c| c.is_ascii_digit()),
        }
    }
}

#[derive(Clone, Default)]
pub struct Shape {
    pub is_spaced: bool,
    pub rows: usize,
    pub cells: usize,
    /// The fewest and the most values in a row, and those in the last two.
    fewest: usize,
    most: usize,
    latest: [usize; 2],
    /// The fewest cells of words in a row after the first, which may be a header.
    labels: usize,
    /// The columns that the last row fills, and its cells with the empty ones.
    span: Range<usize>,
    length: usize,
    columns: Vec<Column>,
    /// Of the rows' names.
    wording: Wording,
    /// For each run of cells without a length that goes down to the right from one of the first
    /// two rows: its column in the next row, and its length.
    diagonals: Vec<(usize, usize)>,
    /// For each of the last few columns, the rows in which it is the sum or the mean of those before.
    summing: Vec<(usize, usize)>,
}

impl Shape {
    pub fn add(&mut self, row: &Row, values: usize) {
        // A count of the nodes says nothing of the rows below it.
        if self.has_one_cell() && values > 2 {
            *self = Shape { is_spaced: self.is_spaced, ..Shape::default() };
        }
        let width = row.width();
        self.diagonals.retain_mut(|(column, length)| {
            (*column, *length) = (*column + 1, *length + 1);
            *column <= width + 1 && is_void(row.cell(*column - 1))
        });
        let starts =
            (0..MOST_LABELS.min(width + 1)).filter(|&at| self.rows < 2 && is_void(row.cell(at)));
        self.diagonals.extend(starts.map(|at| (at + 1, 1)));
        if self.rows < SEARCHED_COLUMNS {
            self.add_sums(row);
        }
        self.columns.resize(self.columns.len().max(width.min(SEARCHED_COLUMNS)), Column::default());
        for (column, cell) in
            self.columns.iter_mut().zip(&row.cells).filter(|(_, cell)| !cell.is_empty())
        {
            column.filled += 1;
            let Some(value) = any_number(cell) else { continue };
            if column.numbers == 0 {
                (column.first, column.low, column.high) = (value, value, value);
            }
            (column.low, column.high) = (column.low.min(value), column.high.max(value));
            (column.numbers, column.sum) = (column.numbers + 1, column.sum + value);
            column.fractions += usize::from(value.fract() != 0.0);
        }
        // Between spaces, each word of a name is a cell.
        self.wording =
            self.wording.with(texts(row).map(|(_, text)| text).take(if self.is_spaced {
                usize::MAX
            } else {
                1
            }));
        let labels = texts(row).count();
        self.labels = if self.rows < 2 { labels } else { self.labels.min(labels) };
        self.fewest = if self.rows == 0 { values } else { self.fewest.min(values) };
        (self.most, self.latest) = (self.most.max(values), [self.latest[1], values]);
        (self.span, self.length) = (row.indent()..width, row.cells.len());
        (self.rows, self.cells) = (self.rows + 1, self.cells + row.filled().count());
    }

    fn add_sums(&mut self, row: &Row) {
        let values: Vec<(usize, f64)> =
            row.filled().filter_map(|(at, cell)| Some((at, any_number(cell)?))).collect();
        for last in values.len().saturating_sub(3).max(2)..values.len() {
            let (column, total) = values[last];
            // The first number may be the row's name.
            let sums_up = |terms: &[(usize, f64)]| {
                let (sum, count) =
                    (terms.iter().map(|term| term.1).sum::<f64>(), terms.len() as f64);
                [1.0, count, count - 1.0].into_iter().any(|parts| is_about(total * parts, sum))
            };
            if sums_up(&values[..last]) || sums_up(&values[1..last]) {
                match self.summing.iter_mut().find(|(known, _)| *known == column) {
                    Some((_, count)) => *count += 1,
                    None => self.summing.push((column, 1)),
                }
            }
        }
    }

    /// The column after the last of a matrix, if the rows have a diagonal.
    fn corner(&self) -> Option<usize> {
        self.diagonals.iter().filter(|&&(_, length)| length >= 3).map(|&(column, _)| column).min()
    }

    /// Whether the rows make a square whose diagonal has reached its right side.
    pub fn is_complete(&self) -> bool {
        self.corner().is_some_and(|corner| corner >= self.span.end)
            && self.most <= self.fewest + 1
            && self.most > 2
    }

    /// Whether a row has nothing below a matrix, and only something to its right.
    pub fn is_beside(&self, row: &Row) -> bool {
        self.corner()
            .is_some_and(|corner| row.indent() >= corner && row.indent() > self.span.start + 1)
    }

    /// The columns of a matrix with its labels, and whether the next column is surely not of it.
    pub fn square(&self, header: Option<&Row>) -> Option<(Range<usize>, bool)> {
        let corner = self.corner()?;
        let is_sparse = |column: &&Column| column.numbers == 0 && 2 * column.filled <= self.rows;
        let left = self.columns.iter().take_while(is_sparse).count().min(corner - 1);
        let (heading, next) = (header.map_or("", |row| row.cell(corner)), self.columns.get(corner));
        let may_be_lengths = match next.filter(|column| column.filled > 0) {
            Some(column) => column.numbers + 1 >= self.rows,
            // Of a triangle's last column there is only the heading, without its last row.
            None => self.span.end > corner || (!heading.is_empty() && self.most > self.fewest + 1),
        };
        let sums_up = |&(column, count): &(usize, usize)| {
            column == corner && count + 1 >= self.rows.min(SEARCHED_COLUMNS)
        };
        Some((
            left..corner,
            !may_be_lengths || is_aside(heading) || self.summing.iter().any(sums_up),
        ))
    }

    fn lacks_labels(&self, row: &Row) -> bool {
        !self.is_spaced && texts(row).count() < self.labels
    }

    pub fn has_one_cell(&self) -> bool {
        self.cells == 1
    }

    /// Whether a row has far fewer values than any so far.
    pub fn dwarfs(&self, values: usize) -> bool {
        values + 1 < self.fewest
    }

    /// Whether a row sums up those above it, and if so whether that is sure wherever it stands.
    pub fn is_summed_by(&self, row: &Row, values: usize) -> Option<bool> {
        let is_named = is_named_aside(row);
        let sums_up = |&(at, total): &(usize, f64)| {
            let Some(column) = self.columns.get(at).filter(|column| column.numbers > 0) else {
                return false;
            };
            let (sum, count) = (column.sum, column.numbers as f64);
            let is_mean =
                |parts: f64| (total - sum / parts).abs() <= 0.02 * (column.high - column.low);
            [sum, sum - column.first, sum - column.subtotal]
                .into_iter()
                .any(|sum| is_about(total, sum))
                || (is_named
                    && (is_mean(count)
                        || is_mean(count - 1.0)
                        || [count, column.low, column.high].contains(&total)))
        };
        let (count, sums) = (numbers(row).count(), numbers(row).filter(sums_up).count());
        let is_short =
            (values < self.fewest && self.latest[0] <= self.latest[1]) || self.lacks_labels(row);
        if self.rows < 2 {
            None
        } else if is_named
            && (is_short
                || (self.is_spaced && row.width() < self.span.end)
                || 2 * sums > count
                || self.is_complete())
        {
            Some(true)
        } else {
            let is_telling = is_short || self.rows + count > 5;
            (is_telling && sums == count && numbers(row).any(|(_, total)| total != 0.0))
                .then_some(is_short)
        }
    }

    pub fn begin_section(&mut self) {
        self.columns.iter_mut().for_each(|column| column.subtotal = column.sum);
    }

    /// Whether a row that follows at once is a remark, rather than a row that lacks its numbers.
    pub fn is_followed_by_note(&self, row: &Row, values: usize, is_text_file: bool) -> bool {
        let Some((column, first)) = texts(row).next().filter(|_| values < self.fewest.max(1))
        else {
            return false;
        };
        let filled = row.filled().count();
        let (names, own) =
            (self.wording, Wording::default().with(texts(row).map(|(_, text)| text)));
        let is_prose = own.words > names.words.max(2) || (own.has_marks && !names.has_marks);
        let is_misplaced =
            self.columns.get(column).is_none_or(|it| 2 * (it.filled - it.numbers) < self.rows);
        let lacks_separators = is_text_file && row.cells.len() < self.length && !self.is_spaced;
        match filled {
            _ if is_aside(first) || self.is_complete() => true,
            _ if self.is_spaced => {
                is_prose
                    || (own.words > names.words
                        && (values == 0 && names.words == 0
                            || row.cell(row.width() - 1).ends_with('.')))
            }
            1 => {
                is_prose
                    || is_misplaced
                    || lacks_separators
                    || (own.has_digits && !names.has_digits)
            }
            _ => {
                (first.ends_with(':')
                    || first.contains(": ")
                    || (lacks_separators
                        && is_prose
                        && row.filled().all(|(_, cell)| cell.contains(char::is_alphabetic))))
                    && !names.has_marks
            }
        }
    }

    /// Whether a row that stands apart has the shape and the kind of numbers of those above it.
    pub fn goes_on_in(&self, row: &Row, values: usize, has_title: bool) -> bool {
        let [before, last] = self.latest;
        let is_next_step =
            values.abs_diff(last) == 1 && (self.rows == 1 || before + values == 2 * last);
        let is_triangle =
            self.rows > 2 && self.most - self.fewest + 2 >= self.rows && before.abs_diff(last) == 1;
        let has_values =
            (self.fewest..=self.most).contains(&values) || row.width() == self.span.end;
        let has_shape = has_values && !is_triangle && !self.lacks_labels(row);
        let known = || {
            numbers(row).filter_map(|(at, value)| {
                Some((self.columns.get(at).filter(|it| it.numbers > 0)?, value))
            })
        };
        let is_far = known().any(|(column, value)| {
            let slack = (2.0 * (column.high - column.low)).max(0.1 * column.high.abs()).max(1.0);
            !(column.low - slack..=column.high + slack).contains(&value)
        });
        let is_whole = numbers(row).all(|(_, value)| value.fract() == 0.0);
        let had_fractions =
            self.rows > 2 && known().any(|(column, _)| 3 * column.fractions > 2 * column.numbers);
        let differences = [had_fractions, is_far, has_title].into_iter().filter(|&it| it).count();
        !self.is_complete() && (is_next_step || (has_shape && !(is_whole && differences > 1)))
    }
}
