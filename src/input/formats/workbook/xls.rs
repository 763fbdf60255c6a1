//! Excel's workbooks from 1993 to 2003: the records of BIFF5 and BIFF8 in a compound file (MS-XLS).

use std::collections::HashMap;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::common::{Formulas, Tab, chosen, locked};
use crate::input::bytes::archive::damaged;
use crate::input::cells::number_format::NumberFormat;
use crate::input::cells::{CellRange, Pool, Value, Worksheet};
use crate::input::error::{ReadError, Result};

const BEGIN: u16 = 0x809;
const END: u16 = 0x0a;
const CONTINUE: u16 = 0x3c;
const PASSWORD: u16 = 0x2f;
const CODE_PAGE: u16 = 0x42;
const DATE_1904: u16 = 0x22;
const FORMAT: u16 = 0x41e;
const STYLE: u16 = 0xe0;
const SHEET: u16 = 0x85;
const SHARED_TEXTS: u16 = 0xfc;
const ROW: u16 = 0x208;
const MERGED: u16 = 0xe5;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const SHORT_NUMBERS: u16 = 0xbd;
const TEXT: u16 = 0x204;
const RICH_TEXT: u16 = 0xd6;
const SHARED_TEXT: u16 = 0xfd;
const TRUTH_OR_FAILURE: u16 = 0x205;
const FORMULA: u16 = 0x06;
const FORMULA_TEXT: u16 = 0x207;

pub fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    pool: &mut Pool,
) -> Result<Vec<(String, Worksheet)>> {
    let mut file = cfb::OpenOptions::new()
        .max_buffer_size(1 << 14)
        .open_with(Cursor::new(bytes))
        .map_err(damaged)?;
    let name = ["/Workbook", "/Book"].into_iter().find(|name| file.is_stream(name));
    let name = name.ok_or_else(|| {
        if file.exists("/EncryptedPackage") { locked() } else { damaged("it is no workbook") }
    })?;
    let mut stream = Vec::new();
    file.open_stream(name)
        .map_err(damaged)?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    let mut records = Records { data: &[], rest: &stream, code_page: None };
    let (mut tabs, mut starts, mut codes, mut styles) =
        (Vec::new(), Vec::new(), HashMap::new(), Vec::new());
    loop {
        match records.next()? {
            BEGIN => records.code_page = (records.word()? < 0x600).then_some(WINDOWS_1252),
            END => break,
            PASSWORD => return Err(locked()),
            CODE_PAGE if records.code_page.is_some() => {
                records.code_page =
                    codepage::to_encoding(records.word()? as u16).or(records.code_page);
            }
            DATE_1904 => pool.counts_from_1904 = records.word()? == 1,
            FORMAT => {
                let id = records.word()?;
                codes.extend(records.text(records.code_page.is_some()).map(|code| (id, code)));
            }
            STYLE => styles.push(records.word().and_then(|_font| records.word())?),
            SHEET => {
                starts.push(u32::from_le_bytes(records.bytes()?) as usize);
                let [visibility, kind] = records.bytes()?;
                tabs.push(Tab {
                    name: records.text(true)?,
                    is_shown: visibility & 3 == 0 && kind == 0,
                });
            }
            SHARED_TEXTS => {
                records.bytes::<8>()?;
                while records.has_more() {
                    pool.add_text(&records.text(false)?)?;
                }
            }
            _ => {}
        }
    }
    for id in styles {
        pool.add_format(NumberFormat::of(id, codes.get(&id)));
    }
    let shared = pool.count_texts();
    let sheet = |at: usize| {
        let records = Records { rest: stream.get(starts[at]..).unwrap_or_default(), ..records };
        Ok((tabs[at].name.clone(), sheet(records, shared, pool)?))
    };
    chosen(&tabs, wanted)?.into_iter().map(sheet).collect()
}

fn sheet(mut records: Records, shared: usize, pool: &mut Pool) -> Result<Worksheet> {
    let (mut sheet, mut formulas) = (Worksheet::default(), Formulas::default());
    // A chart within a sheet begins and ends as a sheet does.
    let (mut depth, mut awaits_text) = (0, None);
    loop {
        match records.next()? {
            BEGIN => depth += 1,
            END if depth <= 1 => break,
            END => depth -= 1,
            _ if depth != 1 => {}
            ROW => {
                let (row, [.., flags]) = (records.word()?, records.bytes::<11>()?);
                sheet.hidden_rows.extend((flags & 0x20 != 0).then_some(row..row + 1));
            }
            MERGED => {
                for _ in 0..records.word()? {
                    let mut span = || Ok::<_, ReadError>(records.word()?..records.word()? + 1);
                    sheet.merged.push(CellRange { rows: span()?, columns: span()? });
                }
            }
            SHORT_NUMBERS => {
                let (row, first) = (records.word()?, records.word()?);
                for column in first..first + records.data.len() / 6 {
                    let format = records.word()?;
                    sheet.add((row, column), short_number(records.bytes()?), format, pool)?;
                }
            }
            FORMULA_TEXT if let Some((place, format)) = awaits_text.take() => {
                sheet.add(
                    place,
                    Value::Text(pool.add_text(&records.text(false)?)?),
                    format,
                    pool,
                )?;
            }
            kind @ (NUMBER | SHORT_NUMBER | TEXT | RICH_TEXT | SHARED_TEXT | TRUTH_OR_FAILURE
            | FORMULA) => {
                let (place, format) = ((records.word()?, records.word()?), records.word()?);
                let value = match kind {
                    NUMBER => Value::Number(f64::from_le_bytes(records.bytes()?)),
                    SHORT_NUMBER => short_number(records.bytes()?),
                    TEXT | RICH_TEXT => Value::Text(pool.add_text(&records.text(false)?)?),
                    SHARED_TEXT => match u32::from_le_bytes(records.bytes()?) {
                        index if (index as usize) < shared => Value::Text(index),
                        _ => return Err(damaged("a cell's text is missing")),
                    },
                    TRUTH_OR_FAILURE => match records.bytes()? {
                        [truth, 0] => Value::Truth(truth != 0),
                        [code, _] => failure(code, pool)?,
                    },
                    _ => {
                        let result = records.bytes::<8>()?;
                        formulas.add(place, matches!(result, [3, .., 255, 255]));
                        match result {
                            [1, _, truth, .., 255, 255] => Value::Truth(truth != 0),
                            [2, _, code, .., 255, 255] => failure(code, pool)?,
                            [kind, .., 255, 255] => {
                                awaits_text = (kind == 0).then_some((place, format));
                                continue;
                            }
                            _ => Value::Number(f64::from_le_bytes(result)),
                        }
                    }
                };
                sheet.add(place, value, format, pool)?;
            }
            _ => {}
        }
    }
    formulas.mark_in(&mut sheet);
    Ok(sheet)
}

/// Thirty bits of an integer or of a double, perhaps times a hundred.
fn short_number(bytes: [u8; 4]) -> Value {
    let bits = u32::from_le_bytes(bytes);
    let value = if bits & 2 != 0 {
        f64::from(bits as i32 >> 2)
    } else {
        f64::from_bits(u64::from(bits & !3) << 32)
    };
    Value::Number(if bits & 1 != 0 { value / 100.0 } else { value })
}

fn failure(code: u8, pool: &mut Pool) -> Result<Value> {
    let known = [
        (0, "#NULL!"),
        (7, "#DIV/0!"),
        (15, "#VALUE!"),
        (23, "#REF!"),
        (29, "#NAME?"),
        (36, "#NUM!"),
    ];
    let text = known.into_iter().find(|&(known, _)| known == code).map_or("#N/A", |(_, text)| text);
    pool.add_text(text).map(Value::Failure)
}

#[derive(Clone, Copy)]
struct Records<'a> {
    /// What is left of the current record, and what follows it.
    data: &'a [u8],
    rest: &'a [u8],
    /// Of the texts before BIFF8, which has Unicode.
    code_page: Option<&'static Encoding>,
}

impl Records<'_> {
    /// Goes on to the next record, and returns its kind.
    fn next(&mut self) -> Result<u16> {
        let (&[a, b, c, d], rest) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        (self.data, self.rest) =
            rest.split_at_checked(u16::from_le_bytes([c, d]).into()).ok_or_else(cut_short)?;
        Ok(u16::from_le_bytes([a, b]))
    }

    /// Whether the record has more, in itself or in one that continues it.
    fn has_more(&mut self) -> bool {
        while self.data.is_empty()
            && self.rest.starts_with(&CONTINUE.to_le_bytes())
            && self.next().is_ok()
        {}
        !self.data.is_empty()
    }

    fn byte(&mut self) -> Result<u8> {
        self.has_more();
        self.data.split_off_first().copied().ok_or_else(cut_short)
    }

    #[inline]
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        match self.data.split_first_chunk() {
            Some((&first, rest)) => (bytes, self.data) = (first, rest),
            None => bytes.iter_mut().try_for_each(|byte| self.byte().map(|next| *byte = next))?,
        }
        Ok(bytes)
    }

    fn word(&mut self) -> Result<usize> {
        self.bytes().map(|bytes| u16::from_le_bytes(bytes).into())
    }

    /// A text after its length, which takes one byte if it `is_short`.
    fn text(&mut self, is_short: bool) -> Result<String> {
        let length = if is_short { self.byte()?.into() } else { self.word()? };
        if let Some(encoding) = self.code_page {
            let bytes: Vec<u8> = (0..length).map(|_| self.byte()).collect::<Result<_>>()?;
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        } else if length == 0 && !self.has_more() {
            return Ok(String::new());
        }
        let mut flags = self.byte()?;
        let fonts = if flags & 8 != 0 { 4 * self.word()? } else { 0 };
        let phonetics = if flags & 4 != 0 { u32::from_le_bytes(self.bytes()?) as usize } else { 0 };
        let plain = self.data.get(..length).filter(|text| flags & 13 == 0 && text.is_ascii());
        if let Some(text) = plain.and_then(|text| str::from_utf8(text).ok()) {
            self.data = &self.data[length..];
            return Ok(text.into());
        }
        let mut units = Vec::with_capacity(length);
        while units.len() < length {
            // Each continuation says anew whether the characters take one byte or two.
            if self.data.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & 1 != 0 { self.word()? as u16 } else { self.byte()?.into() });
        }
        (0..fonts + phonetics).try_for_each(|_| self.byte().map(drop))?;
        Ok(String::from_utf16_lossy(&units))
    }
}

fn cut_short() -> ReadError {
    damaged("a record is cut short")
}
