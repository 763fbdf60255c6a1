//! Numbers whose digits did not all survive reading.

use std::fmt;

/// A number that its input spells with more digits than a double holds, although it is whole or has
/// at most six decimals. Proofs on such numbers are exact or are not made at all.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LostDigits {
    /// As the input spells it.
    pub text: String,
    /// The double that stands for it.
    pub value: f64,
    /// Whether it has no decimals but zeros.
    pub is_whole: bool,
    /// Its line in the input, counted from 1, if that has lines.
    pub line: Option<usize>,
}

impl LostDigits {
    /// No number nearer to zero loses any: with up to six decimals, it has at most fifteen digits.
    pub(crate) const LEAST: f64 = 1e9;

    /// What is lost if this number is read as a double, or `None` if nothing that counts is.
    ///
    /// The text has a decimal point and no grouping, and may have a sign and an exponent.
    ///
    /// ```
    /// use tsp3opt::network::LostDigits;
    ///
    /// for exact in ["9007199254740992", "1e20", "123456789.123456", "2.50000000000000000000"] {
    ///     assert_eq!(LostDigits::of(exact, None), None);
    /// }
    /// for lost in ["9007199254740993", "-1e23", "100000000000.000001", "9.007199254740993e15"] {
    ///     assert!(LostDigits::of(lost, None).is_some());
    /// }
    /// // Proofs on longer decimals hold to a stated precision, which allows for this.
    /// assert_eq!(LostDigits::of("0.1000000000000000055511", None), None);
    /// ```
    pub fn of(text: &str, line: Option<usize>) -> Option<Self> {
        let value = text.parse::<f64>().ok().filter(|value| value.is_finite())?;
        if value.abs() < Self::LEAST {
            return None;
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let fraction = digits.split_once('.').map_or("", |(_, fraction)| fraction);
        let digits: String = digits.chars().filter(char::is_ascii_digit).collect();
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        let decimals = fraction.len() as i64 - zeros as i64 - exponent.parse::<i64>().ok()?;
        let digits = digits.trim_matches('0');
        let is_lost = match decimals {
            ..=0 => format!("{:.0}", value.abs()).trim_end_matches('0') != digits,
            1..=DECIMALS => digits.len() > f64::DIGITS as usize,
            _ => false,
        };
        is_lost.then(|| LostDigits { text: text.to_owned(), value, is_whole: decimals <= 0, line })
    }
}

/// Lengths with up to this many decimals are not rounded.
pub(super) const DECIMALS: i64 = 6;

impl fmt::Display for LostDigits {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)?;
        self.line.map_or(Ok(()), |line| write!(f, " in line {line}"))
    }
}
