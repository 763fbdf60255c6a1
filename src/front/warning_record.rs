//! A warning as the command's JSON and Python's results hold it. Keys are only ever added.

use serde::Serialize;
use serde_json::Value;

use crate::message::{Setting, SettingValue, Warning};
use crate::network::Node;

#[derive(Serialize)]
pub struct WarningRecord<'a> {
    kind: &'static str,
    message: String,
    place: Option<PlaceRecord<'a>>,
    option: Option<OptionRecord>,
}

#[derive(Serialize)]
struct PlaceRecord<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    row: Option<usize>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    columns: &'a [usize],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    nodes: Vec<i64>,
}

#[derive(Serialize)]
struct OptionRecord {
    name: String,
    /// Null if the user is to choose it.
    value: Value,
}

/// How a front end spells what a warning names.
pub trait Spelling {
    /// An option with its value, within a sentence.
    fn setting(&self, setting: &Setting) -> String;
    /// An option's name alone.
    fn name(&self, setting: &Setting) -> String;
    /// The number that the front end's tours give a node.
    fn node(&self, node: Node) -> i64;
}

impl<'a> WarningRecord<'a> {
    pub fn new(warning: &'a Warning, spelling: &impl Spelling) -> Self {
        let place = warning.place();
        let option = |setting: &Setting| OptionRecord {
            name: spelling.name(setting),
            value: match setting.value() {
                SettingValue::On => true.into(),
                _ => setting.argument().into(),
            },
        };
        WarningRecord {
            kind: warning.kind().name(),
            message: warning.message().worded(|setting| spelling.setting(setting)),
            place: (*place != Default::default()).then(|| PlaceRecord {
                sheet: place.sheet.as_deref(),
                line: place.line,
                row: place.row,
                columns: &place.columns,
                nodes: place.nodes.iter().map(|&node| spelling.node(node)).collect(),
            }),
            option: warning.option().map(option),
        }
    }
}
