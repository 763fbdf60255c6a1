//! Tells what a binary file holds, and keeps an archive within the limit on unpacked bytes.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{Container, kmz};
use crate::input::error::{ReadError, ReadErrorKind, Result};
use crate::input::limits::MAX_TEXT_BYTES;
use crate::message::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workbook {
    Xlsx,
    Xls,
    Ods,
}

pub enum Content {
    Workbook(Workbook),
    /// The text of the map in a KMZ file.
    Kml(String),
}

pub fn damaged(error: impl std::fmt::Display) -> ReadError {
    let cause =
        format!("the workbook or archive cannot be opened ({error}); save the sheet as CSV");
    ReadError::new(ReadErrorKind::Io, cause)
}

pub fn too_large() -> ReadError {
    ReadError::past_limit("the unpacked size", MAX_TEXT_BYTES >> 20, "MiB")
}

fn check_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut room = MAX_TEXT_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        if entry.size() > room {
            return Err(too_large());
        }
        // The size that an entry claims is not believed.
        let size = io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub fn open(bytes: &[u8], container: Container) -> Result<Content> {
    if container == Container::CompoundFile {
        return Ok(Content::Workbook(Workbook::Xls));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = (0..archive.len()).map(|index| {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        Ok(String::from_utf8_lossy(entry.name_raw()).replace('\\', "/").to_lowercase())
    });
    let names: Vec<String> = names.collect::<Result<_>>()?;
    // A workbook's reader keeps to the limit as it unpacks.
    let has = |name: &str| names.iter().any(|known| known.ends_with(name));
    if has("workbook.xml") {
        return Ok(Content::Workbook(Workbook::Xlsx));
    } else if has("content.xml") {
        return Ok(Content::Workbook(Workbook::Ods));
    }
    check_size(&mut archive)?;
    let mut unpack = |index| {
        let mut bytes = Vec::new();
        archive.by_index(index).map_err(damaged)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let Some(map) = kmz::map(&names, &mut unpack)? else {
        return Err(ReadError::unsupported(match names.first() {
            _ if has("workbook.bin") => "an xlsb workbook is not read; save it as xlsx".into(),
            Some(name) => format!(
                "this zip archive is no workbook or KMZ file; unpack {} first",
                quoted(name)
            ),
            None => "this zip archive is empty".into(),
        }));
    };
    Ok(Content::Kml(map))
}
