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
