//! Splitting a numbered series of networks into disjoint parts.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Part I of N, written `I/N` with I from 1. The parts are consecutive and nearly equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    part: u32,
    parts: u32,
}

/// Text that does not name a [`Shard`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a shard is I/N with 1 ≤ I ≤ N, such as 2/8, not {0:?}")]
pub struct BadShard(String);

impl Shard {
    /// The only part of one.
    pub const WHOLE: Shard = Shard { part: 1, parts: 1 };

    /// I, counted from 1.
    pub(super) fn part(self) -> u32 {
        self.part
    }

    /// N.
    pub(super) fn parts(self) -> u32 {
        self.parts
    }

    /// This part's share of the networks numbered 1 to `count`, which is less than `u64::MAX`.
    pub fn indices(self, count: u64) -> Range<u64> {
        let after = |part: u32| u128::from(count) * u128::from(part) / u128::from(self.parts);
        after(self.part - 1) as u64 + 1..(after(self.part) as u64).saturating_add(1)
    }
}

impl FromStr for Shard {
    type Err = BadShard;

    fn from_str(text: &str) -> Result<Self, BadShard> {
        match text.split_once('/').map(|(part, parts)| (part.parse(), parts.parse())) {
            Some((Ok(part), Ok(parts))) if (1..=parts).contains(&part) => Ok(Self { part, parts }),
            _ => Err(BadShard(text.to_owned())),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.part, self.parts)
    }
}

impl TryFrom<String> for Shard {
    type Error = BadShard;

    fn try_from(text: String) -> Result<Self, BadShard> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
