//! What the library has to say to a user.

mod printable;

pub use printable::printable;
pub(crate) use printable::quoted;
