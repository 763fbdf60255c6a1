//! How a spreadsheet shows a number, which alone says that it is a date or a time.

/// Days from 30 December 1899, where spreadsheets begin to count, to 1 March of the year 0.
const EPOCH: i64 = -693_899;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum NumberFormat {
    /// One that ECMA-376 numbers, and that each country's Excel may show in its own way.
    BuiltIn(u8),
    /// Such as `dd.mm.yyyy` or `0.0%`.
    Code(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Number,
    /// Days since the epoch.
    Date,
    /// A time of day or a duration, in days.
    Time,
}

impl NumberFormat {
    pub const GENERAL: Self = NumberFormat::BuiltIn(0);

    /// The format with this number in Excel's files, which may also give its code.
    pub fn of(id: usize, code: Option<&String>) -> Self {
        /// Those from here on are the file's own.
        const FIRST_CUSTOM: u8 = 164;
        let built_in = u8::try_from(id).ok().filter(|&id| id < FIRST_CUSTOM).unwrap_or(0);
        code.filter(|code| !code.is_empty())
            .map_or(NumberFormat::BuiltIn(built_in), |code| NumberFormat::Code(code.clone()))
    }

    pub fn quantity(&self) -> Quantity {
        match self {
            NumberFormat::BuiltIn(14..=17 | 22 | 27..=31 | 34..=36 | 50..=58) => Quantity::Date,
            NumberFormat::BuiltIn(18..=21 | 32 | 33 | 45..=47) => Quantity::Time,
            NumberFormat::BuiltIn(_) => Quantity::Number,
            NumberFormat::Code(code) => {
                let signs = placeholders(code);
                match signs.chars().find(|&c| "0#?@ydhms".contains(c)) {
                    None | Some('0' | '#' | '?' | '@') => Quantity::Number,
                    _ if signs.starts_with("general") || signs == "standard" => Quantity::Number,
                    _ if signs.contains(['y', 'd']) => Quantity::Date,
                    _ if signs.contains(['h', 's', '[']) => Quantity::Time,
                    _ => Quantity::Date,
                }
            }
        }
    }
}

/// A code's first section in lower case, without its literal text, colours and conditions.
fn placeholders(code: &str) -> String {
    let (mut signs, mut rest) = (String::new(), code.chars().map(|c| c.to_ascii_lowercase()));
    while let Some(c) = rest.next() {
        match c {
            ';' => break,
            '"' => _ = rest.find(|&c| c == '"'),
            '\\' | '_' | '*' => _ = rest.next(),
            '[' => {
                let inside: String = rest.by_ref().take_while(|&c| c != ']').collect();
                if inside.chars().all(|c| "hms".contains(c)) {
                    signs.extend(["[", &inside]);
                }
            }
            _ => signs.push(c),
        }
    }
    signs
}

/// A date or a time as text, so that the count of days behind it is never taken for a length.
pub fn as_shown(days: f64, quantity: Quantity) -> String {
    /// The first day after the year 9999.
    const LAST_DAY: f64 = 2_958_466.0;
    /// No journey takes this many days: it is a moment whose date is not shown.
    const LONGEST: f64 = 10_000.0;
    let first_day = if quantity == Quantity::Time { LONGEST } else { 1.0 };
    if !(first_day..LAST_DAY).contains(&days) {
        let thousandths = (days.abs() * 86_400_000.0).round() as u64;
        let (seconds, sign) = (thousandths / 1000, if days < 0.0 { "-" } else { "" });
        let fraction = format!(".{:03}", thousandths % 1000);
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        return format!(
            "{sign}{}:{:02}:{:02}{fraction}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        );
    }
    let seconds = (days * 86_400.0).round() as i64;
    // Excel counts a 29 February 1900, which there was not.
    let (days, seconds) = (seconds / 86_400 + i64::from(days < 60.0), seconds % 86_400);
    let year = (1899 + days / 366..).find(|&year| day_number(year + 1, 1, 1) > days).unwrap_or(0);
    let month = (1..=12).rfind(|&month| day_number(year, month, 1) <= days).unwrap_or(1);
    let date = format!("{year}-{month:02}-{:02}", days - day_number(year, month, 1) + 1);
    match seconds {
        0 => date,
        _ => format!("{date}T{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
    }
}

/// The days since the epoch of `2025-03-04` or `2025-03-04T08:30:00`, if Excel counts them rightly.
pub fn days_of_date(text: &str) -> Option<f64> {
    let (date, time) = text.split_once('T').unwrap_or((text, "0"));
    let mut parts = date.split('-').map(|part| part.parse::<u16>().ok().map(i64::from));
    let days = day_number(parts.next()??, parts.next()??, parts.next()??);
    let parts = time.trim_end_matches('Z').split(':').zip([3600.0, 60.0, 1.0]);
    let seconds: Option<f64> =
        parts.map(|(part, unit)| Some(part.parse::<f64>().ok()? * unit)).sum();
    (days > 60).then_some(days as f64 + seconds? / 86_400.0)
}

/// The days in a duration of ISO 8601, such as `PT08H30M00S`.
pub fn days_of_duration(text: &str) -> Option<f64> {
    let parts =
        text.trim_start_matches('-').strip_prefix('P')?.split_inclusive(char::is_alphabetic);
    let seconds = parts.filter(|&part| part != "T").map(|part| {
        let units = [('D', 86_400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0)];
        units
            .into_iter()
            .find_map(|(letter, unit)| Some(part.strip_suffix(letter)?.parse::<f64>().ok()? * unit))
    });
    Some(seconds.sum::<Option<f64>>()? / if text.starts_with('-') { -86_400.0 } else { 86_400.0 })
}

fn day_number(year: i64, month: i64, day: i64) -> i64 {
    // With years that begin in March, the leap day comes last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    EPOCH + 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 1
}
