//! What the readers of all three formats do alike.

use crate::input::cells::Worksheet;
use crate::input::error::{ReadError, Result};
use crate::input::text::is_same_name;
use crate::message::{Message, Setting, quoted};
use crate::network::LostDigits;

/// A sheet, as the workbook lists it.
pub struct Tab {
    pub name: String,
    /// Whether it is a sheet of cells, and not hidden.
    pub is_shown: bool,
}

pub fn locked() -> ReadError {
    ReadError::unsupported("the workbook has a password; save it without one")
}

/// The positions of the sheets to read.
pub fn chosen(tabs: &[Tab], wanted: Option<&str>) -> Result<Vec<usize>> {
    let Some(wanted) = wanted else {
        return Ok((0..tabs.len()).filter(|&at| tabs[at].is_shown).collect());
    };
    let by_name = tabs.iter().position(|tab| is_same_name(tab.name.trim(), wanted.trim()));
    let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < tabs.len());
    by_name.or_else(by_number).map(|at| vec![at]).ok_or_else(|| {
        let names: Vec<String> = tabs.iter().take(12).map(|tab| quoted(&tab.name)).collect();
        let fault = format!(" names {}, and the sheets are {}", quoted(wanted), names.join(", "));
        ReadError::malformed(Message::new(Setting::named("sheet")).then(fault))
    })
}

/// Whether a workbook spells a whole number that no double holds, as a script may. It is then kept
/// as text, so that no digit is lost unnoticed.
pub fn is_too_long(number: &str) -> bool {
    number.len() > f64::DIGITS as usize
        && !number.contains(['.', 'e', 'E'])
        && LostDigits::of(number, None).is_some()
}

/// The formulas of a sheet. A program that cannot calculate saves the same stand-in for each.
#[derive(Default)]
pub struct Formulas {
    stand_ins: Vec<(usize, usize)>,
    has_results: bool,
}

impl Formulas {
    pub fn add(&mut self, place: (usize, usize), may_be_stand_in: bool) {
        self.has_results |= !may_be_stand_in;
        self.stand_ins.extend((!self.has_results).then_some(place));
    }

    pub fn mark_in(self, sheet: &mut Worksheet) {
        if !self.has_results && !self.stand_ins.is_empty() {
            sheet.unsaved.extend(&self.stand_ins);
            sheet.empty(self.stand_ins);
        }
    }
}
