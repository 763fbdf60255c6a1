//! Cuts an input into its networks, and hands each to the reader of its format.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::error::{ReadError, Result};
use super::text::{Source, Text};
use super::{Instance, ReadOptions, tsplib};

/// The networks of one input, not yet parsed. There is at least one item, which may fail to parse.
pub struct Records {
    origin: Arc<Origin>,
    source: Option<Result<Source>>,
}

/// The text of one network. Parsing is apart from reading so that it can be done on any thread.
pub struct Record {
    origin: Arc<Origin>,
    text: Result<Vec<u8>>,
}

struct Origin {
    file: String,
    options: ReadOptions,
}

impl Records {
    /// The networks in a file.
    pub fn open(path: &Path, options: &ReadOptions) -> Self {
        let file = path.display().to_string();
        match File::open(path) {
            Ok(bytes) => Self::new(bytes, &file, options),
            Err(error) => Self::from_source(Err(error.into()), &file, options),
        }
    }

    /// The networks in any stream of bytes; `file` is what messages call it.
    pub fn new(bytes: impl Read + Send + 'static, file: &str, options: &ReadOptions) -> Self {
        Self::from_source(Source::new(Box::new(bytes), options.encoding.as_deref()), file, options)
    }

    fn from_source(source: Result<Source>, file: &str, options: &ReadOptions) -> Self {
        let origin = Arc::new(Origin { file: file.into(), options: options.clone() });
        Records { origin, source: Some(source) }
    }

    /// Parses the input's one network. More than one is an error.
    pub fn single(mut self) -> Result<Instance> {
        match (self.next().map(Record::load), self.next()) {
            (Some(Err(error)), _) => Err(error),
            (Some(instance), None) => instance,
            _ => Err(ReadError::unsupported("it holds several networks, where one is needed")
                .in_file(&self.origin.file)),
        }
    }
}

impl Iterator for Records {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        let text = self.source.take()?.and_then(|mut source| {
            let mut text = Vec::new();
            source.append_rest(&mut text).map(|()| text)
        });
        Some(Record { origin: self.origin.clone(), text })
    }
}

impl Record {
    /// Parses the network and applies the options' route to it.
    pub fn load(self) -> Result<Instance> {
        let Origin { file, options } = &*self.origin;
        self.text
            .and_then(|text| {
                tsplib::read(&Text::from(text).content, options)?.finish(file, options)
            })
            .map_err(|error| error.named(file).in_file(file))
    }
}
