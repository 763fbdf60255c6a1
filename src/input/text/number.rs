//! Numbers as programs and people spell them.

use super::clock::{Clock, clock};
use super::lines::is_odd_space;
use crate::input::error::{ReadError, Result};
use crate::input::options::DecimalMark;
use crate::message::{Message, Setting, quoted};
use crate::network::LostDigits;

/// Units of length and of time.
const UNITS: [&str; 33] = [
    "mm", "cm", "m", "km", "um", "µm", "mil", "mils", "in", "inch", "ft", "yd", "mi", "mile",
    "miles", "nm", "nmi", "px", "meter", "meters", "metre", "metres", "kms", "s", "sec", "secs",
    "seconds", "min", "mins", "minutes", "h", "hrs", "hours",
];

/// The most characters in a number that is not written as programs write it.
const LONGEST: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// One of those that follow a number. Nothing is converted.
    Named(&'static str),
    /// The numbers are durations, and are read as seconds.
    Clock(Clock),
}

/// Reads the numbers of one input, and learns its decimal mark from them.
pub struct Numbers {
    mark: DecimalMark,
    /// Whether the user chose the mark, or a number was met that only this mark can read.
    settled: bool,
    /// The first number that the other mark would read differently, such as 1,234, and its line.
    doubtful: Option<(String, usize)>,
    /// Whether a number was met that only the other mark can read.
    contradicted: bool,
    /// The unit that every number but zero must have.
    pub unit: Option<Unit>,
    /// The least number so far that a double does not hold as it is written.
    pub lost: Option<LostDigits>,
    /// The last large number that lost nothing. A stand-in for no link comes again and again.
    kept: String,
}

impl Numbers {
    /// Runs a reader with decimal points and, if the numbers call for it, again with commas.
    ///
    /// Where every number fits both marks, 1.234 is taken as programs mean it, and 1,234 is refused.
    pub fn with<T>(
        chosen: Option<DecimalMark>,
        mut reader: impl FnMut(&mut Numbers) -> Result<T>,
    ) -> Result<(T, DecimalMark)> {
        let fresh = |mark, settled| Numbers {
            mark,
            settled,
            doubtful: None,
            contradicted: false,
            unit: None,
            lost: None,
            kept: String::new(),
        };
        let mut numbers = fresh(chosen.unwrap_or(DecimalMark::Point), chosen.is_some());
        let mut outcome = reader(&mut numbers);
        if outcome.is_err() && numbers.contradicted && !numbers.settled {
            numbers = fresh(DecimalMark::Comma, true);
            outcome = reader(&mut numbers);
        }
        match (outcome?, numbers.doubtful) {
            (_, Some((word, line))) if !numbers.settled => {
                let cause =
                    format!("the comma in {} may mark decimals or thousands", quoted(&word));
                let [comma, point] =
                    ["comma", "point"].map(|mark| Setting::choice("decimal", mark));
                let advice = Message::new("give ").then(comma).then(" or ").then(point);
                Err(ReadError::ambiguous(cause).remark(advice).at(line))
            }
            (value, _) => Ok((value, numbers.mark)),
        }
    }

    #[inline(always)]
    pub fn read(&mut self, word: &str, line: usize) -> Option<f64> {
        if let Some(unit) = self.unit {
            return self.read_measure(word, unit, line);
        }
        let mark = if self.mark == DecimalMark::Point { b'.' } else { b',' };
        match ShortDecimal::parse(word, mark) {
            Some(short) => {
                self.settled |= short.shows_mark;
                Some(short.value)
            }
            None => self.read_any(word, line),
        }
    }

    #[inline(never)]
    fn read_measure(&mut self, word: &str, unit: Unit, line: usize) -> Option<f64> {
        if let Some((seconds, found)) = clock(word) {
            return (Unit::Clock(found) == unit || seconds == 0.0).then_some(seconds);
        }
        match measure(word) {
            Some((size, found)) => {
                self.read_any(size, line).filter(|&size| Unit::Named(found) == unit || size == 0.0)
            }
            None => self.read_any(word, line).filter(|&size| size == 0.0),
        }
    }

    #[inline(never)]
    fn read_any(&mut self, word: &str, line: usize) -> Option<f64> {
        let value = number(word, self.mark);
        if !self.settled {
            self.weigh(word, value, line);
        }
        if let Some(value) = value.filter(|value| value.abs() >= LostDigits::LEAST) {
            self.check_digits(word, value, line);
        }
        value
    }

    /// Remembers what is lost of the plain numbers in a text that was read in another way.
    #[cold]
    pub fn check_all(&mut self, text: &str, line: usize) {
        for word in text.split(|c: char| !c.is_ascii_digit() && !".e+".contains(c)) {
            if let Some(value) = plain_number(word).filter(|&value| value >= LostDigits::LEAST) {
                self.check_digits(word, value, line);
            }
        }
    }

    #[cold]
    fn check_digits(&mut self, word: &str, value: f64, line: usize) {
        let is_past = |lost: &LostDigits| lost.value.abs() <= value.abs();
        if self.lost.as_ref().is_some_and(is_past) || self.kept == word {
            return;
        }
        let mut spelling = [0; LONGEST];
        let plain = respell(word, self.mark, &mut spelling).and_then(|it| str::from_utf8(it).ok());
        match LostDigits::of(plain.unwrap_or(word), Some(line)) {
            Some(lost) => self.lost = Some(LostDigits { text: word.into(), ..lost }),
            None => word.clone_into(&mut self.kept),
        }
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
    !word.as_bytes().first().is_some_and(u8::is_ascii_alphabetic)
        && number(word, DecimalMark::Point).or_else(|| number(word, DecimalMark::Comma)).is_some()
}

/// The value of a number with either decimal mark and any unit. It serves to weigh, not to read.
pub fn any_number(word: &str) -> Option<f64> {
    let either =
        |word| number(word, DecimalMark::Point).or_else(|| number(word, DecimalMark::Comma));
    either(word).or_else(|| either(measure(word)?.0)).or_else(|| Some(clock(word)?.0))
}

/// The number and the unit of a word such as `69mm` or `12 km`.
pub fn measure(word: &str) -> Option<(&str, &'static str)> {
    word.as_bytes().first().filter(|first| !first.is_ascii_alphabetic())?;
    let size = word.trim_end_matches(char::is_alphabetic);
    let written = &word[size.len()..];
    // A capital S is south.
    let fits =
        |unit: &&str| *unit == written || (unit.len() > 1 && unit.eq_ignore_ascii_case(written));
    let size = Some(size.trim_end()).filter(|size| !written.is_empty() && !size.is_empty())?;
    let unit = match UNITS.into_iter().find(fits)? {
        "mils" => "mil",
        "inch" => "in",
        "mile" | "miles" => "mi",
        "meter" | "meters" | "metre" | "metres" => "m",
        "kms" => "km",
        "sec" | "secs" | "seconds" => "s",
        "mins" | "minutes" => "min",
        "hrs" | "hours" => "h",
        unit => unit,
    };
    is_number(size).then_some((size, unit))
}

/// A node's number, perhaps as data frames and NumPy save it: 7.0 or 7.000e+00.
pub fn whole_number(word: &str) -> Option<i64> {
    let is_whole = |value: &f64| value.fract() == 0.0 && value.abs() < 1e15;
    word.parse().ok().or_else(|| plain_number(word).filter(is_whole).map(|value| value as i64))
}

/// Digits, with at most a minus and a decimal mark: nearly every number of a large file.
struct ShortDecimal {
    value: f64,
    /// Whether it has a mark that cannot group thousands.
    shows_mark: bool,
}

impl ShortDecimal {
    /// Up to 15 digits and their power of ten are exact, so the quotient is correctly rounded.
    #[inline(always)]
    fn parse(word: &str, mark: u8) -> Option<Self> {
        const POWERS: [f64; 16] =
            [1., 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
        let digits = word.strip_prefix('-').unwrap_or(word).as_bytes();
        if !(1..POWERS.len()).contains(&digits.len()) {
            return None;
        }
        let digit =
            |byte: &u8| Some(i64::from(*byte) - i64::from(b'0')).filter(|d| (0..10).contains(d));
        let signed = |size: f64| if digits.len() < word.len() { -size } else { size };
        let (mut sum, mut whole) = (0, 0);
        while let Some(digit) = digits.get(whole).and_then(digit) {
            (sum, whole) = (10 * sum + digit, whole + 1);
        }
        let decimals = match &digits[whole..] {
            [] => return Some(ShortDecimal { value: signed(sum as f64), shows_mark: false }),
            [first, decimals @ ..] if *first == mark && whole > 0 => decimals,
            _ => return None,
        };
        let sum = decimals.iter().try_fold(sum, |sum, byte| Some(10 * sum + digit(byte)?))?;
        Some(ShortDecimal {
            value: signed(sum as f64 / POWERS[decimals.len()]),
            shows_mark: decimals.len() != 3 || whole > 3 || digits[0] == b'0',
        })
    }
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
        DecimalMark::Point => plain_number(word).or_else(|| respelled(word, mark)),
        DecimalMark::Comma => respelled(word, mark),
    }
}

fn respelled(word: &str, mark: DecimalMark) -> Option<f64> {
    word.as_bytes().first().filter(|first| !first.is_ascii_alphabetic())?;
    let mut spelling = [0; LONGEST];
    let plain = respell(word, mark, &mut spelling)?;
    fast_float2::parse::<f64, _>(plain).ok().filter(|value| value.is_finite())
}

/// The word as programs would write it, if it is grouped as a number is.
#[inline(always)]
fn respell<'a>(word: &str, mark: DecimalMark, spelling: &'a mut [u8; LONGEST]) -> Option<&'a [u8]> {
    let (decimal, grouping) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    // A leading apostrophe is how a spreadsheet marks a cell as text.
    let word = word.strip_prefix('\'').unwrap_or(word);
    let unsigned = word.strip_prefix(['-', '−', '–']);
    let digits = unsigned.or(word.strip_prefix('+')).unwrap_or(word);
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == decimal) {
        return None;
    }
    let (whole, rest) = digits.split_at(digits.find([decimal, 'e', 'E']).unwrap_or(digits.len()));
    let separates = |c| c == grouping || matches!(c, ' ' | '\'' | '’') || is_odd_space(c);
    if whole.contains(separates) {
        let mut groups = whole.split(separates);
        let leads = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
        if !groups.next().is_some_and(leads) || groups.any(|group| group.len() != 3) {
            return None;
        }
    }
    // Typesetters group the decimals too, in threes from the mark.
    if !rest.is_ascii() {
        let (groups, last) = rest.strip_prefix(decimal)?.rsplit_once(is_odd_space)?;
        if groups.split(is_odd_space).any(|group| group.len() != 3) || last.len() > 4 {
            return None;
        }
    }
    spelling[0] = b'-';
    let mut length = usize::from(unsigned.is_some());
    let tail = rest.chars().filter(|&c| !is_odd_space(c)).map(|c| match c {
        'd' | 'D' => 'e',
        _ if c == decimal => '.',
        _ if c == grouping => '?',
        _ => c,
    });
    for c in whole.chars().filter(|&c| !separates(c)).chain(tail) {
        *spelling.get_mut(length)? = u8::try_from(c).ok()?;
        length += 1;
    }
    Some(&spelling[..length])
}

/// Whether a cell of a matrix says that there is no link.
pub fn is_missing_link(word: &str) -> bool {
    const WORDS: [&str; 10] = ["-", "--", "–", "—", "x", "na", "n/a", "nan", "null", "none"];
    is_infinity(word) || WORDS.iter().any(|missing| word.eq_ignore_ascii_case(missing))
}

pub fn is_infinity(word: &str) -> bool {
    ["inf", "+inf", "infinity", "∞"].iter().any(|infinity| word.eq_ignore_ascii_case(infinity))
}
