//! Cuts an input into its networks, and hands each to the reader of its format.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::bytes::{self, Bytes, Container, Opened, Source, Text, archive, foreign, read_binary};
use super::cells::Table;
use super::error::{ReadError, Result};
use super::formats::{json, line_sets, npy, tsplib, waypoints, workbook};
use super::instance::Instance;
use super::options::{Format, ReadOptions};
use super::readings;
use super::text::trim;
use crate::message::{Message, Setting};

/// The networks of one input, not yet parsed. There is at least one item, which may fail to parse.
pub struct Records {
    origin: Arc<Origin>,
    state: State,
}

enum State {
    /// With the size of a regular file.
    Unread(Result<Opened>, Option<u64>),
    Json(Box<json::Stream>),
    Lines(Box<line_sets::Lines>),
    Arrays(npy::Arrays),
    Ended,
}

enum Content {
    /// A whole input that is not JSON, and whether it was marked with its encoding.
    Text(Text, bool),
    Binary(Vec<u8>, Container),
    Json(json::Piece),
    Line(usize, Vec<u8>),
    Array(npy::Array),
}

/// The text of one network. Parsing is apart from reading so that it can be done on any thread.
pub struct Record {
    origin: Arc<Origin>,
    content: Result<Content>,
    /// How long it took to fetch.
    took: Duration,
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
            Ok(bytes) => {
                let size =
                    bytes.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
                Self::of_bytes(Ok(Box::new(bytes)), size, &file, options)
            }
            Err(error) => Self::of_bytes(Err(error.into()), None, &file, options),
        }
    }

    /// The networks in any stream of bytes; `file` is what messages call it.
    pub fn new(bytes: impl Read + Send + 'static, file: &str, options: &ReadOptions) -> Self {
        Self::of_bytes(Ok(Box::new(bytes)), None, file, options)
    }

    fn of_bytes(
        bytes: Result<Bytes>,
        size: Option<u64>,
        file: &str,
        options: &ReadOptions,
    ) -> Self {
        log::info!("reading {file}");
        let origin = Arc::new(Origin { file: file.into(), options: options.clone() });
        let opened = bytes.and_then(|bytes| bytes::open(bytes, options.encoding.as_deref()));
        Records { origin, state: State::Unread(opened, size) }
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

    /// The next network. After an error there is none.
    fn read(&mut self) -> Result<Option<Content>> {
        let mut state = std::mem::replace(&mut self.state, State::Ended);
        let content = match state {
            State::Unread(opened, size) => return self.begin(opened?, size),
            State::Json(ref mut stream) => stream.next_piece()?.map(Content::Json),
            State::Lines(ref mut lines) => {
                lines.next_line()?.map(|(line, text)| Content::Line(line, text))
            }
            State::Arrays(ref mut arrays) => arrays.next_array()?.map(Content::Array),
            State::Ended => None,
        };
        if content.is_some() {
            self.state = state;
        }
        Ok(content)
    }

    /// Recognises the input, and reads its first network.
    fn begin(&mut self, opened: Opened, size: Option<u64>) -> Result<Option<Content>> {
        let format = self.origin.options.format;
        self.state = match opened {
            Opened::Binary(bytes, Container::Npy) => {
                log::info!("format: NumPy arrays, by the first bytes");
                State::Arrays(npy::Arrays::open(bytes)?)
            }
            Opened::Binary(bytes, container) => {
                return Ok(Some(Content::Binary(read_binary(bytes, size)?, container)));
            }
            Opened::Text(bytes, marked) => {
                let (mut source, mut text) = (Source::new(bytes, size), Vec::new());
                if !source.append_filled_line(&mut text)? {
                    return Err(ReadError::malformed("it is empty"));
                }
                if !line_sets::opens(&text) && json::opens(&mut source, &mut text, format)? {
                    log::info!("format: JSON, by how it opens");
                    State::Json(Box::new(json::Stream::new(source, text)))
                } else if line_sets::opens(&text) {
                    log::info!("format: a data set with a network on each line, by its first line");
                    State::Lines(Box::new(line_sets::Lines::new(source, &text)))
                } else {
                    source.append_rest(&mut text)?;
                    let text = Text::from(text);
                    let Some(json) = json::embedded(&text.content) else {
                        return Ok(Some(Content::Text(text, marked)));
                    };
                    log::info!("format: JSON, found within other text");
                    let source = Source::new(Box::new(Cursor::new(json)), None);
                    State::Json(Box::new(json::Stream::new(source, Vec::new())))
                }
            }
        };
        self.read()?.ok_or_else(|| ReadError::malformed("it is empty")).map(Some)
    }
}

impl Iterator for Records {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        let (started, content) = (Instant::now(), self.read().transpose()?);
        Some(Record { content, origin: self.origin.clone(), took: started.elapsed() })
    }
}

impl Record {
    /// Parses the network and applies the options' route to it.
    ///
    /// A network without a name takes its file's, and in a stream also the number of its line.
    pub fn load(self) -> Result<Instance> {
        let Origin { file, options } = &*self.origin;
        let path = Path::new(file.strip_suffix(".gz").unwrap_or(file));
        let mut name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (mut line, started) = (None, Instant::now());
        let instance = self.content.and_then(|content| match content {
            Content::Line(..) | Content::Array(_) | Content::Json(_) if options.range.is_some() => {
                Err(no_cells())
            }
            Content::Text(text, marked) => read_text(text, marked, options),
            Content::Binary(bytes, container) => match archive::open(&bytes, container)? {
                archive::Content::Workbook(kind) => {
                    log::info!("format: a workbook, by what the archive holds");
                    workbook::read(&bytes, kind, options)
                }
                archive::Content::Kml(_) if options.range.is_some() => Err(no_cells()),
                archive::Content::Kml(text) => {
                    log::info!("format: KMZ, by what the archive holds");
                    waypoints::read(&text, options)
                }
            },
            Content::Line(number, text) => {
                (line, name) = (Some(number), format!("{name}:{number}"));
                line_sets::read(&text, options)
            }
            Content::Array(array) => {
                let Some(number) = array.number else { return array.read(options) };
                name = format!("{name}:{number}");
                array.read(options).map_err(|error| error.within(format!("network {number}")))
            }
            Content::Json(piece) => {
                line = piece.is_one_line.then_some(piece.line);
                if !piece.is_first {
                    name = format!("{name}:{}", piece.line);
                }
                json::read(piece, options)
            }
        });
        let mut instance =
            instance.and_then(|instance| instance.finish(&name, options)).map_err(|error| {
                line.into_iter().fold(error, ReadError::at).named(&name).in_file(file)
            })?;
        instance.amend_warnings(|warning| warning.place.line = warning.place.line.or(line));
        log::info!(
            "read {} in {:.3} s: {}",
            instance.network.name(),
            (self.took + started.elapsed()).as_secs_f64(),
            instance.description
        );
        Ok(instance)
    }
}

fn no_cells() -> ReadError {
    let cause = " chooses cells of a table or a workbook, and this file is neither";
    ReadError::unsupported(Message::new(Setting::named("range")).then(cause))
}

fn read_text(text: Text, marked: bool, options: &ReadOptions) -> Result<Instance> {
    let Text { content, guessed_encoding } = text;
    if trim(&content).is_empty() {
        return Err(ReadError::malformed("it is empty"));
    }
    tsplib::refuse_parameters(&content)?;
    if content.starts_with("tsp3opt-certificate ") {
        let cause = "this is a certificate, not a network; `verify` takes the network first";
        return Err(ReadError::unsupported(cause).at(1));
    }
    let is_tsplib = options
        .format
        .map_or_else(|| tsplib::recognises(&content), |format| format == Format::Tsplib);
    let is_waypoints = options.format != Some(Format::Tsplib) && waypoints::recognises(&content);
    if options.range.is_some() && (is_tsplib || is_waypoints) {
        return Err(no_cells());
    }
    let mut instance = match options.format {
        Some(Format::Tsplib) => {
            log::info!("format: TSPLIB, as asked");
            tsplib::read(&content, options)?
        }
        _ if is_waypoints => {
            log::info!("format: GPX or KML, by its tags");
            waypoints::read(&content, options)?
        }
        None if is_tsplib => {
            log::info!("format: TSPLIB, by its keywords");
            tsplib::read(&content, options)?
        }
        _ => {
            if options.format.is_none() && options.range.is_none() {
                foreign::refuse_source(&content)?;
            }
            log::info!("format: a table, since it is no other");
            readings::read(Table::of_text(content), options)?
        }
    };
    instance.style.marked = marked || guessed_encoding;
    if guessed_encoding {
        instance.note_guessed_encoding();
    }
    Ok(instance)
}
