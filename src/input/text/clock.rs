//! Durations as a clock shows them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// `1:05:30`, perhaps with a fraction of a second, or after days as Python prints them.
    Seconds,
    /// `1:05`, taken as a spreadsheet takes it: as hours and minutes.
    Minutes,
}

/// The seconds in a duration, and how it is written.
pub fn clock(word: &str) -> Option<(f64, Clock)> {
    word.as_bytes().first().filter(|first| first.is_ascii_digit())?;
    let (before, last) = word.rsplit_once(':')?;
    let whole = |digits: &str| {
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        digits.parse::<u32>().ok().filter(|_| is_plain).map(u64::from)
    };
    let sixtieths = |digits: &str| whole(digits).filter(|&part| part < 60 && digits.len() == 2);
    let Some((hours, minutes)) = before.split_once(':') else {
        return Some(((3600 * whole(before)? + 60 * sixtieths(last)?) as f64, Clock::Minutes));
    };
    let (days, hours) = match hours.split_once(" day") {
        Some((days, rest)) => (whole(days)?, rest.trim_start_matches(['s', ',', ' '])),
        None => (0, hours),
    };
    let (seconds, fraction) = last.split_once(['.', ',']).unwrap_or((last, "0"));
    let seconds =
        3600 * (24 * days + whole(hours)?) + 60 * sixtieths(minutes)? + sixtieths(seconds)?;
    // Spelled out, so that it is the double nearest to the decimal.
    let seconds = match whole(fraction)? {
        0 => seconds as f64,
        _ => format!("{seconds}.{fraction}").parse().ok()?,
    };
    Some((seconds, Clock::Seconds))
}
