//! The thesis's computational studies, on seeded random networks.

mod shard;

pub use shard::{BadShard, Shard};
