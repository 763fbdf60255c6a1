//! The top of a table: where its title, count and header end, and its data begin.

use super::body::{Body, is_terminator};
use super::headers::{complete, is_subheader, is_unit};
use super::profile::{self, is_hollow};
use crate::input::cells::{Row, Rows, is_name, is_text};
use crate::input::error::{ReadError, Result};
use crate::input::options::ReadOptions;
use crate::input::text::{any_number, is_missing_link, is_number};
use crate::message::WarningKind;
use crate::network::MAX_MATRIX_NODES;

/// How many rows are weighed, after any list of names.
pub const HEAD_ROWS: usize = 64;
/// The most rows that a header has above or below the one that is understood.
const HEADER_ROWS: usize = 3;
/// The most words in a name that is listed above a matrix.
const NAME_WORDS: usize = 8;

pub const NEEDED: &str = "a table of places needs two columns of coordinates, such as x and y, \
                          or lat and lon (addresses are not looked up)";

pub struct Head<'a> {
    pub rows: Rows<'a>,
    /// The first rows, of which no more than one in a run is a comment. A header that the source
    /// states comes first.
    pub sample: Vec<Row<'a>>,
    is_sampled_whole: bool,
}

impl<'a> Head<'a> {
    pub fn read(rows: Rows<'a>, options: &ReadOptions) -> Result<Self> {
        let (mut rest, mut row) = (rows, Row::default());
        let stated = rows.stated_header().map(|header| Row {
            cells: header.names.iter().map(|name| name.as_str().into()).collect(),
            ..Row::default()
        });
        let mut sample: Vec<Row> = stated.into_iter().collect();
        let (mut names, mut is_sampled_whole) = (0, true);
        while rest.next_into(&mut row)? {
            if sample.len() == HEAD_ROWS + names {
                is_sampled_whole = false;
                break;
            }
            let is_tip = || sample.last_chunk().is_some_and(|[a, b]| a.width() == b.width() + 1);
            if rows.is_laid_out()
                && (row.is_end_marker() || (is_terminator(&row, rest) && !is_tip()))
            {
                continue;
            }
            for cell in row.cells.iter_mut().filter(|cell| options.is_missing_word(cell)) {
                *cell = "inf".into();
            }
            sample.pop_if(|last| last.is_comment() && row.is_comment());
            let is_listed = names == sample.len() && names < MAX_MATRIX_NODES;
            names += usize::from(is_listed && row.width() <= NAME_WORDS && !row.has_numbers(2));
            sample.push(row.clone());
        }
        Ok(Head { rows, sample, is_sampled_whole })
    }

    /// The rows that may be a header: the stated one, or else any near the top.
    pub fn possible_headers(&self) -> std::ops::Range<usize> {
        0..self.sample.len().min(if self.rows.stated_header().is_some() { 1 } else { HEAD_ROWS })
    }

    /// The body below the row that passes a test for a header, if no data stand above that.
    pub fn below_header(&self, is_header: impl Fn(&Row) -> bool) -> Option<Result<Body<'a>>> {
        let fits = |&index: &usize| {
            let row = self.header(index);
            let is_aligned = || {
                self.sample.get(index + 1).is_some_and(|next| next.cells.len() == row.cells.len())
            };
            let is_stated = self.rows.stated_header().is_some();
            (!row.hashed || is_aligned()) && (is_stated || !row.has_numbers(2)) && is_header(&row)
        };
        let first = self.possible_headers().find(fits)?;
        let width = self.sample[first].width();
        if self.sample[..first]
            .iter()
            .any(|row| !row.hashed && row.has_numbers(2) && row.width() == width)
        {
            return None;
        }
        // A title may mention x and y too.
        let titles = (first..self.possible_headers().end)
            .take_while(|&index| index == first || !self.sample[index].has_numbers(1));
        let header = titles.filter(fits).last()?;
        Some(self.below_headers(header))
    }

    /// The body below a header, which may go on in the rows under it with units, types or the
    /// names that a group has above it.
    pub fn below_headers(&self, header: usize) -> Result<Body<'a>> {
        let below = &self.sample[header + 1..];
        let count = match below.iter().take(HEADER_ROWS + 1).position(|row| row.has_numbers(1)) {
            Some(first) if self.rows.is_laid_out() => {
                below[..first].iter().take_while(|row| is_subheader(row, &below[first])).count()
            }
            _ => 0,
        };
        let mut body = self.body(header + 1 + count, Some(header))?;
        // With a name of its own, such a row may be a stop whose numbers are missing.
        let is_named = |row: &&Row| {
            let has_name = |(at, cell): (usize, &str)| {
                is_text(below[count].cell(at))
                    && !is_unit(cell)
                    && cell != self.sample[header].cell(at)
            };
            row.filled().any(has_name)
        };
        for row in below[..count].iter().filter(is_named) {
            let fact = "was taken as a part of the header";
            body.warnings.push(body.row_warning(WarningKind::DoubtfulRow, row.line, fact));
        }
        let above = self.sample[..header].iter().rev().take(HEADER_ROWS);
        let above = above.take_while(|row| {
            !row.has_numbers(1) && !row.hashed && (row.filled().count() > 1 || row.indent() > 0)
        });
        if let Some(header) = body.header.as_mut().filter(|_| !self.rows.is_spaced()) {
            below[..count]
                .iter()
                .chain(above)
                .for_each(|row| complete(header, row, &body.sample[0]));
        }
        Ok(body)
    }

    /// The body of a table whose header, if it has one, says nothing that is understood.
    pub fn unannounced(&self) -> Result<Body<'a>> {
        if !self.rows.is_laid_out() {
            let is_header = |top: &Row| {
                !top.has_numbers(1) && top.cells.iter().all(|cell| is_name(cell) || cell.is_empty())
            };
            let is_headed = self.rows.stated_header().is_some()
                || matches!(&self.sample[..], [top, next, ..] if is_header(top) && next.has_numbers(1));
            return self.body(usize::from(is_headed), is_headed.then_some(0));
        }
        if let Some(start) = self.below_names() {
            return self.body(start, None);
        }
        let mut start =
            (0..self.sample.len()).find(|&index| self.begins_data(index)).ok_or_else(|| {
                ReadError::malformed(format!("no coordinates or distances were found; {NEEDED}"))
            })?;
        if self.is_count(start) {
            start += 1;
            start +=
                (start..self.sample.len()).take_while(|&index| !self.begins_data(index)).count();
        }
        if let Some(body) = self.below_numbered_header(start) {
            return body;
        }
        // A labelled triangle may begin with a row that has no number.
        let is_apex = |row: &Row, next: &Row, last: &Row| {
            let length = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
            !row.has_numbers(1)
                && next.cells.iter().any(|cell| is_name(cell))
                && length(row) + 1 == length(next)
                && length(next) + 1 == length(last)
        };
        if let Some([row, next, last]) = self.sample.get(start.wrapping_sub(1)..start + 2) {
            start -= usize::from(is_apex(row, next, last));
        }
        let widest = self.sample[start..].iter().map(Row::width).max().unwrap_or(0);
        let narrowest = self.sample[start..].iter().map(Row::width).min().unwrap_or(0);
        // Between spaces, names of several words make some rows wider than their header.
        let wanted = if self.rows.is_spaced() && narrowest > 2 { narrowest } else { widest };
        let heads = |&index: &usize| {
            let row = &self.sample[index];
            let is_wide = (row.width() > 1 && (row.width() + 1 >= widest || row.width() == wanted))
                || (widest == 1 && row.width() == 1);
            !row.hashed && is_wide && !row.has_numbers(1)
        };
        let header = start.checked_sub(1).filter(heads);
        let mut body = self.body(start, header)?;
        // If a row that lacks its numbers was taken for the header, the true one stands above it.
        let rival = header.and_then(|header| header.checked_sub(1)).filter(heads);
        let rival = rival.map(|index| &self.sample[index]).filter(|row| row.width() == widest);
        body.above.extend(
            rival
                .and(body.header.clone())
                .filter(|row| row.width() < widest || row.cells.iter().any(|cell| cell.is_empty())),
        );
        Ok(body)
    }

    /// Where a full matrix begins that has its nodes' names above it, one a row.
    fn below_names(&self) -> Option<usize> {
        let start = self.sample.iter().position(|row| row.has_numbers(2))?;
        let size = self.sample[start].width();
        let names =
            self.sample[..start].iter().filter(|row| row.cells.iter().any(|cell| is_name(cell)));
        let rows = &self.sample[start..];
        let is_square = size > 2 && rows.len().min(HEAD_ROWS / 2) == size.min(HEAD_ROWS / 2);
        (is_square && names.count() >= size && is_hollow(rows, 0)).then_some(start)
    }

    /// Whether a row is data, perhaps faulty, rather than a title such as "Week 12".
    fn begins_data(&self, index: usize) -> bool {
        let row = &self.sample[index];
        if row.is_comment() || !row.has_numbers(1) {
            return row.width() == 1 && is_missing_link(row.cell(0));
        }
        let Some(next) = self.sample[index + 1..].iter().find(|row| !row.is_comment()) else {
            return true;
        };
        let words = |row: &Row| {
            usize::from(is_name(row.cell(0)))
                + row.cells.iter().skip(1).filter(|cell| is_text(cell)).count()
        };
        let has_longer_name = || words(next) > 0 && row.numbers() >= next.numbers().max(2);
        let is_phrase = || {
            self.rows.is_spaced()
                && row.numbers() == 1
                && is_text(row.cell(0))
                && !row.cell(0).contains(char::is_numeric)
        };
        let has_misprint =
            || row.width() == next.width() && row.numbers() + 1 >= next.numbers() && !is_phrase();
        words(row) <= words(next) || has_longer_name() || has_misprint()
    }

    /// Whether a row is a lone count of nodes, rather than the tip of a triangle.
    fn is_count(&self, index: usize) -> bool {
        let widths: Vec<usize> = self.sample[index..].iter().take(3).map(Row::width).collect();
        let count = self.sample[index].cell(0).parse::<usize>();
        let is_named = self.sample.get(index + 1).is_some_and(|next| is_text(next.cell(0)));
        // A number before each row of a lower triangle makes the count look like its tip.
        let is_numbered = |count: usize| {
            let below = &self.sample[index + 1..];
            let ends_in_diagonal = |row: &Row| profile::is_void(row.cell(row.width().max(1) - 1));
            count > 2
                && (below.len() == count || !self.is_sampled_whole)
                && profile::counts_rows(below, 0)
                && below.iter().all(ends_in_diagonal)
        };
        widths[0] == 1
            && count.is_ok_and(|count| {
                count > 0
                    && (is_named
                        || is_numbered(count)
                        || (widths != [1, 2, 3] && (widths != [1, 2] || count == 1)))
            })
    }

    /// The body below the 0, 1, 2, … that a data frame writes above columns without names.
    fn below_numbered_header(&self, index: usize) -> Option<Result<Body<'a>>> {
        let (row, below) = self.sample.get(index..)?.split_first()?;
        let indexed = usize::from(row.cell(0).is_empty());
        let cells = row.cells.get(indexed..row.width())?;
        let counts = |first: usize| {
            cells.len() > 1 && (first..).zip(cells).all(|(n, cell)| cell.parse() == Ok(n))
        };
        if below.is_empty() || !(counts(0) || counts(1)) {
            return None;
        }
        let columns = || indexed..row.width().min(profile::SEARCHED_COLUMNS);
        let all =
            |column, test: &dyn Fn(&str) -> bool| below.iter().all(|row| test(row.cell(column)));
        let is_aligned = below[0].width() == row.width();
        let above_words = is_aligned
            && columns().any(|column| all(column, &|cell| is_text(cell) && !cell.starts_with('{')));
        let above_index = indexed == 1 && !below[0].cell(0).is_empty();
        let above_matrix =
            cells.len() > 2 && below.len() >= cells.len().min(HEAD_ROWS / 2) && is_hollow(below, 0);
        let above_fractions = below.len() > 2
            && columns()
                .filter(|&column| all(column, &|cell| cell.contains(['.', ',']) && is_number(cell)))
                .count()
                >= 2;
        let above_counter = below.len() > 2
            && cells.len() > 2
            && is_aligned
            && below[0].cell(0) == "0"
            && profile::counts_rows(below, 0)
            && !self.rows.is_spaced();
        // Whole coordinates may begin with 0, 1 too, but seldom if all the others are far from there.
        let values = || {
            below
                .iter()
                .flat_map(|row| &row.cells)
                .map(|cell| any_number(cell).map_or(0.0, f64::abs))
        };
        let above_far_points = cells.len() == 2
            && below.len() > 4
            && !self.rows.is_spaced()
            && below.iter().all(|row| {
                row.cells.iter().any(|cell| any_number(cell).is_some_and(|x| x.abs() > 4.0))
            })
            && values().filter(|&x| x <= 1.0).count() * 10 <= below.len()
            && values().any(|x| x > 20.0);
        let is_sure = above_index
            || (counts(0) && above_words)
            || (above_matrix && below.len() == cells.len());
        if !(is_sure
            || above_matrix
            || (counts(0) && (above_fractions || above_counter || above_far_points)))
        {
            return None;
        }
        Some(self.body(index + 1, Some(index)).map(|mut body| {
            let fact = "was taken as the columns' numbers";
            let warning = body.row_warning(WarningKind::DoubtfulRow, row.line, fact);
            body.warnings.extend((!is_sure).then_some(warning));
            body
        }))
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

    /// The body whose data begin at this row of the sample.
    pub fn body(&self, start: usize, header: Option<usize>) -> Result<Body<'a>> {
        let data = self.sample.iter().skip(start).filter(|row| !row.is_comment());
        let sample: Vec<Row> = data.clone().take(HEAD_ROWS).cloned().collect();
        if sample.is_empty() {
            return Err(ReadError::malformed("there are no rows of coordinates or distances"));
        }
        let (mut count, mut above) = (None, Vec::new());
        for row in &self.sample[..header.unwrap_or(start)] {
            match row.cell(0).parse() {
                // Above a header, a lone number may as well be a year.
                Ok(nodes) if row.width() == 1 && header.is_none() => {
                    count = Some((nodes, row.line))
                }
                _ if row.has_numbers(2) || (header.is_none() && !row.hashed) => {
                    above.push(row.clone())
                }
                _ => {}
            }
        }
        // Comments that the sample leaves out are read again from here.
        let first = &self.sample[start];
        Ok(Body {
            rows: self.rows.from(first.offset, first.line),
            is_sampled_whole: self.is_sampled_whole && data.count() == sample.len(),
            sample,
            header: header.map(|index| self.header(index)),
            above,
            count,
            warnings: Vec::new(),
        })
    }
}
