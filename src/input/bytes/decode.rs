//! Unpacks an input and turns it into UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::GzDecoder;

use super::foreign;
use crate::input::error::{ReadError, Result};
use crate::input::limits::MAX_BLANK_BYTES;
use crate::message::{Message, Setting, quoted};

pub type Bytes = Box<dyn Read + Send>;

/// The binary formats that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// xlsx, ods or KMZ.
    Zip,
    /// xls.
    CompoundFile,
    Npy,
}

pub enum Opened {
    /// UTF-8 or Windows-1252, and whether the input was anything but unmarked UTF-8.
    Text(Bytes, bool),
    Binary(Bytes, Container),
}

const CONTAINERS: [(&[u8], Container); 3] = [
    (b"PK\x03\x04", Container::Zip),
    (b"\xd0\xcf\x11\xe0", Container::CompoundFile),
    (b"\x93NUM", Container::Npy),
];
/// No XML declaration is longer.
const DECLARATION_BYTES: u64 = 200;

/// The input without its packing or byte-order mark, transcoded if its encoding is known.
pub fn open(bytes: Bytes, label: Option<&str>) -> Result<Opened> {
    let (mut head, mut rest) = split_head(bytes)?;
    if head.starts_with(b"\x1f\x8b") {
        log::info!("packing: gzip, by its first bytes");
        let packed =
            BufReader::with_capacity(1 << 16, Box::new(Cursor::new(head).chain(rest)) as Bytes);
        (head, rest) = split_head(Box::new(Members(Some(GzDecoder::new(packed)))))?;
    }
    if let Some(&(_, container)) = CONTAINERS.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Ok(Opened::Binary(Box::new(Cursor::new(head).chain(rest)), container));
    }
    let lacking = foreign::signature_length(&head).saturating_sub(head.len());
    rest.by_ref().take(lacking as u64).read_to_end(&mut head)?;
    foreign::refuse_signature(&head)?;
    if head == b"<?xm" {
        rest.by_ref().take(DECLARATION_BYTES).read_to_end(&mut head)?;
    }
    let ((encoding, mark_length), why) = match (Encoding::for_bom(&head), label, &head[..]) {
        (Some(marked), ..) => (marked, "by its byte-order mark"),
        (_, Some(label), _) => {
            let cause = Message::new(Setting::text("encoding", label)).then(" is not known");
            let encoding = Encoding::for_label(label.as_bytes());
            ((encoding.ok_or_else(|| ReadError::unsupported(cause))?, 0), "as asked")
        }
        _ if head.starts_with(b"<?xml") => ((declared(&head)?, 0), "as the XML declares"),
        (_, _, [1..=255, 0, 1..=255, _]) => ((UTF_16LE, 0), "by its zero bytes"),
        (_, _, [0, 1..=255, _, 1..=255]) => ((UTF_16BE, 0), "by its zero bytes"),
        _ => ((UTF_8, 0), "since nothing says otherwise"),
    };
    log::info!("encoding: {}, {why}", encoding.name());
    let bytes = Box::new(Cursor::new(head.split_off(mark_length)).chain(rest));
    if encoding == UTF_8 {
        return Ok(Opened::Text(bytes, mark_length > 0));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    Ok(Opened::Text(Box::new(Transcoder { bytes, decoder, ready: Cursor::default() }), true))
}

/// The encoding that an XML declaration names. It was read as ASCII, so it cannot be UTF-16.
fn declared(head: &[u8]) -> Result<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let declaration = head.split('>').next().unwrap_or_default();
    let label =
        declaration.split_once("encoding").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let cause =
            format!("the XML declares the encoding {}, which is not known; give ", quoted(label));
        ReadError::unsupported(Message::new(cause).then(Setting::named("encoding"))).at(1)
    })?;
    Ok(encoding.output_encoding())
}

fn split_head(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut head = Vec::new();
    bytes.by_ref().take(4).read_to_end(&mut head)?;
    Ok((head, bytes))
}

/// Takes whatever is not UTF-8 for Windows-1252, and says whether there was any.
pub fn into_string(bytes: Vec<u8>) -> (String, bool) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, false),
        Err(error) => {
            log::info!("encoding: some bytes are not UTF-8, and are taken as windows-1252");
            let mut text = String::with_capacity(error.as_bytes().len());
            for chunk in error.as_bytes().utf8_chunks() {
                text.push_str(chunk.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
            (text, true)
        }
    }
}

/// The members of a gzip file. Tapes and some archivers pad it with zeros, as gzip itself allows.
struct Members(Option<GzDecoder<BufReader<Bytes>>>);

impl Read for Members {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            match member.read(buffer)? {
                0 if !buffer.is_empty() => {}
                length => return Ok(length),
            }
            let (rest, mut padding) = (member.get_mut(), 0);
            while padding <= MAX_BLANK_BYTES && rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
                padding += 1;
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

struct Transcoder {
    bytes: Bytes,
    /// `None` once the input has ended.
    decoder: Option<Decoder>,
    ready: Cursor<String>,
}

impl Read for Transcoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let delivered = self.ready.read(buffer)?;
            let (0, Some(decoder)) = (delivered, &mut self.decoder) else { return Ok(delivered) };
            let mut block = [0; 1 << 14];
            let length = self.bytes.read(&mut block)?;
            // No byte of any encoding becomes more than four of UTF-8.
            let mut text = String::with_capacity(4 * length + 16);
            let (outcome, _) = decoder.decode_to_string_without_replacement(
                &block[..length],
                &mut text,
                length == 0,
            );
            if outcome != DecoderResult::InputEmpty {
                let cause = format!("it is not valid {}", decoder.encoding().name());
                return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
            }
            self.ready = Cursor::new(text);
            if length == 0 {
                self.decoder = None;
            }
        }
    }
}
