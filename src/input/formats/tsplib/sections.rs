//! Cuts a TSPLIB text into its keywords, each with the lines of numbers that follow it.

use super::keywords;
use crate::input::error::{ReadError, Result};
use crate::input::options::DecimalMark;
use crate::input::text::{content_lines, is_missing_link, is_number, number, numeral_length};
use crate::message::{Message, quoted};

/// A keyword with its value or, for a section, its data.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub keyword: &'static str,
    pub line: usize,
    pub value: &'a str,
}

pub struct Document<'a> {
    entries: Vec<Entry<'a>>,
    /// Other programs' keywords that give a number, each with its line.
    pub settings: Vec<(usize, &'a str)>,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let offset = |piece: &str| piece.as_ptr().addr() - text.as_ptr().addr();
        let mut entries: Vec<Entry> = Vec::new();
        let mut section = None;
        let (mut ended, mut settings) = (false, Vec::new());
        for (line, content) in content_lines(text) {
            let fault = |cause: String| Err(ReadError::malformed(cause).at(line));
            let numeric = content.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
            let keyword = if numeric { None } else { keywords::split(content) };
            match (keyword, section) {
                (Some(("EOF", _)), _) => (ended, section) = (true, None),
                (Some(("COMMENT", _)), _) => section = None,
                (Some(_), _) if ended => {
                    return fault("a second problem follows EOF; give each its own file".into());
                }
                (Some(("CAPACITY", _)), _) => {
                    settings.push((line, content));
                    section = None;
                }
                (Some((keyword, value)), _) => {
                    let keyword =
                        if keyword == "FIXED_EDGES" { "FIXED_EDGES_SECTION" } else { keyword };
                    match entries.iter().find(|entry| entry.keyword == keyword) {
                        Some(entry) if entry.value == value && !value.is_empty() => continue,
                        Some(_) => return fault(format!("{keyword} is given twice")),
                        None => entries.push(Entry { keyword, line, value }),
                    }
                    let start = if value.is_empty() {
                        offset(content) + content.len()
                    } else {
                        offset(value)
                    };
                    section = keyword.ends_with("_SECTION").then(|| (entries.len() - 1, start));
                }
                (None, _) if !numeric && is_unknown_section(content) => {
                    let cause = format!("{} is not part of a plain TSP", quoted(content));
                    return Err(ReadError::unsupported(cause).at(line));
                }
                (None, Some((index, start))) => {
                    entries[index].value = &text[start..offset(content) + content.len()];
                }
                (None, None) if !entries.is_empty() && is_all_numbers(content) => {
                    let place = if ended { "follow EOF" } else { "come before any section" };
                    return fault(format!("the numbers {} {place}", quoted(content)));
                }
                (None, None) if may_change_the_problem(content) => settings.push((line, content)),
                // A title, a comment that runs on, or a remark in another program's keyword.
                (None, None) => {}
            }
        }
        Ok(Document { entries, settings })
    }

    pub fn get(&self, keyword: &str) -> Option<Entry<'a>> {
        self.entries.iter().copied().find(|entry| entry.keyword == keyword)
    }

    pub fn has_type(&self, kind: &str) -> bool {
        self.get("TYPE").is_some_and(|entry| entry.word().eq_ignore_ascii_case(kind))
    }

    /// LKH's factor, by which a length is multiplied before it is rounded, unless it is 1.
    pub fn scale(&self) -> Result<Option<f64>> {
        let is_exact = self
            .get("EDGE_WEIGHT_TYPE")
            .is_some_and(|entry| entry.word().eq_ignore_ascii_case("EXACT_2D"));
        let Some(entry) = self.get("SCALE") else { return Ok(is_exact.then_some(1000.0)) };
        match entry.word().parse::<f64>() {
            Ok(factor) if factor > 0.0 && factor.is_finite() => {
                Ok(Some(factor).filter(|_| factor != 1.0))
            }
            _ => {
                Err(entry.fault(format!("SCALE is {}, not a positive number", quoted(entry.value))))
            }
        }
    }

    /// The fixed edges of an ATSP have a direction, even if its lengths have none.
    pub fn has_directed_fixed_edges(&self) -> bool {
        let has_edge = |section: Entry| section.words().nth(1).is_some();
        self.has_type("ATSP") && self.get("FIXED_EDGES_SECTION").is_some_and(has_edge)
    }

    /// The number of nodes claimed, which no reader trusts enough to allocate by.
    pub fn dimension(&self) -> Result<Option<usize>> {
        let parse = |entry: Entry| {
            let whole =
                number(entry.word(), DecimalMark::Point).filter(|n| n.fract() == 0.0 && *n >= 0.0);
            whole.map(|size| size as usize).ok_or_else(|| {
                entry.fault(format!("DIMENSION is {}, not a count of nodes", quoted(entry.value)))
            })
        };
        self.get("DIMENSION").map(parse).transpose()
    }
}

impl<'a> Entry<'a> {
    /// The value without any remark after it.
    pub fn word(self) -> &'a str {
        self.value.split(|c: char| c.is_whitespace() || c == '(').next().unwrap_or_default()
    }

    pub fn fault(self, cause: impl Into<Message>) -> ReadError {
        ReadError::malformed(cause).at(self.line)
    }

    /// A section's lines, each with its number in the file.
    pub fn lines(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        content_lines(self.value).map(move |(line, content)| (self.line + line - 1, content))
    }

    /// A section's words, each with the number of its line.
    pub fn words(self) -> impl Iterator<Item = (usize, &'a str)> {
        self.lines().flat_map(|(line, content)| words(content).map(move |word| (line, word)))
    }
}

/// A listed length under a `SCALE`. One that overflows stays finite, to be refused as too large.
pub fn scaled(length: f64, factor: f64) -> f64 {
    if length.is_finite() { (length * factor).round().clamp(f64::MIN, f64::MAX) } else { length }
}

/// The words of a line of data, up to any `#` comment. A comma inside a word is left there.
#[inline]
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        let length = numeral_length(rest.as_bytes());
        if length > 0 && rest.as_bytes().get(length).is_none_or(|&byte| byte == b' ') {
            let word = &rest[..length];
            rest = rest.get(length + 1..).unwrap_or_default();
            return Some(word);
        }
        loop {
            // Bytes are much faster than characters, and all but the rarest files are ASCII.
            let length = rest.bytes().position(|byte| !matches!(byte, b'#'..=b':' | b'<'..=b'~'));
            let length = match length {
                Some(length) if !rest.is_char_boundary(length + 1) => rest.find(separates),
                length => length,
            };
            let (word, tail) = rest.split_at(length.unwrap_or(rest.len()));
            let mut tail = tail.chars();
            let ended = tail.next().is_none();
            rest = tail.as_str();
            match word.strip_suffix(',').unwrap_or(word) {
                "" if ended => return None,
                "" => {}
                word if word.starts_with('#') => return None,
                word => return Some(word),
            }
        }
    })
}

fn separates(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | '"')
}

fn is_unknown_section(line: &str) -> bool {
    words(line).next().is_some_and(|word| word.to_ascii_uppercase().contains("_SECTION"))
}

/// Whether a line gives a number to a keyword, unless that is known to be harmless.
fn may_change_the_problem(line: &str) -> bool {
    const REMARKS: [&str; 9] =
        ["BEST", "OPT", "BOUND", "SOLUTION", "SEED", "VERSION", "YEAR", "DATE", "EDGES"];
    let Some((key, value)) = line.split_once([':', '=']).or(line.split_once([' ', '\t'])) else {
        return false;
    };
    let key = key.trim().to_ascii_uppercase();
    let value = words(value).next().and_then(|word| number(word, DecimalMark::Point));
    let is_keyword = !key.is_empty() && key.chars().all(|c| c.is_ascii_uppercase() || c == '_');
    let is_one_traveller = ["SALESMEN", "VEHICLES"].contains(&&*key) && value == Some(1.0);
    is_keyword
        && value.is_some()
        && !is_one_traveller
        && !REMARKS.iter().any(|word| key.contains(word))
}

fn is_all_numbers(line: &str) -> bool {
    words(line).any(is_number) && words(line).all(|word| is_number(word) || is_missing_link(word))
}
