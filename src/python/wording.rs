//! Options and their words, as Python spells them.

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned};

use crate::front::Spelling;
use crate::message::{Message, Setting, SettingValue, quoted};
use crate::network::Node;

/// Options as keyword arguments, such as `metric="great-circle"`, and nodes as indices.
pub struct AsKeywords;

impl Spelling for AsKeywords {
    fn setting(&self, setting: &Setting) -> String {
        let (name, argument) = (self.name(setting), setting.argument());
        let value = match setting.value() {
            SettingValue::Given => return name,
            SettingValue::On => "True".into(),
            SettingValue::Number(number) => number.clone(),
            SettingValue::Words(words) => literals(words).join(" or "),
            _ => argument.as_deref().map(literal).unwrap_or_default(),
        };
        format!("{name}={value}")
    }

    fn name(&self, setting: &Setting) -> String {
        setting.name().replace('-', "_")
    }

    fn node(&self, node: Node) -> i64 {
        node.index() as i64
    }
}

pub fn worded(message: &Message) -> String {
    message.worded(|setting| AsKeywords.setting(setting))
}

fn literal(text: &str) -> String {
    quoted(&text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn literals(words: &[&str]) -> Vec<String> {
    words.iter().copied().map(literal).collect()
}

/// The choice that a word names, in any letter case and with `_` for `-`.
pub fn choice<T: DeserializeOwned>(word: &str) -> Result<T, String> {
    let plain = word.to_lowercase().replace('_', "-");
    T::deserialize(StrDeserializer::<Choices>::new(&plain))
        .map_err(|choices| format!("unknown value {}, expected {choices}", literal(word)))
}

/// The words that would have been right, which serde hands to the error of a wrong one.
#[derive(Debug, thiserror::Error)]
struct Choices(&'static [&'static str]);

impl de::Error for Choices {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Choices(&[])
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Choices(expected)
    }
}

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &literals(self.0)[..] {
            [first, second] => write!(f, "{first} or {second}"),
            words => write!(f, "one of {}", words.join(", ")),
        }
    }
}
