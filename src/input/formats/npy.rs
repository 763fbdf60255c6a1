//! NumPy's `.npy` arrays: one network, or a batch that is read a network at a time.

use std::io::{self, BufReader, Cursor, Read};

use crate::input::bytes::Bytes;
use crate::input::cells::{Sheet, Table};
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::limits::{MAX_CELLS, MAX_COLUMNS, MAX_TEXT_BYTES};
use crate::input::options::{Format, ReadOptions};
use crate::input::readings;
use crate::message::{Message, Setting, Warning, WarningKind, quoted};
use crate::network::{LostDigits, Point};

/// NumPy refuses longer headers too.
const LONGEST_HEADER: usize = 10_000;

#[derive(Clone, Copy)]
struct Dtype {
    /// `f`, `i` or `u`.
    kind: u8,
    size: usize,
    is_big_endian: bool,
}

/// The bytes of one network.
pub struct Array {
    dtype: Dtype,
    shape: [usize; 2],
    is_by_columns: bool,
    bytes: Vec<u8>,
    /// Its place in a batch, from 1.
    pub number: Option<usize>,
}

pub struct Arrays {
    bytes: BufReader<Bytes>,
    dtype: Dtype,
    shape: [usize; 2],
    is_by_columns: bool,
    batch: Option<usize>,
    read: usize,
}

impl Arrays {
    pub fn open(bytes: Bytes) -> Result<Self> {
        let mut bytes = BufReader::with_capacity(1 << 16, bytes);
        let opening = take(&mut bytes, 8)?;
        let length = take(&mut bytes, if opening[6] == 1 { 2 } else { 4 })?;
        let length = length.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
        let damaged = || ReadError::malformed("the header of the NumPy array is damaged");
        if !opening.starts_with(b"\x93NUMPY") || length > LONGEST_HEADER {
            return Err(damaged());
        }
        let header =
            String::from_utf8_lossy(&take(&mut bytes, length)?).replace([' ', '\'', '"'], "");
        let value = |key: &str, end: char| header.split_once(key)?.1.split(end).next();
        let descr = value("descr:", ',').ok_or_else(damaged)?.trim_end_matches(['}', '\n']);
        let dtype = match *descr.as_bytes() {
            [order, kind @ b'f', size @ (b'2' | b'4' | b'8')]
            | [order, kind @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')] => {
                Dtype { kind, size: usize::from(size - b'0'), is_big_endian: order == b'>' }
            }
            _ => {
                return Err(ReadError::unsupported(format!(
                    "the array holds {}, not plain numbers",
                    quoted(descr)
                )));
            }
        };
        let sides = value("shape:(", ')').ok_or_else(damaged)?;
        let sizes = sides.split_terminator(',').map(|side| side.trim_end_matches('L').parse().ok());
        let (batch, shape) = match sizes.collect::<Option<Vec<usize>>>().ok_or_else(damaged)?[..] {
            [rows, columns] => (None, [rows, columns]),
            [count, rows, columns] => (Some(count), [rows, columns]),
            _ => (None, [0; 2]),
        };
        let [rows, columns] = shape;
        if !(matches!(columns, 2 | 3) || columns == rows) || rows == 0 || batch == Some(0) {
            return Err(ReadError::unsupported(format!(
                "the array's shape is ({sides}); a network's is (n,2), (n,3) or (n,n), and a batch's (k,n,2)"
            )));
        }
        // A matrix of eight-byte numbers at the limit on nodes takes more bytes than text may.
        if columns > MAX_COLUMNS || rows.saturating_mul(columns) > MAX_CELLS {
            return Err(ReadError::past_limit("the array", MAX_CELLS, "cells"));
        }
        let is_by_columns = header.contains("fortran_order:True");
        let mut arrays = Arrays { bytes, dtype, shape, is_by_columns, batch, read: 0 };
        if let Some(count) = batch.filter(|_| is_by_columns) {
            arrays.part_interleaved(count)?;
        }
        Ok(arrays)
    }

    fn length(&self) -> usize {
        self.shape[0] * self.shape[1] * self.dtype.size
    }

    /// In Fortran's order a batch's networks are interleaved, so all must be read before the first.
    fn part_interleaved(&mut self, count: usize) -> Result<()> {
        let total = self.length().checked_mul(count).filter(|&total| total <= MAX_TEXT_BYTES);
        let too_large =
            || ReadError::past_limit("a batch in Fortran's order", MAX_TEXT_BYTES >> 20, "MiB");
        let (all, size) = (take(&mut self.bytes, total.ok_or_else(too_large)?)?, self.dtype.size);
        let cells = (0..count).flat_map(|network| all.chunks(size).skip(network).step_by(count));
        self.bytes =
            BufReader::new(Box::new(Cursor::new(cells.flatten().copied().collect::<Vec<u8>>())));
        Ok(())
    }

    pub fn next_array(&mut self) -> Result<Option<Array>> {
        if self.read == self.batch.unwrap_or(1) {
            return Ok(None);
        }
        self.read += 1;
        let Arrays { dtype, shape, is_by_columns, .. } = *self;
        let (length, number) = (self.length(), self.batch.map(|_| self.read));
        Ok(Some(Array {
            dtype,
            shape,
            is_by_columns,
            bytes: take(&mut self.bytes, length)?,
            number,
        }))
    }
}

/// Exactly so many bytes, with memory only for those that are there.
fn take(bytes: &mut dyn Read, length: usize) -> Result<Vec<u8>> {
    let mut taken = Vec::new();
    match bytes.take(length as u64).read_to_end(&mut taken)? {
        found if found == length => Ok(taken),
        _ => Err(io::Error::other("the array is cut short").into()),
    }
}

impl Array {
    pub fn read(self, options: &ReadOptions) -> Result<Instance> {
        let (mut sheet, [rows, columns], size) = (Sheet::new("row"), self.shape, self.dtype.size);
        for row in 0..rows {
            for column in 0..columns {
                let at =
                    if self.is_by_columns { column * rows + row } else { row * columns + column };
                sheet.push_number(self.dtype.value(&self.bytes[at * size..][..size]));
            }
            sheet.end_row(row + 1)?;
        }
        let lost = self.bytes.chunks(size).filter_map(|bytes| self.dtype.lost_digits(bytes));
        let lost = lost.min_by(|a, b| a.value.abs().total_cmp(&b.value.abs()));
        drop(self.bytes);
        // Pairs in an array are points, whatever they may look like.
        let format = options.format.or((columns == 2 && rows > 2).then_some(Format::Points));
        let has_depth = columns == 3 && sheet.slices().any(|row| row[2] != 0.0);
        let mut instance =
            readings::read(Table::Stored(sheet), &ReadOptions { format, ..options.clone() })?;
        if let Some(lost) = lost {
            instance.network = instance.network.with_lost_digits(lost);
        }
        let is_flat = |(_, points): (_, &[Point])| points.iter().all(|point| point[2] == 0.0);
        let is_silent = options.columns.is_empty() && instance.warnings.is_empty();
        if has_depth
            && is_silent
            && !instance.is_geographic()
            && instance.network.points().is_some_and(is_flat)
        {
            let message = Message::new("one of the three columns was not taken as a coordinate; ")
                .then(Setting::columns(&[0, 1, 2]))
                .then(" takes all");
            instance.warn(Warning::new(WarningKind::ThirdCoordinate, message));
        }
        Ok(instance)
    }
}

impl Dtype {
    #[inline]
    fn bits(self, bytes: &[u8]) -> u64 {
        let mut word = [0; 8];
        word[..self.size].copy_from_slice(bytes);
        let spare = 64 - 8 * self.size as u32;
        if self.is_big_endian {
            u64::from_be_bytes(word) >> spare
        } else {
            u64::from_le_bytes(word)
        }
    }

    /// Only whole numbers of 64 bits can lose any.
    #[inline]
    fn lost_digits(self, bytes: &[u8]) -> Option<LostDigits> {
        let whole = match (self.kind, self.size) {
            (b'i', 8) => i128::from(self.bits(bytes) as i64),
            (b'u', 8) => i128::from(self.bits(bytes)),
            _ => return None,
        };
        (whole.unsigned_abs() > 1 << f64::MANTISSA_DIGITS)
            .then(|| LostDigits::of(&whole.to_string(), None))?
    }

    #[inline]
    fn value(self, bytes: &[u8]) -> f64 {
        let (bits, spare) = (self.bits(bytes), 64 - 8 * self.size as u32);
        match (self.kind, self.size) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f64::from(f32::from_bits(bits as u32)),
            (b'f', _) => half(bits),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        }
    }
}

/// IEEE 754's binary16.
fn half(bits: u64) -> f64 {
    let (exponent, fraction) = ((bits >> 10 & 31) as i32, (bits & 1023) as f64);
    let size = match exponent {
        0 => fraction * 2_f64.powi(-24),
        31 => f64::INFINITY,
        _ => (1024.0 + fraction) * 2_f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}
