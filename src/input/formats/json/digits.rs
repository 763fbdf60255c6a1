//! The numbers of a JSON text that lose digits. The parser has only their doubles.

use super::document::Document;
use super::list::List;
use crate::network::LostDigits;

/// The least such number. The text is read again only if the document has a number that is large
/// enough to lose any, and one that is larger than all of the document's is some id or time.
pub fn lost(text: &str, first_line: usize, document: &Document) -> Option<LostDigits> {
    let largest = document.lists().map(List::largest).fold(0.0, f64::max);
    if largest < LostDigits::LEAST {
        return None;
    }
    let numbers = text.lines().zip(first_line..).flat_map(|(content, line)| {
        let words = content.split(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c));
        words.filter_map(move |word| LostDigits::of(word, Some(line)))
    });
    numbers
        .filter(|lost| lost.value.abs() <= largest)
        .min_by(|a, b| a.value.abs().total_cmp(&b.value.abs()))
}
