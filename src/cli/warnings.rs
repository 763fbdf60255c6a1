//! Warnings, for standard error and for JSON.

use tsp3opt::front::{Spelling, WarningRecord};
use tsp3opt::input::Instance;
use tsp3opt::message::{Setting, Warning};
use tsp3opt::network::{Network, Node};

use super::exit;

/// Options as flags, and nodes by this network's numbers.
struct AsFlags<'a>(&'a Network);

impl Spelling for AsFlags<'_> {
    fn setting(&self, setting: &Setting) -> String {
        setting.to_string()
    }

    fn name(&self, setting: &Setting) -> String {
        setting.name().into()
    }

    fn node(&self, node: Node) -> i64 {
        self.0.number(node)
    }
}

pub fn print(warnings: &[Warning]) {
    warnings.iter().for_each(|warning| exit::warn(&warning.to_string()));
}

/// The value of the key `warnings`: the instance's own, then those that came up `later`.
pub fn records<'a>(instance: &'a Instance, later: &'a [Warning]) -> Vec<WarningRecord<'a>> {
    let warnings = instance.typed_warnings().iter().chain(later);
    warnings.map(|warning| WarningRecord::new(warning, &AsFlags(&instance.network))).collect()
}
