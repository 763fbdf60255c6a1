//! Reads an input line by line, within the limits, with every line end made `\n`.

use std::io::{self, BufRead, BufReader, Read};

use super::decode::{self, Bytes};
use crate::input::error::{ReadError, Result};
use crate::input::limits::{MAX_BLANK_BYTES, MAX_LINE_BYTES, MAX_TEXT_BYTES};

/// A decoded input, or one network's part of it.
pub struct Text {
    pub content: String,
    /// Whether it was not UTF-8, and was taken for Windows-1252.
    pub guessed_encoding: bool,
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        let (content, guessed_encoding) = decode::into_string(bytes);
        Text { content, guessed_encoding }
    }
}

pub struct Source {
    bytes: BufReader<Bytes>,
    /// In a stream, a damaged line is left for its parser to refuse.
    pub refuses_binary: bool,
    /// The size of a regular file, which is known before it is read.
    file_size: Option<u64>,
    after_return: bool,
    /// The bytes since the last line end, and since the last piece that was not blank.
    line_length: usize,
    blank_length: usize,
}

impl Source {
    pub fn new(bytes: Bytes, file_size: Option<u64>) -> Self {
        let bytes = BufReader::with_capacity(1 << 16, bytes);
        Source {
            bytes,
            refuses_binary: true,
            file_size,
            after_return: false,
            line_length: 0,
            blank_length: 0,
        }
    }

    /// Appends the next line with its end, and says whether there was one.
    pub fn append_line(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let line =
            |block: &[u8]| memchr::memchr2(b'\n', b'\r', block).map_or(block.len(), |i| i + 1);
        while !text[start..].ends_with(b"\n") && self.append(text, line)? {}
        Ok(text.len() > start)
    }

    /// Appends lines up to one that is not blank, and says whether there was one.
    pub fn append_filled_line(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        loop {
            let start = text.len();
            if !self.append_line(text)? || !text[start..].trim_ascii().is_empty() {
                return Ok(text.len() > start);
            }
        }
    }

    /// Refuses a file that is too large for one network. A batch may have any size.
    pub fn expect_one_network(&self) -> Result<()> {
        check_file_size(self.file_size)
    }

    /// Appends all that is left.
    pub fn append_rest(&mut self, text: &mut Vec<u8>) -> Result<()> {
        self.expect_one_network()?;
        while self.append(text, <[u8]>::len)? {}
        Ok(())
    }

    /// Appends as much of the next block as `wanted` says. Returns false at the end of the input.
    fn append(&mut self, text: &mut Vec<u8>, wanted: impl Fn(&[u8]) -> usize) -> Result<bool> {
        let block = match self.bytes.fill_buf() {
            Ok([]) => return Ok(false),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(true),
            block => block?,
        };
        let piece = &block[..wanted(block)];
        if let Some(zero) = memchr::memchr(0, piece).filter(|_| self.refuses_binary) {
            check_file_size(self.file_size)?;
            let ends = text.iter().chain(&piece[..zero]).filter(|&&byte| byte == b'\n').count();
            let cause = "this is not a text file: it has a zero byte";
            return Err(ReadError::unsupported(cause).at(ends + 1));
        }
        let start = text.len();
        // Where doubling is too much, a little more may yet be had.
        text.try_reserve(piece.len())
            .or_else(|_| text.try_reserve_exact(piece.len() + start / 8))?;
        let mut from = usize::from(self.after_return && piece[0] == b'\n');
        for end in memchr::memchr_iter(b'\r', piece) {
            text.extend_from_slice(&piece[from..end]);
            text.push(b'\n');
            from = end + 1 + usize::from(piece.get(end + 1) == Some(&b'\n'));
        }
        text.extend_from_slice(&piece[from..]);
        self.after_return = piece.ends_with(b"\r");
        let length = piece.len();
        self.bytes.consume(length);
        self.check_limits(&text[start..], text.len())?;
        Ok(true)
    }

    fn check_limits(&mut self, piece: &[u8], total: usize) -> Result<()> {
        let last_end = memchr::memrchr(b'\n', piece);
        self.line_length = last_end.map_or(self.line_length + piece.len(), |end| piece.len() - end);
        let blank = piece.iter().all(u8::is_ascii_whitespace);
        self.blank_length = if blank { self.blank_length + piece.len() } else { 0 };
        let limits = [
            ("the length of a line", self.line_length, MAX_LINE_BYTES),
            ("a run of white space", self.blank_length, MAX_BLANK_BYTES),
            ("the unpacked size", total, MAX_TEXT_BYTES),
        ];
        match limits.into_iter().find(|(_, size, limit)| size > limit) {
            Some((what, _, limit)) => Err(ReadError::past_limit(what, limit >> 20, "MiB")),
            None => Ok(()),
        }
    }
}

/// All the bytes of a workbook or an archive.
pub fn read_binary(mut bytes: Bytes, file_size: Option<u64>) -> Result<Vec<u8>> {
    check_file_size(file_size)?;
    let mut all = Vec::new();
    bytes.by_ref().take(MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut all)?;
    check_file_size(Some(all.len() as u64)).map(|()| all)
}

fn check_file_size(size: Option<u64>) -> Result<()> {
    if size.is_some_and(|size| size > MAX_TEXT_BYTES as u64) {
        return Err(ReadError::past_limit("the size of the file", MAX_TEXT_BYTES >> 20, "MiB"));
    }
    Ok(())
}
