//! The nodes of a tour file, before they are matched with a network's.

use std::borrow::Cow;

/// A node as a tour file gives it, by number or by name.
pub struct Visit<'a> {
    pub word: Cow<'a, str>,
    pub line: Option<usize>,
}

pub struct Listing<'a> {
    pub visits: Vec<Visit<'a>>,
    /// Whether the layout counts rows from 0, whatever numbers the network has.
    pub from_zero: bool,
}

impl<'a> FromIterator<(usize, &'a str)> for Listing<'a> {
    fn from_iter<I: IntoIterator<Item = (usize, &'a str)>>(words: I) -> Self {
        let visit = |(line, word): (usize, &'a str)| Visit { word: word.into(), line: Some(line) };
        Listing { visits: words.into_iter().map(visit).collect(), from_zero: false }
    }
}
