//! Random streams that depend only on the seed and a stream number, on any platform.

use rand::SeedableRng;

/// The generator behind every random choice.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// Stream `number` of `seed`. Trial k draws from stream k, whichever thread runs it.
pub(crate) fn stream(seed: u64, number: u64) -> Random {
    let mut random = Random::seed_from_u64(seed);
    random.set_stream(number);
    random
}

/// Bits that look random: the finaliser of SplitMix64 (Steele, Lea and Flood 2014).
#[inline]
pub(crate) fn mix(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
