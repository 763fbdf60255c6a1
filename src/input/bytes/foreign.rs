//! Formats that are recognised only to be refused by name, with the way to export them.

use crate::input::error::{ReadError, Result};

const OTHER_PACKING: &str = "only gzip is unpacked; unpack this file first";
const UTF_32: &str = "this is UTF-32; save the file as UTF-8";
const PICKLE: &str = "this is a Python pickle, which could run code when it is loaded; \
                      save the data with numpy.save or json.dump";
const SIGNATURES: [(&[u8], &str); 16] = [
    (b"PAR1", "this is a Parquet file; save the table as CSV"),
    (b"\xfd7zX", OTHER_PACKING),
    (b"\x28\xb5\x2f\xfd", OTHER_PACKING),
    (b"BZh9", OTHER_PACKING),
    (b"%PDF", "this is a PDF; save the table as CSV"),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
    (b"MATLAB 5.0 MAT", MAT_FILE),
    (b"MATLAB 7.3 MAT", MAT_FILE),
    (b"\x89HDF", "this is an HDF5 file; save the array as CSV or with numpy.save"),
    (b"\x80\x02", PICKLE),
    (b"\x80\x03", PICKLE),
    (b"\x80\x04", PICKLE),
    (b"\x80\x05", PICKLE),
    (b"(lp0\n", PICKLE),
    (b"(dp0\n", PICKLE),
];
const MAT_FILE: &str = "this is a MATLAB file; save the matrix with writematrix(D, 'D.csv')";
/// The lines that are looked at for a program's keywords.
const OPENING_LINES: usize = 200;

/// How many of a file's first bytes tell whether it has a signature that begins as `head` does.
pub fn signature_length(head: &[u8]) -> usize {
    let possible = SIGNATURES.iter().filter(|(magic, _)| magic.starts_with(head));
    possible.map(|(magic, _)| magic.len()).max().unwrap_or(0)
}

pub fn refuse_signature(head: &[u8]) -> Result<()> {
    let found = SIGNATURES.iter().find(|(magic, _)| head.starts_with(magic));
    found.map_or(Ok(()), |&(_, cause)| Err(ReadError::unsupported(cause)))
}

/// A program's text could pass for a table with notes, and only running it would tell its data.
pub fn refuse_source(text: &str) -> Result<()> {
    let lines = text.lines().take(OPENING_LINES).zip(1..);
    let found = lines.into_iter().find_map(|(line, number)| Some((language(line.trim())?, number)));
    found.map_or(Ok(()), |(cause, line)| Err(ReadError::unsupported(cause).at(line)))
}

fn language(line: &str) -> Option<&'static str> {
    let (keyword, rest) = line.split_at(line.find([' ', '\t', ':'])?);
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    };
    let calls = || rest.split_once('(').is_some_and(|(name, _)| is_name(name.trim()));
    let code = rest.split('#').next().unwrap_or_default().trim_end();
    let is_python = match keyword {
        "def" => calls(),
        "class" => code.strip_suffix(':').is_some_and(|name| is_name(name.trim()) || calls()),
        "import" => code.split_once(" as ").is_some_and(|(a, b)| is_name(a.trim()) && is_name(b)),
        "from" => code.split_once(" import ").is_some_and(|(module, _)| is_name(module.trim())),
        _ => false,
    };
    match keyword {
        _ if is_python => Some(
            "this is Python source, which is not run; save its data with json.dump or numpy.save, \
             or copy the list alone into a file",
        ),
        "param" | "set" if rest.contains(":=") || keyword == "param" && rest.contains(':') => Some(
            "this is AMPL or GLPK data; copy the table into a file of its own, without its param \
             line and its semicolon",
        ),
        "function" if rest.contains('=') && !rest.contains('{') => Some(
            "this is MATLAB source, which is not run; save the matrix with writematrix(D, 'D.csv')",
        ),
        _ => None,
    }
}
