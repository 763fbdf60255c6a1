//! Numbers as programs and people spell them.

use super::quoted;
use crate::formats::DecimalMark;
use crate::formats::error::{ReadError, Result};

/// Reads the numbers of one input, and learns its decimal mark from them.
pub struct Numbers {
    mark: DecimalMark,
    /// Whether the user chose the mark, or a number was met that only this mark can read.
    settled: bool,
    /// The first number that the other mark would read differently, such as 1,234, and its line.
    doubtful: Option<(String, usize)>,
    /// Whether a number was met that only the other mark can read.
    contradicted: bool,
}

impl Numbers {
    /// Runs a reader with decimal points and, if the numbers call for it, again with commas.
    ///
    /// Where every number fits both marks, 1.234 is taken as programs mean it, and 1,234 is refused.
    pub fn with<T>(
        chosen: Option<DecimalMark>,
        mut reader: impl FnMut(&mut Numbers) -> Result<T>,
    ) -> Result<(T, DecimalMark)> {
        let fresh = |mark, settled| Numbers { mark, settled, doubtful: None, contradicted: false };
        let mut numbers = fresh(chosen.unwrap_or(DecimalMark::Point), chosen.is_some());
        let mut outcome = reader(&mut numbers);
        if outcome.is_err() && numbers.contradicted && !numbers.settled {
            numbers = fresh(DecimalMark::Comma, true);
            outcome = reader(&mut numbers);
        }
        match (outcome?, numbers.doubtful) {
            (_, Some((word, line))) if !numbers.settled => Err(ReadError::ambiguous(format!(
                "the comma in {} may mark decimals or thousands; \
                 give --decimal comma or --decimal point",
                quoted(&word)
            ))
            .at(line)),
            (value, _) => Ok((value, numbers.mark)),
        }
    }

    #[inline]
    pub fn read(&mut self, word: &str, line: usize) -> Option<f64> {
        if let Some(whole) = small_whole_number(word) {
            return Some(whole);
        }
        let value = number(word, self.mark);
        if !self.settled {
            self.weigh(word, value, line);
        }
        value
    }

    fn weigh(&mut self, word: &str, value: Option<f64>, line: usize) {
        match (value, number(word, DecimalMark::Comma)) {
            (Some(_), None) => self.settled = true,
            (None, Some(_)) => self.contradicted = true,
            (Some(_), Some(_)) if word.contains(',') => {
                self.doubtful.get_or_insert_with(|| (word.into(), line));
            }
            _ => {}
        }
    }
}

/// Whether a word is a number with either decimal mark.
pub fn is_number(word: &str) -> bool {
    number(word, DecimalMark::Point).or_else(|| number(word, DecimalMark::Comma)).is_some()
}

#[inline]
fn small_whole_number(word: &str) -> Option<f64> {
    if !(1..=15).contains(&word.len()) {
        return None;
    }
    let append =
        |sum: i64, byte: u8| byte.is_ascii_digit().then(|| 10 * sum + i64::from(byte - b'0'));
    word.bytes().try_fold(0, append).map(|whole| whole as f64)
}

/// A finite number as programs write it.
#[inline]
fn plain_number(word: &str) -> Option<f64> {
    fast_float2::parse::<f64, _>(word).ok().filter(|value| value.is_finite())
}

/// A finite number, perhaps with grouped thousands, a typographic minus or Fortran's exponent.
#[inline]
pub fn number(word: &str, mark: DecimalMark) -> Option<f64> {
    match mark {
        DecimalMark::Point => plain_number(word).or_else(|| respelled(word, '.', ',')),
        DecimalMark::Comma => respelled(word, ',', '.'),
    }
}

fn respelled(word: &str, decimal: char, grouping: char) -> Option<f64> {
    // A leading apostrophe is how a spreadsheet marks a cell as text.
    let word = word.strip_prefix('\'').unwrap_or(word);
    let unsigned = word.strip_prefix(['-', '−', '–']);
    let digits = unsigned.or(word.strip_prefix('+')).unwrap_or(word);
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == decimal) {
        return None;
    }
    let (whole, rest) = digits.split_at(digits.find([decimal, 'e', 'E']).unwrap_or(digits.len()));
    let separates = |c| c == grouping || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\'' | '’');
    if whole.contains(separates) {
        let mut groups = whole.split(separates);
        let leads = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
        if !groups.next().is_some_and(leads) || groups.any(|group| group.len() != 3) {
            return None;
        }
    }
    let mut spelling = [0; 64];
    let mut length = 0;
    let tail = rest.chars().map(|c| match c {
        'd' | 'D' => 'e',
        _ if c == decimal => '.',
        _ if c == grouping => '?',
        _ => c,
    });
    for c in whole.chars().filter(|&c| !separates(c)).chain(tail) {
        *spelling.get_mut(length)? = u8::try_from(c).ok()?;
        length += 1;
    }
    let value = fast_float2::parse::<f64, _>(&spelling[..length]).ok().filter(|x| x.is_finite())?;
    Some(if unsigned.is_some() { -value } else { value })
}

/// Whether a cell of a matrix says that there is no link.
pub fn is_missing_link(word: &str) -> bool {
    const WORDS: [&str; 10] = ["-", "--", "–", "—", "x", "na", "n/a", "nan", "null", "none"];
    is_infinity(word) || WORDS.iter().any(|missing| word.eq_ignore_ascii_case(missing))
}

pub fn is_infinity(word: &str) -> bool {
    ["inf", "+inf", "infinity", "∞"].iter().any(|infinity| word.eq_ignore_ascii_case(infinity))
}
