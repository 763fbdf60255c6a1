//! Follows the brackets of JSON, to find where a value ends without parsing it.

use crate::input::limits::MAX_NESTING;
use crate::input::text::{ONES, equal_bytes};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Nesting {
    pub depth: usize,
    pub is_too_deep: bool,
    in_string: bool,
    is_escaped: bool,
}

impl Nesting {
    /// No string runs past the end of a line.
    pub fn follow(&mut self, line: &[u8]) {
        let mut state = Nesting { in_string: false, is_escaped: false, ..*self };
        let (blocks, rest) = line.as_chunks::<32>();
        for block in blocks {
            // Most blocks hold only numbers, and this test compiles to a few vector instructions.
            let has_marks =
                block.iter().fold(false, |any, &byte| any | (byte >= b'[') | (byte == b'"'));
            if has_marks || state.is_escaped {
                block.as_chunks().0.iter().for_each(|&word| state.follow_word(word));
            }
        }
        rest.iter().for_each(|&byte| state.follow_byte(byte));
        *self = state;
    }

    /// Eight bytes at once, unless they have an escape or take the depth out of its range.
    #[inline]
    fn follow_word(&mut self, bytes: [u8; 8]) {
        let word = u64::from_le_bytes(bytes);
        // Multiplying by ONES makes each byte the sum of those up to it.
        let quotes = (equal_bytes(word, b'"') + u64::from(self.in_string)).wrapping_mul(ONES);
        let count = |bracket| {
            ((equal_bytes(word | (0x20 * ONES), bracket) & !quotes).wrapping_mul(ONES) >> 56)
                as usize
        };
        let (opens, closes) = (count(b'{'), count(b'}'));
        if self.is_escaped
            || equal_bytes(word, b'\\') != 0
            || closes > self.depth
            || self.depth + opens > MAX_NESTING
        {
            return bytes.into_iter().for_each(|byte| self.follow_byte(byte));
        }
        self.depth = self.depth + opens - closes;
        self.in_string = quotes >> 56 & 1 == 1;
    }

    fn follow_byte(&mut self, byte: u8) {
        // Each square bracket differs from its curly kin in this one bit.
        let (opens, closes) = (byte | 0x20 == b'{', byte | 0x20 == b'}');
        self.depth += usize::from(opens & !self.in_string);
        self.depth = self.depth.saturating_sub(usize::from(closes & !self.in_string));
        self.is_too_deep |= self.depth > MAX_NESTING;
        self.in_string ^= (byte == b'"') & !self.is_escaped;
        self.is_escaped = (byte == b'\\') & !self.is_escaped;
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn words_are_followed_as_their_bytes_are() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1968);
        for _ in 0..5000 {
            let start =
                Nesting { depth: random.random_range(0..=MAX_NESTING), ..Nesting::default() };
            let line: Vec<u8> = (0..100)
                .map(|_| *b"[]{}[]{}\"\"\"\\;1,1 1a\xdb".choose(&mut random).unwrap())
                .collect();
            let (mut quick, mut plain) = (start, start);
            quick.follow(&line);
            line.iter().for_each(|&byte| plain.follow_byte(byte));
            assert_eq!(quick, plain);
        }
    }
}
