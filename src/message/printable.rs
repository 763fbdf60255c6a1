//! Pieces of an input as messages show them.

use std::borrow::Cow;

/// A name made safe to show: control characters, which could drive a terminal, are escaped.
pub fn printable(name: &str) -> Cow<'_, str> {
    // The two ranges reorder the text that follows them.
    let hostile =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !name.contains(hostile) {
        return name.into();
    }
    let mut safe = String::new();
    name.chars()
        .for_each(|c| if hostile(c) { safe.extend(c.escape_default()) } else { safe.push(c) });
    safe.into()
}

/// A piece of the input as a message quotes it.
pub fn quoted(piece: &str) -> String {
    match piece.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}…\"", &piece[..end]),
        None => format!("\"{piece}\""),
    }
}
