//! The XML parts of a workbook's archive, as streams.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};

use memchr::memmem::Finder;
use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::input::bytes::archive::{damaged, too_large};
use crate::input::error::Result;
use crate::input::limits::MAX_TEXT_BYTES;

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
        all.map_while(|it| it.ok()).map(|it| (local(it.key.into_inner()), it.value))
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
        let mut room = MAX_TEXT_BYTES as u64;
        let names = (0..archive.len()).map(|index| {
            let entry = archive.by_index_raw(index).map_err(damaged)?;
            room = room.checked_sub(entry.size()).ok_or_else(too_large)?;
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
        // The size that an entry claims is not believed.
        Ok(self.archive.by_index(index).map_err(damaged)?.take(MAX_TEXT_BYTES as u64))
    }

    /// For each part, which of some short signs it has. It unpacks them all, and fails past the limit.
    pub fn search<const N: usize>(
        &mut self,
        signs: [&str; N],
    ) -> Result<HashMap<String, [bool; N]>> {
        const OVERLAP: usize = 16;
        let (finders, mut room, mut all) = (signs.map(Finder::new), MAX_TEXT_BYTES, HashMap::new());
        let mut piece = vec![0; OVERLAP + PIECE];
        for (index, name) in self.names.iter().enumerate() {
            let (mut entry, mut found) =
                (self.archive.by_index(index).map_err(damaged)?, [false; N]);
            while let count @ 1.. = entry.read(&mut piece[OVERLAP..]).map_err(damaged)? {
                room = room.checked_sub(count).ok_or_else(too_large)?;
                for (found, finder) in found.iter_mut().zip(&finders) {
                    *found = *found || finder.find(&piece[..OVERLAP + count]).is_some();
                }
                piece.copy_within(count..count + OVERLAP, 0);
            }
            all.insert(name.clone(), found);
        }
        Ok(all)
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
                    visit(Item::Open(local(tag.name().into_inner()), Tag(&tag)))?;
                }
                Event::Empty(tag) => {
                    visit(Item::Open(local(tag.name().into_inner()), Tag(&tag)))?;
                    visit(Item::Close(local(tag.name().into_inner())))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(Item::Close(local(tag.name().into_inner())))?;
                }
                Event::Text(text) if text.as_bytes().contains(&b'\r') => {
                    visit(Item::Text(&text.xml10_content()))?
                }
                Event::Text(text) => visit(Item::Text(&text))?,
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

#[inline]
fn local(name: &str) -> &str {
    &name[name.bytes().position(|byte| byte == b':').map_or(0, |colon| colon + 1)..]
}

pub fn plain(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}
