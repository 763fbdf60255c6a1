//! What a run found, and its form as JSON lines.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::summaries::Summaries;
use super::{Plan, Row, Shard};

/// The version of the JSON lines. It changes when older readers could misread them.
pub(super) const FORMAT_VERSION: u32 = 1;

/// The results of one shard of a plan, or of all of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub(super) plan: Plan,
    pub(super) shard: Shard,
    /// The version of the program that ran it.
    pub(super) program: String,
    /// One for each of the plan's samples.
    pub(super) tallies: Vec<Summaries>,
}

/// The results for one size of network. Each line stands alone, so shards may share a file.
#[derive(Serialize, Deserialize)]
pub(super) struct Line {
    pub version: u32,
    /// The version of the program, since a changed search gives other tours.
    pub program: String,
    pub parameters: Plan,
    pub shard: Shard,
    pub n: usize,
    #[serde(skip_deserializing)]
    pub rows: Vec<Row>,
    pub tally: Summaries,
}

impl Report {
    /// What was run.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The table, with the thesis's figures beside the measured ones.
    pub fn rows(&self) -> Vec<Row> {
        self.lines().flat_map(|line| line.rows).collect()
    }

    /// Writes a JSON line for each size of network, which a [`Merger`](super::Merger) reads.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        self.lines().try_for_each(|line| {
            serde_json::to_writer(&mut out, &line)?;
            writeln!(out)
        })
    }

    fn lines(&self) -> impl Iterator<Item = Line> {
        self.plan.samples.iter().zip(&self.tallies).map(|(sample, tally)| Line {
            version: FORMAT_VERSION,
            program: self.program.clone(),
            parameters: self.plan.clone(),
            shard: self.shard,
            n: sample.n,
            rows: match tally.covers(0) {
                true => Vec::new(),
                false => (self.plan.experiment.study().rows)(&self.plan, sample.n, tally),
            },
            tally: tally.clone(),
        })
    }
}
