//! Undoes what programs do to a table in printing it: boxes, marks on rows and columns, a header
//! that lacks its corner, and columns that go on in a second block.

use std::collections::HashMap;

/// Lines in which a printed table gives itself away.
const OPENING_LINES: usize = 8;
/// R prints 80 characters a line unless told otherwise, and no screen holds this many.
const WIDEST: usize = 2000;

/// The table with bars and dashes for its lines, if it is drawn in Unicode's boxes.
pub fn unboxed(text: &str) -> Option<String> {
    const UPRIGHT: [char; 7] = ['│', '┃', '║', '┆', '┊', '╎', '┇'];
    let is_drawn = |line: &&str| line.len() < WIDEST && !line.is_ascii() && line.contains(UPRIGHT);
    text[..text.floor_char_boundary(OPENING_LINES * WIDEST)]
        .lines()
        .take(OPENING_LINES)
        .filter(is_drawn)
        .nth(1)?;
    let plain = |c: char| match c {
        _ if UPRIGHT.contains(&c) => '|',
        '\u{2500}'..='\u{257f}' => '-',
        _ => c,
    };
    Some(text.chars().map(plain).collect())
}

/// The table without the bar that each row begins with, if it does.
pub fn without_frame(text: &str) -> Option<String> {
    fn inside(line: &str) -> Option<&str> {
        line.trim_start_matches(' ').strip_prefix('|')
    }
    let mut rows = text.lines().filter(|line| line.contains('|') && !line.contains("--"));
    let is_framed = rows.all(|line| inside(line).is_some());
    is_framed.then(|| text.split_inclusive('\n').map(|line| inside(line).unwrap_or(line)).collect())
}

/// The table with an empty cell in its corner, if its header begins above the second column.
pub fn with_corner(text: &str) -> Option<String> {
    let lines = || text.split_inclusive('\n');
    let below = |at: usize| lines().skip(at + 1).filter(|line| !line.trim().is_empty());
    let top = lines()
        .take(OPENING_LINES)
        .enumerate()
        .position(|(at, line)| lacks_corner(line, below(at)))?;
    Some(
        lines()
            .enumerate()
            .flat_map(|(at, line)| [if at == top { "\"\"" } else { "" }, line])
            .collect(),
    )
}

/// The table with one row a line, if the text is such a printout. Rows keep their first lines.
pub fn unwrapped(text: &str) -> Option<String> {
    let filled = || text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
    let (top, header) =
        filled().take(OPENING_LINES).find(|(_, line)| !line.starts_with(['>', '#']))?;
    let mut below = filled().skip_while(|&(at, _)| at <= top);
    let is_marked = header.trim_start().starts_with("[,1]")
        || below.clone().next().is_some_and(|(_, line)| line.trim_start().starts_with("[1,]"));
    if !is_marked && !lacks_corner(header, below.clone().map(|(_, line)| line)) {
        return None;
    }
    let words = |line| str::split_whitespace(line).filter(|&word| word != "\\");
    let mut headings: Vec<&str> = words(header).collect();
    let (mut rows, mut by_name): (Vec<(usize, &str, Vec<&str>)>, _) = (Vec::new(), HashMap::new());
    let first_name = words(below.clone().next()?.1).next()?;
    let mut last_block = None;
    while let Some((at, line)) = below.next() {
        let name = words(line).next()?;
        let next_name = below.clone().next().and_then(|(_, line)| words(line).next());
        if next_name == Some(first_name) && line.starts_with(' ') {
            headings.extend(words(line));
            last_block = Some(at);
        } else if let Some(&row) = by_name.get(name).filter(|_| last_block.is_some()) {
            let (_, _, cells): &mut (_, _, Vec<_>) = &mut rows[row];
            cells.extend(words(line).skip(1));
        } else if !(line.starts_with('[') && line.contains(" rows x ")) {
            by_name.insert(name, rows.len());
            rows.push((at, name, words(line).skip(1).collect()));
        }
    }
    let is_counted = headings.iter().all(|heading| heading.parse::<usize>().is_ok());
    if !is_marked && !is_counted && last_block.is_none() {
        return None;
    }
    let is_mark = |word: &str| word.starts_with('[') && word.contains(',');
    let mut plain = "\n".repeat(top);
    if !is_mark(headings.first()?) {
        plain.push_str(if is_mark(first_name) { "" } else { "\"\" " });
        plain.push_str(&headings.join(" "));
    }
    let mut line = top;
    for (at, name, cells) in rows {
        plain.extend((line..at).map(|_| "\n"));
        plain.extend([if is_mark(name) { "" } else { name }, " ", &cells.join(" ")]);
        line = at;
    }
    Some(plain)
}

/// Whether an indented line of names or consecutive numbers stands over rows that are one longer.
fn lacks_corner<'a>(header: &str, below: impl Iterator<Item = &'a str>) -> bool {
    if !header.starts_with(' ') || header.len() > WIDEST || header.contains([',', ';', '|', '\t']) {
        return false;
    }
    let headings: Vec<&str> = header.split_whitespace().filter(|&word| word != "\\").collect();
    let counts = |first: usize| (first..).zip(&headings).all(|(n, word)| word.parse() == Ok(n));
    let is_named = headings.iter().all(|word| word.starts_with(char::is_alphabetic));
    let width = |line: &str| line.split_whitespace().filter(|&word| word != "\\").count();
    let widest = below.take(headings.len() + 1).map(width).max();
    headings.len() > 1 && (counts(0) || counts(1) || is_named) && widest == Some(headings.len() + 1)
}
