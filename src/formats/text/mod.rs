//! From bytes to lines, words and numbers: the part that every reader shares.

mod decode;
mod formula;
mod lines;
mod number;
mod position;
mod scan;
mod source;

pub(super) use decode::{Bytes, Container, Opened, open};
pub(super) use formula::{guarded, unguarded};
pub(super) use lines::{content_lines, trim};
pub(super) use number::{
    Numbers, any_number, is_infinity, is_missing_link, is_number, measure, number, whole_number,
};
pub(super) use position::{Axis, Notation, angle, axis_of, is_angle, join_angles, position};
pub(super) use scan::{ONES, equal_bytes, length_before, numeral_length};
pub(super) use source::{Source, Text, read_binary};

pub(super) use super::printable::quoted;
