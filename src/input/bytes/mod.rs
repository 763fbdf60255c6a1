//! From a file's bytes to UTF-8 text, or to the binary container that they are.

pub(super) mod archive;
mod decode;
pub(super) mod foreign;
mod kmz;
mod source;

pub(super) use decode::{Bytes, Container, Opened, open};
pub(super) use source::{Source, Text, read_binary};
