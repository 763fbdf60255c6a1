//! A checked certificate, as both layouts receive it.

use tsp3opt::input::Instance;
use tsp3opt::verify::{Rejection, Verified};

pub struct Report {
    pub instance: Instance,
    /// The certificate's file.
    pub file: String,
    pub outcome: Result<Verified, Rejection>,
    pub seconds: f64,
}
