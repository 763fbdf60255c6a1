//! Why an input cannot be read.

use std::collections::TryReserveError;
use std::{fmt, io};

use crate::message::{Message, Place, Setting, quoted};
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
    cause: Message,
    file: String,
    place: Place,
    name: String,
}

impl ReadError {
    /// What kind of fault it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line at fault, counted from 1, if the fault lies in one line.
    pub fn line(&self) -> Option<usize> {
        self.0.place.line
    }

    /// Where the fault lies, as far as that is known.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// The option that settles it, or whose value is at fault.
    pub fn option(&self) -> Option<&Setting> {
        self.0.cause.first_setting()
    }

    /// What to tell the user: the file, the line and the cause.
    pub fn message(&self) -> Message {
        let Details { file, place, cause, .. } = &*self.0;
        let line = place.line.map(|line| format!(", line {line}")).unwrap_or_default();
        Message::new(format!("{file}{line}: ")).then(cause.clone())
    }

    /// The name that the network has, or would have had.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    pub(super) fn new(kind: ReadErrorKind, cause: impl Into<Message>) -> Self {
        let (file, place, name) = Default::default();
        ReadError(Box::new(Details { kind, cause: cause.into(), file, place, name }))
    }

    pub(super) fn malformed(cause: impl Into<Message>) -> Self {
        Self::new(ReadErrorKind::Malformed, cause)
    }

    pub(super) fn ambiguous(cause: impl Into<Message>) -> Self {
        Self::new(ReadErrorKind::Ambiguous, cause)
    }

    pub(super) fn unsupported(cause: impl Into<Message>) -> Self {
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
        self.0.place.line.get_or_insert(line);
        self
    }

    /// Places the fault in a part of the input that has no line of its own.
    pub(super) fn within(mut self, part: impl Into<Message>) -> Self {
        self.0.cause = Message::new(part).then(": ").then(self.0.cause);
        self
    }

    /// Places the fault in a sheet of a workbook.
    pub(super) fn in_sheet(mut self, name: &str) -> Self {
        self.0.place.sheet = Some(name.into());
        self.within(format!("sheet {}", quoted(name)))
    }

    /// Places the fault in a row or an item, as the noun calls it, of an input that has no lines.
    pub(super) fn in_row(mut self, noun: &str, number: usize) -> Self {
        self.0.place.row = Some(number);
        self.within(format!("{noun} {number}"))
    }

    /// Takes the fault's line for the number of a row or an item, unless the noun is "line".
    pub(super) fn counted_as(mut self, noun: &str) -> Self {
        match self.0.place.line.take_if(|_| noun != "line") {
            Some(number) => self.in_row(noun, number),
            None => self,
        }
    }

    pub(super) fn cause(&self) -> &Message {
        &self.0.cause
    }

    /// Adds to the cause.
    pub(super) fn remark(mut self, remark: impl Into<Message>) -> Self {
        self.0.cause = self.0.cause.then("; ").then(remark);
        self
    }

    /// Numbers the columns that it advises without the first, which the user does not count.
    #[cfg(feature = "python")]
    pub(super) fn drop_first_column(&mut self) {
        self.0.cause.drop_first_column();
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
        self.message().fmt(f)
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
