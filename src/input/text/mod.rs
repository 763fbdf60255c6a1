//! Lines, words and numbers: the part that every reader shares.

mod clock;
mod formula;
mod lines;
mod names;
mod number;
mod position;
mod scan;

pub use clock::{Clock, clock};
pub use formula::{guarded, unguarded};
pub use lines::{content_lines, is_odd_space, trim};
pub use names::{canonical, is_same_name};
pub use number::{
    Numbers, Unit, any_number, is_infinity, is_missing_link, is_number, measure, number,
    whole_number,
};
pub use position::{Axis, Notation, angle, axis_of, is_angle, join_angles, position};
pub use scan::{ONES, equal_bytes, length_before, numeral_length};
