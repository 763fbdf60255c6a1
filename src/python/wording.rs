//! The command's flags and their words, as Python spells them.

use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};

use crate::front::{
    DirectionName, EstimateName, FormatName, GoalName, MarkName, MethodName, MetricName, SkipName,
    TableName,
};

/// The choice that a word names, in any letter case and with `_` for `-`.
pub fn choice<T: DeserializeOwned>(word: &str) -> Result<T, String> {
    let word = word.to_lowercase().replace('_', "-");
    T::deserialize(StrDeserializer::<Error>::new(&word))
        .map_err(|error| error.to_string().replace("variant", "value").replace('`', "\""))
}

/// Turns advice such as `give --metric great-circle` into `give metric="great-circle"`.
pub fn with_keywords(message: &str) -> String {
    let (mut words, mut reworded) = (message.split(' ').peekable(), Vec::new());
    while let Some(word) = words.next() {
        let is_flag = |flag: &&str| flag.starts_with(|c: char| c.is_ascii_lowercase());
        let Some((flag, mut stop)) = word.strip_prefix("--").filter(is_flag).map(part_stop) else {
            reworded.push(word.to_owned());
            continue;
        };
        let mut values = Vec::new();
        while let Some((value, after)) = words.peek().map(|word| part_stop(word))
            && let Some(value) = spelled(flag, value).filter(|_| stop.is_empty())
        {
            values.push(value);
            (stop, _) = (after, words.next());
            let other = words.clone().nth(1).and_then(|word| spelled(flag, part_stop(word).0));
            if other.is_none() || words.next_if_eq(&"or").is_none() {
                break;
            }
        }
        let is_switch = ["open", "revisit", "literal", "congruence", "certificate"].contains(&flag);
        let value = if is_switch { "True".into() } else { values.join(" or ") };
        let sign = if value.is_empty() && stop == ":" { "" } else { "=" };
        reworded.push(format!("{}{sign}{value}{stop}", flag.replace('-', "_")));
    }
    reworded.join(" ")
}

/// A word, and the punctuation after it.
fn part_stop(word: &str) -> (&str, &str) {
    word.split_at(word.trim_end_matches([',', ';', ':', '.']).len())
}

/// The word as a Python value, if it is one of this flag's and not the rest of a sentence.
fn spelled(flag: &str, word: &str) -> Option<String> {
    let is_value = match flag {
        _ if word.starts_with('"') => return Some(word.into()),
        "missing" => return word.parse::<f64>().is_ok().then(|| word.into()),
        "columns" => word.contains(','),
        "decimal" => choice::<MarkName>(word).is_ok(),
        "direction" => choice::<DirectionName>(word).is_ok(),
        "estimate" => choice::<EstimateName>(word).is_ok(),
        "format" => choice::<FormatName>(word).is_ok(),
        "goal" => choice::<GoalName>(word).is_ok(),
        "method" => choice::<MethodName>(word).is_ok(),
        "metric" => choice::<MetricName>(word).is_ok(),
        "skip" => choice::<SkipName>(word).is_ok(),
        "table" => choice::<TableName>(word).is_ok(),
        _ => false,
    };
    is_value.then(|| format!("{word:?}"))
}
