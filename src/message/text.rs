//! A sentence that keeps the options it names apart from its words.

use std::fmt;

use super::printable::printable;
use super::setting::Setting;

/// Words and options. It prints with the options as the command's flags.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Words(String),
    Setting(Setting),
}

impl Message {
    /// A message that begins with these words, or with this option.
    pub fn new(start: impl Into<Message>) -> Self {
        start.into()
    }

    /// Adds words, an option or another message.
    #[must_use]
    pub fn then(mut self, more: impl Into<Message>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// The first option that it names.
    pub fn first_setting(&self) -> Option<&Setting> {
        self.0.iter().find_map(|part| match part {
            Part::Setting(setting) => Some(setting),
            Part::Words(_) => None,
        })
    }

    /// The sentence, with each option as `spell` has it, and made [`printable`].
    pub fn worded(&self, spell: impl Fn(&Setting) -> String) -> String {
        let word = |part: &Part| match part {
            Part::Words(words) => printable(words).into_owned(),
            Part::Setting(setting) => printable(&spell(setting)).into_owned(),
        };
        self.0.iter().map(word).collect()
    }

    /// Numbers the columns in its options without the first, which the user does not count.
    #[cfg(feature = "python")]
    pub(crate) fn drop_first_column(&mut self) {
        for part in &mut self.0 {
            if let Part::Setting(setting) = part {
                setting.drop_first_column();
            }
        }
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        Message(vec![Part::Words(words)])
    }
}

impl From<&str> for Message {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Message(vec![Part::Setting(setting)])
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Setting::to_string))
    }
}
