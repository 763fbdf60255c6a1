//! A solved network, as every layout receives it.

use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use tsp3opt::Observer;
use tsp3opt::front;
use tsp3opt::input::Instance;
use tsp3opt::solve::{Options, Solution, solve};

use super::certificate::Saved;
use crate::cli::input::printable;

pub struct Report<'a> {
    pub instance: &'a Instance,
    pub options: Options,
    pub solution: Solution,
    pub seconds: f64,
    /// Only if one was asked for.
    pub certificate: Option<Saved>,
}

impl<'a> Report<'a> {
    /// Solves the network. The time limit and the time reported count from `started`.
    pub fn solve(
        instance: &'a Instance,
        mut options: Options,
        started: Instant,
        time_limit: Option<Duration>,
        observer: &dyn Observer,
    ) -> anyhow::Result<Self> {
        let network = &instance.network;
        options.deadline = time_limit.map(|limit| front::deadline(started, limit, network));
        let solution = solve(network, &options, observer)
            .map_err(|error| anyhow!(front::with_advice(&error, network)))
            .with_context(|| printable(network.name()).into_owned())?;
        let seconds = started.elapsed().as_micros() as f64 / 1e6;
        Ok(Report { instance, options, solution, seconds, certificate: None })
    }

    /// What "p-optimal" means here, if the network changes its meaning.
    pub fn proof_note(&self) -> Option<String> {
        front::solution_note(&self.instance.network, &self.solution)
    }
}
