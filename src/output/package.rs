//! Writes a zip archive (PKWARE's APPNOTE) of deflated parts.
//!
//! The `zip` crate's writer would do, but it brings a second compressor into every build.

use std::io::{self, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcWriter};

#[derive(Default)]
pub struct Package {
    parts: Vec<u8>,
    directory: Vec<u8>,
    count: u16,
}

impl Package {
    pub fn add(
        &mut self,
        name: &str,
        write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut out = CrcWriter::new(DeflateEncoder::new(Vec::new(), Compression::new(2)));
        write(&mut out)?;
        out.flush()?;
        let sum = out.crc().sum().to_le_bytes();
        let encoder = out.into_inner();
        let (size, packed) = (encoder.total_in(), encoder.finish()?);
        // Version 2.0, no flags, deflated, and dated at midnight on 1 January 1980.
        let method = [20, 0, 0, 0, 8, 0, 0, 0, 0x21, 0];
        let sizes = [field(packed.len() as u64)?, field(size)?].concat();
        let common =
            [&method[..], &sum, &sizes, &(name.len() as u16).to_le_bytes(), &[0; 2]].concat();
        let offset = field(self.parts.len() as u64)?;
        self.directory.extend(
            [&b"PK\x01\x02\x14\0"[..], &common, &[0; 10], &offset, name.as_bytes()].concat(),
        );
        self.parts.extend([&b"PK\x03\x04"[..], &common, name.as_bytes(), &packed].concat());
        self.count += 1;
        Ok(())
    }

    pub fn finish(self) -> io::Result<Vec<u8>> {
        let (size, offset) = (field(self.directory.len() as u64)?, field(self.parts.len() as u64)?);
        let count = self.count.to_le_bytes();
        let end = [&b"PK\x05\x06\0\0\0\0"[..], &count, &count, &size, &offset, &[0; 2]].concat();
        Ok([self.parts, self.directory, end].concat())
    }
}

fn field(size: u64) -> io::Result<[u8; 4]> {
    let too_large = |_| io::Error::other("the workbook would be past 4 GiB; write CSV");
    u32::try_from(size).map(u32::to_le_bytes).map_err(too_large)
}
