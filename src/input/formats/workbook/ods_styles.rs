//! OpenDocument's styles, with its number styles spelled as Excel's codes.

use std::collections::{HashMap, HashSet};

use super::xml::{Item, Tag};

#[derive(Default)]
pub struct Styles {
    /// The code of each number style.
    codes: HashMap<String, String>,
    /// The number style and the parent of each style of cells.
    cells: HashMap<String, (Option<String>, String)>,
    /// The styles of the tables that are not shown.
    pub hidden: HashSet<String>,
    /// The name of the style that is being read, and its code so far if it is one of numbers.
    name: String,
    code: Option<String>,
    /// The codes for the numbers that meet its conditions.
    sections: String,
    /// Whether its hours go past 24.
    is_elapsed: bool,
    is_percentage: bool,
    is_literal: bool,
}

impl Styles {
    pub fn follow(&mut self, item: &Item) {
        match (item, &mut self.code) {
            (&Item::Open("style", tag), _) => {
                self.name = tag.text("name");
                let number_style = tag.get("data-style-name").map(String::from);
                self.cells.insert(self.name.clone(), (number_style, tag.text("parent-style-name")));
            }
            (&Item::Open("table-properties", tag), _) if tag.text("display") == "false" => {
                self.hidden.insert(self.name.clone());
            }
            (&Item::Open(name, tag), None) if is_number_style(name) => {
                (self.name, self.code) = (tag.text("name"), Some(String::new()));
                self.is_elapsed = tag.text("truncate-on-overflow") == "false";
                self.is_percentage = name == "percentage-style";
            }
            (&Item::Close(name), Some(code)) if is_number_style(name) => {
                self.codes.insert(self.name.clone(), std::mem::take(&mut self.sections) + code);
                self.code = None;
            }
            (&Item::Open("map", tag), Some(_)) => {
                // The positive numbers' section comes first, as in Excel.
                let code = self.codes.get(&tag.text("apply-style-name"));
                let code = code
                    .filter(|code| !code.contains(';') && self.sections.matches(';').count() < 3);
                self.sections.extend(code.into_iter().flat_map(|code| [code, ";"]));
            }
            (Item::Open("text" | "currency-symbol", _), Some(_)) => self.is_literal = true,
            (Item::Close("text" | "currency-symbol"), _) => self.is_literal = false,
            (&Item::Text(text), Some(code)) if self.is_literal => {
                for c in text.chars() {
                    let is_plain = " -/:.,()".contains(c) || (c == '%' && self.is_percentage);
                    code.extend((!is_plain).then_some('\\').into_iter().chain([c]));
                }
            }
            (&Item::Open(name, tag), Some(code)) => {
                let is_time = ["hours", "minutes", "seconds"].contains(&name);
                code.push_str(&placeholder(
                    name,
                    tag,
                    is_time && std::mem::take(&mut self.is_elapsed),
                ));
            }
            _ => {}
        }
    }

    /// The code of a style of cells, which may have it from its parents.
    pub fn code(&self, style: &str) -> Option<&String> {
        const GENERATIONS: usize = 8;
        let line =
            std::iter::successors(self.cells.get(style), |(_, parent)| self.cells.get(parent));
        self.codes.get(line.take(GENERATIONS).find_map(|(number_style, _)| number_style.as_ref())?)
    }
}

fn is_number_style(name: &str) -> bool {
    let kinds = ["number", "percentage", "currency", "date", "time", "text"];
    name.strip_suffix("-style").is_some_and(|kind| kinds.contains(&kind))
}

fn placeholder(name: &str, tag: Tag, is_elapsed: bool) -> String {
    const MOST_DIGITS: usize = 30;
    let count = |name| tag.count(name).map(|count| count.min(MOST_DIGITS));
    let length = if tag.text("style") == "long" { 2 } else { 1 };
    let decimals = match count("decimal-places") {
        None | Some(0) => String::new(),
        Some(most) => {
            format!(".{:#<most$}", "0".repeat(count("min-decimal-places").unwrap_or(most)))
        }
    };
    let whole = "0".repeat(count("min-integer-digits").unwrap_or(1));
    let time = |letter: &str| {
        if is_elapsed { format!("[{}]", letter.repeat(length)) } else { letter.repeat(length) }
    };
    match name {
        "number" if tag.is_on("grouping") => {
            let digits = format!("{whole:#>4}");
            let (thousands, units) = digits.split_at(digits.len() - 3);
            format!("{thousands},{units}{decimals}")
        }
        "number" if count("decimal-places").is_none() && whole == "0" => "General".into(),
        "number" => format!("{whole:#>1}{decimals}"),
        "scientific-number" => format!("{whole:#>1}{decimals}E+00"),
        "fraction" => "# ?/?".into(),
        "year" => "yy".repeat(length),
        "month" => "m".repeat(length + 2 * usize::from(tag.is_on("textual"))),
        "day" => "d".repeat(length),
        "day-of-week" => "d".repeat(length + 2),
        "hours" => time("h"),
        "minutes" => time("m"),
        "seconds" => time("s") + &decimals,
        "am-pm" => "AM/PM".into(),
        "text-content" => "@".into(),
        _ => String::new(),
    }
}
