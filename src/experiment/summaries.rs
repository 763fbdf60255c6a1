//! Whole-number summaries of measurements. They merge exactly and in any order, so threads and
//! shards cannot change a table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// One measurement, taken once on each of several networks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Summary {
    pub count: u64,
    pub sum: u128,
    pub squares: u128,
    pub max: u64,
    /// The first network that reached `max`.
    pub max_at: u64,
}

impl Summary {
    fn merge(&mut self, other: Summary) {
        let is_first = self.count == 0 || (other.max == self.max && other.max_at < self.max_at);
        if is_first || other.max > self.max {
            (self.max, self.max_at) = (other.max, other.max_at);
        }
        // Shards come from files, which may hold anything.
        self.count = self.count.saturating_add(other.count);
        self.sum = self.sum.saturating_add(other.sum);
        self.squares = self.squares.saturating_add(other.squares);
    }

    /// The first network on which the measurement was largest, unless it was always zero.
    pub fn witness(&self) -> Option<u64> {
        (self.max > 0).then_some(self.max_at)
    }
}

/// The summaries for networks of one size, by the name of the measurement.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Summaries(BTreeMap<String, Summary>);

impl Summaries {
    /// Notes that `name` came out as `value` on the network numbered `index`.
    pub fn record(&mut self, name: &str, index: u64, value: impl Into<u64>) {
        let value = value.into();
        let (sum, squares) = (value.into(), u128::from(value).pow(2));
        self.add(name, Summary { count: 1, sum, squares, max: value, max_at: index });
    }

    pub fn merged(mut self, other: &Summaries) -> Summaries {
        other.0.iter().for_each(|(name, &summary)| self.add(name, summary));
        self
    }

    /// An empty summary if nothing was recorded under `name`.
    pub fn get(&self, name: &str) -> Summary {
        self.0.get(name).copied().unwrap_or_default()
    }

    /// Whether everything in the tally was measured on just this many networks.
    pub fn covers(&self, networks: u64) -> bool {
        self.0.is_empty() == (networks == 0) && self.0.values().all(|s| s.count == networks)
    }

    fn add(&mut self, name: &str, summary: Summary) {
        match self.0.get_mut(name) {
            Some(known) => known.merge(summary),
            None => drop(self.0.insert(name.to_owned(), summary)),
        }
    }
}
