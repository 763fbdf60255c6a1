//! Reads the top of a table: its title, header and count, and whether it holds points or a matrix.

use super::columns::{Columns, NEEDED};
use super::matrix::{self, Layout};
use super::paired::Paired;
use super::rows::{Row, Rows, Separator, is_name, is_text};
use crate::formats::error::{ReadError, Result};
use crate::formats::grid::{Guess, SMALL_MATRIX};
use crate::formats::text::{is_infinity, is_missing_link, is_number, quoted};
use crate::formats::{Format, ReadOptions, headings};

const HEAD_ROWS: usize = 64;

/// The first rows, of which no more than one in a run is a comment.
pub struct Head<'a> {
    rows: Rows<'a>,
    sample: Vec<Row<'a>>,
}

/// The part of a table that holds the nodes.
pub struct Body<'a> {
    pub rows: Rows<'a>,
    /// The first of those rows, without comments.
    pub sample: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    /// The number of nodes that the table announces, and the line where it does.
    pub count: Option<(usize, usize)>,
    pub warnings: Vec<String>,
}

pub enum Plan {
    Points(Columns),
    Matrix(Layout),
}

impl<'a> Head<'a> {
    pub fn read(rows: Rows<'a>) -> Result<Self> {
        let (mut rest, mut row) = (rows, Row::default());
        let mut sample: Vec<Row> = Vec::new();
        while sample.len() < HEAD_ROWS && rest.next_into(&mut row)? {
            sample.pop_if(|last| is_comment(last) && is_comment(&row));
            sample.push(row.clone());
        }
        Ok(Head { rows, sample })
    }

    pub fn plan(&self, options: &ReadOptions) -> Result<(Body<'a>, Plan)> {
        let wants_points = options.format == Some(Format::Points) || !options.columns.is_empty();
        let wants_matrix = options.format == Some(Format::Matrix);
        if let Some(header) = self.matrix_header().filter(|_| !wants_points) {
            let body = self.body(header + 1, Some(header))?;
            let layout = Layout::labelled(&body);
            return Ok((body, Plan::Matrix(layout)));
        }
        if let Some(header) = self.points_header(&options.columns).filter(|_| !wants_matrix) {
            let body = self.body(header + 1, Some(header))?;
            // X and Y may be two of a matrix's nodes, named by the alphabet.
            let layout = Layout::of(&body);
            let lettered = self.sample[header].cells.iter().all(|cell| cell.len() <= 1);
            if lettered && !wants_points && matrix::guess(&body, &layout) == Ok(Guess::Matrix) {
                return Ok((body, Plan::Matrix(layout)));
            }
            let columns = Columns::of(&body, options)?;
            return Ok((body, Plan::Points(columns)));
        }
        let mut body = self.unannounced()?;
        let layout = Layout::of(&body);
        let guess = match (wants_matrix, wants_points) {
            (true, _) => Guess::Matrix,
            (_, true) => Guess::Points,
            _ => matrix::guess(&body, &layout)?,
        };
        if guess == Guess::SmallMatrix {
            body.warnings.push(SMALL_MATRIX.into());
        }
        let plan = match guess {
            Guess::Points => Plan::Points(Columns::of(&body, options)?),
            Guess::Matrix | Guess::SmallMatrix => Plan::Matrix(layout),
        };
        Ok((body, plan))
    }

    pub fn plan_paired(&self, paired: &Paired) -> Result<(Body<'a>, Plan)> {
        let header = self.sample.partition_point(|row| row.line < paired.header_line);
        let body = self.body(header + 1, Some(header))?;
        let columns = Columns::paired(&body, paired.column);
        Ok((body, Plan::Points(columns)))
    }

    /// The row whose cells are the names that the rows below it begin with.
    fn matrix_header(&self) -> Option<usize> {
        (0..self.sample.len().min(HEAD_ROWS / 2)).find(|&index| {
            let (header, below) = (&self.sample[index], &self.sample[index + 1..]);
            let Some(margin) =
                below.first().and_then(|row| row.cells.iter().position(|c| !c.is_empty()))
            else {
                return false;
            };
            let width = header.width().saturating_sub(margin);
            let heads = |row: &&Row| {
                let name = row.cell(margin);
                !name.is_empty()
                    && row
                        .cells
                        .iter()
                        .skip(margin + 1)
                        .take(8)
                        // A length with a unit, or a time of 1:05, is a fault within a matrix.
                        .filter(|cell| is_text(cell) && !cell.starts_with(char::is_numeric))
                        .count()
                        <= row.numbers() / 4
                    && header.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name))
            };
            let named = below.iter().take_while(heads).count();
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
            let is_names = header.numbers() == 0
                || (has_corner
                    && header.cells.iter().all(|cell| !is_number(cell) || is_whole(cell)));
            // A data frame heads its two or three coordinates 0, 1, 2, as it does a matrix.
            let is_frame = header.numbers() > 0
                && width <= 4
                && (named != below.len() || !matrix::is_hollow(below, margin + 1));
            is_names
                && !header.hashed
                && named >= 2
                && (named == below.len() || named >= 4)
                && !is_frame
        })
    }

    /// The row that names the coordinates.
    fn points_header(&self, wanted: &[String]) -> Option<usize> {
        let named: Vec<&String> =
            wanted.iter().filter(|name| name.parse::<usize>().is_err()).collect();
        let is_header = |&index: &usize| {
            let row = self.header(index);
            let has = |name: &&String| {
                row.cells.iter().any(|cell| cell.to_lowercase() == name.to_lowercase())
            };
            let fits = !row.hashed
                || self
                    .sample
                    .get(index + 1)
                    .is_some_and(|next| next.cells.len() == row.cells.len());
            let names = || match named[..] {
                [] => headings::axes(&row.cells).is_some(),
                _ => named.iter().all(has),
            };
            fits && row.numbers() < 2 && names()
        };
        let first = (0..self.sample.len()).find(is_header)?;
        // Rows above it that look like data make it a stray row, not a header.
        if self.sample[..first].iter().any(|row| {
            !row.hashed && row.numbers() >= 2 && row.width() == self.sample[first].width()
        }) {
            return None;
        }
        // A title may mention x and y too.
        let titles = (first..self.sample.len())
            .take_while(|&index| index == first || self.sample[index].numbers() == 0);
        titles.filter(is_header).last()
    }

    /// The body of a table whose header, if it has one, says nothing that is understood.
    fn unannounced(&self) -> Result<Body<'a>> {
        let mut start =
            (0..self.sample.len()).find(|&index| self.begins_data(index)).ok_or_else(|| {
                ReadError::malformed(format!("no coordinates or distances were found; {NEEDED}"))
            })?;
        if self.is_count(start) {
            start += 1;
            start +=
                (start..self.sample.len()).take_while(|&index| !self.begins_data(index)).count();
        }
        if start < self.sample.len() && self.numbers_the_columns(start) {
            let mut body = self.body(start + 1, Some(start))?;
            body.warnings.push(format!(
                "line {} was taken as the columns' numbers",
                self.sample[start].line
            ));
            return Ok(body);
        }
        // A labelled triangle may begin with a row that has no number.
        let is_apex = |row: &Row, next: &Row, last: &Row| {
            let length = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
            row.numbers() == 0
                && is_name(next.cell(0))
                && length(row) + 1 == length(next)
                && length(next) + 1 == length(last)
        };
        if let Some([row, next, last]) = self.sample.get(start.wrapping_sub(1)..start + 2) {
            start -= usize::from(is_apex(row, next, last));
        }
        let heads = |&index: &usize| {
            let row = &self.sample[index];
            let widest = self.sample[start..].iter().map(Row::width).max().unwrap_or(0);
            !row.hashed && row.width() > 1 && row.width() + 1 >= widest && row.numbers() == 0
        };
        self.body(start, start.checked_sub(1).filter(heads))
    }

    /// Whether a row is data, perhaps faulty, rather than a title such as "Week 12".
    fn begins_data(&self, index: usize) -> bool {
        let row = &self.sample[index];
        if is_comment(row) || row.numbers() == 0 {
            return row.width() == 1 && is_missing_link(row.cell(0));
        }
        let Some(next) = self.sample[index + 1..].iter().find(|row| !is_comment(row)) else {
            return true;
        };
        let words = |row: &Row| {
            usize::from(is_name(row.cell(0)))
                + row.cells[1..].iter().filter(|cell| is_text(cell)).count()
        };
        let has_longer_name = words(next) > 0 && row.numbers() >= next.numbers().max(2);
        let is_phrase = self.rows.separator == Separator::Blanks
            && row.numbers() == 1
            && is_text(row.cell(0))
            && !row.cell(0).contains(char::is_numeric);
        let has_misprint =
            row.width() == next.width() && row.numbers() + 1 >= next.numbers() && !is_phrase;
        words(row) <= words(next) || has_longer_name || has_misprint
    }

    /// Whether a row is a lone count of nodes, rather than the tip of a triangle.
    fn is_count(&self, index: usize) -> bool {
        let widths: Vec<usize> = self.sample[index..].iter().take(3).map(Row::width).collect();
        let count = self.sample[index].cell(0).parse::<usize>();
        widths[0] == 1
            && count.is_ok_and(|count| {
                count > 0 && widths != [1, 2, 3] && (widths != [1, 2] || count == 1)
            })
    }

    /// Whether a row is the 0, 1, 2, … that a data frame writes above columns without names.
    fn numbers_the_columns(&self, index: usize) -> bool {
        let (row, below) = (&self.sample[index], &self.sample[index + 1..]);
        let indexed = row.cell(0).is_empty();
        let cells = &row.cells[usize::from(indexed)..row.width()];
        let counts = |first: usize| {
            cells.len() > 1 && (first..).zip(cells).all(|(n, cell)| cell.parse() == Ok(n))
        };
        let fractional = below.len() > 2
            && below.iter().all(|row| row.cells.iter().take(2).all(|cell| cell.contains('.')));
        let above_matrix = cells.len() > 2
            && below.len() >= cells.len().min(HEAD_ROWS / 2)
            && matrix::is_hollow(below, 0);
        let above_index = indexed && below.iter().take(1).any(|row| !row.cell(0).is_empty());
        (counts(0) && (fractional || above_index)) || ((counts(0) || counts(1)) && above_matrix)
    }

    /// A row without the `#` that NumPy and gnuplot put before a header, unless that heads a column.
    fn header(&self, index: usize) -> Row<'a> {
        let mut row = self.sample[index].clone();
        if row.hashed && row.cell(0) != "#" {
            row.cells[0] = row.cell(0).trim_start_matches(['#', ' ']).to_owned().into();
        } else if row.hashed
            && self.sample.get(index + 1).is_some_and(|next| next.cells.len() < row.cells.len())
        {
            row.cells.remove(0);
        }
        row
    }

    fn body(&self, start: usize, header: Option<usize>) -> Result<Body<'a>> {
        let sample: Vec<Row> =
            self.sample.iter().skip(start).filter(|row| !is_comment(row)).cloned().collect();
        if sample.is_empty() {
            return Err(ReadError::malformed("there are no rows of coordinates or distances"));
        }
        let (mut count, mut warnings) = (None, Vec::new());
        for row in &self.sample[..header.unwrap_or(start)] {
            match row.cell(0).parse() {
                // Above a header, a lone number may as well be a year.
                Ok(nodes) if row.width() == 1 && header.is_none() => {
                    count = Some((nodes, row.line))
                }
                _ if row.numbers() > 1 || (header.is_none() && !row.hashed) => {
                    warnings.push(skipped(row, "a title"))
                }
                _ => {}
            }
        }
        // Comments that the sample leaves out are read again from here.
        let first = &self.sample[start];
        let rows = self.rows.from(first.offset, first.line);
        Ok(Body { rows, sample, header: header.map(|index| self.header(index)), count, warnings })
    }
}

/// A warning that a row was left out, and what it was taken for.
pub fn skipped(row: &Row, as_what: &str) -> String {
    format!("line {} was skipped as {as_what}: {}", row.line, quoted(row.cells.join(" ").trim()))
}

/// A `#` begins a comment, unless it begins a name such as "#7" in a row with numbers.
pub fn is_comment(row: &Row) -> bool {
    let begins_name = || {
        let rest = row.cell(0).trim_start_matches('#');
        rest.starts_with(|c| c != ' ') && row.numbers() >= 2
    };
    row.hashed && !begins_name()
}
