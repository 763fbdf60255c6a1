//! Lines, and the white space around words.

/// Removes white space from both ends, with the invisible characters that pasting leaves.
#[inline]
pub fn trim(piece: &str) -> &str {
    match piece.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => piece,
        _ => piece.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{1a}')
        }),
    }
}

/// Whether a character is a space that is not ASCII's: no-break, narrow, thin, figure and so on.
#[inline]
pub fn is_odd_space(c: char) -> bool {
    !c.is_ascii() && c.is_whitespace()
}

/// The lines that are neither blank nor `#` comments, trimmed, each with its number.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let lines = ends.map(move |end| trim(&text[std::mem::replace(&mut start, end + 1)..end]));
    (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}
