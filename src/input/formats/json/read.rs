//! Reads the text of one JSON value as a network.

use super::document::Document;
use super::stream::Piece;
use super::tree::Tree;
use super::{assembly, digits, literal, search};
use crate::input::bytes::Text;
use crate::input::error::{ReadError, Result};
use crate::input::instance::Instance;
use crate::input::options::ReadOptions;
use crate::message::{Message, Setting};

pub fn read(piece: Piece, options: &ReadOptions) -> Result<Instance> {
    let Text { mut content, guessed_encoding } = piece.text?.into();
    let mut document = Document::default();
    let mut parsed = document.parse(&content);
    if let Some(text) = parsed.is_err().then(|| literal::as_json(&content)).flatten() {
        let mut second = Document::default();
        if second.parse(&text).is_ok() {
            (document, content, parsed) = (second, text, Ok(()));
        }
    }
    let name = document.name.clone().unwrap_or_default();
    let outcome = parsed.map_err(|error| match syntax_error(&error, piece.line) {
        error if guessed_encoding => error.remark(
            Message::new("it is not UTF-8, so it may need ").then(Setting::named("encoding")),
        ),
        error => error,
    });
    let outcome = outcome.and_then(|()| {
        if search::is_needed(&document, options) {
            let mut tree = Tree::default();
            let root = tree.parse(&content).map_err(|error| syntax_error(&error, piece.line))?;
            document = search::network(root, std::mem::take(&mut document), options)?;
        }
        let lost = digits::lost(&content, piece.line, &document);
        drop(content);
        let mut instance = assembly::instance(document, options)?;
        if let Some(lost) = lost {
            instance.network = instance.network.with_lost_digits(lost);
        }
        Ok(instance)
    });
    let mut instance = outcome.map_err(|error| error.named(&name))?;
    instance.network = instance.network.with_name(name);
    if guessed_encoding {
        instance.note_guessed_encoding();
    }
    Ok(instance)
}

/// The error of a JSON text that begins at `first_line` of its file.
pub fn syntax_error(error: &serde_json::Error, first_line: usize) -> ReadError {
    // The parser's own words end with a line and a column, which count from the start of the text.
    let origin = match first_line > 1 && error.line() > 0 {
        true => format!(" of the value that begins in line {first_line}"),
        false => String::new(),
    };
    let cause = match error.classify() {
        serde_json::error::Category::Eof => "the JSON is cut short".into(),
        serde_json::error::Category::Data => format!("{:.200}{origin}", error.to_string()),
        _ => format!("not valid JSON: {error}{origin}"),
    };
    ReadError::malformed(cause).at(first_line + error.line().saturating_sub(1))
}
