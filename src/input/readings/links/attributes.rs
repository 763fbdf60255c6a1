//! The dictionary that networkx writes after the ends of a link: `{'weight': 7, 'road': 'A1'}`.

pub fn is_dictionary(cell: &str) -> bool {
    cell.starts_with('{') && cell.ends_with('}')
}

/// The keys and values of a dictionary, without their quotation marks.
pub fn entries(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or_default();
    let (mut quote, mut depth) = (None, 0_i32);
    let parts = inside.split(move |c: char| {
        match (quote, c) {
            (Some(open), _) if open == c => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        c == ',' && quote.is_none() && depth == 0
    });
    parts.filter_map(|entry| entry.split_once(':')).map(|(key, value)| (plain(key), plain(value)))
}

/// A word without quotation marks, or NumPy's `np.float64(…)`, around it.
fn plain(word: &str) -> &str {
    let word = word.trim().trim_matches(['\'', '"']);
    let wrapped =
        word.strip_prefix("np.").and_then(|rest| rest.split_once('(')?.1.strip_suffix(')'));
    wrapped.unwrap_or(word)
}
