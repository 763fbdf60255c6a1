//! Cuts an input into its JSON values, holding one at a time.

use std::collections::VecDeque;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::nesting::Nesting;
use super::tree::{Tree, Value};
use crate::input::bytes::Source;
use crate::input::error::{ReadError, Result};
use crate::input::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use crate::input::options::Format;

/// A first value that runs over lines and past this many bytes is taken to be the whole file.
const LONGEST_INDENTED_MEMBER: usize = 16 << 20;

/// No one place takes more bytes, though a feature with its outline may.
const LONGEST_RECORD: usize = 1 << 14;
/// What begins each value of a GeoJSON text sequence (RFC 8142).
const RECORD_SEPARATOR: u8 = 0x1e;

/// The text of one value.
pub struct Piece {
    pub text: Result<Vec<u8>>,
    /// The line that it begins in.
    pub line: usize,
    pub is_one_line: bool,
    pub is_first: bool,
}

pub struct Stream {
    source: Source,
    /// Lines that were read to recognise the format, or to find the end of a damaged value.
    ahead: VecDeque<Vec<u8>>,
    lines_read: usize,
    /// Whether each line is known to be a value, so that a damaged one cannot swallow the next.
    by_line: bool,
    pieces: usize,
    /// A piece that was read to see whether the one before it was a place.
    held: Option<Piece>,
}

/// Whether an input is JSON. `text` ends in its first line that is not blank, and may gain the next.
pub fn opens(source: &mut Source, text: &mut Vec<u8>, format: Option<Format>) -> Result<bool> {
    let (first, start) = (text.trim_ascii(), text.len());
    let second = first[1..].trim_ascii_start().first();
    let by_content = match first[0] {
        b'{' | RECORD_SEPARATOR => true,
        b'[' => {
            second.is_none_or(|byte| b"[]{-0123456789".contains(byte))
                && !first.starts_with(b"[1,]")
        }
        _ => false,
    };
    let is_remark = first.starts_with(b"//");
    match format {
        Some(Format::Tsplib) => Ok(false),
        _ if first.starts_with(b"```") => Ok(false),
        Some(Format::Json) => Ok(true),
        _ if by_content => Ok(true),
        // The first line of a stream may be the damaged one.
        _ => {
            source.append_filled_line(text)?;
            let second = text[start..].trim_ascii();
            Ok(is_network(second)
                || (is_remark && second.first().is_some_and(|byte| b"{[".contains(byte))))
        }
    }
}

fn is_network(line: &[u8]) -> bool {
    static KEYS: LazyLock<[Finder; 2]> =
        LazyLock::new(|| ["\"points\"", "\"matrix\""].map(Finder::new));
    // A name or a score may be called so too.
    let holds_list = |rest: &[u8]| {
        let value = rest.trim_ascii_start().strip_prefix(b":").map(<[u8]>::trim_ascii_start);
        matches!(value, Some([] | [b'[' | b'{', ..]))
    };
    let has =
        |key: &Finder| key.find_iter(line).any(|at| holds_list(&line[at + key.needle().len()..]));
    line.starts_with(b"{") && KEYS.iter().any(has)
}

/// Whether a value is one place or link, rather than a network.
fn is_record(piece: &Piece) -> bool {
    let Ok(text) = &piece.text else { return false };
    let has = |word: &str| memchr::memmem::find(text, word.as_bytes()).is_some();
    if (text.len() > LONGEST_RECORD && (!has("\"Feature\"") || has("\"features\"")))
        || is_network(text)
    {
        return false;
    }
    let is_flat = |value: Value| !value.is_list() && !value.is_object();
    let is_pair = |value: Value| value.parts().count() <= 4 && value.parts().all(is_flat);
    let is_detail =
        |value: Value| is_pair(value) || (value.is_object() && value.parts().all(is_pair));
    let text = String::from_utf8_lossy(text);
    if let Some(items) = text.trim_start().strip_prefix('[') {
        return !items.contains(['[', '{']);
    }
    let mut tree = Tree::default();
    tree.parse(&text).is_ok_and(|value| {
        match value.member("geometry").and_then(|shape| shape.member("type")) {
            Some(kind) => kind.text() != "MultiPoint",
            None => value.parts().any(is_flat) && value.parts().all(is_detail),
        }
    })
}

impl Stream {
    /// `opening` is what [`opens`] read.
    pub fn new(mut source: Source, mut opening: Vec<u8>) -> Self {
        source.refuses_binary = false;
        let blank = opening.len() - opening.trim_ascii_start().len();
        let lines_read = opening.drain(..blank).filter(|&byte| byte == b'\n').count();
        let ahead = match memchr::memchr(b'\n', &opening) {
            Some(end) if end + 1 < opening.len() => {
                opening.split_inclusive(|&byte| byte == b'\n').map(Vec::from).collect()
            }
            _ if opening.is_empty() => VecDeque::new(),
            _ => VecDeque::from([opening]),
        };
        Stream { source, ahead, lines_read, by_line: false, pieces: 0, held: None }
    }

    /// The text of the next network. Places or links that come one a value make one list.
    pub fn next_piece(&mut self) -> Result<Option<Piece>> {
        if let Some(piece) = self.held.take() {
            return Ok(Some(piece));
        }
        let Some(first) = self.next_value()? else { return Ok(None) };
        if !first.is_first || !is_record(&first) {
            return Ok(Some(first));
        }
        self.held = self.next_value()?;
        let Some(second) = self.held.take_if(|second| is_record(second)) else {
            return Ok(Some(first));
        };
        self.source.expect_one_network()?;
        let (top, mut list) = (first.line, b"[".to_vec());
        let (mut line, mut pieces) = (top, [first, second].into_iter());
        while let Some(piece) =
            pieces.next().map_or_else(|| self.next_value(), |piece| Ok(Some(piece)))?
        {
            let text = piece.text.map_err(|error| error.at(piece.line))?;
            if list.len() > MAX_TEXT_BYTES {
                return Err(ReadError::past_limit(
                    "the unpacked size",
                    MAX_TEXT_BYTES >> 20,
                    "MiB",
                ));
            }
            list.try_reserve(text.len())?;
            list.extend((piece.line > top).then_some(b','));
            list.extend((line..piece.line).map(|_| b'\n'));
            list.extend(text.strip_suffix(b",").unwrap_or(&text));
            line = piece.line + memchr::memchr_iter(b'\n', &text).count();
        }
        list.push(b']');
        Ok(Some(Piece { text: Ok(list), line: top, is_one_line: false, is_first: true }))
    }

    fn next_value(&mut self) -> Result<Option<Piece>> {
        let mut text = Vec::new();
        while text.trim_ascii().is_empty() {
            text.clear();
            if !self.append_line(&mut text)? {
                return Ok(None);
            }
        }
        text.drain(..usize::from(text[0] == RECORD_SEPARATOR));
        let line = self.lines_read;
        let mut nesting = Nesting::default();
        nesting.follow(&text);
        while nesting.depth > 0 && !nesting.is_too_deep && !self.by_line {
            let start = text.len();
            if self.pieces == 0 && start > LONGEST_INDENTED_MEMBER {
                self.source.expect_one_network()?;
            }
            if !self.append_line(&mut text)? {
                break;
            }
            if text.trim_ascii_start().starts_with(b"{") && is_network(&text[start..]) {
                self.ahead.push_front(text.split_off(start));
                self.lines_read -= 1;
                self.by_line = true;
            } else {
                nesting.follow(&text[start..]);
            }
        }
        let is_one_line = self.lines_read == line;
        self.by_line |= is_one_line && nesting.depth == 0;
        self.pieces += 1;
        text.truncate(text.trim_ascii_end().len());
        let too_deep = ReadError::past_limit("the nesting", MAX_NESTING, "levels");
        let text = match nesting.is_too_deep {
            false => Ok(text),
            _ if self.by_line || is_one_line && text.starts_with(b"{") => Err(too_deep),
            _ => return Err(too_deep.at(self.lines_read)),
        };
        Ok(Some(Piece { text, line, is_one_line, is_first: self.pieces == 1 }))
    }

    fn append_line(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(line) if text.is_empty() => *text = line,
            Some(line) => text.extend(line),
            None if self
                .source
                .append_line(text)
                .map_err(|error| error.at(self.lines_read + 1))? => {}
            None => return Ok(false),
        }
        self.lines_read += 1;
        Ok(true)
    }
}
