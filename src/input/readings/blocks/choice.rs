//! Chooses between the whole table and its blocks, and among those.

use super::block::Block;
use super::outside::{left_out, unseen, with_unsaved};
use super::shape::count_values;
use super::stack::{MOST_BLOCKS, stack};
use super::strips::strips;
use crate::input::cells::headings::is_aside;
use crate::input::cells::{CellRange, Row, Rows, Table, Window};
use crate::input::error::{ReadError, ReadErrorKind, Result};
use crate::input::options::{Format, ReadOptions};
use crate::input::readings::head::{HEAD_ROWS, NEEDED};
use crate::input::readings::support;
use crate::input::readings::weigh::{Read, best_support, weigh};
use crate::message::{Message, SettingValue, Warning, WarningKind};

/// A larger network that reads without fault is not searched for seams.
const MOST_CHECKED_NODES: usize = 20_000;

/// Reads a table that people laid out, and says which part of it that was.
pub fn read(table: &Table, options: &ReadOptions) -> Result<(Read, Window)> {
    let frame = match &options.range {
        Some(range) => table.window(CellRange::chosen(range)?),
        None => Ok(Window::WHOLE),
    };
    let outcome = frame.clone().and_then(|frame| Search { table, frame, options }.read());
    let outcome = outcome.map_err(|error| table.locate(error));
    let Table::Worksheet(sheet) = table else { return outcome };
    let frame = frame.map_or(CellRange::ALL, |frame| frame.range);
    let (mut read, window) = outcome.map_err(|error| with_unsaved(error, sheet, &frame))?;
    read.instance.warn_first_of(unseen(sheet, &frame, &window.range));
    Ok((read, window))
}

struct Search<'a> {
    table: &'a Table,
    /// The range that the user chose, or the whole table.
    frame: Window,
    options: &'a ReadOptions,
}

/// The blocks that could hold the network, the likeliest first, and what reading that gave.
struct Found {
    blocks: Vec<Block>,
    outcome: Result<Read>,
}

impl Search<'_> {
    fn read(self) -> Result<(Read, Window)> {
        let is_scattered =
            matches!(self.table, Table::Worksheet(sheet) if sheet.is_scattered(&self.frame.range));
        let whole = (!is_scattered).then(|| weigh(self.table.rows_in(&self.frame), self.options));
        let (found, fault) = match whole {
            Some(Ok(whole)) if self.options.range.is_some() || !self.leaves_doubt(&whole) => {
                return Ok((whole, self.frame));
            }
            Some(Ok(whole)) => return Ok(self.check(whole)),
            Some(Err(error)) if error.kind() == ReadErrorKind::TooLarge => return Err(error),
            whole => (self.find(), whole.and_then(Result::err)),
        };
        match (found, fault) {
            (Some(Found { blocks, outcome: Ok(read) }), _) => Ok(self.report(read, blocks)),
            (Some(Found { blocks, outcome: Err(error) }), fault) => {
                // Where the block is all that there is, its fault is the whole table's.
                let is_all = left_out(self.table, &self.frame, &blocks[0].window).is_none();
                let error = fault.filter(|_| is_all).unwrap_or_else(|| {
                    error.remark(format!("the table was taken to be {}", blocks[0].window.range))
                });
                Err(self.advice(&blocks[0], &error).into_iter().fold(error, ReadError::remark))
            }
            (None, fault) => Err(fault
                .unwrap_or_else(|| ReadError::malformed(format!("no table was found; {NEEDED}")))),
        }
    }

    /// Whether a table that reads whole may yet be more than one thing.
    fn leaves_doubt(&self, whole: &Read) -> bool {
        let has_seams =
            || whole.format != Format::Matrix && has_seams(self.table.rows_in(&self.frame));
        whole.instance.network.size() <= MOST_CHECKED_NODES
            && (skips_rows(whole)
                || warns(whole, WarningKind::ExtraCells)
                || may_end_in_totals(whole)
                || has_seams())
    }

    /// The whole table's reading, or a block's if that is the better one.
    fn check(self, mut whole: Read) -> (Read, Window) {
        let Some(Found { blocks, outcome: Ok(part) }) = self.find() else {
            return (whole, self.frame);
        };
        let range = &blocks[0].window.range;
        let sizes = [&part, &whole].map(|read| read.instance.network.size());
        let is_same = part.format == whole.format && sizes[0] == sizes[1];
        let has_neighbours = strips(self.table, &self.frame, true).len() > 1;
        let is_better = match skips_rows(&whole) {
            // A matrix has shown by its shape that all its rows belong to it.
            _ if whole.format == Format::Matrix && sizes[1] > sizes[0] => false,
            true => !is_same || (!skips_rows(&part) && blocks[0].window.skipped.is_empty()),
            false => !is_same && may_end_in_totals(&whole),
        };
        if has_neighbours || is_better {
            return self.report(part, blocks);
        } else if !is_same && whole.format != Format::Matrix {
            let words = "some rows stand apart and are unlike the others, and were read too; ";
            let message = Message::new(words).then(range.setting()).then(" leaves them out");
            whole.instance.warn(Warning::new(WarningKind::DoubtfulRow, message));
        }
        (whole, self.frame)
    }

    /// Reads the likeliest block: first with its empty columns, then without, and then as a matrix
    /// without what touches it. The first of these gives the fault, unless a later one is another table.
    fn find(&self) -> Option<Found> {
        let mut first: Option<Found> = None;
        for joins in [true, false] {
            let blocks = self.rank(self.cut(&self.frame, joins, 0));
            let is_tried = |block: &Block| {
                first.as_ref().is_some_and(|it| it.blocks[0].window == block.window)
            };
            let Some(block) = blocks.first().filter(|block| !is_tried(block)) else { continue };
            log::info!("block of cells: {}", block.window.range);
            let mut found = Found { outcome: self.read_block(&block.window), blocks };
            if found.outcome.is_err()
                && let Some(square) = found.blocks[0].square.clone().filter(|square| square.is_sure)
                && let Ok(read @ Read { format: Format::Matrix, .. }) =
                    self.read_block(&square.window)
            {
                (found.blocks[0].window, found.outcome) = (square.window, Ok(read));
            }
            match (&found.outcome, first.as_ref().map(|first| &first.outcome)) {
                (Ok(read), _) if !skips_rows(read) => return Some(found),
                (_, Some(Ok(_))) => {}
                (Err(_), Some(Err(_))) if found.blocks.len() == 1 => {}
                _ => first = Some(found),
            }
        }
        first
    }

    /// Cuts by columns and by rows in turn, since each may lay the other's seams bare.
    fn cut(&self, window: &Window, joins: bool, depth: usize) -> Vec<Block> {
        const DEEPEST: usize = 3;
        let mut blocks = Vec::new();
        for columns in strips(self.table, window, joins).into_iter().take(MOST_BLOCKS) {
            let strip =
                Window { range: CellRange { columns, ..window.range.clone() }, ..window.clone() };
            for block in stack(self.table, &strip) {
                let is_settled = depth == DEEPEST
                    || strips(self.table, &block.window, joins)
                        == [block.window.range.columns.clone()];
                blocks.extend(if is_settled {
                    vec![block]
                } else {
                    self.cut(&block.window, joins, depth + 1)
                });
            }
        }
        blocks
    }

    /// Puts first the block to read. Of those that are clearly networks, it is the first that is not
    /// much smaller than another. Any other must be the largest, and a good part of the table.
    fn rank(&self, mut blocks: Vec<Block>) -> Vec<Block> {
        blocks.retain(|block| block.rows > 2);
        blocks
            .sort_by_key(|block| (block.window.range.rows.start, block.window.range.columns.start));
        let is_clear = |block: &Block| {
            let windows = [&block.window]
                .into_iter()
                .chain(block.square.as_ref().map(|square| &square.window));
            let support =
                |window| Some(best_support(self.table.rows_in(window), &self.options_in(window)?));
            windows.filter_map(support).any(|support| support >= support::GRAPH)
        };
        let clear: Vec<bool> = blocks.iter().map(is_clear).collect();
        let rows = |at: usize| if clear[at] { blocks[at].rows } else { 0 };
        let most = (0..blocks.len()).map(rows).max().unwrap_or(0);
        let best = (0..blocks.len()).find(|&at| clear[at] && 2 * rows(at) > most).or_else(|| {
            let mut cells = 0;
            self.table.for_each_cell(&self.frame, &mut |_, _, _| cells += 1);
            let largest = (0..blocks.len()).rev().max_by_key(|&at| blocks[at].cells);
            largest.filter(|&at| 3 * blocks[at].cells >= cells)
        });
        let Some(best) = best else { return Vec::new() };
        blocks[..=best].rotate_right(1);
        blocks
    }

    /// The options for a block. The numbers of columns count from the frame's left side.
    fn options_in(&self, window: &Window) -> Option<ReadOptions> {
        let shift = window.range.columns.start - self.frame.range.columns.start;
        let column = |name: &String| match name.parse::<usize>() {
            Ok(number) => number.checked_sub(shift).filter(|&it| it > 0).map(|it| it.to_string()),
            Err(_) => Some(name.clone()),
        };
        let columns = self.options.columns.iter().map(column).collect::<Option<_>>()?;
        Some(ReadOptions { columns, ..self.options.clone() })
    }

    fn read_block(&self, window: &Window) -> Result<Read> {
        let outside = || ReadError::malformed("the chosen columns are not in the table");
        weigh(self.table.rows_in(window), &self.options_in(window).ok_or_else(outside)?)
    }

    /// The range of a faulty block that can be read: without its last row, or the columns after its square.
    fn advice(&self, block: &Block, error: &ReadError) -> Option<Message> {
        let (mut rows, mut row, mut last) =
            (self.table.rows_in(&block.window), Row::default(), [None; 2]);
        while rows.next_into(&mut row) == Ok(true) {
            last = [last[1], Some(row.start())];
        }
        let mut shorter = block.window.clone();
        (shorter.range.rows.end, shorter.end) = (last[0]?.number, last[0]?.offset + 1);
        let at_fault = error.line() == Some(last[1]?.line) && block.rows > 3;
        let windows = at_fault.then_some((&shorter, "that row")).into_iter();
        let mut windows = windows
            .chain(block.square.as_ref().map(|square| (&square.window, "what follows the square")));
        let (window, what) = windows
            .find(|(window, _)| window.skipped.is_empty() && self.read_block(window).is_ok())?;
        Some(Message::new(window.range.setting()).then(format!(" leaves out {what}")))
    }

    /// Adds to a block's reading what else there is.
    fn report(self, mut read: Read, mut blocks: Vec<Block>) -> (Read, Window) {
        let block = blocks.remove(0);
        if block.window.range.columns.start > self.frame.range.columns.start {
            read.instance.amend_warnings(|warning| {
                if let Some(SettingValue::Columns(_)) =
                    warning.option().map(|option| option.value())
                {
                    warning.add_remark(
                        Message::new(", together with ").then(block.window.range.setting()),
                    );
                }
            });
        }
        let is_network = |window: &&Window| {
            self.read_block(window)
                .is_ok_and(|read| !warns(&read, WarningKind::UnheadedCoordinates))
        };
        let rivals = blocks.iter().filter(|other| 2 * other.cells >= block.cells.min(18));
        let rivals = rivals.filter_map(|other| {
            [&other.window]
                .into_iter()
                .chain(other.square.as_ref().map(|it| &it.window))
                .find(is_network)
        });
        let others = rivals.take(8).map(|window| Message::new(window.range.setting()));
        let others = others.reduce(|list, other| list.then(" or ").then(other)).map(|others| {
            let message = Message::new(format!("the table in {} was used; ", block.window.range));
            Warning::new(WarningKind::OtherRange, message.then(others).then(" reads another"))
        });
        read.instance.warn_first_of(
            left_out(self.table, &self.frame, &block.window).into_iter().chain(others),
        );
        (read, block.window)
    }
}

fn warns(read: &Read, kind: WarningKind) -> bool {
    read.instance.typed_warnings().iter().any(|warning| warning.kind() == kind)
}

fn skips_rows(read: &Read) -> bool {
    warns(read, WarningKind::SkippedRow)
}

fn may_end_in_totals(read: &Read) -> bool {
    let last_name = read.instance.network.labels().and_then(<[String]>::last);
    warns(read, WarningKind::DoubtfulRow)
        || (read.format == Format::Points && last_name.is_some_and(|name| is_aside(name)))
}

/// Whether the first rows have an empty column among them, or gaps of different heights.
fn has_seams(mut rows: Rows) -> bool {
    let (mut row, mut filled, mut numbers) = (Row::default(), Vec::new(), Vec::new());
    for _ in 0..HEAD_ROWS {
        if rows.next_into(&mut row) != Ok(true) {
            break;
        }
        filled.resize(filled.len().max(row.width()), false);
        row.filled().for_each(|(column, _)| filled[column] = true);
        numbers.extend((!numbers.is_empty() || count_values(&row) > 0).then_some(row.number));
    }
    filled.into_iter().skip_while(|&is_filled| !is_filled).any(|is_filled| !is_filled)
        || numbers.windows(3).any(|three| three[2] - three[1] != three[1] - three[0])
}
