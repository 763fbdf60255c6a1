//! The flags that take the lengths from a router or a matrix, and the steps that they add to a run.

use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use tsp3opt::Observer;
use tsp3opt::front::{self, RoadFlags, Streets, TableName, UnitName};
use tsp3opt::input::{Instance, Matrix, ReadOptions, RouterTable};
use tsp3opt::message::Warning;
use tsp3opt::network::Node;
use tsp3opt::output::write_matrix;

use super::monitor::Monitor;
use super::output::{self, write_atomically};
use super::{resources, warnings};

const ROADS: &str = "By road";

#[derive(Clone, clap::Args)]
#[group(id = "road-flags")]
pub struct Args {
    /// Ask this OSRM server for the times between the stops, and for the streets of the route
    #[arg(long, value_name = "URL", help_heading = ROADS)]
    router: Option<String>,
    /// Which table to use, of a router or in its reply [default for a router: durations]
    #[arg(long, value_name = "T", help_heading = ROADS)]
    table: Option<TableName>,
    /// The profile in the path of each request [default: driving]
    #[arg(long, value_name = "NAME", help_heading = ROADS)]
    profile: Option<String>,
    /// How long one request may take [default: 20]
    #[arg(long, value_name = "SECONDS", value_parser = resources::seconds, help_heading = ROADS)]
    router_timeout: Option<Duration>,
    /// Keep the router's table, for --matrix
    #[arg(long, value_name = "FILE", help_heading = ROADS)]
    save_matrix: Option<PathBuf>,
    /// Take the lengths between the stops from a saved table, a router's reply or any matrix
    #[arg(long, value_name = "FILE", help_heading = ROADS)]
    pub matrix: Option<PathBuf>,
    /// The unit of the lengths, where their file does not tell it
    #[arg(long, value_name = "UNIT", ignore_case = true, help_heading = ROADS)]
    unit: Option<UnitName>,
}

pub struct Roads {
    shared: front::Roads,
    save_matrix: Option<PathBuf>,
}

impl Args {
    /// Checks the flags and reads any matrix. Nothing is sent yet.
    pub fn open(&self, options: &ReadOptions) -> anyhow::Result<Roads> {
        let mut options = options.clone();
        let flags = RoadFlags {
            router: self.router.clone(),
            profile: self.profile.clone(),
            timeout: self.router_timeout,
            table: self.table(),
            unit: self.unit.map(Into::into),
            has_matrix: self.matrix.is_some(),
            saves_matrix: self.save_matrix.is_some(),
        };
        let mut shared = flags.roads()?;
        options.table = flags.table();
        if let Some(path) = &self.matrix {
            shared = shared.with_matrix(match path.as_os_str() == "-" {
                true => Matrix::read(io::stdin(), "stdin", &options)?,
                false => Matrix::open(path, &options)?,
            })?;
        }
        Ok(Roads { shared, save_matrix: self.save_matrix.clone() })
    }

    pub fn table(&self) -> Option<RouterTable> {
        self.table.map(Into::into)
    }

    pub fn target(&self) -> output::Target<'_> {
        ("--save-matrix", self.save_matrix.as_deref())
    }
}

impl Roads {
    /// Gives the stops their lengths. `started` is put off by the wait for the router, which no
    /// time limit counts.
    pub fn measure(
        &self,
        stops: Instance,
        started: &mut Instant,
        observer: &dyn Observer,
    ) -> anyhow::Result<Instance> {
        let asked = Instant::now();
        let fetched = self.shared.fetch(&stops, observer)?;
        if let Some((path, matrix)) = self.save_matrix.as_deref().zip(fetched.as_ref()) {
            write_atomically(path, |out| write_matrix(out, matrix))?;
        }
        *started += asked.elapsed();
        Ok(self.shared.measure(stops, fetched)?)
    }

    /// [`Self::measure`] for a run's one network, with its progress and new warnings on display.
    pub fn measure_aloud(
        &self,
        stops: Instance,
        started: &mut Instant,
        is_quiet: bool,
    ) -> anyhow::Result<Instance> {
        let known = stops.typed_warnings().len();
        let instance = match self.shared.has_router() {
            true => self.measure(stops, started, &Monitor::new(!is_quiet))?,
            false => self.measure(stops, started, &())?,
        };
        if !is_quiet {
            warnings::print(&instance.typed_warnings()[known..]);
        }
        Ok(instance)
    }

    /// The streets of a tour, if there is a router and one of the files would show them. Any warning
    /// is printed, and added to `later`.
    pub fn streets(
        &self,
        output: &output::Args,
        instance: &Instance,
        order: &[Node],
        is_quiet: bool,
        later: &mut Vec<Warning>,
    ) -> Streets {
        if !output.draws_streets() {
            return Streets::default();
        }
        let streets = self.shared.streets(instance, order, &Monitor::new(!is_quiet));
        if !is_quiet {
            warnings::print(streets.warning.as_slice());
        }
        later.extend(streets.warning.clone());
        streets
    }
}
