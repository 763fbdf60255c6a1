//! A checked certificate, as both layouts receive it.

use tsp3opt::input::Instance;
use tsp3opt::network::Route;
use tsp3opt::verify::{Rejection, Verified};

pub struct Report {
    pub instance: Instance,
    /// The certificate's file.
    pub file: String,
    pub outcome: Result<Verified, Rejection>,
    pub seconds: f64,
}

impl Report {
    /// The instance with the route that a certificate which holds is for.
    pub fn routed(&self, route: Route) -> Instance {
        let mut instance = self.instance.clone();
        instance.network = instance.network.with_route(route).expect("its ends were checked");
        instance
    }
}
