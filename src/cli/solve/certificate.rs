//! `--certificate`: saves the proof, or says that there is none.

use std::path::Path;

use tsp3opt::solve::{Method, Solution};

use crate::cli::exit;
use crate::cli::input::printable;
use crate::cli::output::write_atomically;

/// What became of a certificate that was asked for.
pub enum Saved {
    /// To this file.
    Written(String),
    /// For this reason.
    None(&'static str),
}

impl Saved {
    pub fn file(&self) -> Option<&str> {
        match self {
            Saved::Written(file) => Some(file),
            Saved::None(_) => None,
        }
    }

    pub fn sentence(&self) -> String {
        match self {
            Saved::Written(file) => format!("certificate written to {}", printable(file)),
            Saved::None(reason) => format!("no certificate written: {reason}"),
        }
    }
}

/// Also returns the error in writing, which must not keep the tour from being delivered.
pub fn save(
    path: &Path,
    solution: Option<&Solution>,
    method: Method,
) -> (Saved, anyhow::Result<()>) {
    let could_go_on =
        method != Method::Exact && solution.is_some_and(|found| found.withheld.is_none());
    let (reason, outcome) = match solution.map(|solution| &solution.certificate) {
        None => ("there is no tour", Ok(())),
        Some(None) if could_go_on => ("the tour is not proved optimal; try --method exact", Ok(())),
        Some(None) => ("the tour is not proved optimal", Ok(())),
        Some(Some(proof)) => match write_atomically(path, |out| write!(out, "{proof}")) {
            Ok(()) => return (Saved::Written(path.to_string_lossy().into_owned()), Ok(())),
            Err(error) => ("the file cannot be written", Err(error)),
        },
    };
    // Said even under --quiet, since the exit code does not. An older file may be a good proof of
    // something else, so it is kept.
    let mut warning = Saved::None(reason).sentence();
    if path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        warning += &format!("; {} is not from this run", printable(&path.to_string_lossy()));
    }
    exit::warn(&warning);
    (Saved::None(reason), outcome)
}
