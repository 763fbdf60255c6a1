//! Names that look the same, though their characters differ.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::lines::is_odd_space;

/// A name with its accents composed (Unicode's NFC), and with plain spaces for all others.
#[inline]
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || (is_nfc(name) && !name.contains(is_odd_space)) {
        return name.into();
    }
    name.nfc().map(|c| if is_odd_space(c) { ' ' } else { c }).collect()
}

/// Whether two names are the same in [`canonical`] form, in any letter case.
#[inline]
pub fn is_same_name(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b)
        || (!(a.is_ascii() && b.is_ascii())
            // Most names differ before their first accent.
            && a.bytes().zip(b.bytes()).next().is_none_or(|(a, b)| a.eq_ignore_ascii_case(&b) || a.max(b) >= 0x80)
            && canonical(a).to_lowercase() == canonical(b).to_lowercase())
}
