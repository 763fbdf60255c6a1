//! Searches of short runs of bytes, eight at a time.
//!
//! Cells and numbers are too short to repay a call of `memchr`, and a loop over single bytes
//! mispredicts its end.

/// A one in each of eight bytes.
pub const ONES: u64 = u64::MAX / 255;
const LOW_BITS: u64 = 0x7f * ONES;

/// A one in each byte of the word that equals `byte`.
#[inline]
pub fn equal_bytes(word: u64, byte: u8) -> u64 {
    let difference = word ^ (ONES * u64::from(byte));
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS) >> 7
}

/// How many bytes come before the first of the `stops`; all, if there is none.
#[inline]
pub fn length_before<const N: usize>(bytes: &[u8], stops: [u8; N]) -> usize {
    // A borrow may mark bytes after the first match too, but never one before it.
    let matches = |word: u64, stop: u8| {
        let difference = word ^ (ONES * u64::from(stop));
        difference.wrapping_sub(ONES) & !difference
    };
    first_marked(bytes, |word| stops.into_iter().fold(0, |any, stop| any | matches(word, stop)))
}

/// How many bytes at the start lie from `-` to `9`, as those of a plain number do.
#[inline]
pub fn numeral_length(bytes: &[u8]) -> usize {
    let at_least = |word: u64, byte: u8| (word & LOW_BITS) + ONES * u64::from(0x80 - byte);
    first_marked(bytes, |word| word | !at_least(word, b'-') | at_least(word, b'9' + 1))
}

/// The position of the first byte whose high bit `mark` sets, or else the length.
#[inline]
fn first_marked(bytes: &[u8], mark: impl Fn(u64) -> u64) -> usize {
    let mut at = 0;
    while let Some(&word) = bytes[at..].first_chunk() {
        let marks = mark(u64::from_le_bytes(word)) & !LOW_BITS;
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + bytes[at..].iter().take_while(|&&byte| mark(byte.into()) & 0x80 == 0).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_byte_is_found_at_each_place() {
        for (byte, place) in (0..=255).flat_map(|byte| (0..19).map(move |place| (byte, place))) {
            let mut bytes = *b"-123.456/7890123456";
            bytes[place] = byte;
            let plain = bytes.iter().take_while(|byte| !b",\n".contains(byte)).count();
            assert_eq!(length_before(&bytes, [b',', b'\n']), plain);
            let plain = bytes.iter().take_while(|byte| (b'-'..=b'9').contains(byte)).count();
            assert_eq!(numeral_length(&bytes), plain);
        }
    }
}
