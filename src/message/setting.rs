//! An option, as a message names it.

use std::fmt;

use super::printable::quoted;

/// An option, perhaps with a value for it. It prints as the command's flag.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    name: &'static str,
    value: SettingValue,
}

/// What a message says of an option's value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SettingValue {
    /// The user is to choose it.
    Open,
    /// It is the one that the user gave, and the message is about it.
    Given,
    /// The option is a switch, to be turned on.
    On,
    /// Any one of these words, which are the program's own.
    Words(Vec<&'static str>),
    /// A text from the input, such as a sheet's name.
    Text(String),
    /// A number, in decimal.
    Number(String),
    /// Columns, by their numbers from 1.
    Columns(Vec<usize>),
}

impl Setting {
    /// An option whose value is left to the user. The name is the flag's, without its dashes.
    pub fn named(name: &'static str) -> Self {
        Setting { name, value: SettingValue::Open }
    }

    /// An option that the user gave, to head a message about its value.
    pub fn given(name: &'static str) -> Self {
        Setting { name, value: SettingValue::Given }
    }

    /// A switch that is on.
    pub fn switch(name: &'static str) -> Self {
        Setting { name, value: SettingValue::On }
    }

    /// An option with one of the words that it chooses among.
    pub fn choice(name: &'static str, word: &'static str) -> Self {
        Self::any_of(name, vec![word])
    }

    /// An option with any one of these words.
    pub fn any_of(name: &'static str, words: Vec<&'static str>) -> Self {
        Setting { name, value: SettingValue::Words(words) }
    }

    /// An option with a text from the input.
    pub fn text(name: &'static str, text: &str) -> Self {
        Setting { name, value: SettingValue::Text(text.into()) }
    }

    /// An option with a finite number.
    pub fn number(name: &'static str, number: f64) -> Self {
        Setting { name, value: SettingValue::Number(number.to_string()) }
    }

    /// The option `columns`, for the columns with these indices from 0.
    pub fn columns(indices: &[usize]) -> Self {
        let numbers = indices.iter().map(|index| index + 1).collect();
        Setting { name: "columns", value: SettingValue::Columns(numbers) }
    }

    /// The flag's name, without its dashes.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What is said of its value.
    pub fn value(&self) -> &SettingValue {
        &self.value
    }

    /// The value as it is typed, without quotation marks, if there is just one.
    pub fn argument(&self) -> Option<String> {
        match &self.value {
            SettingValue::Words(words) if words.len() == 1 => Some(words[0].into()),
            SettingValue::Text(text) | SettingValue::Number(text) => Some(text.clone()),
            SettingValue::Columns(numbers) => {
                Some(numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(","))
            }
            _ => None,
        }
    }

    /// Numbers its columns without the first, which the user does not count.
    #[cfg(feature = "python")]
    pub(super) fn drop_first_column(&mut self) {
        if let SettingValue::Columns(numbers) = &mut self.value {
            numbers.iter_mut().for_each(|number| *number = number.saturating_sub(1));
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = match &self.value {
            SettingValue::Words(words) => Some(words.join(" or ")),
            SettingValue::Text(text) => Some(quoted(text)),
            _ => self.argument(),
        };
        write!(f, "--{}", self.name)?;
        value.map_or(Ok(()), |value| write!(f, " {value}"))
    }
}
