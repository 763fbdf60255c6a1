//! The two questions that a router is asked.

use std::fmt;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::address::Address;
use super::connection::Connection;
use super::error::{AddressError, Fault, RouterError};
use super::position::Position;
use super::queue::{self, Job};
use super::route::{Leg, MOST_LEGS, RouteJob};
use super::table::{Block, LARGEST_BLOCK, Table, TableJob};
use crate::watch::{Observer, Watch};

/// An OSRM server. Threads that share one take turns, so it never gets more than two requests at once.
pub struct Router {
    connection: Connection,
    turn: Mutex<()>,
}

impl Router {
    /// How long one request may take, unless [`Self::with_timeout`] says otherwise.
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(20);

    /// The server at a URL such as `http://localhost:5000`. Nothing is sent yet.
    ///
    /// A path comes before each request's own, a query after it, and `user:password@` is sent as
    /// basic authentication. None of the three appears in an error or in the log.
    pub fn new(url: &str) -> Result<Self, AddressError> {
        let connection = Connection::new(Address::parse(url)?, Self::DEFAULT_TIMEOUT);
        Ok(Router { connection, turn: Mutex::new(()) })
    }

    /// Names the profile in the path of each request, in place of `driving`.
    pub fn with_profile(mut self, profile: &str) -> Result<Self, AddressError> {
        self.connection.address.set_profile(profile)?;
        Ok(self)
    }

    /// Sets how long one request may take.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.connection.timeout = timeout;
        self
    }

    /// The profile that requests name.
    pub fn profile(&self) -> &str {
        &self.connection.address.profile
    }

    /// The times and distances between all pairs of stops.
    pub fn table(&self, stops: &[Position], observer: &dyn Observer) -> Result<Table, RouterError> {
        let ask = |with_distances| {
            let mut job = TableJob::new(stops, with_distances).map_err(|error| RouterError {
                server: self.connection.address.origin.clone(),
                fault: Fault::TooManyStops(error),
                attempts: 0,
            })?;
            self.run(&mut job, Block::whole(stops.len()), LARGEST_BLOCK, observer)?;
            Ok(job.finish())
        };
        match ask(true) {
            Err(RouterError { fault: Fault::Refused { code, .. }, .. })
                if code == "NotImplemented" =>
            {
                log::info!("the router has no table of distances; asking for durations alone");
                ask(false)
            }
            table => table,
        }
    }

    /// The legs from each stop of a path to the next, which take as long as the table says.
    pub fn route(
        &self,
        path: &[Position],
        observer: &dyn Observer,
    ) -> Result<Vec<Leg>, RouterError> {
        let mut job = RouteJob::new(path);
        let legs = 0..job.legs.len();
        self.run(&mut job, legs, MOST_LEGS, observer)?;
        Ok(job.legs)
    }

    fn run<J: Job>(
        &self,
        job: &mut J,
        whole: J::Part,
        largest: usize,
        observer: &dyn Observer,
    ) -> Result<(), RouterError> {
        if J::size(&whole) == 0 {
            return Ok(());
        }
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        queue::run(job, whole, largest, &self.connection, Watch::new(observer, None))
    }
}

impl fmt::Debug for Router {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Router")
            .field("server", &self.connection.address.origin)
            .finish_non_exhaustive()
    }
}
