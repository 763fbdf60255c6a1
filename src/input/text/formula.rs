//! Keeps a spreadsheet from running text as a formula, whichever separator it splits on.

use std::borrow::Cow;

use super::number::is_number;

const SEPARATORS: [char; 6] = [',', ';', '\t', '|', '\n', '\r'];
/// East Asian spreadsheets take the full-width signs for the plain ones.
const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A cell with an apostrophe before each part that a spreadsheet would run.
///
/// Quotation marks are no guard: they count only at the start of a cell, and a spreadsheet that
/// splits on another separator than ours finds them in the middle of one.
pub fn guarded(cell: &str) -> Cow<'_, str> {
    if !cell.contains(SIGNS) || is_number(cell) {
        return cell.into();
    }
    let mut safe = String::new();
    for (at, c) in cell.char_indices() {
        safe.extend(runs(&cell[..at], &cell[at..]).then_some('\''));
        safe.push(c);
    }
    safe.into()
}

/// A cell without the apostrophes that [`guarded`] adds.
#[inline]
pub fn unguarded(cell: &str) -> Cow<'_, str> {
    if !cell.as_bytes().contains(&b'\'') {
        return cell.into();
    }
    let is_guard = |at: usize| runs(&cell[..at], &cell[at + 1..]);
    cell.char_indices().filter(|&(at, c)| c != '\'' || !is_guard(at)).map(|(_, c)| c).collect()
}

/// Whether a spreadsheet may begin a cell between `before` and `rest`, and find a formula there.
fn runs(before: &str, rest: &str) -> bool {
    if !rest.starts_with(SIGNS) {
        return false;
    }
    let lead = before.trim_end_matches([' ', '"']);
    if lead.is_empty() {
        true
    } else if lead.ends_with(SEPARATORS) {
        !is_number(rest.split(SEPARATORS).next().unwrap_or_default().trim())
    } else {
        // Few split on spaces, and many names have a dash or a lone sign after one.
        let opens = |formula: &str| formula.starts_with(|c: char| !c.is_whitespace());
        before[lead.len()..].contains(' ') && rest.strip_prefix('=').is_some_and(opens)
    }
}
