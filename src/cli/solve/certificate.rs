//! `--certificate`: saves the proof, or says that there is none.

use std::path::Path;

use tsp3opt::message::{Message, Setting, Warning, WarningKind};
use tsp3opt::solve::{Method, Solution};

use crate::cli::exit;
use crate::cli::input::printable;
use crate::cli::output::write_atomically;

/// What became of a certificate that was asked for.
pub enum Saved {
    /// To this file.
    Written(String),
    /// For this reason.
    None(Message),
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
            Saved::None(reason) => not_written(reason).to_string(),
        }
    }
}

fn not_written(reason: &Message) -> Message {
    Message::new("no certificate written: ").then(reason.clone())
}

/// If none is written, says so and adds to `warnings`.
/// Also returns the error in writing, which must not keep the tour from being delivered.
pub fn save(
    path: &Path,
    solution: Option<&Solution>,
    method: Method,
    warnings: &mut Vec<Warning>,
) -> (Saved, anyhow::Result<()>) {
    let could_go_on =
        method != Method::Exact && solution.is_some_and(|found| found.withheld.is_none());
    let (reason, outcome) = match solution.map(|solution| &solution.certificate) {
        None => ("there is no tour".into(), Ok(())),
        Some(None) if could_go_on => {
            let reason = Message::new("the tour is not proved optimal; try ");
            (reason.then(Setting::choice("method", "exact")), Ok(()))
        }
        Some(None) => ("the tour is not proved optimal".into(), Ok(())),
        Some(Some(proof)) => match write_atomically(path, |out| write!(out, "{proof}")) {
            Ok(()) => return (Saved::Written(path.to_string_lossy().into_owned()), Ok(())),
            Err(error) => ("the file cannot be written".into(), Err(error)),
        },
    };
    // Said even under --quiet, since the exit code does not. An older file may be a good proof of
    // something else, so it is kept.
    let mut message = not_written(&reason);
    if path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        message = message.then(format!("; {} is not from this run", path.display()));
    }
    let warning = Warning::new(WarningKind::NoCertificate, message);
    exit::warn(&warning.to_string());
    warnings.push(warning);
    (Saved::None(reason), outcome)
}
