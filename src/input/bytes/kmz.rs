//! The map in a KMZ file, with the layers that it links to in the same archive. No other link is
//! followed.

use std::io::{Cursor, Read};
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::decode::{self, Opened};
use super::source::Text;
use crate::input::error::{ReadError, Result};

/// Each layer nests the XML deeper.
const MOST_LINKS_DEEP: usize = 8;

/// The text of the main map, in which each layer stands in the place of the link to it. `names` are
/// the archive's, in lower case, and `unpack` gives the bytes of one of them. `None` if none is KML.
pub fn map(
    names: &[String],
    unpack: &mut dyn FnMut(usize) -> Result<Vec<u8>>,
) -> Result<Option<String>> {
    let maps = (0..names.len()).filter(|&index| names[index].ends_with(".kml"));
    let main = maps.min_by_key(|&index| (names[index] != "doc.kml", names[index].contains('/')));
    let mut layers = Layers { names, unpack, is_included: vec![false; names.len()] };
    main.map(|main| layers.include(main, 0)).transpose()
}

struct Layers<'a> {
    names: &'a [String],
    unpack: &'a mut dyn FnMut(usize) -> Result<Vec<u8>>,
    /// A layer that is linked to again adds no places.
    is_included: Vec<bool>,
}

impl Layers<'_> {
    fn include(&mut self, index: usize, depth: usize) -> Result<String> {
        if std::mem::replace(&mut self.is_included[index], true) {
            return Ok(String::new());
        }
        let text = decoded((self.unpack)(index)?)?;
        let (mut whole, mut copied) = (String::new(), 0);
        for (span, target) in network_links(&text).into_iter().filter(|_| depth < MOST_LINKS_DEEP) {
            // Writers differ on whether a path starts from the linking file or from the archive's root.
            let paths = [resolved(&self.names[index], &target), resolved("", &target)];
            let find = |path: &String| {
                self.names.iter().position(|name| name == path && name.ends_with(".kml"))
            };
            if let Some(layer) = paths.iter().find_map(find) {
                whole.push_str(&text[copied..span.start]);
                whole.push_str(&self.include(layer, depth + 1)?);
                copied = span.end;
            }
        }
        Ok(whole + &text[copied..])
    }
}

fn decoded(bytes: Vec<u8>) -> Result<String> {
    // Whatever is packed again could outgrow the limit that the archive was held to.
    let is_packed = bytes.starts_with(b"\x1f\x8b");
    let Some(Opened::Text(mut bytes, _)) =
        (!is_packed).then(|| decode::open(Box::new(Cursor::new(bytes)), None)).transpose()?
    else {
        return Err(ReadError::malformed("a map in this KMZ file is not text"));
    };
    let mut text = Vec::new();
    bytes.read_to_end(&mut text)?;
    Ok(Text::from(text).content)
}

/// Where each `NetworkLink` stands, and its `href`. Faults are left for the map's reader to name.
fn network_links(text: &str) -> Vec<(Range<usize>, String)> {
    let (mut reader, mut links) = (Reader::from_str(text), Vec::new());
    let (mut start, mut content, mut target) = (0, String::new(), String::new());
    loop {
        let before = reader.buffer_position() as usize;
        match reader.read_event() {
            Ok(Event::Start(tag))
                if tag.local_name().into_inner().eq_ignore_ascii_case("networklink") =>
            {
                (start, target) = (before, String::new());
            }
            Ok(Event::Start(_)) => content.clear(),
            Ok(Event::Text(piece)) => content.push_str(&piece),
            Ok(Event::CData(piece)) => content.push_str(&piece),
            Ok(Event::End(tag)) => match &*tag.local_name().into_inner().to_ascii_lowercase() {
                "href" => target = content.trim().to_owned(),
                "networklink"
                    if !target.is_empty()
                        && links
                            .last()
                            .is_none_or(|(last, _): &(Range<usize>, _)| last.end <= start) =>
                {
                    links.push((
                        start..reader.buffer_position() as usize,
                        std::mem::take(&mut target),
                    ));
                }
                _ => {}
            },
            Ok(Event::Eof) | Err(_) => return links,
            Ok(_) => {}
        }
    }
}

/// The archive's name for a path that stands in the file `from`.
fn resolved(from: &str, path: &str) -> String {
    let mut parts: Vec<&str> = from.split('/').collect();
    parts.pop();
    let path = unescaped(path).replace('\\', "/").to_lowercase();
    for part in path.split('/') {
        match part {
            "." => {}
            ".." if parts.pop().is_some() => {}
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// With `%20` and its like as the bytes that they stand for.
fn unescaped(path: &str) -> String {
    let mut pieces = path.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let escape = piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        let (byte, rest) = escape.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
