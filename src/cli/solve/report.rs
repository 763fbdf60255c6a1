//! A solved network, as every layout receives it.

use std::time::Instant;

use anyhow::{Context, anyhow};
use tsp3opt::Observer;
use tsp3opt::front;
use tsp3opt::input::Instance;
use tsp3opt::message::Warning;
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
    /// Those of the run itself. The instance has the others.
    pub later_warnings: Vec<Warning>,
}

impl<'a> Report<'a> {
    /// Solves the network. The time reported counts from `started`.
    pub fn solve(
        instance: &'a Instance,
        options: Options,
        started: Instant,
        observer: &dyn Observer,
    ) -> anyhow::Result<Self> {
        let network = &instance.network;
        let solution = solve(network, &options, observer)
            .map_err(|error| anyhow!(front::with_advice(&error, network)))
            .with_context(|| printable(network.name()).into_owned())?;
        let seconds = started.elapsed().as_micros() as f64 / 1e6;
        Ok(Report {
            instance,
            options,
            solution,
            seconds,
            certificate: None,
            later_warnings: Vec::new(),
        })
    }

    /// What "p-optimal" means here, if the network changes its meaning.
    pub fn proof_note(&self) -> Option<String> {
        front::solution_note(&self.instance.network, &self.solution)
    }
}
