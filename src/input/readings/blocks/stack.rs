//! Cuts a table where its rows change their shape.
//!
//! A row that follows at once and may be faulty data stays, so that its fault is reported.

use super::block::{Block, Square};
use super::shape::{Shape, count_values, is_named_aside};
use crate::input::cells::{CellRange, Row, Rows, Start, Table, Window, is_text};

/// Blocks past this many are not looked for.
pub const MOST_BLOCKS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Comment,
    Note,
    /// Words that could head columns.
    Heading,
    /// Totals, unless rows of data follow at once.
    Sums,
}

/// A row that is no data, as far as is known.
struct Aside {
    start: Start,
    kind: Kind,
    /// Whether empty rows stand above it.
    is_apart: bool,
}

/// The block that is being gathered.
struct Draft<'a> {
    window: Window,
    shape: Shape,
    header: Option<Row<'a>>,
    first_name: String,
    /// The rows from one row of data to the next: more than one if a table is ruled or spaced out.
    pitch: usize,
}

struct Stack<'a> {
    frame: &'a Window,
    /// The rows after the current one.
    rest: Rows<'a>,
    blocks: Vec<Block>,
    draft: Option<Draft<'a>>,
    /// The rows since the last of data, and the last of them that could be a header.
    asides: Vec<Aside>,
    heading: Option<Row<'a>>,
}

/// The blocks in a window, from the top down.
pub fn stack(table: &Table, frame: &Window) -> Vec<Block> {
    let rest = table.rows_in(frame);
    let mut stack =
        Stack { frame, rest, blocks: Vec::new(), draft: None, asides: Vec::new(), heading: None };
    let (mut row, mut last) = (Row::default(), None);
    while stack.blocks.len() < MOST_BLOCKS {
        match stack.rest.next_into(&mut row) {
            Ok(true) => {
                stack.add(&row, last.replace(row.number).map_or(1, |last| row.number - last))
            }
            Ok(false) => break,
            // Where the rows cannot be told apart, neither can the blocks.
            Err(_) => return Vec::new(),
        }
    }
    stack.close();
    stack.blocks
}

impl<'a> Stack<'a> {
    fn add(&mut self, row: &Row<'a>, step: usize) {
        let values = count_values(row);
        let is_apart = step > self.draft.as_ref().map_or(1, |draft| draft.pitch);
        let Some(kind) = self.kind(row, values, is_apart) else {
            if !self.goes_on(row, values, is_apart) {
                self.open(row);
            }
            return self.extend(row, values, step);
        };
        if let (Some(draft), Kind::Comment, []) = (&mut self.draft, kind, &self.asides[..])
            && !is_apart
        {
            // The reading says so if it may have been meant as data.
            (draft.window.range.rows.end, draft.window.end) = (row.number, row.offset + 1);
            return;
        } else if kind == Kind::Heading {
            self.heading = Some(row.clone());
        } else if let (Some(draft), 1..) = (&mut self.draft, values) {
            draft.shape.begin_section();
        }
        self.asides.push(Aside { start: row.start(), kind, is_apart });
    }

    fn next(&self) -> Option<Row<'a>> {
        let (mut rest, mut next) = (self.rest, Row::default());
        rest.next_into(&mut next).ok()?.then_some(next)
    }

    fn has(&self, kind: Kind) -> bool {
        self.asides.iter().rev().take(MOST_BLOCKS).any(|aside| aside.kind == kind)
    }

    /// What a row is, unless it is data.
    fn kind(&self, row: &Row, values: usize, is_apart: bool) -> Option<Kind> {
        if row.is_comment() || row.is_end_marker() {
            return Some(Kind::Comment);
        }
        let words: Vec<&str> = row.filled().map(|(_, cell)| cell).take(MOST_BLOCKS).collect();
        // A failed lookup leaves the same word in each column.
        let could_head = values == 0
            && words
                .iter()
                .all(|word| word.contains(char::is_alphabetic) && !word.starts_with('#'))
            && words.len() > 1
            && words.windows(2).all(|pair| pair[0] != pair[1] || words[0] == pair[0]);
        let word_kind = if could_head { Kind::Heading } else { Kind::Note };
        let Some(Draft { shape, .. }) = &self.draft else {
            // Totals may come first, right below the header.
            let is_short = || self.next().is_some_and(|next| count_values(&next) > values);
            let is_total = self.heading.is_some() && is_named_aside(row) && is_short();
            return if values > 0 { is_total.then_some(Kind::Sums) } else { Some(word_kind) };
        };
        let follows =
            !is_apart && self.asides.last().is_none_or(|aside| aside.kind == Kind::Comment);
        if values > 0
            && !self.has(Kind::Heading)
            && let Some(is_sure) = shape.is_summed_by(row, values)
        {
            return Some(if is_sure { Kind::Note } else { Kind::Sums });
        }
        let is_note = || shape.is_followed_by_note(row, values, self.rest.separator().is_some());
        match values {
            0 => (!follows || could_head || shape.is_beside(row) || is_note()).then_some(word_kind),
            _ => (!self.has(Kind::Heading) && is_note()).then_some(Kind::Note),
        }
    }

    /// Whether a row of data belongs to the draft. If so, settles the rows between them.
    fn goes_on(&mut self, row: &Row, values: usize, is_apart: bool) -> bool {
        let (has_title, has_sums) = (self.has(Kind::Note), self.has(Kind::Sums));
        let is_apart = is_apart || has_title || self.asides.iter().any(|aside| aside.is_apart);
        let next = (is_apart && !has_title).then(|| self.next()).flatten();
        let Some(draft) = &mut self.draft else { return false };
        let (shape, mut skips_headings) = (&draft.shape, true);
        let fits =
            |row: &Row, values| shape.goes_on_in(row, values, has_title || self.heading.is_some());
        let goes_on = match &self.heading {
            // The same header above other names begins another page or section.
            Some(heading)
                if draft
                    .header
                    .as_ref()
                    .is_some_and(|header| header.filled().eq(heading.filled())) =>
            {
                name(row) != draft.first_name && !shape.is_complete()
            }
            Some(heading)
                if shape.is_spaced && heading.width() + 1 != row.width()
                    || heading.width() + 1 < row.width() =>
            {
                let is_header = heading.width() == row.width() && (is_apart || shape.rows < 2);
                !is_header && fits(row, values)
            }
            Some(_) => {
                skips_headings = false;
                !is_apart && shape.rows > 1 && fits(row, values)
            }
            None if shape.is_beside(row) => false,
            None if shape.has_one_cell() => true,
            None if !is_apart => !((shape.is_complete() || has_sums) && shape.dwarfs(values)),
            // One row that is unlike those before and after it is a fault.
            None => fits(row, values) || next.is_some_and(|next| fits(&next, count_values(&next))),
        };
        if goes_on {
            let is_skipped = |aside: &Aside| match aside.kind {
                Kind::Comment => false,
                Kind::Note => true,
                Kind::Heading => skips_headings,
                Kind::Sums => is_apart || self.heading.is_some(),
            };
            draft
                .window
                .skipped
                .extend(self.asides.drain(..).filter(is_skipped).map(|aside| aside.start.offset));
            self.heading = None;
        }
        goes_on
    }

    /// Begins a block at a row of data, with the last paragraph of words above it.
    fn open(&mut self, row: &Row) {
        let is_first = self.blocks.is_empty() && self.draft.is_none();
        self.close();
        let last_heading = self.asides.iter().rposition(|aside| aside.kind == Kind::Heading);
        let above = &self.asides[..last_heading.map_or(self.asides.len(), |last| last + 1)];
        let top = above.iter().rposition(|aside| aside.is_apart).or(if is_first {
            Some(0)
        } else {
            last_heading
        });
        let start =
            top.and_then(|top| self.asides.get(top)).map_or(row.start(), |aside| aside.start);
        let range = CellRange {
            rows: start.number - 1..row.number,
            columns: self.frame.range.columns.clone(),
        };
        let mut shape = Shape::default();
        shape.is_spaced = self.rest.is_spaced();
        let totals = self.asides.iter().filter(|aside| is_first && aside.kind == Kind::Sums);
        let window = Window {
            range,
            start: Some(start),
            end: 0,
            skipped: totals.map(|aside| aside.start.offset).collect(),
        };
        self.draft = Some(Draft {
            window,
            shape,
            header: self.heading.take(),
            first_name: name(row),
            pitch: 1,
        });
        self.asides.clear();
    }

    fn extend(&mut self, row: &Row, values: usize, step: usize) {
        let Some(draft) = &mut self.draft else { return };
        draft.pitch = match draft.shape.rows {
            0 | 1 => step.min(2),
            _ => step.min(draft.pitch),
        };
        draft.shape.add(row, values);
        (draft.window.range.rows.end, draft.window.end) = (row.number, row.offset + 1);
    }

    fn close(&mut self) {
        let Some(Draft { mut window, shape, header, .. }) = self.draft.take() else { return };
        // Rows that an outer block passes over stay so.
        window.skipped.extend(self.frame.skipped.iter().filter(|&&at| at < window.end));
        window.skipped.sort_unstable();
        let square = shape.square(header.as_ref()).map(|(columns, is_sure)| {
            let (mut window, left) = (window.clone(), window.range.columns.start);
            window.range.columns = left + columns.start..left + columns.end;
            Square { window, is_sure }
        });
        self.blocks.push(Block { window, rows: shape.rows, cells: shape.cells, square });
    }
}

fn name(row: &Row) -> String {
    let mut cells = row.filled().map(|(_, cell)| cell);
    cells
        .clone()
        .filter(|cell| is_text(cell))
        .take(2)
        .map(String::from)
        .reduce(|a, b| a + &b)
        .or_else(|| cells.next().map(String::from))
        .unwrap_or_default()
}
