//! Exit codes, and the last words of a command that fails.

use std::io::{self, Write};
use std::process::ExitCode;

use anstyle::AnsiColor;
use tsp3opt::front::RoadError;
use tsp3opt::router::Fault;

/// How a command ended. Scripts depend on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// Bad input, or no tour.
    Failed = 1,
    WrongUsage = 2,
    /// A shorter tour was found, or a certificate does not hold.
    Refuted = 3,
    Undecided = 4,
    Interrupted = 130,
}

/// A mistake in the flags that clap cannot see, such as a flag the chosen method has no use for.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UsageError(pub String);

/// Reports a failure on standard error and picks the exit code. A closed pipe is no failure.
pub fn conclude(outcome: anyhow::Result<Exit>) -> ExitCode {
    let exit = match outcome {
        Ok(exit) => exit,
        Err(error) if is_closed_pipe(&error) => Exit::Done,
        Err(error) => {
            complain(&error);
            match error.downcast_ref() {
                Some(RoadError::Router(Fault::Interrupted, _)) => Exit::Interrupted,
                Some(RoadError::Usage(_)) => Exit::WrongUsage,
                _ if error.is::<UsageError>() => Exit::WrongUsage,
                _ => Exit::Failed,
            }
        }
    };
    ExitCode::from(exit as u8)
}

/// Prints an error on standard error.
pub fn complain(error: &anyhow::Error) {
    announce("error", AnsiColor::Red, &format!("{error:#}"));
}

/// Prints a warning on standard error.
pub fn warn(message: &str) {
    announce("warning", AnsiColor::Yellow, message);
}

fn announce(kind: &str, colour: AnsiColor, message: &str) {
    let style = colour.on_default().bold();
    // With standard error gone there is nowhere left to report to.
    let _ = writeln!(anstream::stderr(), "{style}{kind}:{style:#} {message}");
}

/// For a write whose reader may stop early, which must change neither the exit code nor what else
/// is reported.
pub fn despite_closed_pipe(outcome: Result<(), impl Into<anyhow::Error>>) -> anyhow::Result<()> {
    outcome
        .map_err(Into::into)
        .or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let direct = cause.downcast_ref::<io::Error>().map(io::Error::kind);
        let in_json = cause.downcast_ref::<serde_json::Error>().and_then(|e| e.io_error_kind());
        direct.or(in_json) == Some(io::ErrorKind::BrokenPipe)
    })
}
