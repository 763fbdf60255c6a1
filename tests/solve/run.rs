//! Shorthands for calling the library and the binary.

use std::num::NonZeroU64;
use std::process::Output;

use serde_json::Value;
use tsp3opt::solve::{Limit, Method, Options, Search, Skip};

pub const BINARY: &str = env!("CARGO_BIN_EXE_tsp3opt");
pub const THREE_OPT: Search = Search::ThreeOpt { literal: false };

pub fn accelerated(skip: Skip, literal: bool) -> Search {
    Search::Accelerated { flag: 3, skip, literal }
}

/// Exactly so many trials, with every tour listed.
pub fn trials(search: Search, count: u64) -> Options {
    let mut options = Options::new(Method::Thesis(search));
    options.limit = Limit::Exactly(NonZeroU64::new(count).unwrap());
    options.top = usize::MAX;
    options
}

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Ran { code: output.status.code().expect("no signal ends it"), out, err }
    }
}

impl Ran {
    /// The JSON lines, without the time that differs from run to run.
    pub fn lines(&self) -> Vec<Value> {
        let mut lines: Vec<Value> =
            self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        lines.iter_mut().for_each(|line| drop(line.as_object_mut().unwrap().remove("seconds")));
        lines
    }

    pub fn json(&self) -> Value {
        assert_eq!((self.code, self.out.lines().count()), (0, 1), "{}", self.err);
        self.lines().remove(0)
    }
}

/// Runs the binary with arguments that hold no spaces.
pub fn tsp3opt(arguments: &str, input: &str) -> Ran {
    let mut command = assert_cmd::Command::new(BINARY);
    command.args(arguments.split_whitespace()).write_stdin(input).output().unwrap().into()
}

/// A uniform random network in TSPLIB's format.
pub fn tsplib(nodes: usize) -> String {
    tsp3opt(&format!("generate --n {nodes}"), "").out
}
