//! Why an input cannot be read.

use std::collections::TryReserveError;
use std::{fmt, io};

use crate::message::printable;
use crate::network::NetworkError;

pub(super) type Result<T> = std::result::Result<T, ReadError>;

/// The kinds of fault in an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be read or unpacked.
    Io,
    /// The content is not what its format calls for.
    Malformed,
    /// The content can be read in two ways; the message names the option that settles it.
    Ambiguous,
    /// The content is of a kind that is not read, such as a PDF.
    Unsupported,
    /// The content is past a limit on nodes, bytes or nesting.
    TooLarge,
}

/// A fault in an input. It prints as `file, line 4: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(Box<Details>);

/// Boxed, so that a reader's results stay small on the path without errors.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    cause: String,
    file: String,
    line: Option<usize>,
    name: String,
}

impl ReadError {
    /// What kind of fault it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line at fault, counted from 1, if the fault lies in one line.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The name that the network has, or would have had.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    pub(super) fn new(kind: ReadErrorKind, cause: impl Into<String>) -> Self {
        let (file, name) = Default::default();
        ReadError(Box::new(Details { kind, cause: cause.into(), file, line: None, name }))
    }

    pub(super) fn malformed(cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Malformed, cause)
    }

    pub(super) fn ambiguous(cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Ambiguous, cause)
    }

    pub(super) fn unsupported(cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Unsupported, cause)
    }

    pub(super) fn past_limit(what: &str, limit: usize, unit: &str) -> Self {
        Self::new(ReadErrorKind::TooLarge, format!("{what} is past the limit of {limit} {unit}"))
    }

    pub(super) fn out_of_memory() -> Self {
        Self::new(ReadErrorKind::TooLarge, "there is not enough memory to read it")
    }

    /// Places the fault in a line, unless it has one.
    pub(super) fn at(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Places the fault in a part of the input that has no line of its own.
    pub(super) fn within(mut self, part: &str) -> Self {
        self.0.cause = format!("{part}: {}", self.0.cause);
        self
    }

    /// Calls the place of the fault a row or an item, in an input that has no lines.
    pub(super) fn counted_as(mut self, noun: &str) -> Self {
        match self.0.line.take() {
            Some(number) => self.within(&format!("{noun} {number}")),
            None => self,
        }
    }

    pub(super) fn cause(&self) -> &str {
        &self.0.cause
    }

    /// Adds to the cause.
    pub(super) fn remark(mut self, remark: &str) -> Self {
        self.0.cause.extend(["; ", remark]);
        self
    }

    /// Names the network, unless it has a name.
    pub(super) fn named(mut self, name: &str) -> Self {
        if self.0.name.is_empty() {
            self.0.name = name.into();
        }
        self
    }

    pub(super) fn in_file(mut self, file: &str) -> Self {
        self.0.file = file.into();
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, cause) = (printable(&self.0.file), printable(&self.0.cause));
        match self.0.line {
            Some(line) => write!(f, "{file}, line {line}: {cause}"),
            None => write!(f, "{file}: {cause}"),
        }
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::OutOfMemory {
            return Self::out_of_memory();
        }
        Self::new(ReadErrorKind::Io, format!("cannot be read: {error}"))
    }
}

impl From<TryReserveError> for ReadError {
    fn from(_: TryReserveError) -> Self {
        Self::out_of_memory()
    }
}

impl From<NetworkError> for ReadError {
    fn from(error: NetworkError) -> Self {
        match error {
            NetworkError::TooManyNodes { .. } | NetworkError::OutOfMemory { .. } => {
                Self::new(ReadErrorKind::TooLarge, error.to_string())
            }
            _ => Self::malformed(error.to_string()),
        }
    }
}
