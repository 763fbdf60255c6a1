//! Merging shards into the report that one unsharded run gives.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Read};

use serde::Deserialize;
use serde_json::{Value, json};

use super::report::{FORMAT_VERSION, Line};
use super::summaries::Summaries;
use super::{ExperimentError, Report, Shard};

/// No shard's line is nearly this long, so a longer one need not be read to its end.
const MAX_LINE_BYTES: u64 = 1 << 20;

/// What is wrong with a set of shards. A `place` is a source's name and a line number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum ShardProblem {
    /// A source without any line.
    #[error("{0} is empty: truncated before its first line")]
    Empty(String),
    /// A place where the text stops in the middle of a line.
    #[error("{0}: truncated in the middle of the line")]
    CutShort(String),
    /// A place that does not hold a shard's line, and why not.
    #[error("{0}: not a line of an experiment's shard: {1}")]
    Unreadable(String, String),
    /// A place with another format version.
    #[error("{0}: mismatched format version {1}; this program reads version {FORMAT_VERSION}")]
    Version(String, u64),
    /// A place from another run, and how it differs from most of the lines.
    #[error("{0}: mismatched shard {1}: {2}")]
    Mismatched(String, Shard, String),
    /// A shard given twice, and both places.
    #[error("{1}: shard {0} is repeated; it is also at {2}")]
    Repeated(Shard, String, String),
    /// A shard, a place that has part of it, and the sizes of network that it lacks.
    #[error("{1}: shard {0} is truncated; it has no line for n = {2:?}")]
    Truncated(Shard, String, Vec<usize>),
    /// The first and last of a run of absent shards, and the number of shards.
    #[error("{}", missing(*.0, *.1, *.2))]
    Missing(u32, u32, u32),
}

fn missing(first: u32, last: u32, parts: u32) -> String {
    match first == last {
        true => format!("shard {first}/{parts} is missing"),
        false => format!("shards {first}/{parts} to {last}/{parts} are missing"),
    }
}

/// Collects the JSON lines of shards, in any order and from any number of sources.
#[derive(Default)]
pub struct Merger {
    lines: Vec<Placed>,
    problems: Vec<ShardProblem>,
}

struct Placed {
    place: String,
    line: Line,
}

impl Merger {
    /// Reads one source, which messages will call `name`.
    pub fn read(&mut self, name: &str, mut source: impl BufRead) -> io::Result<()> {
        let mut is_empty = true;
        for number in 1.. {
            let mut text = Vec::new();
            if source.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut text)? == 0 {
                break;
            }
            if text.trim_ascii().is_empty() {
                continue;
            }
            is_empty = false;
            match parse(format!("{name}:{number}"), &text) {
                Ok(line) => self.lines.push(line),
                Err(problem) => {
                    // One message is enough for a file of the wrong kind.
                    self.problems.push(problem);
                    break;
                }
            }
        }
        self.problems.extend(is_empty.then(|| ShardProblem::Empty(name.to_owned())));
        Ok(())
    }

    /// The whole report, or everything that stands in its way.
    pub fn finish(self) -> Result<Report, ExperimentError> {
        let Self { lines, mut problems } = self;
        let Some(model) = most_common_run(&lines) else {
            return Err(refusal(&problems));
        };
        let shards = sort_into_shards(&lines, model, &mut problems);
        find_gaps(&shards, model, &mut problems);
        if !problems.is_empty() {
            return Err(refusal(&problems));
        }
        let plan = model.parameters.clone();
        let total = |n: usize| {
            shards
                .values()
                .fold(Summaries::default(), |sum, shard| sum.merged(&shard[&n].line.tally))
        };
        let tallies = plan.samples.iter().map(|sample| total(sample.n)).collect();
        Ok(Report { plan, shard: Shard::WHOLE, program: model.program.clone(), tallies })
    }
}

fn refusal(problems: &[ShardProblem]) -> ExperimentError {
    ExperimentError::Shards(problems.iter().map(ShardProblem::to_string).collect())
}

fn parse(place: String, text: &[u8]) -> Result<Placed, ShardProblem> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }

    let unreadable = |cause: String| ShardProblem::Unreadable(place.clone(), cause);
    if text.len() as u64 == MAX_LINE_BYTES {
        return Err(unreadable("it is too long".to_owned()));
    }
    let text = text.trim_ascii();
    let explain = |error: serde_json::Error| {
        // A cut through a number is reported as bad syntax at the last byte.
        let fails_at_end = error.is_eof() || error.is_syntax() && error.column() == text.len();
        match fails_at_end && text.starts_with(b"{") {
            true => ShardProblem::CutShort(place.clone()),
            false => unreadable(format!("read as JSON by itself, it has this fault: {error}")),
        }
    };
    let Versioned { version } = serde_json::from_slice(text).map_err(explain)?;
    if version != u64::from(FORMAT_VERSION) {
        return Err(ShardProblem::Version(place, version));
    }
    let line: Line = serde_json::from_slice(text).map_err(explain)?;
    line.parameters.check().map_err(|error| unreadable(error.to_string()))?;
    let sample = line.parameters.samples.iter().find(|sample| sample.n == line.n);
    let indices = sample.map(|sample| line.shard.indices(sample.networks));
    if !indices.is_some_and(|indices| line.tally.covers(indices.end - indices.start)) {
        return Err(unreadable("its tally does not fit its parameters".to_owned()));
    }
    Ok(Placed { place, line })
}

/// What all the lines of one run have in common.
fn run_of(line: &Line) -> Value {
    let mut run = json!(line.parameters);
    run["program"] = json!(line.program);
    run["number of shards"] = json!(line.shard.parts());
    run
}

/// A line of the run that most lines belong to, so that the odd ones out get the blame.
fn most_common_run(lines: &[Placed]) -> Option<&Line> {
    let runs: Vec<String> = lines.iter().map(|placed| run_of(&placed.line).to_string()).collect();
    let mut votes = BTreeMap::new();
    runs.iter().for_each(|run| *votes.entry(run).or_insert(0) += 1);
    lines.iter().zip(&runs).rev().max_by_key(|(_, run)| votes[run]).map(|(placed, _)| &placed.line)
}

/// The lines by shard and then by size of network.
type Shards<'a> = BTreeMap<u32, BTreeMap<usize, &'a Placed>>;

fn sort_into_shards<'a>(
    lines: &'a [Placed],
    model: &Line,
    problems: &mut Vec<ShardProblem>,
) -> Shards<'a> {
    let (mut shards, expected) = (Shards::new(), run_of(model));
    let mut last_blamed = None;
    for placed @ Placed { place, line } in lines {
        let problem = match differences(&run_of(line), &expected) {
            Some(how) => Some(ShardProblem::Mismatched(place.clone(), line.shard, how)),
            None => (shards.entry(line.shard.part()).or_default().insert(line.n, placed)).map(
                |earlier| ShardProblem::Repeated(line.shard, place.clone(), earlier.place.clone()),
            ),
        };
        // A shard's lines go wrong together, and are blamed once.
        let blamed = problem.as_ref().map(|problem| (line.shard, std::mem::discriminant(problem)));
        problems.extend(problem.filter(|_| blamed != last_blamed));
        last_blamed = blamed;
    }
    shards
}

fn differences(run: &Value, expected: &Value) -> Option<String> {
    let differing = run.as_object()?.iter().filter(|(key, value)| **value != expected[key]);
    let described: Vec<String> = differing
        .map(|(key, value)| format!("it has {key} {value} where the others have {}", expected[key]))
        .collect();
    (!described.is_empty()).then(|| described.join("; "))
}

fn find_gaps(shards: &Shards, model: &Line, problems: &mut Vec<ShardProblem>) {
    let parts = model.shard.parts();
    let mut previous = 0;
    for (&part, lines) in shards {
        if part - previous > 1 {
            problems.push(ShardProblem::Missing(previous + 1, part - 1, parts));
        }
        previous = part;
        let sizes = model.parameters.samples.iter().map(|sample| sample.n);
        let absent: Vec<usize> = sizes.filter(|n| !lines.contains_key(n)).collect();
        if let Some(Placed { place, line }) = lines.values().last().filter(|_| !absent.is_empty()) {
            problems.push(ShardProblem::Truncated(line.shard, place.clone(), absent));
        }
    }
    if previous < parts {
        problems.push(ShardProblem::Missing(previous + 1, parts, parts));
    }
}
