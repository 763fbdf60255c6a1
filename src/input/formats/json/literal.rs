//! Finds JSON in a Markdown fence, and makes JSON of lists as Python and NumPy print them.

use crate::input::limits::MAX_NESTING;
use crate::input::text::content_lines;
use crate::network::LostDigits;

/// The JSON that a text holds or amounts to, in the lines where it stood.
pub fn embedded(text: &str) -> Option<String> {
    let fenced = fenced(text);
    let text = fenced.as_deref().unwrap_or(text);
    let (_, first) = content_lines(text).find(|(_, line)| !line.starts_with("import "))?;
    let value = assignment(first).map_or(first, |(_, value)| value);
    let inside = value.trim_start_matches(is_name_part);
    let is_call = inside.starts_with('(') && is_wrapper(&value[..value.len() - inside.len()]);
    if fenced.is_some() && first.starts_with(['{', '[']) && !first.starts_with("[(") {
        return fenced;
    }
    (value.starts_with(['(', '[', '{']) || is_call).then(|| as_json(text))?
}

/// The first fenced block, after as many empty lines as stood before it.
fn fenced(text: &str) -> Option<String> {
    /// Prose before the block is no longer than this.
    const PROSE_BYTES: usize = 1 << 14;
    let opening = &text.as_bytes()[..text.len().min(PROSE_BYTES)];
    let fence = memchr::memmem::find_iter(opening, "```")
        .find(|&at| at == 0 || opening[at - 1] == b'\n')?;
    let start = fence + text[fence..].find('\n')?;
    let end = text[start..].find("\n```").map_or(text.len(), |length| start + length);
    Some("\n".repeat(text[..start].matches('\n').count()) + &text[start..end])
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

/// Whether a call merely wraps its first argument.
fn is_wrapper(name: &str) -> bool {
    let last = name.rsplit('.').next().unwrap_or_default();
    ["array", "asarray", "matrix", "tensor", "list", "Decimal"].contains(&last)
        || ["float", "int", "uint", "str_"].iter().any(|kind| last.starts_with(kind))
}

/// The name and the rest of `cities = …`, `const d = …` or `int d[4][4] = …`.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let is_declaration = |c: char| is_name_part(c) || " []:".contains(c);
    let (declaration, rest) = line.split_at(line.find(|c| !is_declaration(c))?);
    let name = declaration.split(['[', ':']).next()?.split_whitespace().next_back()?;
    Some((name, rest.strip_prefix('=')?.trim_start_matches(' ')))
}

/// A bracket that is open.
struct Open {
    /// What closes it in JSON; nothing for a wrapper.
    closing: &'static str,
    values: usize,
    /// Where a wrapper's first argument ends in the JSON.
    first_end: Option<usize>,
}

/// JSON for a Python literal, or for several that are each given a name; `None` for anything else.
pub fn as_json(text: &str) -> Option<String> {
    let (mut json, mut open) = (String::with_capacity(text.len()), Vec::<Open>::new());
    let (mut rest, mut is_named, mut values) = (text, false, 0);
    // NumPy prints no commas; where there are some, one that is missing is a fault.
    let needs_commas = text.contains(',');
    let (mut is_parted, mut follows_key) = (true, false);
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        if c == '#' || (open.is_empty() && rest.starts_with("import ")) {
            length = rest.find('\n').unwrap_or(rest.len());
        } else if c.is_whitespace() || c == ';' {
            json.extend((c == '\n').then_some(c));
        } else if c == ',' {
            is_parted = !std::mem::replace(&mut is_parted, true) || open.is_empty();
            is_parted.then_some(())?;
            if let Some(wrapper) = open.last_mut().filter(|last| last.closing.is_empty()) {
                wrapper.first_end.get_or_insert(json.len());
            }
        } else if ")]}".contains(c) {
            let Open { closing, first_end, .. } = open.pop()?;
            json.truncate(first_end.unwrap_or(json.len()));
            json.push_str(closing);
            is_parted = false;
        } else if let Some((name, value)) =
            assignment(rest).filter(|_| open.is_empty() && !follows_key)
        {
            (is_named || values == 0).then_some(())?;
            json.push_str(if is_named { "," } else { "{" });
            json.push_str(&format!("\"{name}\":"));
            (is_named, follows_key, length) = (true, true, rest.len() - value.len());
        } else {
            match open.last_mut() {
                _ if std::mem::take(&mut follows_key) => {}
                Some(last) => {
                    (is_parted || !needs_commas).then_some(())?;
                    json.extend((last.values > 0).then_some(','));
                    last.values += 1;
                }
                // Values side by side are the cells of a table.
                None if values > 0 && !is_parted && !json.ends_with('\n') => return None,
                None if is_named || !("([{".contains(c) || c.is_alphabetic()) => return None,
                None => {
                    json.extend((values > 0 && !json.ends_with('\n')).then_some('\n'));
                    values += 1;
                }
            }
            let is_dropped = open.iter().any(|bracket| bracket.first_end.is_some());
            let (token, after) = token(rest, is_dropped)?;
            is_parted = matches!(token, Token::Open(..));
            length = rest.len() - after.len();
            match token {
                Token::Open(opening, closing) => {
                    json.push_str(opening);
                    open.push(Open { closing, values: 0, first_end: None });
                    (open.len() <= MAX_NESTING).then_some(())?;
                }
                Token::Value(value) if !open.is_empty() || is_named => json.push_str(&value),
                Token::Value(_) => return None,
                Token::Key(key) => {
                    json.push_str(&key);
                    follows_key = true;
                }
            }
        }
        rest = &rest[length..];
    }
    json.extend(is_named.then_some('}'));
    open.is_empty().then_some(json)
}

enum Token {
    Open(&'static str, &'static str),
    Value(String),
    /// With its colon; empty for the keyword of an argument.
    Key(String),
}

/// The token that a text begins with, and the rest. In an argument that `is_dropped`, any name goes.
fn token(text: &str, is_dropped: bool) -> Option<(Token, &str)> {
    let (word, rest) = match text.chars().next()? {
        '(' | '[' => return Some((Token::Open("[", "]"), &text[1..])),
        '{' => {
            // In C and its kin, braces make a list.
            let first = text[1..]
                .trim_start()
                .trim_start_matches(|c: char| c.is_ascii_digit() || ".- ".contains(c));
            let is_list = first.starts_with(['{', ',']);
            return Some((
                if is_list { Token::Open("[", "]") } else { Token::Open("{", "}") },
                &text[1..],
            ));
        }
        quote @ ('\'' | '"') => string(&text[1..], quote)?,
        _ => {
            let end =
                text.find(|c: char| !is_name_part(c) && !"+-".contains(c)).unwrap_or(text.len());
            let (word, rest) = text.split_at(end);
            if let Some(inside) = rest.strip_prefix('(').filter(|_| !word.is_empty()) {
                return Some((
                    if is_wrapper(word) { Token::Open("", "") } else { Token::Open("[", "]") },
                    inside,
                ));
            } else if let Some(value) =
                rest.trim_start_matches(' ').strip_prefix('=').filter(|_| is_dropped)
            {
                return Some((Token::Key(String::new()), value));
            } else if !rest.trim_start_matches(' ').starts_with(':') {
                let value =
                    if is_dropped && !word.is_empty() { Some("0".into()) } else { scalar(word) };
                return Some((Token::Value(value?), rest));
            }
            (word.to_owned(), rest)
        }
    };
    let quoted = serde_json::to_string(&word).ok()?;
    Some(match rest.trim_start().strip_prefix(':') {
        Some(value) => (Token::Key(quoted + ":"), value),
        None => (Token::Value(quoted), rest),
    })
}

fn scalar(word: &str) -> Option<String> {
    Some(match &*word.rsplit('.').next()?.to_lowercase() {
        "none" | "null" | "nan" | "inf" | "infinity" => "null".into(),
        truth @ ("true" | "false") => truth.into(),
        _ if word.parse::<i64>().is_ok() => word.parse::<i64>().ok()?.to_string(),
        // As it is written, so that any digits that it loses can be told.
        _ if LostDigits::of(word, None).is_some() => word.trim_start_matches('+').into(),
        _ => format!("{:?}", word.parse::<f64>().ok().filter(|value| value.is_finite())?),
    })
}

/// A string's content and what follows it.
fn string(text: &str, quote: char) -> Option<(String, &str)> {
    let (mut content, mut chars) = (String::new(), text.chars());
    loop {
        content.push(match chars.next().filter(|&c| c != '\n')? {
            c if c == quote => return Some((content, chars.as_str())),
            '\\' => match chars.next()? {
                'n' => '\n',
                't' => '\t',
                escape @ ('x' | 'u') => {
                    let digits: String =
                        chars.by_ref().take(if escape == 'x' { 2 } else { 4 }).collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)
                        .unwrap_or(char::REPLACEMENT_CHARACTER)
                }
                c => c,
            },
            c => c,
        });
    }
}
