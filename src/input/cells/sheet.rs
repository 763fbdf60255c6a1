//! Cells held in memory, for the sources that store numbers as numbers.

use super::row::Row;
use crate::input::error::{ReadError, Result};
use crate::input::limits::{MAX_CELLS, MAX_COLUMNS, MAX_TEXT_BYTES};
use crate::input::text::trim;

/// Column names that the source states, so that none need be guessed.
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub names: Vec<String>,
    /// The columns of a geometry, east and north, and whether it is in degrees.
    pub geometry: Option<([usize; 2], bool)>,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    /// What messages call a row.
    pub noun: &'static str,
    pub header: Option<Header>,
    /// Row after row. Infinity is a null, and NaN stands for the next word.
    cells: Vec<f64>,
    words: String,
    word_ends: Vec<u32>,
    rows: Vec<RowEnd>,
}

#[derive(Clone, Copy, Debug, Default)]
struct RowEnd {
    cells: u32,
    words: u32,
    number: u32,
}

impl Sheet {
    pub fn new(noun: &'static str) -> Self {
        let (cells, words, word_ends, rows) = Default::default();
        Sheet { noun, header: None, cells, words, word_ends, rows }
    }

    /// A number; what is not finite is a null, as a missing link is.
    #[inline]
    pub fn push_number(&mut self, value: f64) {
        self.cells.push(if value >= f64::MIN { value } else { f64::INFINITY });
    }

    pub fn push_word(&mut self, word: &str) {
        self.cells.push(f64::NAN);
        self.words.push_str(trim(word));
        self.word_ends.push(self.words.len() as u32);
    }

    /// Ends the row that messages call by this number.
    #[inline]
    pub fn end_row(&mut self, number: usize) -> Result<()> {
        let width = self.open_width();
        if width > MAX_COLUMNS || self.cells.len() > MAX_CELLS || self.words.len() > MAX_TEXT_BYTES
        {
            return Err(self.past_limit());
        }
        let (cells, words) = (self.cells.len() as u32, self.word_ends.len() as u32);
        // Asking ahead makes a lack of memory an error, where pushing would abort.
        self.cells.try_reserve(width)?;
        self.rows.try_reserve(1)?;
        self.rows.push(RowEnd { cells, words, number: number as u32 });
        Ok(())
    }

    #[cold]
    fn past_limit(&self) -> ReadError {
        if self.open_width() > MAX_COLUMNS {
            ReadError::past_limit("a row", MAX_COLUMNS, "cells")
        } else if self.cells.len() > MAX_CELLS {
            ReadError::past_limit("the table", MAX_CELLS, "cells")
        } else {
            ReadError::past_limit("the text of the cells", MAX_TEXT_BYTES >> 20, "MiB")
        }
    }

    /// The cells pushed since the last row ended.
    #[inline]
    pub fn open_width(&self) -> usize {
        self.cells.len() - self.rows.last().map_or(0, |row| row.cells as usize)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn has_words(&self) -> bool {
        !self.word_ends.is_empty()
    }

    pub fn count_numbers(&self) -> usize {
        self.cells.len() - self.word_ends.len()
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        self.word_ends
            .iter()
            .map(move |&end| &self.words[std::mem::replace(&mut start, end as usize)..start])
    }

    /// The stored numbers of each row.
    pub fn slices(&self) -> impl Iterator<Item = &[f64]> + Clone {
        let mut start = 0;
        self.rows
            .iter()
            .map(move |end| &self.cells[std::mem::replace(&mut start, end.cells as usize)..start])
    }

    /// The cells of a sheet without words, row after row.
    pub fn into_numbers(self) -> Vec<f64> {
        self.cells
    }

    /// Unless numbers are `spelled`, each has the text "0", and its value is in [`Row::stored`].
    pub fn read_row<'a>(&'a self, index: usize, spelled: bool, row: &mut Row<'a>) {
        let start = index.checked_sub(1).map_or(RowEnd::default(), |before| self.rows[before]);
        let end = self.rows[index];
        (row.line, row.offset) = (end.number as usize, index);
        let stored = &self.cells[start.cells as usize..end.cells as usize];
        row.stored = stored.into();
        let mut word = start.words as usize;
        row.cells.clear();
        row.cells.extend(stored.iter().map(|&value| match value {
            _ if value.is_nan() => {
                let from = word.checked_sub(1).map_or(0, |before| self.word_ends[before]);
                word += 1;
                self.words[from as usize..self.word_ends[word - 1] as usize].into()
            }
            f64::INFINITY => "null".into(),
            _ if spelled => value.to_string().into(),
            _ => "0".into(),
        }));
    }
}
