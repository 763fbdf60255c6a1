//! The part of a table that holds the network, as one reading sees it.

use crate::input::cells::{Row, Rows, Separator};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::options::{DecimalMark, ReadOptions};
use crate::input::text::{Clock, Numbers, Unit, clock, measure, number};
use crate::message::{Message, Setting, Warning, WarningKind, quoted};
use crate::network::{LostDigits, Network};

/// Skipped rows past this many are counted, not shown.
const SHOWN: usize = 5;

#[derive(Clone)]
pub struct Body<'a> {
    pub rows: Rows<'a>,
    /// The first of those rows, without comments or an end marker. There is at least one.
    pub sample: Vec<Row<'a>>,
    /// Whether the sample has all the rows.
    pub is_sampled_whole: bool,
    pub header: Option<Row<'a>>,
    /// The rows before it that may have been meant as data.
    pub above: Vec<Row<'a>>,
    /// The number of nodes that the table announces, and the line where it does.
    pub count: Option<(usize, usize)>,
    pub warnings: Vec<Warning>,
}

/// What a reader takes its numbers for.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Lengths,
    Degrees,
    Coordinates,
}

/// How a table wrote the numbers that were read.
pub struct Spelling {
    mark: DecimalMark,
    unit: Option<Unit>,
    lost: Option<LostDigits>,
}

impl Spelling {
    pub fn note_in(self, mut instance: Instance) -> Instance {
        instance.style.decimal_commas = self.mark == DecimalMark::Comma;
        if let Some(Unit::Clock(_)) = self.unit {
            instance.note("times in seconds");
        }
        instance.network = self.lost.into_iter().fold(instance.network, Network::with_lost_digits);
        instance
    }
}

impl Body<'_> {
    pub fn headings(&self) -> Vec<String> {
        self.header.iter().flat_map(|row| &row.cells).map(|cell| cell.to_string()).collect()
    }

    /// A warning about a row, which begins with its name, such as "line 4", and goes on with `fact`.
    pub fn row_warning(&self, kind: WarningKind, line: usize, fact: &str) -> Warning {
        row_warning(&self.rows, kind, line, fact)
    }

    pub fn check_count(&self, size: usize) -> Result<()> {
        match self.count.filter(|&(count, _)| count != size) {
            Some((count, line)) => Err(ReadError::malformed(format!(
                "the count is {count} and {size} nodes were found"
            ))
            .at(line)),
            None => Ok(()),
        }
    }

    /// Runs a reader with the decimal mark and the unit that the cells of its values show.
    pub fn with_numbers<T>(
        &self,
        values: &[&str],
        wanted: Wanted,
        options: &ReadOptions,
        warnings: &mut Vec<Warning>,
        mut reader: impl FnMut(&mut Numbers) -> Result<T>,
    ) -> Result<(T, Spelling)> {
        let (are_lengths, in_degrees) = (wanted == Wanted::Lengths, wanted == Wanted::Degrees);
        let unit_of = |cell: &&str| match clock(cell) {
            Some((seconds, kind)) => (are_lengths && seconds > 0.0).then_some(Unit::Clock(kind)),
            None => Some(Unit::Named(measure(cell)?.1)),
        };
        let units: Vec<Unit> = values.iter().filter_map(unit_of).collect();
        let bare = values.iter().filter_map(|cell| number(cell, DecimalMark::Point));
        let is_usual = units.len() > bare.filter(|&value| value != 0.0).count();
        let unit = units.first().filter(|_| is_usual).copied();
        let sizes: Vec<&str> =
            values.iter().map(|&cell| measure(cell).map_or(cell, |m| m.0)).collect();
        let mark = options.decimal.or_else(|| self.decimal_mark(&sizes, in_degrees, warnings));
        let ((read, mut lost), mark) = Numbers::with(mark, |numbers| {
            numbers.unit = unit;
            Ok((reader(numbers)?, numbers.lost.take()))
        })?;
        lost.iter_mut()
            .for_each(|lost| lost.line = lost.line.filter(|_| self.rows.noun() == "line"));
        if unit == Some(Unit::Clock(Clock::Minutes)) {
            let message = "times such as 1:05 were taken as hours and minutes; write 0:01:05 for minutes and seconds";
            warnings.push(Warning::new(WarningKind::ClockTimes, message));
        }
        Ok((read, Spelling { mark, unit, lost }))
    }

    /// The decimal mark, where the kind of table settles what its numbers alone may not: between
    /// semicolons, and in degrees, 1,234 has a decimal comma.
    fn decimal_mark(
        &self,
        cells: &[&str],
        in_degrees: bool,
        warnings: &mut Vec<Warning>,
    ) -> Option<DecimalMark> {
        let reads = |cell: &str, mark| number(cell, mark).is_some();
        let needs_point =
            |cell: &&str| reads(cell, DecimalMark::Point) && !reads(cell, DecimalMark::Comma);
        let semicolons = self.rows.separator() == Some(Separator::Byte(b';'));
        // Stored numbers are spelled with points, whatever the text among them has.
        let is_text = self.rows.separator().is_some();
        if !(semicolons || in_degrees) || (is_text && cells.iter().any(needs_point)) {
            return None;
        }
        let having = |mark: char| {
            cells.iter().find(|cell| cell.contains(mark) && reads(cell, DecimalMark::Comma))
        };
        if let (None, Some(cell), false) = (having(','), having('.'), in_degrees) {
            let words = format!(
                "the point in {} was taken to mark decimals; if it marks thousands, give ",
                quoted(cell)
            );
            let message = Message::new(words).then(Setting::choice("decimal", "comma"));
            warnings.push(Warning::new(WarningKind::DecimalMark, message));
        }
        having(',').map(|_| DecimalMark::Comma)
    }
}

fn row_warning(rows: &Rows, kind: WarningKind, line: usize, fact: &str) -> Warning {
    Warning::new(kind, format!("{} {line} {fact}", rows.noun())).at(rows.place(line))
}

/// Warnings about the rows that a reading leaves out.
pub struct Skips<'a> {
    rows: Rows<'a>,
    shown: Vec<Warning>,
    count: usize,
}

impl<'a> Skips<'a> {
    pub fn new(body: &Body<'a>, titles: &[Row]) -> Self {
        let mut skips = Skips { rows: body.rows, shown: Vec::new(), count: 0 };
        titles.iter().for_each(|row| skips.add(row, "a title"));
        skips
    }

    pub fn add(&mut self, row: &Row, as_what: &str) {
        self.count += 1;
        if self.count <= SHOWN {
            let cells: Vec<_> = (0..row.cells.len()).map(|column| row.text(column)).collect();
            let fact = format!("was skipped as {as_what}: {}", quoted(cells.join(" ").trim()));
            self.shown.push(row_warning(&self.rows, WarningKind::SkippedRow, row.line, &fact));
        }
    }

    pub fn into_warnings(mut self) -> Vec<Warning> {
        if self.count > SHOWN {
            let message =
                format!("{} more such {}s were skipped", self.count - SHOWN, self.rows.noun());
            self.shown.push(Warning::new(WarningKind::SkippedRow, message));
        }
        self.shown
    }
}

/// Whether a row is the -1 that ends a list, with nothing after it.
#[inline(always)]
pub fn is_terminator<'a>(row: &Row<'a>, mut rest: Rows<'a>) -> bool {
    row.cell(0) == "-1"
        && row.width() == 1
        && rest.next_into(&mut Row::default()).is_ok_and(|has_more| !has_more)
}
