//! The XML parts of a workbook's archive, as streams.

use std::borrow::Cow;
use std::io::{BufReader, Cursor, Read};

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::input::bytes::archive::damaged;
use crate::input::error::Result;

/// The bytes that are unpacked at a time.
const PIECE: usize = 1 << 15;

/// Names have no prefix.
pub enum Item<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Tag<'a> {
    /// The names and the values of the attributes, which are still escaped.
    #[inline]
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        let mut all = self.0.attributes();
        all.with_checks(false);
        all.map_while(|it| it.ok()).map(|it| (it.key.local_name().into_inner(), it.value))
    }

    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        let (_, value) = self.attributes().find(|&(key, _)| key == name)?;
        if value.contains('&') {
            Some(unescape(&value).ok()?.into_owned().into())
        } else {
            Some(value)
        }
    }

    pub fn text(self, name: &str) -> String {
        self.get(name).unwrap_or_default().into_owned()
    }

    pub fn count(self, name: &str) -> Option<usize> {
        self.get(name)?.parse::<u32>().ok().map(|count| count as usize)
    }

    pub fn is_on(self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The parts' names, in lower case and with forward slashes.
    pub names: Vec<String>,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let names = (0..archive.len()).map(|index| {
            let entry = archive.by_index_raw(index).map_err(damaged)?;
            Ok(plain(&String::from_utf8_lossy(entry.name_raw())))
        });
        Ok(Package { names: names.collect::<Result<_>>()?, archive })
    }

    pub fn has(&self, part: &str) -> bool {
        self.names.contains(&plain(part))
    }

    fn part(&mut self, part: &str) -> Result<impl Read> {
        let index = self.names.iter().position(|name| *name == plain(part));
        let index = index.ok_or_else(|| damaged(format!("it has no {part}")))?;
        self.archive.by_index(index).map_err(damaged)
    }

    /// Whether any of some short signs is in a part.
    pub fn mentions(&mut self, part: &str, signs: &[&str]) -> Result<bool> {
        const OVERLAP: usize = 16;
        let (mut entry, mut piece) = (self.part(part)?, Vec::new());
        while entry.by_ref().take(PIECE as u64).read_to_end(&mut piece).map_err(damaged)? > 0 {
            if signs.iter().any(|sign| memchr::memmem::find(&piece, sign.as_bytes()).is_some()) {
                return Ok(true);
            }
            piece.drain(..piece.len().saturating_sub(OVERLAP));
        }
        Ok(false)
    }

    /// Hands over each item of a part. No entity is expanded but XML's own.
    pub fn scan(&mut self, part: &str, visit: &mut dyn FnMut(Item) -> Result<()>) -> Result<()> {
        let mut reader = Reader::from_reader(BufReader::with_capacity(PIECE, self.part(part)?));
        let (mut buffer, mut depth) = (Vec::new(), 0_usize);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) => {
                    depth += 1;
                    visit(Item::Open(tag.local_name().into_inner(), Tag(&tag)))?;
                }
                Event::Empty(tag) => {
                    visit(Item::Open(tag.local_name().into_inner(), Tag(&tag)))?;
                    visit(Item::Close(tag.local_name().into_inner()))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(Item::Close(tag.local_name().into_inner()))?;
                }
                Event::Text(text) => visit(Item::Text(&text.xml10_content()))?,
                Event::CData(text) => visit(Item::Text(&text))?,
                Event::GeneralRef(entity) => {
                    match (entity.resolve_char_ref(), resolve_xml_entity(&entity)) {
                        (Ok(Some(c)), _) => visit(Item::Text(c.encode_utf8(&mut [0; 4])))?,
                        (_, Some(text)) => visit(Item::Text(text))?,
                        _ => return Err(damaged("it has an unknown entity")),
                    }
                }
                Event::Eof if depth == 0 => return Ok(()),
                Event::Eof => return Err(damaged(format!("{part} is cut short"))),
                _ => {}
            }
        }
    }
}

fn plain(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}
